"""What a command has to say about one file."""

from collections.abc import Mapping
from dataclasses import dataclass

from finiterank.errors import FiniteRankError, LimitReachedError, UndecidedError

BAD_INPUT = 2
NO_ANSWER = 3
OUR_FAULT = 70


@dataclass(frozen=True)
class Outcome:
    """An answer or an error, as JSON and as text, with its exit status."""

    answer: dict[str, object]
    text: str
    status: int = 0


def failure(error: Exception) -> Outcome:
    """An error in one line."""
    if not isinstance(error, FiniteRankError):
        code, status = "internal_error", OUR_FAULT
        message = f"internal error, please report it with the input: {error!r}"
    else:
        code, message = error.code, str(error)
        status = NO_ANSWER if isinstance(error, LimitReachedError | UndecidedError) else BAD_INPUT
    message = " ".join(message.splitlines())
    return Outcome({"error": code, "message": message}, message, status)


def table(rows: Mapping[str, object]) -> str:
    def shown(value: object) -> object:
        if isinstance(value, bool):
            return "yes" if value else "no"
        return "does not apply" if value is None else value

    width = max(map(len, rows)) + 1
    return "\n".join(f"{name + ':':<{width}} {shown(value)}" for name, value in rows.items())
