"""What a command has to say about one file."""

from collections.abc import Mapping
from dataclasses import dataclass

from finiterank.errors import FiniteRankError, LimitReachedError, UndecidedError
from finiterank.runtime import LOGGER

BAD_INPUT = 2
NO_ANSWER = 3
OUR_FAULT = 70


@dataclass(frozen=True)
class Outcome:
    """An answer or an error, as JSON and as text, with its exit status."""

    answer: dict[str, object]
    text: str
    status: int = 0


@dataclass(frozen=True)
class Reading:
    """What was read: the value of the JSON key ``read``, and the lines for standard error."""

    keys: dict[str, object]
    lines: list[str]


@dataclass(frozen=True)
class EarlyAnswer:
    """The outcome that stands if the rest of the work takes ``seconds`` or reaches a limit.

    Without ``--json``, ``shown`` is printed as soon as the rest proves slow. The text of each
    outcome begins with it.
    """

    outcome: Outcome
    shown: str
    seconds: float | None


def tell_parent(message: Reading | EarlyAnswer) -> None:
    """Send a message from a worker. Elsewhere this does nothing."""
    LOGGER.debug("%s", message, extra={"for_parent": message})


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
