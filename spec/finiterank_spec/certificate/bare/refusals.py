"""The ways in which a certificate is refused. None of them says that its claim is false."""

INVALID = "invalid_certificate"
MALFORMED = "malformed_certificate"
OVERSIZED = "oversized_certificate"
BAD_INPUT = "bad_input"


class Refusal(Exception):
    """The reason why nothing is proved, with one of the codes above."""

    def __init__(self, reason: str, code: str = INVALID) -> None:
        super().__init__(reason)
        self.code = code


def require(holds: bool, reason: str, code: str = INVALID) -> None:
    """Every check goes through here. It is not ``assert``, which ``python -O`` removes."""
    if not holds:
        raise Refusal(reason, code)
