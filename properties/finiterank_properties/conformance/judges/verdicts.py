"""How a judge says that an answer is wrong."""


class WrongAnswerError(Exception):
    """The answer is proved wrong. The message says why."""


def require(condition: object, flaw: str) -> None:
    """Refuse the answer for this flaw, unless the condition holds."""
    if not condition:
        raise WrongAnswerError(flaw)
