"""From a text in any of the forms but JSON to its matrices."""

import re
from collections.abc import Sequence
from dataclasses import replace

from finiterank.entries.expressions import new_domain
from finiterank.entries.language.dialects import DIALECTS, OSCAR, Dialect
from finiterank.entries.language.evaluator import Evaluator
from finiterank.entries.language.source import Cursor
from finiterank.entries.language.syntax import normalised
from finiterank.entries.limits import InputLimits
from finiterank.entries.messages import placed
from finiterank.entries.numbers.domain import Domain
from finiterank.entries.numbers.functions import fraction_terms
from finiterank.entries.numbers.settling import finish
from finiterank.entries.python_values import check_entry_count
from finiterank.errors import BadFieldError, BadShapeError, FiniteRankError, ParseError
from finiterank.fields.base import Scalar
from finiterank.fields.field import Element, Field
from finiterank.formats.group_file import Contents, Origin, Request
from finiterank.formats.notes import read_note
from finiterank.formats.sessions.choice import Choice, generators_of_result
from finiterank.formats.sessions.detection import check_not_foreign, detect
from finiterank.formats.sessions.headings import field_statements, ring_of_statements
from finiterank.formats.sessions.latex import looks_like_latex, read_latex
from finiterank.formats.sessions.rows import looks_like_rows, read_rows
from finiterank.formats.sessions.script import Script
from finiterank.formats.sessions.session import Session
from finiterank.formats.sessions.transcripts import read_transcript
from finiterank.linear.matrix import Matrix

Matrices = Sequence[Matrix]


def read_text(source: str, request: Request) -> Contents:
    """The matrices in a text that is not JSON. Each error names a line and a column."""
    text, domain, cursor = normalised(source), new_domain(request.limits), Cursor()
    try:
        found = _read(text, domain, cursor, request)
    except FiniteRankError as error:
        raise placed(error, cursor.place(text)) from None
    count = len(found.generators)
    matrices = _over_one_field([*found.generators, *(found.subgroup or ())], domain, source)
    return replace(
        found,
        generators=matrices[:count],
        subgroup=None if found.subgroup is None else matrices[count:],
        description=read_note(source, "description"),
    )


def _read(text: str, domain: Domain, cursor: Cursor, request: Request) -> Contents:
    format, names = request.format, domain.names_of(request.scope) if request.scope else {}
    if format == "latex" or (format is None and looks_like_latex(text)):
        return _contents(*read_latex(text, domain, cursor, request), text)
    transcript = read_transcript(text)
    typed = transcript.only([cell.typed for cell in transcript.cells])
    if format in (None, "plain"):
        check_not_foreign(typed, cursor)
    is_session = any(cell.printed for cell in transcript.cells)
    if format == "plain" or (format is None and not is_session and looks_like_rows(typed)):
        rows = read_rows(typed, domain, cursor, names)
        origins = [Origin(None, Cursor(offset).line(text)) for offset in rows.offsets]
        return Contents(rows.group, rows.subgroup, None, origins[0], origins[-1]).chosen(request)
    dialect = DIALECTS[format] if format else detect(text, typed)
    session = Session(transcript.text, domain, dialect, cursor)
    session.evaluator.variables.update(names)
    if dialect is OSCAR and not format and not re.search(r"julia>|\b(QQ|ZZ|matrix\w*)\b", text):
        session.evaluator.operators.adds_scalars = False  # MATLAB would add to each entry
    return _contents(Script(transcript, session, request).choice(), session.evaluator, text)


def _contents(choice: Choice, evaluator: Evaluator, text: str) -> Contents:
    chosen = [choice.group, *([choice.subgroup] if choice.subgroup else [])]
    parts = [generators_of_result(result, evaluator) for result in chosen]
    _check_declared([matrix for part in parts for matrix in part], evaluator)
    origins = [Origin(result.name, Cursor(result.offset).line(text)) for result in chosen]
    subgroup = parts[1] if choice.subgroup else None
    return Contents(parts[0], subgroup, None, origins[0], origins[-1], tuple(choice.notes))


def _check_declared(matrices: Matrices, evaluator: Evaluator) -> None:
    """A mistyped name must not pass for an indeterminate."""
    dialect: Dialect = evaluator.dialect
    suspects = {
        name
        for name in evaluator.undeclared
        if name in evaluator.variables or not re.fullmatch(dialect.free_names, name)
    }
    in_entries = {name for matrix in matrices for name in matrix.field.variables}
    for name in sorted(suspects, key=evaluator.first_use.__getitem__):
        if name in in_entries or name not in evaluator.domain.solved_for:
            evaluator.cursor.offset = evaluator.first_use[name]
            raise ParseError(f"the name {name!r} is not defined")


def _over_one_field(matrices: Matrices, domain: Domain, source: str) -> list[Matrix]:
    for number, matrix in enumerate(matrices, 1):
        if matrix.height != matrix.width:
            raise BadShapeError(f"matrix {number} is {matrix.height} by {matrix.width}, not square")
    domain.limits.check("entries", sum(m.height**2 for m in matrices), "the number of entries")
    tables = [matrix.rows() for matrix in matrices]
    field, elements = finish(domain, [entry for rows in tables for row in rows for entry in row])
    check_entry_count(tables, field, domain.limits)
    stream = iter(elements)
    result = [Matrix.from_rows([[next(stream) for _ in row] for row in t], field) for t in tables]
    noted = _with_notes(field, source, domain.limits)
    if noted == field:
        return result
    if noted.variables == field.variables:
        return [Matrix(noted, matrix.grid) for matrix in result]
    return [_renamed(matrix, noted) for matrix in result]


def _with_notes(field: Field, source: str, limits: InputLimits) -> Field:
    """The field with what our writers put in comments: the true names, and the value."""
    pairs = (pair.partition("=") for pair in (read_note(source, "names") or "").split())
    names = {written: true for written, _, true in pairs}
    variables = [names.get(variable, variable) for variable in field.variables]
    base = Field(characteristic=field.characteristic, variables=variables)
    field = replace(
        field,
        minimal_polynomial=[
            _renamed_scalar(c.coefficients[0], base) if isinstance(c, Element) else c
            for c in field.minimal_polynomial
        ],
        generator=names.get(field.generator, field.generator) if field.degree > 1 else "a",
        variables=variables,
    )
    if (value := read_note(source, "generator value")) and not field.generator_value:
        field = replace(field, generator_value=value)
        new_domain(limits).check_value(field)
    return field


def _renamed(matrix: Matrix, field: Field) -> Matrix:
    base = field.without_generator
    entries = [_renamed_scalar(entry, base).coefficients[0] for entry in matrix.grid.entries()]
    return Matrix(field, field.base.grid(matrix.grid.nrows(), matrix.grid.ncols(), entries))


def _renamed_scalar(scalar: Scalar, base: Field) -> Element:
    above, below = (Domain.evaluate_terms(t, base.variables, base) for t in fraction_terms(scalar))
    return above / below


def read_field(text: str, limits: InputLimits) -> Field:
    """A field by its name, such as ``GF(9)``, ``Q(x)`` or ``CyclotomicField(5)``."""
    domain = new_domain(limits)
    ring, _ = ring_of_statements(field_statements(text) or f"K = {normalised(text)}", domain)
    if re.fullmatch(r"QQ?\([a-hj-r]\w*\)", text.strip()):
        raise BadFieldError('give the "generator" with its "minimal_polynomial", or "variables"')
    if text.strip() in ("Q(i)", "QQ(i)"):
        domain.declared[ring.field] = "i"
    return finish(domain, [ring.field.element(1), ring.field.alpha])[0]
