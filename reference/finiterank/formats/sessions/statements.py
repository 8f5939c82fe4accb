"""Running through the statements of a text, and keeping what they define."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from finiterank.entries.language.evaluator import Evaluator
from finiterank.entries.language.group_functions import generators_of
from finiterank.entries.language.syntax import Node, branches, leaves, start_of
from finiterank.entries.language.values import (
    Group,
    Module,
    Ring,
    Value,
    as_list,
    as_number,
    depth,
)
from finiterank.entries.messages import quoted
from finiterank.entries.numbers.domain import Number
from finiterank.errors import ParseError

_MODULES = ("sympy", "sage", "fractions", "finiterank", "Oscar", "Nemo", "Hecke", "LinearAlgebra")


@dataclass(frozen=True)
class Result:
    """A value that a statement gave, with its name if it has one."""

    name: str | None
    value: Value
    offset: int


def _without_map(value: Value) -> Value:
    """The group in OSCAR's pair of a subgroup and its inclusion."""
    return value[0] if isinstance(value, tuple) and len(value) == 2 and value[1] is None else value


class Statements:
    """The results of a text. A name that is assigned again keeps only its last value."""

    def __init__(self, evaluator: Evaluator) -> None:
        self.evaluator = evaluator
        self._results: dict[str | int, Result] = {}
        # Names of matrices that no other name shares, so that an entry may be assigned.
        self._fresh: set[str] = set()

    @property
    def results(self) -> list[Result]:
        """In order of definition."""
        return list(self._results.values())

    def run(self, statement: Node) -> None:
        """Take in one statement."""
        evaluator, offset = self.evaluator, start_of(statement)
        evaluator.cursor.offset = offset
        if statement.data == "imports":
            self._import(str(statement.children[0]))
        elif statement.data == "assignment":
            self._assign(*branches(statement))
        elif statement.data == "name":  # shows a value, and defines nothing
            if statement.children[0] not in (*evaluator.variables, "quit", "QUIT", "exit"):
                raise ParseError(f"the name {quoted(str(statement.children[0]))} is not defined")
        else:
            value = _without_map(evaluator.evaluate(statement))
            evaluator.cursor.offset = offset
            is_declaration = statement.data == "call" and leaves(branches(statement)[0]) == ["var"]
            if depth(value) < 2 and not (is_declaration or isinstance(value, Group | Ring | None)):
                raise ParseError("this is neither a matrix, a list of matrices nor a group")
            self._results[offset] = Result(None, value, offset)

    def _import(self, text: str) -> None:
        verb, module, *rest = re.split(r"[\s,()]+", text.strip())
        modules = [module, *rest] if verb != "from" and "as" not in rest else [module]
        for name in filter(None, modules):
            if name.split(".")[0] not in _MODULES:
                raise ParseError(f"cannot read anything from the module {quoted(name)}")
        if verb == "from" and "as" in rest:
            raise ParseError("cannot read an import that renames")
        if verb != "from":
            for name in rest[-1:] if "as" in rest else modules:
                self.evaluator.variables[name] = Module()
        elif module == "sympy.abc":
            for name in filter(str.isidentifier, rest[1:]):
                self.evaluator.variables[name] = self.evaluator.domain.variable(name)

    def _assign(self, target: Node, expression: Node) -> None:
        evaluator = self.evaluator
        names = self._names(branches(target)[0]) if target.data == "named" else ()
        value = evaluator.evaluate(expression, names)
        evaluator.cursor.offset = start_of(target)
        if target.data == "index":
            self._assign_entry(target, as_number(value))
            return
        self._bind(target, value)
        if target.data == "name" and self._is_new(expression):
            self._fresh.add(str(target.children[0]))

    def _names(self, row: Node) -> tuple[str, ...]:
        if any(item.data != "name" for item in branches(row)):
            raise ParseError("expected names between < and >")
        return tuple(str(item.children[0]) for item in branches(row))

    def _bind(self, target: Node, value: Value) -> None:
        if target.data in ("name", "named"):
            self._define(str(target.children[0]), value)
            if target.data == "named":
                names, generators = self._names(branches(target)[0]), generators_of(value)
                if len(names) > len(generators):
                    raise ParseError("there are more names than generators")
                self.evaluator.variables.update(zip(names, generators, strict=False))
            return
        parts = branches(target)
        if target.data == "pair" and len(parts) == 2:
            parts = [parts[0], *branches(parts[1])]
        elif target.data == "list" and parts:
            parts = branches(parts[0])
        elif target.data not in ("several", "pair"):
            raise ParseError("only a name can be assigned")
        values = self._unpacked(value)
        if len(values) != len(parts):
            raise ParseError(f"there are {len(parts)} names for {len(values)} values")
        for part, item in zip(parts, values, strict=True):
            self._bind(part, item)

    def _unpacked(self, value: Value) -> Sequence[Value]:
        """OSCAR's constructors return a ring with its generators."""
        if isinstance(value, Ring) and not self.evaluator.dialect.is_python:
            return value, value.generators[0] if len(value.generators) == 1 else value.generators
        return as_list(value)

    def _define(self, name: str, value: Value) -> None:
        evaluator = self.evaluator
        evaluator.variables[name] = value
        evaluator.used.discard(name)
        self._fresh.discard(name)
        self._results.pop(name, None)
        self._results[name] = Result(name, _without_map(value), evaluator.cursor.offset)

    def _is_new(self, expression: Node) -> bool:
        """Whether the value is sure to share no row with anything else."""
        if expression.data == "list":
            return all(r.data == "list" for row in branches(expression) for r in branches(row))
        if expression.data == "call":
            head = branches(expression)[0]
            return bool(re.search("(?i)mat|eye|zeros|diag|copy", " ".join(leaves(head))))
        return expression.data == "rows" or (
            expression.data in ("sum", "product") and not self.evaluator.dialect.is_python
        )

    def _assign_entry(self, target: Node, value: Number) -> None:
        evaluator, indices = self.evaluator, list[Value]()
        while target.data == "index":
            target, given = branches(target)
            indices[:0] = as_list(evaluator.evaluate(given))
        name = str(target.children[0]) if target.data == "name" else ""
        old = evaluator.variables.get(name)
        if len(indices) != 2 or depth(old) != 2:
            raise ParseError("only an entry of a named matrix can be assigned")
        by_reference = evaluator.dialect.name not in ("magma", "pari")
        if by_reference and (name not in self._fresh or name in evaluator.used):
            raise ParseError(f"{name} may share its entries with another matrix; set them first")
        matrix = evaluator.matrices.of(old)
        rows: list[list[Number]] = [list(row) for row in matrix.rows()]
        i = evaluator.position(matrix.height, indices[0])
        rows[i][evaluator.position(matrix.width, indices[1])] = value
        changed = evaluator.matrices.build(rows, matrix.field)
        self._define(name, tuple(map(tuple, rows)) if isinstance(old, tuple) else changed)
        self._fresh.add(name)
