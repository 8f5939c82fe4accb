"""The value of an expression. Only the functions in our own table are ever called."""

import re
from collections.abc import Callable, Sequence
from typing import cast

from flint import fmpq
from lark import Token

from finiterank.errors import BadEntryError, InputError, ParseError
from finiterank.fields.element import Element
from finiterank.formats.decimals import read_numeral
from finiterank.formats.language import group_functions, ring_functions
from finiterank.formats.language.calls import FUNCTIONS, RING_NAMES, Call
from finiterank.formats.language.constants import constant
from finiterank.formats.language.dialects import GAP, MAGMA, MATHEMATICA, OSCAR, PARI, Dialect
from finiterank.formats.language.matrices import Matrices
from finiterank.formats.language.operators import Operators
from finiterank.formats.language.source import Cursor
from finiterank.formats.language.syntax import Node, branches, leaves, start_of
from finiterank.formats.language.values import (
    Builtin,
    Group,
    Module,
    Permutation,
    Ring,
    Space,
    Value,
    as_integer,
    as_list,
    as_number,
    kind,
)
from finiterank.formats.messages import quoted
from finiterank.formats.numbers.domain import Domain
from finiterank.formats.numbers.radicals import rational_power
from finiterank.formats.numbers.tower import RATIONAL
from finiterank.linear.matrix import Matrix

# Options that change how a system stores or prints a thing, and not what it is.
_HARMLESS = {"cached", "sparse", "immutable", "check", "latex_name", "subdivide", "implementation"}
_HARMLESS |= {"real", "positive", "nonzero", "complex"}


class Evaluator:
    """Holds the names that a text has defined. Each rule of the grammar has a method."""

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
        self._gap_numbering: set[bool] = set()

    def evaluate(self, node: Node, names: tuple[str, ...] = ()) -> Value:
        """The value. ``names`` are for the generators of a ring that the expression makes."""
        if names and node.data in ("call", "constructor", "index"):
            return cast("Value", getattr(self, f"_{node.data}")(node, names))
        rule: Callable[[Node], Value] | None = getattr(self, f"_{node.data}", None)
        if rule is None:
            self._point(node)
            raise ParseError("expected an expression")
        return rule(node)

    def _point(self, where: Node | Token) -> None:
        self.cursor.offset = start_of(where)

    def _values(self, rows: Sequence[Node]) -> tuple[Value, ...]:
        return tuple(self.evaluate(item) for row in rows for item in branches(row))

    def _number(self, node: Node) -> Value:
        (token,) = leaves(node)
        self._point(token)
        if not token.isdigit() and any(e in token and e in self.variables for e in "eE"):
            raise BadEntryError(f"{quoted(token)} has two readings; write * or a power of 10")
        return read_numeral(str(token), self.domain.limits)

    def _string(self, node: Node) -> Value:
        (token,) = leaves(node)
        return token[1:] if token.startswith(":") else token[1:-1]

    def _name(self, node: Node) -> Value:
        (token,) = leaves(node)
        name = str(token)
        if name in self.variables:
            self.used.add(name)
            return self.variables[name]
        self._point(token)
        if (known := constant(name, self)) is not None:
            return known
        if name in FUNCTIONS and name not in ("X", "S"):
            return Builtin(name)
        if not re.fullmatch(r"[a-z](_?\d+)?|#1?", name):
            raise ParseError(f"the name {quoted(name)} is not defined")
        name = "slot" if name.startswith("#") else name
        if name not in self.domain.variables or name in self.first_use:
            self.undeclared.add(name)
        self.first_use.setdefault(name, self.cursor.offset)
        return self.domain.variable(name)

    def _bracketed(self, node: Node) -> Value:
        return self.evaluate(branches(node)[0])

    def _several(self, node: Node) -> Value:
        return self._values([node])

    def _pair(self, node: Node) -> Value:
        parts = branches(node)
        items = (*map(self.evaluate, parts[:1]), *self._values(parts[1:]))
        self._point(node)
        if self.dialect is GAP:
            return self._with_cycle(Permutation(()), items)
        if self.dialect is MAGMA and len(items) == 2:
            return self.matrices.commutator(*items)
        if self.dialect.origin == 1 and self.dialect is not OSCAR:
            raise ParseError("cannot read a list in round brackets")
        return items

    def _with_cycle(self, before: Permutation, points: Sequence[Value]) -> Permutation:
        cycles = (*before.cycles, tuple(as_integer(point, least=1) for point in points))
        if len({point for cycle in cycles for point in cycle}) < sum(map(len, cycles)):
            raise ParseError("the cycles of a permutation must be disjoint")
        return Permutation(cycles)

    def _list(self, node: Node) -> Value:
        return self._values(branches(node))

    def _rows(self, node: Node) -> Value:
        rows = tuple(self._values([row]) for row in branches(node))
        self._point(node)
        if all(len(row) == 1 and isinstance(row[0], tuple) for row in rows):
            raise ParseError("separate these lists by commas")
        return self.matrices.of(rows)

    def _universe(self, node: Node) -> Value:
        target, *rest = branches(node)
        universe, items = self._ring_or(self.evaluate(target)), self._values(rest)
        self._point(node)
        return tuple(group_functions.coerce(self.matrices, universe, item) for item in items)

    def _ring_or(self, value: Value) -> Value:
        return self.rationals if isinstance(value, Builtin) and value.name in RING_NAMES else value

    def _sum(self, node: Node) -> Value:
        first, *rest = branches(node)
        total = self.evaluate(first)
        for sign, term in zip(leaves(node), rest, strict=True):
            value = self.evaluate(term)
            self._point(sign)
            total = self.operators.add(
                total, value if sign == "+" else self.operators.negate(value)
            )
        return total

    def _product(self, node: Node) -> Value:
        factors, symbols = branches(node), leaves(node)
        total = self.evaluate(factors[0])
        for k, symbol in enumerate(symbols):
            value = self.evaluate(factors[k + 1])
            self._point(symbol)
            if not symbol and self.dialect is not MATHEMATICA:
                self._check_unwritten_product(factors[k], symbols[k - 1] if k else "")
            if symbol == "//" and self.dialect.is_python:
                raise ParseError("in Python // rounds down; write /")
            if symbol in (".", "@"):
                total = self.operators.dot(total, value)
            elif symbol in ("/", "//"):
                total = self.operators.divide(total, value)
            else:
                total = self.operators.multiply(total, value)
        return total

    def _check_unwritten_product(self, factor: Node, before: str) -> None:
        """Julia reads 1/2a as 1/(2a) and 2^3a as 2^(3a); others read them the other way."""
        while factor.data == "signed":
            factor = branches(factor)[0]
        julia = self.dialect is OSCAR and factor.data == "power"
        if before == "/" or factor.data in ("product", "radical") or julia:
            raise ParseError("this product has two readings; write * or brackets")

    def _signed(self, node: Node) -> Value:
        value = self.evaluate(branches(node)[0])
        self._point(node)
        return self.operators.negate(value) if node.children[0] == "-" else value

    def _radical(self, node: Node) -> Value:
        value = self.evaluate(branches(node)[0])
        self._point(node)
        return rational_power(self.domain, as_number(value), fmpq(1, 2))

    def _power(self, node: Node) -> Value:
        left, right = branches(node)
        base, exponent = self.evaluate(left), self.evaluate(right)
        self._point(leaves(node)[0])
        while right.data == "signed":
            right = branches(right)[0]
        if right.data == "power" and self.dialect in (GAP, MAGMA):
            raise ParseError("write brackets in a repeated power")
        return self.operators.power(base, exponent)

    def _coercion(self, node: Node) -> Value:
        target, value = map(self.evaluate, branches(node))
        self._point(node)
        return group_functions.coerce(self.matrices, self._ring_or(target), value)

    def _transposed(self, node: Node) -> Value:
        value = self.evaluate(branches(node)[0])
        self._point(node)
        if not isinstance(value, Matrix):
            raise ParseError("~ is read only after a matrix")
        return self.matrices.transposed(value)

    def _member(self, node: Node) -> Value:
        (inner,), (token,) = branches(node), leaves(node)
        name = token[1:]
        if name == "Half" and leaves(inner) == ["S"]:
            return fmpq(1, 2)
        owner = self.evaluate(inner)
        self._point(token)
        if isinstance(owner, Module):
            if (known := constant(name, self)) is not None:
                return known
            return self._builtin(name)
        if name.isascii() and name.isdigit():
            number = read_numeral(name, self.domain.limits)
            return self.item(group_functions.generators_of(owner), number)
        if name == "T":
            return self.matrices.transposed(owner)
        if owner == Builtin("matrix"):
            return self._builtin(f"{name}_matrix")
        return self._builtin(name, owner)

    def _builtin(self, name: str, *bound: Value) -> Builtin:
        if name not in FUNCTIONS:
            raise ParseError(f"cannot read the function {quoted(name)}")
        return Builtin(name, bound)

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

    def _index(self, node: Node, names: tuple[str, ...] = ()) -> Value:
        left, right = branches(node)
        value, indices = self._ring_or(self.evaluate(left)), self.evaluate(right)
        self._point(right)
        if isinstance(value, Ring):
            return self._ring_index(value, indices, names)
        if isinstance(value, Matrix):
            if not isinstance(indices, tuple) or (
                len(indices) < 2 and self.dialect in (OSCAR, PARI)
            ):
                raise ParseError("an entry of a matrix needs a row and a column")
            if len(indices) < 2 and self.dialect.name == "sympy":
                raise ParseError("an entry of a matrix needs a row and a column")
            value = tuple(map(tuple, value.rows()))
        elif isinstance(value, Group) and self.dialect is OSCAR:
            raise ParseError("write H, _ = sub(…), or gen(G, k) for a generator")
        for index in as_list(indices):
            value = self.item(as_list(value), index)
        return value

    def _ring_index(self, ring: Ring, given: Value, names: tuple[str, ...]) -> Value:
        """OSCAR's QQ[1 0; 0 1], and Sage's QQ['x'], QQ[] and QQ[I]."""
        if isinstance(given, Matrix):
            return self.matrices.of(given, ring.field)
        call = Call("a ring", list(as_list(given)), self, names=names)
        variables = call.take_names()
        if variables and not call.arguments:
            return ring_functions.with_variables(call, ring, variables)
        if self.dialect is OSCAR:
            raise ParseError("write a matrix of one row with a semicolon, as in QQ[2;]")
        numbers = tuple(as_number(argument) for argument in call.arguments)
        return Ring(self.domain.field_of([ring.field.element(1), *numbers]), numbers)

    def _call(self, node: Node, names: tuple[str, ...] = ()) -> Value:
        head, arguments = branches(node)
        word = str(head.children[0]) if head.data == "name" else None
        if word is not None and word not in self.variables and word in FUNCTIONS:
            callee: Value = Builtin(word)
        elif word is not None and word not in self.variables and constant(word, self) is None:
            self._point(head)
            raise ParseError(f"cannot read the function {quoted(word)}")
        else:
            callee = self.evaluate(head)
        name = callee.name if isinstance(callee, Builtin) else kind(callee)
        # In K.<t> = Frac(PolynomialRing(QQ)) the names belong to the inner ring.
        inner = names if name in ("Frac", "FractionField", "FieldOfFractions") else ()
        call = Call(name, [], self, names=names)
        for argument in branches(arguments):
            if argument.data != "keyword":
                call.arguments.append(self.evaluate(argument, inner))
                continue
            key = str(argument.children[0])
            # The field stays abstract, which serves for every embedding.
            if key not in _HARMLESS and (key, name) != ("embedding", "NumberField"):
                call.keywords[key] = self.evaluate(branches(argument)[0])
        self._point(node)
        return self._apply(callee, call)

    def _apply(self, callee: Value, call: Call) -> Value:
        if isinstance(callee, Builtin):
            call.arguments[:0] = callee.bound
            result = FUNCTIONS[callee.name](call)
        elif isinstance(callee, Permutation):
            result = self._with_cycle(callee, call.rest())
        elif isinstance(callee, Ring) and len(call.arguments) == 2 and self.dialect is OSCAR:
            result = self._apply(
                callee, Call(call.name, [self.operators.divide(*call.rest())], self)
            )
        elif isinstance(callee, Ring | Space | Group):
            result = group_functions.coerce(self.matrices, callee, call.take())
        else:
            hint = "; for a product, write *" if isinstance(callee, fmpq | Element) else ""
            raise ParseError(f"{kind(callee)} is not a function{hint}")
        call.finish()
        return result

    def _constructor(self, node: Node, names: tuple[str, ...] = ()) -> Value:
        name, arguments = str(node.children[0]), self._values(branches(node))
        self._point(node)
        if name not in ("MatrixGroup", "sub", "ext", "elt"):
            raise ParseError(f"cannot read the constructor {quoted(name)}")
        return self._apply(Builtin(name), Call(name, list(arguments), self, names=names))

    def ring_of_size(self, size: Value) -> Ring:
        """The finite field that a number stands for, as in GL(2, 5)."""
        return cast("Ring", FUNCTIONS["GF"](Call("GF", [fmpq(as_integer(size))], self)))

    def check_gap_names(self, names: Sequence[str]) -> None:
        """GAP's indeterminate number 1 is also the first that gets a name."""
        self._gap_numbering |= {bool(re.fullmatch(r"x_\d+", name)) for name in names}
        if len(self._gap_numbering) > 1:
            raise InputError("give a name to every indeterminate, or to none")
