"""The ways in which a certificate is refused. None of them says that its claim is false."""

from finiterank import FiniteRankError


class CertificateError(FiniteRankError):
    """The certificate does not prove its claim about the group."""

    code = "invalid_certificate"


class MalformedError(CertificateError):
    """The certificate is not in the format."""

    code = "malformed_certificate"


class OversizedError(CertificateError):
    """Checking would pass a limit. The message says how to raise it."""

    code = "oversized_certificate"


def require(holds: bool, reason: str, error: type[CertificateError] = CertificateError) -> None:
    """Every check goes through here. It is not ``assert``, which ``python -O`` removes."""
    if not holds:
        raise error(reason)
