"""The values of a text's names, and which of them share a matrix or a list."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import count

from flint import fmpq

from finiterank.entries.language.dialects import MAGMA, MATHEMATICA, OSCAR, PARI
from finiterank.entries.language.values import Unreadable, Value
from finiterank.errors import ParseError
from finiterank.fields.field import Element
from finiterank.formats.sessions.statements import Statement
from finiterank.formats.sessions.text_evaluator import TextEvaluator
from finiterank.linear.matrix import Matrix


@dataclass(frozen=True)
class Result:
    """A value that the text gives, with its name if it has one."""

    name: str | None
    value: Value
    offset: int
    statement: Statement | None = None


class Store:
    """The last value of each name, and the values that have no name."""

    def __init__(self, evaluator: TextEvaluator) -> None:
        self.evaluator = evaluator
        self.results: dict[str | int, Result] = {}
        # Each value that can change gets a number. A name reaches the numbers that it may hold.
        self._reach: dict[str, set[int]] = {}
        self._numbers = count()

    def define(self, name: str, value: Value, statement: Statement, holds: set[int]) -> None:
        """Give a name a new value, which may hold those with these numbers."""
        self.evaluator.variables[name] = value
        self.evaluator.used.discard(name)
        self._reach[name] = {next(self._numbers), *holds} if self.can_change(value) else set()
        self.results.pop(name, None)
        self.results[name] = Result(name, value, statement.span.start, statement)

    def change(self, name: str, value: Value, holds: set[int]) -> None:
        """Put a value in place of the one that a name has."""
        self.evaluator.variables[name] = value
        self.evaluator.used.discard(name)
        self._reach.setdefault(name, set()).update(holds)
        if old := self.results.get(name):
            self.results[name] = Result(name, value, old.offset, old.statement)

    def spoil(self, names: Iterable[str], statement: Statement) -> None:
        """Give up the values of names that may share what a statement changes."""
        for name in names:
            if not isinstance(self.evaluator.variables.get(name), Unreadable):
                error = ParseError(f"this may change {name} too, if the two share their entries")
                self.change(name, Unreadable(error, statement.span.start), set())

    def reach(self, names: Iterable[str]) -> set[int]:
        """The numbers of all that a value made from these names may hold."""
        if self.evaluator.dialect.copies:
            return set()
        return {number for name in names for number in self._reach.get(name, ())}

    def sharers(self, name: str) -> list[str]:
        """The other names whose values may change when this one's does."""
        own = self.reach([name])
        return [other for other, held in self._reach.items() if other != name and own & held]

    def holders(self, name: str) -> list[str]:
        """The sharers that hold this very list, and not only some of its items."""
        variables = self.evaluator.variables
        return [n for n in self.sharers(name) if _holds(variables.get(n), variables[name])]

    def can_change(self, value: Value) -> bool:
        """Whether a call can change a name's value without assigning to it."""
        dialect = self.evaluator.dialect
        is_container = isinstance(value, Matrix | tuple | Unreadable)
        is_number = isinstance(value, fmpq | Element)
        return dialect is not MAGMA and (
            is_container or (is_number and dialect in (PARI, MATHEMATICA, OSCAR))
        )


def _holds(value: Value, part: Value) -> bool:
    return value is part or (isinstance(value, tuple) and any(_holds(x, part) for x in value))
