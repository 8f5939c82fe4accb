"""The table of the functions that we know, and the arguments of one call."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import cast

from flint import fmpq

from finiterank.entries.language.context import Context
from finiterank.entries.language.matrices import Matrices
from finiterank.entries.language.values import Builtin, Ring, Value, as_integer
from finiterank.entries.numbers.domain import Domain
from finiterank.errors import ParseError

Function = Callable[["Call"], Value]
FUNCTIONS: dict[str, Function] = {}
# Functions whose bare names are rings as well, as GAP's Integers and Sage's QQ are.
RING_NAMES = ("Integers", "IntegerRing", "Rationals", "RationalField")


def builtin(names: str, table: dict[str, Function] = FUNCTIONS) -> Callable[[Function], Function]:
    """Enter a function in a table under each of its spellings."""

    def enter(function: Function) -> Function:
        table.update(dict.fromkeys(names.split(), function))
        return function

    return enter


@dataclass
class Call:
    """A function takes the arguments that it understands. Any left over are an error."""

    name: str
    arguments: list[Value]
    evaluator: Context
    keywords: dict[str, Value] = field(default_factory=dict)
    # Names for new generators, from K<a> := … or K.<a> = …
    names: tuple[str, ...] = ()

    @property
    def domain(self) -> Domain:
        """The arithmetic of numbers."""
        return self.evaluator.domain

    @property
    def matrices(self) -> Matrices:
        """The arithmetic of matrices."""
        return self.evaluator.matrices

    def take(self) -> Value:
        """The next argument."""
        if not self.arguments:
            raise ParseError(f"{self.name} needs more arguments")
        return self.arguments.pop(0)

    def rest(self) -> list[Value]:
        """All the arguments that are left."""
        rest, self.arguments = self.arguments, []
        return rest

    def take_ring(self) -> Ring | None:
        """The argument that is a ring, wherever it stands."""
        for k, argument in enumerate(self.arguments):
            if isinstance(argument, Builtin) and argument.name in RING_NAMES:
                argument = self.evaluator.rationals
            if isinstance(argument, Ring):
                del self.arguments[k]
                return argument
        return None

    def take_names(self) -> list[str]:
        """The names for new generators, from the arguments, the keywords or the assignment."""
        given = [self.keywords.pop(key) for key in ("name", "names", "var") if key in self.keywords]
        for argument in list(self.arguments):
            items = argument if isinstance(argument, tuple) else (argument,)
            if items and all(isinstance(item, str) for item in items):
                self.arguments = [other for other in self.arguments if other is not argument]
                given.append(argument)
        words = [w for value in given for w in (value if isinstance(value, tuple) else (value,))]
        names = [name for w in words if isinstance(w, str) for name in w.replace(",", " ").split()]
        if not all(name.isidentifier() and not name.startswith("_") for name in names):
            raise ParseError(f"{self.name} needs plain names")
        return names or list(self.names)

    def ring_of_size(self, size: Value) -> Ring:
        """The finite field that a number stands for, as in GL(2, 5)."""
        return cast("Ring", FUNCTIONS["GF"](Call("GF", [fmpq(as_integer(size))], self.evaluator)))

    def finish(self) -> None:
        """Refuse what the function did not use."""
        if self.keywords:
            raise ParseError(f"cannot read the option {next(iter(self.keywords))} of {self.name}")
        if self.arguments:
            raise ParseError(f"cannot read {self.name} with these arguments")
