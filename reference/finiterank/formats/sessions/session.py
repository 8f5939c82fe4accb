"""Running statements. One that cannot be read spoils each name that it may have changed."""

import re
from collections.abc import Iterable, Sequence
from string import ascii_lowercase

from finiterank.entries.language.calls import FUNCTIONS
from finiterank.entries.language.dialects import GAP, MAGMA, NUMPY, Dialect
from finiterank.entries.language.elements import generators_of
from finiterank.entries.language.evaluator import Evaluator
from finiterank.entries.language.source import Cursor
from finiterank.entries.language.syntax import Node, branches, parse_span
from finiterank.entries.language.values import (
    Group,
    Module,
    Ring,
    Unreadable,
    Value,
    as_integer,
    as_list,
    as_number,
    depth,
)
from finiterank.entries.messages import quoted
from finiterank.entries.numbers.domain import Domain
from finiterank.errors import FiniteRankError, ParseError
from finiterank.formats.sessions.names import CONSTRUCTORS, MODULES, MUTATORS
from finiterank.formats.sessions.statements import Statement
from finiterank.formats.sessions.store import Result, Store
from finiterank.formats.sessions.vocabulary import groups, lists, matrices  # noqa: F401
from finiterank.formats.sessions.vocabulary.table import WORDS
from finiterank.linear.matrix import Matrix

ADVICE = (
    "for loops, functions and library groups, paste the generators that the system prints, "
    "or run finiterank from inside GAP or Sage"
)


class TextEvaluator(Evaluator):
    """Knows matrices, lists and groups as well as numbers."""

    functions = FUNCTIONS | WORDS


class Session:
    """The statements of one text, as far as they have been run."""

    def __init__(self, text: str, domain: Domain, dialect: Dialect, cursor: Cursor) -> None:
        self.text, self.evaluator = text, TextEvaluator(domain, dialect, cursor)
        self.store = Store(self.evaluator)

    def run(self, statement: Statement) -> Unreadable | None:
        """Take in one statement. If it cannot be read, return why."""
        evaluator = self.evaluator
        before = set(evaluator.undeclared), set(evaluator.used)
        evaluator.cursor.offset = statement.span.start
        try:
            with evaluator.domain.limits.recursion():
                self._read(statement)
        except FiniteRankError as error:
            evaluator.undeclared, evaluator.used = before
            if re.fullmatch(r"cannot read the (function|constructor) \S+", str(error)):
                error = ParseError(f"{error}; {ADVICE}")
            why = Unreadable(error, evaluator.cursor.offset)
            self._give_up(statement, why)
            return why
        return None

    def _read(self, statement: Statement) -> None:
        if statement.is_import:
            self._import(statement)
        elif statement.is_compound or statement.binds_anything:
            raise ParseError(f"cannot read this statement; {ADVICE}")
        elif statement.failed and self._changes_a_value(statement):
            raise ParseError("the session shows an error here, so what was changed is in doubt")
        elif statement.target and statement.targets:
            self._assign(statement, self._parse(statement.target))
        elif statement.target:
            self._update(statement, self._parse(statement.target))
        elif statement.may_be_read and (call := statement.mutation()):
            self._lengthen(statement, call)
        else:
            value = _without_map(self.evaluator.evaluate(self._parse(statement.expression)))
            start = statement.expression.start
            self.store.results[start] = Result(None, value, start, statement)

    def _changes_a_value(self, statement: Statement) -> bool:
        """A group is taken as it was meant, even if its own system failed on it."""
        is_group = re.search(rf"\b({CONSTRUCTORS})\b", statement.outline)
        return not is_group and bool(
            statement.alters or statement.binds & self.store.results.keys()
        )

    def _parse(self, span: range) -> Node:
        evaluator = self.evaluator
        return parse_span(
            self.text, evaluator.dialect, evaluator.domain.limits, evaluator.cursor, span
        )

    def _give_up(self, statement: Statement, why: Unreadable) -> None:
        store, variables = self.store, self.evaluator.variables
        holds = store.reach(statement.mentions)
        for name in statement.alters & variables.keys():
            if store.can_change(variables[name]):
                own = statement.may_be_read and name in statement.binds | _changed_list(statement)
                self._spoil(store.sharers(name), statement)
                store.change(name, why if own else self._spoilt(name, statement), holds)
        if statement.binds_anything:  # what the text has defined by now stays a result
            for name in (*variables, *ascii_lowercase, "I"):
                variables[name] = self._spoilt(name, statement)
        for name in sorted(statement.binds):
            if name in statement.targets:
                store.define(name, why, statement, holds)
            elif variables.get(name) is not why:
                store.define(name, self._spoilt(name, statement), statement, holds)
        if not statement.target:
            start = statement.expression.start
            store.results[start] = Result(None, why, start, statement)

    def _spoilt(self, name: str, statement: Statement) -> Unreadable:
        if isinstance(old := self.evaluator.variables.get(name), Unreadable):
            return old
        error = ParseError(f"this statement may change {name}, and we cannot follow it; {ADVICE}")
        return Unreadable(error, statement.span.start)

    def _spoil(self, names: Iterable[str], statement: Statement) -> None:
        for name in names:
            if not isinstance(self.evaluator.variables[name], Unreadable):
                error = ParseError(f"this may change {name} too, if the two share their entries")
                self.store.change(name, Unreadable(error, statement.span.start), set())

    def _import(self, statement: Statement) -> None:
        verb, module = statement.code.replace(",", " ").split()[:2]
        known = set(MODULES) - (set() if self.evaluator.dialect is NUMPY else {"numpy"})
        variables = self.evaluator.variables
        if verb == "using":
            return
        if module.split(".")[0] not in known or (verb == "from" and " as " in statement.code):
            raise ParseError(f"cannot read this import from the module {quoted(module)}")
        for name in statement.binds:
            variables.pop(name, None)
            if verb == "import":
                variables[name] = Module()
            elif module == "sympy.abc":
                variables[name] = self.evaluator.domain.variable(name)

    def _assign(self, statement: Statement, target: Node) -> None:
        expression = self._parse(statement.expression)
        names = _names(branches(target)[0]) if target.data == "named" else ()
        value = self.evaluator.evaluate(expression, names)
        is_new = _is_new(statement, expression, value, self.evaluator.dialect)
        self.evaluator.cursor.offset = statement.span.start
        self._bind(
            target, value, statement, set() if is_new else self.store.reach(statement.mentions)
        )

    def _bind(self, target: Node, value: Value, statement: Statement, holds: set[int]) -> None:
        if target.data in ("name", "named"):
            name = str(target.children[0])
            self.store.define(name, _without_map(value), statement, holds)
            self.evaluator.variables[name] = value
            if target.data == "named":
                names, generators = _names(branches(target)[0]), generators_of(value)
                if len(names) > len(generators):
                    raise ParseError("there are more names than generators")
                for name, generator in zip(names, generators, strict=False):
                    self.store.define(name, generator, statement, set())
                    del self.store.results[name]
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
            self._bind(part, item, statement, holds)

    def _unpacked(self, value: Value) -> Sequence[Value]:
        """OSCAR gives a ring with its generators, and Magma a subgroup with its inclusion."""
        if isinstance(value, Ring) and not self.evaluator.dialect.is_python:
            return value, value.generators[0] if len(value.generators) == 1 else value.generators
        is_pair = isinstance(value, Group) and self.evaluator.dialect is MAGMA
        return (value, None) if is_pair else as_list(value)

    def _update(self, statement: Statement, target: Node) -> None:
        """``m[i][j] := x``, ``gens[k] := m``, or ``gens += […]`` and its kin."""
        evaluator, indices = self.evaluator, list[Value]()
        value = evaluator.evaluate(self._parse(statement.expression))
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
            self._change(name, self._with_entry(old, indices, value), statement, set())
            return
        if len(indices) == 1 and depth(value) == 2 and (depth(old) == 3 or old == ()):
            items = as_list(old)
            k = evaluator.position(len(items) + (evaluator.dialect in (GAP, MAGMA)), indices[0])
            value = (*items[:k], value, *items[k:][1:])
        elif indices:
            raise ParseError("only an entry of a matrix, or a matrix of a list, can be assigned")
        self._change(name, value, statement, self.store.reach(statement.mentions))

    def _with_entry(self, old: Value, indices: list[Value], value: Value) -> Value:
        evaluator, matrix = self.evaluator, self.evaluator.matrices.of(old)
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

    def _lengthen(self, statement: Statement, call: re.Match[str]) -> None:
        """``Add(gens, m)`` and its kin."""
        evaluator, start = self.evaluator, statement.expression.start
        function, name = call["function"] or call["method"], call["name"] or call["owner"]
        dialect, how = evaluator.dialect, MUTATORS[function]
        has_no_effect = function == "Append" and not call["reference"] and dialect is not GAP
        if (
            has_no_effect
            or function in evaluator.variables
            or (function, dialect) == ("AppendTo", GAP)
        ):
            raise ParseError(f"cannot read this call of {function}")
        found = re.search(rf"(?<!\w){name}\b", statement.code[len(call["function"] or "") :])
        assert found
        at = start + len(call["function"] or "")
        items = as_list(
            evaluator.evaluate(self._parse(range(at + found.start(), at + found.end())))
        )
        node = self._parse(range(start + call.end(), statement.expression.stop - 1))
        given = (
            as_list(evaluator.evaluate(node))
            if node.data == "several"
            else (evaluator.evaluate(node),)
        )
        evaluator.cursor.offset, k = statement.span.start, 0 if how == "front" else len(items)
        if how == "position" and len(given) == 2 and as_integer(given[0]) >= 0:
            k, given = as_integer(given[0]), given[1:]
        elif function == "Add" and len(given) == 2:
            k, given = evaluator.position(len(items) + 1, given[1]), given[:1]
        elif how == "position" or (len(given) > 1 and not function.startswith("push")):
            raise ParseError(f"cannot read {function} with these arguments")
        new = as_list(given[0]) if how == "list" and not call["reference"] else given
        evaluator.matrices.spend(len(new))
        holds = self.store.reach(statement.mentions)
        self._change(name, (*items[:k], *new, *items[k:]), statement, holds)

    def _change(self, name: str, value: Value, statement: Statement, holds: set[int]) -> None:
        is_list = isinstance(value, tuple) and depth(value) == 3
        self._spoil(self.store.holders(name) if is_list else self.store.sharers(name), statement)
        self.store.change(name, value, holds)


def _changed_list(statement: Statement) -> set[str]:
    call = statement.mutation()
    return {call["name"] or call["owner"]} if call else set()


def _names(row: Node) -> tuple[str, ...]:
    if any(item.data != "name" for item in branches(row)):
        raise ParseError("expected names between < and >")
    return tuple(str(item.children[0]) for item in branches(row))


def _without_map(value: Value) -> Value:
    """The group in OSCAR's pair of a subgroup and its inclusion."""
    return value[0] if isinstance(value, tuple) and len(value) == 2 and value[1] is None else value


def _is_new(statement: Statement, expression: Node, value: Value, dialect: Dialect) -> bool:
    """Whether a value is sure to share no entries with what it was made from."""
    if re.fullmatch(r"(StructuralCopy|MutableCopyMat\w*|(copy\.)?deepcopy)\(\)", statement.outline):
        return True
    if not isinstance(value, Matrix):
        return False
    makes = r"\w+Mat\(\)" if dialect is GAP else r".*\b(copy|[Mm]atrix|array|inv(erse)?)\(\)"
    return expression.data in ("sum", "product") or bool(re.fullmatch(makes, statement.outline))
