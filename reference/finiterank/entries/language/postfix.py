"""Calls, indices and members: what can follow a value."""

from __future__ import annotations

import re
from collections.abc import Sequence

from flint import fmpq

from finiterank.entries.decimals import read_numeral
from finiterank.entries.language import elements, ring_functions
from finiterank.entries.language.calls import RING_NAMES, Call
from finiterank.entries.language.constants import constant
from finiterank.entries.language.context import Context
from finiterank.entries.language.dialects import OSCAR, PARI
from finiterank.entries.language.syntax import Node, branches, leaves
from finiterank.entries.language.values import (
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
from finiterank.entries.messages import quoted
from finiterank.errors import ParseError
from finiterank.fields.field import Element
from finiterank.linear.matrix import Matrix

# Options that change how a system stores or prints a thing, and not what it is.
_HARMLESS = {"cached", "sparse", "immutable", "check", "latex_name", "subdivide", "implementation"}
_HARMLESS |= {"real", "positive", "nonzero", "complex"}


def _member(evaluator: Context, node: Node, names: tuple[str, ...]) -> Value:
    (inner,), (token,) = branches(node), leaves(node)
    name = token[1:]
    if name == "Half" and leaves(inner) == ["S"]:
        return fmpq(1, 2)
    owner = evaluator.evaluate(inner)
    evaluator.point(token)
    if isinstance(owner, Module):
        if name == "linalg":
            return owner
        if (known := constant(name, evaluator)) is not None:
            return known
        return _builtin(evaluator, name)
    if name.isascii() and name.isdigit():
        number = read_numeral(name, evaluator.domain.limits)
        return evaluator.item(elements.generators_of(owner), number)
    if name == "T":
        return evaluator.matrices.transposed(owner)
    if owner == Builtin("matrix"):
        return _builtin(evaluator, f"{name}_matrix")
    return _builtin(evaluator, name, owner)


def _builtin(evaluator: Context, name: str, *bound: Value) -> Builtin:
    if name not in evaluator.functions:
        raise ParseError(f"cannot read the function {quoted(name)}")
    return Builtin(name, bound)


def _index(evaluator: Context, node: Node, names: tuple[str, ...]) -> Value:
    left, right = branches(node)
    is_type = left.data == "name" and re.fullmatch(r"\w+Matrix|MatElem|Any", leaves(left)[0])
    if is_type and evaluator.dialect is OSCAR and leaves(left)[0] not in evaluator.variables:
        return as_list(evaluator.evaluate(right))  # Julia's list with a type, as in QQMatrix[]
    value, indices = ring_or(evaluator, evaluator.evaluate(left)), evaluator.evaluate(right)
    evaluator.point(right)
    if isinstance(value, Ring):
        return _ring_index(evaluator, value, indices, names)
    if isinstance(value, Matrix):
        if not isinstance(indices, tuple) or (
            len(indices) < 2 and evaluator.dialect in (OSCAR, PARI)
        ):
            raise ParseError("an entry of a matrix needs a row and a column")
        if len(indices) < 2 and evaluator.dialect.name == "sympy":
            raise ParseError("an entry of a matrix needs a row and a column")
        value = evaluator.matrices.rows(value)
    elif isinstance(value, Group) and evaluator.dialect is OSCAR:
        value = value.generators
    for index in as_list(indices):
        value = evaluator.item(as_list(value), index)
    return value


def _ring_index(evaluator: Context, ring: Ring, given: Value, names: tuple[str, ...]) -> Value:
    """OSCAR's QQ[1 0; 0 1], and Sage's QQ['x'], QQ[] and QQ[I]."""
    if isinstance(given, Matrix):
        return evaluator.matrices.of(given, ring.field)
    call = Call("a ring", list(as_list(given)), evaluator, names=names)
    variables = call.take_names()
    if variables and not call.arguments:
        return ring_functions.with_variables(call, ring, variables)
    if evaluator.dialect is OSCAR:
        raise ParseError("write a matrix of one row with a semicolon, as in QQ[2;]")
    numbers = tuple(as_number(argument) for argument in call.arguments)
    return Ring(evaluator.domain.field_of([ring.field.element(1), *numbers]), numbers)


def _call(evaluator: Context, node: Node, names: tuple[str, ...]) -> Value:
    head, arguments = branches(node)
    word = str(head.children[0]) if head.data == "name" else None
    if word is not None and word not in evaluator.variables and word in evaluator.functions:
        callee: Value = Builtin(word)
    elif word is not None and word not in evaluator.variables and constant(word, evaluator) is None:
        evaluator.point(head)
        raise ParseError(f"cannot read the function {quoted(word)}")
    elif head.data == "member" and leaves(head) == [".fraction_field"]:
        callee = Builtin("Frac", (evaluator.evaluate(branches(head)[0], names),))
    else:
        callee = evaluator.evaluate(head)
    name = callee.name if isinstance(callee, Builtin) else kind(callee)
    # In K.<t> = Frac(PolynomialRing(QQ)) the names belong to the inner ring.
    inner = names if name in ("Frac", "FractionField", "FieldOfFractions") else ()
    call = Call(name, [], evaluator, names=names)
    whole = False
    for argument in branches(arguments):
        if argument.data != "keyword":
            call.arguments.append(evaluator.evaluate(argument, inner))
            continue
        key = str(argument.children[0])
        if key == "dtype":
            whole = _holds_only_integers(argument)
        # The field stays abstract, which serves for every embedding.
        elif key not in _HARMLESS and (key, name) != ("embedding", "NumberField"):
            call.keywords[key] = evaluator.evaluate(branches(argument)[0])
    evaluator.point(node)
    result = _apply(evaluator, callee, call)
    for matrix in (result if isinstance(result, tuple) else (result,)) if whole else ():
        for row in evaluator.matrices.of(matrix).rows():
            list(map(as_integer, row))
    return result


def _holds_only_integers(dtype: Node) -> bool:
    """Whether NumPy's type rounds to integers. A type that may wrap round is refused."""
    name = str(leaves(branches(dtype)[0])[0] if leaves(branches(dtype)[0]) else "").strip(".'\"")
    if not re.fullmatch(r"(int|float|complex)(_|32|64|128)?|object", name):
        raise ParseError(f"cannot read the type {quoted(name)}")
    return name.startswith("int")


def _apply(evaluator: Context, callee: Value, call: Call) -> Value:
    if isinstance(callee, Builtin):
        call.arguments[:0] = callee.bound
        result = evaluator.functions[callee.name](call)
    elif isinstance(callee, Permutation):
        result = with_cycle(callee, call.rest())
    elif isinstance(callee, Ring) and len(call.arguments) == 2 and evaluator.dialect is OSCAR:
        result = _apply(
            evaluator,
            callee,
            Call(call.name, [evaluator.operators.divide(*call.rest())], evaluator),
        )
    elif isinstance(callee, Ring | Space | Group):
        result = elements.coerce(evaluator.matrices, callee, call.take())
    else:
        hint = "; for a product, write *" if isinstance(callee, fmpq | Element) else ""
        raise ParseError(f"{kind(callee)} is not a function{hint}")
    call.finish()
    return result


def _constructor(evaluator: Context, node: Node, names: tuple[str, ...]) -> Value:
    name, arguments = str(node.children[0]), evaluator.values(branches(node))
    evaluator.point(node)
    if name not in ("MatrixGroup", "sub", "ext", "elt"):
        raise ParseError(f"cannot read the constructor {quoted(name)}")
    return _apply(evaluator, Builtin(name), Call(name, list(arguments), evaluator, names=names))


def with_cycle(before: Permutation, points: Sequence[Value]) -> Permutation:
    """The permutation with one more cycle."""
    cycles = (*before.cycles, tuple(as_integer(point, least=1) for point in points))
    if len({point for cycle in cycles for point in cycle}) < sum(map(len, cycles)):
        raise ParseError("the cycles of a permutation must be disjoint")
    return Permutation(cycles)


def ring_or(evaluator: Context, value: Value) -> Value:
    """The ring that a bare name such as ``Integers`` stands for; any other value unchanged."""
    is_ring = isinstance(value, Builtin) and value.name in RING_NAMES
    return evaluator.rationals if is_ring else value


RULES = {"member": _member, "index": _index, "call": _call, "constructor": _constructor}
