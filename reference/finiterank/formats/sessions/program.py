"""From a text in any of the dialects to its group."""

import re
from collections.abc import Sequence
from dataclasses import replace

from finiterank.entries.expressions import new_domain
from finiterank.entries.language.dialects import DIALECTS, PLAIN, SAGE, Dialect, detect
from finiterank.entries.language.evaluator import Evaluator
from finiterank.entries.language.source import Cursor
from finiterank.entries.language.syntax import normalised, parse_span
from finiterank.entries.language.values import Ring
from finiterank.entries.limits import InputLimits
from finiterank.entries.messages import placed
from finiterank.entries.numbers.domain import Domain
from finiterank.entries.numbers.functions import fraction_terms
from finiterank.entries.numbers.settling import finish
from finiterank.entries.python_values import check_entry_count
from finiterank.errors import BadFieldError, BadShapeError, FiniteRankError, ParseError
from finiterank.fields.field import Field
from finiterank.formats.group_file import Contents, Request
from finiterank.formats.notes import read_note
from finiterank.formats.sessions.choice import choose
from finiterank.formats.sessions.headings import field_statements, heading_statements
from finiterank.formats.sessions.rows import lay_out, looks_like_rows, read_section, without_title
from finiterank.formats.sessions.statements import Statements
from finiterank.formats.sessions.transcripts import typed_part
from finiterank.linear.matrix import Matrix

Matrices = Sequence[Matrix]


def read_text(source: str, request: Request) -> Contents:
    """The group in a text that is not JSON. Each error names a line and a column."""
    format, limits = request.format, request.limits
    text, domain, cursor = typed_part(normalised(source)), new_domain(limits), Cursor()
    if format == "plain" or (format is None and looks_like_rows(text)):
        dialect = PLAIN
    else:
        text = without_title(text)
        dialect = DIALECTS[format] if format else detect(source, text)
    evaluator = Evaluator(domain, dialect, cursor)
    if request.scope is not None:
        evaluator.variables.update(domain.names_of(request.scope))
    try:
        with limits.recursion():
            group, subgroup = (_rows if dialect is PLAIN else _script)(text, evaluator)
        _check_declared([*group, *(subgroup or ())], evaluator)
    except FiniteRankError as error:
        raise placed(error, cursor.place(text)) from None
    matrices = _over_one_field([*group, *(subgroup or ())], domain, source)
    rest = None if subgroup is None else matrices[len(group) :]
    return Contents(matrices[: len(group)], rest, read_note(source, "description"))


def _script(text: str, evaluator: Evaluator) -> tuple[Matrices, Matrices | None]:
    statements = Statements(evaluator)
    for statement in parse_span(text, evaluator.dialect, evaluator.domain.limits, evaluator.cursor):
        statements.run(statement)
    return choose(statements.results, evaluator)


def declared_ring(statements: str, domain: Domain) -> tuple[Ring, Evaluator]:
    """The ring K that a heading stands for, and the names that come with it."""
    evaluator = Evaluator(domain, SAGE, Cursor())
    runner = Statements(evaluator)
    for statement in parse_span(statements, SAGE, domain.limits, evaluator.cursor):
        runner.run(statement)
    ring = evaluator.variables.pop("K", evaluator.rationals)
    if not isinstance(ring, Ring):
        raise BadFieldError("this is not a field")
    return ring, evaluator


def _rows(text: str, evaluator: Evaluator) -> tuple[Matrices, Matrices | None]:
    layout = lay_out(text, evaluator)
    evaluator.cursor.offset = len(text) - len(text.lstrip())
    ring, heading = declared_ring(heading_statements(layout.heading), evaluator.domain)
    evaluator.variables.update({"$": ring, **heading.variables})
    sections = [
        [evaluator.matrices.of(m, ring.field) for m in read_section(layout, blocks, evaluator)]
        for blocks in layout.sections
    ]
    if not all(sections):
        raise ParseError("there is no matrix here")
    return sections[0], sections[1] if len(sections) > 1 else None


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
    field = replace(
        field,
        generator=names.get(field.generator, field.generator) if field.degree > 1 else "a",
        variables=[names.get(variable, variable) for variable in field.variables],
    )
    if (value := read_note(source, "generator value")) and not field.generator_value:
        field = replace(field, generator_value=value)
        new_domain(limits).check_value(field)
    return field


def _renamed(matrix: Matrix, field: Field) -> Matrix:
    base = field.without_generator
    entries = [
        (
            Domain.evaluate_terms(above, field.variables, base)
            / Domain.evaluate_terms(below, field.variables, base)
        ).coefficients[0]
        for above, below in map(fraction_terms, matrix.grid.entries())
    ]
    return Matrix(field, field.base.grid(matrix.grid.nrows(), matrix.grid.ncols(), entries))


def read_field(text: str, limits: InputLimits) -> Field:
    """A field by its name, such as ``GF(9)``, ``Q(x)`` or ``CyclotomicField(5)``."""
    domain = new_domain(limits)
    with limits.recursion():
        ring, _ = declared_ring(field_statements(text) or f"K = {normalised(text)}", domain)
    if re.fullmatch(r"QQ?\([a-hj-r]\w*\)", text.strip()):
        raise BadFieldError('give the "generator" with its "minimal_polynomial", or "variables"')
    if text.strip() in ("Q(i)", "QQ(i)"):
        domain.declared[ring.field] = "i"
    return finish(domain, [ring.field.element(1), ring.field.alpha])[0]
