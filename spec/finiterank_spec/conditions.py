"""Hypotheses that can be read aloud as well as tested."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import reduce
from inspect import getdoc
from typing import Generic, TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Condition(Generic[T]):
    """A sentence about an instance, and its test. ``&`` joins two, and ``~`` denies one.

    The test gives None for "not known", which meets neither the condition nor its denial.

    >>> even = Condition("n is even", lambda n: n % 2 == 0)
    >>> both = ~even & Condition("n > 2", lambda n: n > 2)
    >>> both.text, both(3), both(4)
    ('n is not even; n > 2', True, False)
    """

    text: str
    holds: Callable[[T], bool | None] = field(compare=False)
    parts: tuple[Condition[T], ...] = field(default=(), compare=False)

    def __call__(self, instance: T) -> bool | None:
        return self.holds(instance)

    def __and__(self, other: Condition[T]) -> Condition[T]:
        if not self.text:
            return other
        parts = (*(self.parts or [self]), *(other.parts or [other]))
        return Condition(f"{self.text}; {other.text}", lambda x: self(x) and other(x), parts)

    def __invert__(self) -> Condition[T]:
        simple = None if self.parts else re.fullmatch(r"(\S+) is (?!not)(.+)", self.text)
        text = f"{simple[1]} is not {simple[2]}" if simple else f"it is false that {self.text}"
        return self.denied(text)

    def denied(self, text: str) -> Condition[T]:
        """The denial, in these words."""
        return Condition(text, lambda x: None if (known := self(x)) is None else not known)

    def without(self, dropped: Condition[T]) -> Condition[T]:
        """The other parts of this condition."""
        parts = self.parts or (self,)
        if dropped not in parts:
            raise ValueError(f"{dropped.text!r} is not among the hypotheses {self.text!r}")
        kept = (part for part in parts if part != dropped)
        return reduce(Condition.__and__, kept, Condition[T]("", lambda _: True))


def in_words(function: object) -> str:
    """The docstring, on one line."""
    return " ".join((getdoc(function) or "").split())


def condition(test: Callable[[T], bool | None]) -> Condition[T]:
    """The decorated test as a condition. Its docstring gives the words."""
    return Condition(in_words(test).removesuffix("."), test)
