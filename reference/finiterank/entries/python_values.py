"""Matrices from Python values: nested lists, SymPy matrices, and our own matrices."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence, Set

from finiterank.entries.limits import DEFAULT_LIMITS, InputLimits
from finiterank.entries.messages import placed
from finiterank.entries.plain_entries import plain_element
from finiterank.entries.sage_objects import is_from_sage, sage_rows
from finiterank.errors import BadShapeError, FiniteRankError
from finiterank.fields.field import RATIONALS, Element, Field
from finiterank.linear.matrix import Matrix

Rows = list[list[object]]


def read_matrices(
    values: Sequence[object],
    field: Field | None,
    limits: InputLimits = DEFAULT_LIMITS,
    labels: Sequence[str] | None = None,
) -> list[Matrix]:
    """Square matrices over ``field``, or else over the field that their entries generate.

    >>> read_matrices([[["sqrt(8)", 0], [0, "1/2"]]], None)
    [[[2*a, 0], [0, 1/2]]]
    """
    labels = labels or [f"generator {number}" for number in range(1, len(values) + 1)]
    tables = [square_rows(v, label, limits) for v, label in zip(values, labels, strict=True)]
    check_entry_count(tables, field or RATIONALS, limits)
    plain = _plain_matrices(tables, field or RATIONALS, limits)
    if plain is not None:
        return plain
    from finiterank.entries.reader import EntryReader  # loads the parser

    reader = EntryReader(field, limits)
    read = []
    for label, rows in zip(labels, tables, strict=True):
        for i, row in enumerate(rows, 1):
            for j, entry in enumerate(row, 1):
                try:
                    read.append(reader.read(entry))
                except FiniteRankError as error:
                    raise placed(error, f"{label}, row {i}, column {j}") from None
    field, elements = reader.finish(read)
    check_entry_count(tables, field, limits)
    stream = iter(elements)
    return [Matrix.from_rows([[next(stream) for _ in row] for row in t], field) for t in tables]


def check_entry_count(
    tables: Iterable[Sequence[object]], field: Field, limits: InputLimits
) -> None:
    """Refuse square matrices that would be too large to store."""
    count = sum(len(rows) ** 2 for rows in tables) * field.degree**2
    limits.check("entries", count, "the number of stored entries")


def square_rows(value: object, label: str, limits: InputLimits) -> Rows:
    """The entries of a square matrix, row by row."""
    if isinstance(value, Matrix):
        value = value.rows()
    elif is_from_sage(value):
        value = sage_rows(value)
    elif callable(to_list := getattr(value, "tolist", None)):  # SymPy, NumPy and FLINT
        value = to_list()
    rows = _items(value, f"{label} is not a matrix: give a list of rows")
    limits.check("degree", len(rows), f"the degree of {label}")
    if not rows:
        raise BadShapeError(f"{label} is empty")
    table = []
    for i, row in enumerate(rows, 1):
        hint = "a group is a list of matrices, each a list of rows"
        table.append(_items(row, f"{label}, row {i} is not a list of entries; {hint}"))
        if len(table[-1]) != len(rows):
            raise BadShapeError(
                f"{label}, row {i} has length {len(table[-1])}, but the number of rows is "
                f"{len(rows)}; a generator must be square"
            )
    return table


def _items(value: object, complaint: str) -> list[object]:
    if isinstance(value, str | bytes | Mapping | Set) or not isinstance(value, Iterable):
        raise BadShapeError(complaint)
    return list(value)


def _plain_matrices(tables: list[Rows], field: Field, limits: InputLimits) -> list[Matrix] | None:
    """The matrices, if no entry needs the grammar or is at fault."""
    known: dict[object, Element] = {}
    matrices = []
    for rows in tables:
        elements: list[list[Element]] = []
        for row in rows:
            elements.append([])
            for entry in row:
                repeats = type(entry) in (str, int)
                element = known.get(entry) if repeats else None
                if element is None:
                    if (element := plain_element(entry, field, limits)) is None:
                        return None
                    if repeats:
                        known[entry] = element
                elements[-1].append(element)
        matrices.append(Matrix.from_rows(elements, field))
    return matrices
