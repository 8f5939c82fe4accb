"""Bounds on what a file may ask for, so that a few bytes cannot exhaust the machine."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, fields
from threading import Lock

from flint import fmpz

from finiterank.errors import InputError, LimitReachedError

_SAFE_FRAMES = 10_000  # fits the C stack


class _Stack:
    """Python has one recursion limit for all threads, so the last to leave puts it back."""

    def __init__(self) -> None:
        self._lock, self._users, self._before = Lock(), 0, 0

    @contextmanager
    def raised_to(self, frames: int) -> Iterator[None]:
        with self._lock:
            if not self._users:
                self._before = sys.getrecursionlimit()
            self._users += 1
            sys.setrecursionlimit(max(sys.getrecursionlimit(), frames))
        try:
            yield
        finally:
            with self._lock:
                self._users -= 1
                if not self._users:
                    sys.setrecursionlimit(self._before)


_STACK = _Stack()


def _limit(default: int, meaning: str) -> int:
    return field(default=default, metadata={"help": meaning})


@dataclass(frozen=True)
class InputLimits:
    """The limits on input. The command raises each with an option, such as ``--max-degree``.

    >>> InputLimits(degree=2).check("degree", 3, "the degree")  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    finiterank.errors.LimitReachedError: the degree is over the limit of 2; raise --max-degree...
    """

    file_size: int = _limit(20_000_000, "bytes in a file")
    degree: int = _limit(500, "rows of a matrix")
    field_degree: int = _limit(128, "degree of a field over its prime field")
    digits: int = _limit(100_000, "digits in one number")
    exponent: int = _limit(1_000_000, "size of an exponent")
    nesting: int = _limit(100, "depth of brackets")
    entries: int = _limit(4_000_000, "entries in all matrices, times the field degree squared")

    def __post_init__(self) -> None:
        for limit in fields(self):
            value = getattr(self, limit.name)
            if not isinstance(value, int) or value < 1:
                raise InputError(f"the limit {limit.name} must be a positive integer")

    def check(self, name: str, amount: int | fmpz, what: str) -> None:
        """Refuse an amount that is over the limit of this name."""
        if amount > getattr(self, name):
            raise self.reached(name, what)

    @contextmanager
    def recursion(self) -> Iterator[None]:
        """Give a walk over an expression the stack that ``nesting`` needs, and no more."""
        with _STACK.raised_to(min(1000 + 15 * self.nesting, _SAFE_FRAMES)):
            try:
                yield
            except RecursionError:
                raise self.reached("nesting", "the depth of an expression") from None

    def reached(self, name: str, what: str) -> LimitReachedError:
        """The error for the limit of this name, which says how to raise it."""
        return LimitReachedError(
            f"{what} is over the limit of {getattr(self, name)}; "
            f"raise --max-{name.replace('_', '-')}, or in Python InputLimits({name}=…)"
        )


DEFAULT_LIMITS = InputLimits()
