"""Where we cannot evaluate a statement, what the session prints for it may tell its value."""

import re

from flint import fmpz

from finiterank.entries.language.dialects import GAP, MATHEMATICA, NUMPY, PARI
from finiterank.entries.language.source import Cursor
from finiterank.entries.language.values import Group, Space, Unreadable, Value, depth
from finiterank.errors import FiniteRankError, ParseError
from finiterank.formats.sessions.headings import declared_ring
from finiterank.formats.sessions.names import SHOWS_GENERATORS
from finiterank.formats.sessions.rows import looks_like_rows, read_rows
from finiterank.formats.sessions.session import Session
from finiterank.formats.sessions.statements import Statement
from finiterank.formats.sessions.store import Result
from finiterank.formats.sessions.text_evaluator import TextEvaluator
from finiterank.formats.sessions.titles import check_no_field
from finiterank.formats.sessions.transcripts import Transcript
from finiterank.formats.sessions.vocabulary.groups import read_generators

# These print a value so that it can be typed in again, field and all.
_FAITHFUL = (GAP, PARI, MATHEMATICA)
_LISTS_GENERATORS = re.compile(rf"(?:{SHOWS_GENERATORS}) ?\(\)|.*\.(?:{SHOWS_GENERATORS})\(\)")
_OVER_A_PRIME_FIELD = re.compile(
    r"(?:[GS][LO]|Sp)\(\d+, ?(GF\()?(?P<prime>\d{1,18})(?(1)\))\)(?:\.gens\(\))?\s*$"
)
_CHARACTERISTIC_0 = re.compile(r"\b(?:ZZ|QQ|SL2Z|Gamma\d?|Rational\w+|Integer(?:s|Ring) ?\(\))")


def unknown_names(statement: Statement, session: Session) -> list[str]:
    """The names that the session shows after a statement, and whose values we lack."""
    values = session.evaluator.variables
    return [
        n for n in statement.asked_about if isinstance(values.get(n), Unreadable | Space | None)
    ]


def take_printed(statement: Statement, transcript: Transcript, session: Session) -> list[str]:
    """Give the printed value to the names that an unreadable statement is about; say if so."""
    store, evaluator = session.store, session.evaluator
    unknown = unknown_names(statement, session)
    lists = bool(
        re.search(rf"\b(?:{SHOWS_GENERATORS}) ?\(", statement.code)
        if unknown
        else _LISTS_GENERATORS.fullmatch(statement.outline)
    )
    assigned = statement.targets if evaluator.dialect in _FAITHFUL else ()
    is_unnamed = lists and not statement.asked_about and not statement.target
    if not (unknown or is_unnamed or (len(assigned) == 1 and not statement.is_function)):
        return []
    try:
        value = _printed_value(statement, transcript, session, bool(unknown) or lists)
        group = Group(read_generators(evaluator.matrices, [value])) if lists else value
    except FiniteRankError as error:
        for name in unknown:
            if name not in evaluator.variables:
                store.define(name, Unreadable(error, evaluator.cursor.offset), statement, set())
        return []
    holds = store.reach(statement.mentions)
    for name in unknown:
        defined = store.results.get(name)
        store.define(name, group, (defined and defined.statement) or statement, holds)
        if lists and not re.search("GeneratorsOfGroup|gens|generators", statement.code):
            unordered = ParseError(f"the order of the generators of {name} is not shown")
            evaluator.variables[name] = Unreadable(unordered, statement.span.start)
    for name in assigned:
        store.define(name, value, statement, holds)
    if is_unnamed:
        start = statement.expression.start
        store.results[start] = Result(None, group, start, statement)
    line = Cursor(statement.span.start).line(transcript.text)
    return [f"what the system printed after line {line} is taken as the value there"]


def _printed_value(
    statement: Statement, transcript: Transcript, session: Session, may_be_rows: bool
) -> Value:
    assert statement.printed
    outer, text = session.evaluator, transcript.only([statement.printed])
    if not (may_be_rows and looks_like_rows(text)):
        dialect = NUMPY if "array(" in text else outer.dialect
        evaluator = TextEvaluator(text, outer.domain, dialect, outer.cursor)
        with outer.domain.limits.recursion():
            value = evaluator.value_in(statement.printed)
        for name in evaluator.undeclared:
            if not re.fullmatch(dialect.free_names, name):
                raise ParseError(f"the name {name!r} is not defined")
        if depth(value) < 2 and not isinstance(value, Group) and not statement.targets:
            raise ParseError("this is neither a matrix, a list of matrices nor a group")
        return value
    rows = read_rows(text, outer.domain, outer.cursor)
    if rows.names_its_field:
        return Group(tuple(rows.group))
    # Residues are printed like integers, but never with a sign or a denominator.
    sources = [session.store.results.get(name) for name in statement.asked_about]
    codes = [r.statement.code for r in sources if r and r.statement] + [statement.code]
    modular = _OVER_A_PRIME_FIELD.match(codes[0])
    if modular and fmpz(modular["prime"]).is_prime():
        field = declared_ring(f"GF({modular['prime']})", outer.domain)[0].field
        return tuple(outer.matrices.of(matrix, field) for matrix in rows.group)
    if (any(sources) or not statement.asked_about) and not re.search(r"-\d|\d/", text):
        check_no_field(" ".join(codes))
        if not _CHARACTERISTIC_0.search(" ".join(codes)):
            raise ParseError("these rows do not show their field")
    return rows.group[0] if len(rows.group) == 1 else tuple(rows.group)
