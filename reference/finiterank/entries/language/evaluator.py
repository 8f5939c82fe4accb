"""The value of an expression. Only the functions in our own table are ever called."""

import re
from collections.abc import Callable

from flint import fmpq

from finiterank.entries.decimals import read_numeral
from finiterank.entries.language import (  # noqa: F401  (each enters its functions in the table)
    elements,
    number_functions,
    postfix,
    ring_functions,
)
from finiterank.entries.language.calls import FUNCTIONS
from finiterank.entries.language.constants import constant
from finiterank.entries.language.context import Context
from finiterank.entries.language.dialects import GAP, MAGMA, MATHEMATICA, NUMPY, OSCAR, SYMPY
from finiterank.entries.language.syntax import Node, branches, leaves
from finiterank.entries.language.values import (
    Builtin,
    Permutation,
    Value,
)
from finiterank.entries.messages import quoted
from finiterank.entries.numbers.radicals import root_of_unity
from finiterank.errors import BadEntryError, ParseError
from finiterank.linear.matrix import Matrix


class Evaluator(Context):
    """Each rule of the grammar has a method."""

    functions = FUNCTIONS

    def evaluate(self, node: Node, names: tuple[str, ...] = ()) -> Value:
        if node.data in postfix.RULES:
            return postfix.RULES[node.data](self, node, names)
        rule: Callable[[Node], Value] | None = getattr(self, f"_{node.data}", None)
        if rule is None:
            self.point(node)
            raise ParseError("expected an expression")
        return rule(node)

    def _number(self, node: Node) -> Value:
        (token,) = leaves(node)
        self.point(token)
        clashes = "eE" if self.dialect.is_python else "eEj"
        if any(letter in token and letter in self.variables for letter in clashes):
            raise BadEntryError(f"{quoted(token)} has two readings; write * or a power of 10")
        number = read_numeral(token.removesuffix("j"), self.domain.limits)
        if token.endswith("j"):
            return self.domain.multiply(number, root_of_unity(self.domain, fmpq(1, 4)))
        return number

    def _string(self, node: Node) -> Value:
        (token,) = leaves(node)
        return token[1:] if token.startswith(":") else token[1:-1]

    def _name(self, node: Node) -> Value:
        (token,) = leaves(node)
        name = str(token)
        if name in self.variables:
            self.used.add(name)
            return self.known(self.variables[name])
        self.point(token)
        if name.startswith("'"):  # PARI's 'x is the variable, whatever x has been assigned
            return self.domain.variable(name[1:])
        if (known := constant(name, self)) is not None:
            return known
        if name in self.functions and name not in ("X", "S"):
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

    def _where(self, node: Node) -> Value:
        (body, definition), name = branches(node), str(leaves(node)[0])
        self.point(leaves(node)[0])
        # Magma lets the name reach back over a list, so it must have no other meaning there.
        if name in self.variables:
            raise ParseError(f"the name {quoted(name)} is in use already")
        self.variables[name] = self.evaluate(definition)
        value = self.evaluate(body)
        del self.variables[name]
        return value

    def _several(self, node: Node) -> Value:
        return self.values([node])

    def _pair(self, node: Node) -> Value:
        parts = branches(node)
        items = (*map(self.evaluate, parts[:1]), *self.values(parts[1:]))
        self.point(node)
        if self.dialect is GAP:
            return postfix.with_cycle(Permutation(()), items)
        if self.dialect is MAGMA and len(items) == 2:
            return self.matrices.commutator(*items)
        if self.dialect.origin == 1 and self.dialect is not OSCAR:
            raise ParseError("cannot read a list in round brackets")
        return items

    def _list(self, node: Node) -> Value:
        return self.values(branches(node))

    def _rows(self, node: Node) -> Value:
        rows = tuple(self.values([row]) for row in branches(node))
        self.point(node)
        if all(len(row) == 1 and isinstance(row[0], tuple) for row in rows):
            raise ParseError("separate these lists by commas")
        return self.matrices.of(rows)

    def _universe(self, node: Node) -> Value:
        target, *rest = branches(node)
        universe, items = postfix.ring_or(self, self.evaluate(target)), self.values(rest)
        self.point(node)
        return tuple(elements.coerce(self.matrices, universe, item) for item in items)

    def _sum(self, node: Node) -> Value:
        first, *rest = branches(node)
        total = self.evaluate(first)
        for sign, term in zip(leaves(node), rest, strict=True):
            value = self.evaluate(term)
            self.point(sign)
            total = self.operators.apply(str(sign), total, value)
        return total

    def _product(self, node: Node) -> Value:
        factors, symbols = branches(node), leaves(node)
        total = self.evaluate(factors[0])
        for k, symbol in enumerate(symbols):
            value = self.evaluate(factors[k + 1])
            self.point(symbol)
            if not symbol and self.dialect is not MATHEMATICA:
                self._check_unwritten_product(factors[k], symbols[k - 1] if k else "")
            total = self.operators.apply(str(symbol), total, value)
        return total

    def _check_unwritten_product(self, factor: Node, before: str) -> None:
        """Julia reads 1/2a as 1/(2a) and 2^3a as 2^(3a); others read them the other way."""
        while factor.data == "signed":
            factor = branches(factor)[0]
        julia = self.dialect is OSCAR and factor.data == "power"
        if before in ("/", "÷") or factor.data in ("product", "prefixed") or julia:
            raise ParseError("this product has two readings; write * or brackets")

    def _signed(self, node: Node) -> Value:
        value = self.evaluate(branches(node)[0])
        self.point(node)
        return self.operators.negate(value) if node.children[0] == "-" else value

    def _prefixed(self, node: Node) -> Value:
        value = self.evaluate(branches(node)[0])
        self.point(node)
        return self.operators.power(value, fmpq(1, 2) if node.children[0] == "√" else fmpq(-1))

    def _power(self, node: Node) -> Value:
        left, right = branches(node)
        base, exponent = self.evaluate(left), self.evaluate(right)
        self.point(leaves(node)[0])
        while right.data == "signed":
            right = branches(right)[0]
        if right.data == "power" and self.dialect in (GAP, MAGMA):
            raise ParseError("write brackets in a repeated power")
        is_caret = leaves(node)[0] == "^" and self.dialect in (SYMPY, NUMPY)
        if is_caret and isinstance(base, fmpq) and isinstance(exponent, fmpq):
            raise ParseError("in Python ^ is no power; write **, or give --format sage")
        return self.operators.power(base, exponent)

    def _coercion(self, node: Node) -> Value:
        target, value = map(self.evaluate, branches(node))
        self.point(node)
        return elements.coerce(self.matrices, postfix.ring_or(self, target), value)

    def _transposed(self, node: Node) -> Value:
        value = self.evaluate(branches(node)[0])
        self.point(node)
        if not isinstance(value, Matrix):
            raise ParseError("~ is read only after a matrix")
        return self.matrices.transposed(value)
