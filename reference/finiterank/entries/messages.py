"""Error messages: one line, which starts with the place of the fault."""

from collections.abc import Iterator
from contextlib import contextmanager

from finiterank.errors import FiniteRankError


def quoted(text: str) -> str:
    """A short, printable excerpt of the user's text."""
    return repr(str(text) if len(text) <= 40 else text[:37] + "...")  # a token is text too


def placed(error: FiniteRankError, place: str) -> FiniteRankError:
    """The same kind of error, with a place in front of its message."""
    return type(error)(f"{place}: {error}")


@contextmanager
def at(place: str) -> Iterator[None]:
    """Put a place in front of any of our errors."""
    try:
        yield
    except FiniteRankError as error:
        raise placed(error, place) from None
