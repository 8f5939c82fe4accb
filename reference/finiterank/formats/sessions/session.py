"""Running statements. One that cannot be read spoils each name that it may have changed."""

import re
from collections.abc import Sequence
from string import ascii_lowercase

from finiterank.entries.language.dialects import GAP, MAGMA, NUMPY, Dialect
from finiterank.entries.language.elements import generators_of
from finiterank.entries.language.source import Cursor
from finiterank.entries.language.syntax import Node, branches
from finiterank.entries.language.values import (
    Group,
    Module,
    Ring,
    Unreadable,
    Value,
    as_list,
)
from finiterank.entries.messages import quoted
from finiterank.entries.numbers.domain import Domain
from finiterank.errors import FiniteRankError, ParseError
from finiterank.formats.sessions.changes import lengthen, update
from finiterank.formats.sessions.names import CONSTRUCTORS, MODULES
from finiterank.formats.sessions.statements import Statement
from finiterank.formats.sessions.store import Result, Store
from finiterank.formats.sessions.text_evaluator import TextEvaluator
from finiterank.linear.matrix import Matrix

ADVICE = (
    "for loops, functions and library groups, paste the generators that the system prints, "
    "or run finiterank from inside GAP or Sage"
)


class Session:
    """The statements of one text, as far as they have been run."""

    def __init__(self, text: str, domain: Domain, dialect: Dialect, cursor: Cursor) -> None:
        self.evaluator = TextEvaluator(text, domain, dialect, cursor)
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
            self._assign(statement, self.evaluator.parse(statement.target))
        elif statement.target:
            update(self.store, statement, self.evaluator.parse(statement.target))
        elif statement.may_be_read and (call := statement.mutation()):
            lengthen(self.store, statement, call)
        else:
            value = _without_map(self.evaluator.value_in(statement.expression))
            start = statement.expression.start
            self.store.results[start] = Result(None, value, start, statement)

    def _changes_a_value(self, statement: Statement) -> bool:
        """A group is taken as it was meant, even if its own system failed on it."""
        is_group = re.search(rf"\b({CONSTRUCTORS})\b", statement.outline)
        return not is_group and bool(
            statement.alters or statement.binds & self.store.results.keys()
        )

    def _give_up(self, statement: Statement, why: Unreadable) -> None:
        store, variables = self.store, self.evaluator.variables
        holds, call = store.reach(statement.mentions), statement.mutation()
        call_names = {call["name"] or call["owner"]} if call else set()
        for name in statement.alters & variables.keys():
            if store.can_change(variables[name]):
                own = statement.may_be_read and name in (statement.binds or call_names)
                store.spoil(store.sharers(name), statement)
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
        expression = self.evaluator.parse(statement.expression)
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
