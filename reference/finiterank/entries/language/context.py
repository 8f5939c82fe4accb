"""What a function of the table may ask of the evaluation in progress."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence

from lark import Token

from finiterank.entries.language.dialects import Dialect
from finiterank.entries.language.matrices import Matrices
from finiterank.entries.language.operators import Operators
from finiterank.entries.language.source import Cursor
from finiterank.entries.language.syntax import Node, branches, start_of
from finiterank.entries.language.values import (
    Ring,
    Unreadable,
    Value,
    as_integer,
)
from finiterank.entries.numbers.domain import Domain
from finiterank.entries.numbers.tower import RATIONAL
from finiterank.errors import InputError, ParseError


class Context(ABC):
    """Holds the names that a text has defined."""

    functions: Mapping[str, Callable[..., Value]]

    def __init__(self, domain: Domain, dialect: Dialect, cursor: Cursor) -> None:
        self.domain, self.dialect, self.cursor = domain, dialect, cursor
        self.matrices = Matrices(domain)
        self.operators = Operators(self.matrices, dialect)
        self.rationals = Ring(RATIONAL)
        self.variables: dict[str, Value] = {}
        self.used: set[str] = set()
        # Letters that were taken for indeterminates, as x is in NumberField(x^2 - 2).
        self.undeclared: set[str] = set()
        self.first_use: dict[str, int] = {}
        self.coefficient_rings: dict[str, Ring] = {}  # by the one variable of a polynomial ring
        self._gap_numbering: set[bool] = set()

    @abstractmethod
    def evaluate(self, node: Node, names: tuple[str, ...] = ()) -> Value:
        """The value. ``names`` are for the generators of a ring that the expression makes."""

    def point(self, where: Node | Token) -> None:
        """Say where the next error, if there is one, lies."""
        self.cursor.offset = start_of(where)

    def known(self, value: Value) -> Value:
        """The value, which must not be one that we could not read."""
        if isinstance(value, Unreadable):
            self.cursor.offset = value.offset
            raise value.error
        return value

    def values(self, rows: Sequence[Node]) -> tuple[Value, ...]:
        """The values of the items in some rows."""
        return tuple(self.evaluate(item) for row in rows for item in branches(row))

    def item(self, items: Sequence[Value], index: Value) -> Value:
        """One item of a list, counted as the system counts."""
        return items[self.position(len(items), index)]

    def position(self, length: int, index: Value) -> int:
        """Python's index for the system's."""
        if self.dialect.origin is None:
            raise ParseError("cannot tell whether indices start at 0 or at 1; give --format")
        position = as_integer(index) - self.dialect.origin
        if not (-length if self.dialect.is_python else 0) <= position < length:
            raise ParseError("this index is out of range")
        return position

    def check_gap_names(self, names: Sequence[str]) -> None:
        """GAP's indeterminate number 1 is also the first that gets a name."""
        self._gap_numbering |= {bool(re.fullmatch(r"x_\d+", name)) for name in names}
        if len(self._gap_numbering) > 1:
            raise InputError("give a name to every indeterminate, or to none")
