"""The changes in place that we follow: to an entry, and to a list of matrices."""

import re

from finiterank.entries.language.dialects import GAP, MAGMA, NUMPY
from finiterank.entries.language.evaluator import Evaluator
from finiterank.entries.language.syntax import Node, branches
from finiterank.entries.language.values import Value, as_integer, as_list, as_number, depth
from finiterank.errors import ParseError
from finiterank.formats.sessions.names import MUTATORS
from finiterank.formats.sessions.statements import Statement
from finiterank.formats.sessions.store import Store


def update(store: Store, statement: Statement, target: Node) -> None:
    """Follow ``m[i][j] := x``, ``gens[k] := m``, or ``gens += […]`` and its kin."""
    evaluator, indices = store.evaluator, list[Value]()
    value = evaluator.value_in(statement.expression)
    if statement.operator:
        if statement.operator not in ("+", "-", "*", "/", "cat"):
            raise ParseError(f"cannot read the assignment {statement.operator}=")
        value = evaluator.operators.apply(statement.operator, evaluator.evaluate(target), value)
    while target.data == "index":
        target, given = branches(target)
        indices[:0] = as_list(evaluator.evaluate(given))
    old, name = evaluator.evaluate(target), str(target.children[0])
    evaluator.cursor.offset = statement.span.start
    if target.data != "name" or name not in evaluator.variables:
        raise ParseError("only a name, or an entry of a named matrix, can be assigned")
    if len(indices) == 2 and depth(old) == 2:
        _change(store, statement, name, _with_entry(evaluator, old, indices, value), set())
        return
    if len(indices) == 1 and depth(value) == 2 and (depth(old) == 3 or old == ()):
        items = as_list(old)
        k = evaluator.position(len(items) + (evaluator.dialect in (GAP, MAGMA)), indices[0])
        value = (*items[:k], value, *items[k:][1:])
    elif indices:
        raise ParseError("only an entry of a matrix, or a matrix of a list, can be assigned")
    _change(store, statement, name, value, store.reach(statement.mentions))


def _with_entry(evaluator: Evaluator, old: Value, indices: list[Value], value: Value) -> Value:
    matrix = evaluator.matrices.of(old)
    rows = list(old if isinstance(old, tuple) else map(tuple, matrix.rows()))
    i = evaluator.position(matrix.height, indices[0])
    j = evaluator.position(matrix.width, indices[1])
    if not evaluator.dialect.copies and sum(row is rows[i] for row in rows) > 1:
        raise ParseError("several rows of this matrix share their entries; write them out")
    if evaluator.dialect is NUMPY:  # an array of integers would round anything else
        as_integer(value)
    row = as_list(rows[i])
    rows[i] = (*row[:j], as_number(value), *row[j + 1 :])
    return tuple(rows) if isinstance(old, tuple) else evaluator.matrices.of(tuple(rows))


def lengthen(store: Store, statement: Statement, call: re.Match[str]) -> None:
    """Follow ``Add(gens, m)`` and its kin."""
    evaluator, start = store.evaluator, statement.expression.start
    function, where = (call["function"], "name") if call["name"] else (call["method"], "owner")
    how, is_gap = MUTATORS[function], evaluator.dialect is GAP
    # Only GAP's Append changes a list that is not passed by reference; GAP's AppendTo prints.
    means_another = {"Append": not (is_gap or call["reference"]), "AppendTo": is_gap}.get(function)
    if means_another or (call["name"] and function in evaluator.variables):
        raise ParseError(f"cannot read this call of {function}")
    items = as_list(evaluator.value_in(range(start + call.start(where), start + call.end(where))))
    node = evaluator.parse(range(start + call.end(), statement.expression.stop - 1))
    given = evaluator.values([node]) if node.data == "several" else (evaluator.evaluate(node),)
    evaluator.cursor.offset, k = statement.span.start, 0 if how == "front" else len(items)
    if how == "position" and len(given) == 2:
        k, given = as_integer(given[0], least=0), given[1:]
    elif function == "Add" and len(given) == 2:
        k, given = evaluator.position(len(items) + 1, given[1]), given[:1]
    elif how == "position" or (len(given) > 1 and not function.startswith("push")):
        raise ParseError(f"cannot read {function} with these arguments")
    new = as_list(given[0]) if how == "list" and not call["reference"] else given
    evaluator.matrices.spend(len(new))
    longer = (*items[:k], *new, *items[k:])
    _change(store, statement, call[where], longer, store.reach(statement.mentions))


def _change(store: Store, statement: Statement, name: str, value: Value, holds: set[int]) -> None:
    is_list = isinstance(value, tuple) and depth(value) == 3
    store.spoil(store.holders(name) if is_list else store.sharers(name), statement)
    store.change(name, value, holds)
