"""What an expression can stand for."""

from __future__ import annotations

from dataclasses import dataclass

from flint import fmpq

from finiterank.entries.numbers.domain import Number, rational_value
from finiterank.errors import BadEntryError, BadShapeError, FiniteRankError, ParseError
from finiterank.fields.field import Element, Field
from finiterank.linear.matrix import Matrix


@dataclass(frozen=True)
class Angle:
    """A multiple of π, which only ``exp``, ``cos``, ``sin`` and ``tan`` can use."""

    factor: Number


@dataclass(frozen=True)
class Ring:
    """A ring, known by its field of fractions and by the generators that it added last."""

    field: Field
    generators: tuple[Value, ...] = ()


@dataclass(frozen=True)
class Space:
    """GL(n, R) or a full matrix algebra: something that turns a list into a matrix."""

    degree: int
    ring: Ring
    is_group: bool = False


@dataclass(frozen=True, eq=False)
class Group:
    """Generators, and the group of which this one was declared a subgroup."""

    generators: tuple[Matrix, ...]
    parent: Group | None = None


@dataclass(frozen=True)
class Permutation:
    """A product of disjoint cycles."""

    cycles: tuple[tuple[int, ...], ...]


@dataclass(frozen=True)
class Builtin:
    """A function that we know, with any arguments that it has been given already."""

    name: str
    bound: tuple[Value, ...] = ()


@dataclass(frozen=True)
class Module:
    """A Python module, whose members are the names that we know."""


@dataclass(frozen=True)
class Euler:
    """The base of the natural logarithm, which can only be raised to a power."""


@dataclass(frozen=True, eq=False)
class Unreadable:
    """What we cannot know. Any use of it raises the error, at this offset of the text."""

    error: FiniteRankError
    offset: int


Value = (
    Number
    | Angle
    | Euler
    | Matrix
    | Ring
    | Space
    | Group
    | Permutation
    | Builtin
    | Module
    | Unreadable
    | str
    | tuple["Value", ...]
    | None
)

_KINDS: dict[type, str] = {
    fmpq: "a number",
    Element: "a number",
    Angle: "a multiple of π, which is not algebraic",
    Euler: "Euler's number, which is not algebraic",
    Matrix: "a matrix",
    Ring: "a ring",
    Space: "a full matrix group or algebra",
    Group: "a group",
    Permutation: "a permutation",
    Builtin: "a function",
    Module: "a module",
    str: "a string",
    tuple: "a list",
}


def kind(value: Value) -> str:
    """What to call a value in a message."""
    return _KINDS.get(type(value), "no value")


def as_number(value: Value) -> Number:
    """The value, which must be a number."""
    if isinstance(value, fmpq | Element):
        return value
    error = BadShapeError if isinstance(value, tuple | Matrix) else BadEntryError
    raise error(f"expected a number, but this is {kind(value)}")


def as_rational(value: Value) -> fmpq:
    """The value, which must be a rational number."""
    rational = rational_value(as_number(value))
    if rational is None:
        raise BadEntryError("expected a rational number")
    return rational


def as_integer(value: Value, least: int | None = None) -> int:
    """The value, which must be an integer."""
    rational = as_rational(value)
    if rational.q != 1 or (least is not None and rational < least):
        raise BadEntryError(
            "expected an integer" + ("" if least is None else f" of {least} or more")
        )
    return int(rational.p)


def as_list(value: Value) -> tuple[Value, ...]:
    """The value, which must be a list."""
    if not isinstance(value, tuple):
        raise ParseError(f"expected a list, but this is {kind(value)}")
    return value


def depth(value: Value) -> int:
    """0 for a number, 1 for a row, 2 for a matrix and 3 for a list of matrices."""
    levels = 0
    while isinstance(value, tuple):
        levels, value = levels + 1, value[0] if value else None
    return levels + (2 if isinstance(value, Matrix) else 0)
