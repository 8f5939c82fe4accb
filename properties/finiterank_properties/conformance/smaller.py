"""Questions that are a little smaller than a given one, with their answers from the reference."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, permutations, product

import finiterank as fr
from finiterank import Element, Field, FiniteRankError, Matrix, MatrixGroup
from finiterank_properties.audit.trial import _OutOfTime, _time_limit
from finiterank_properties.conformance.question import PROPERTIES, Question, by_property
from finiterank_properties.conformance.wire import SIGNATURES, Arguments, Json

# A small change to a hard input can make it too hard for the reference.
SECONDS = 5

# The matrices of each argument. An element is a list of one.
Parts = list[list[Matrix]]


def from_reference(operation: str, arguments: Arguments) -> Question | None:
    """The question as the reference answers it, or None if a precondition or a limit stops it."""
    group = arguments[0]
    assert isinstance(group, MatrixGroup)
    try:
        with _time_limit(SECONDS), fr.settings(orbit_limit=5000, budget=20_000):
            result = getattr(fr, operation)(*arguments)
            facts = _facts(operation, group)
    except (FiniteRankError, _OutOfTime):
        return None
    if operation in PROPERTIES and result is not None:
        return by_property(operation, *arguments, **facts)
    return Question(operation, arguments, facts or result)


def _facts(operation: str, group: MatrixGroup) -> Json:
    if operation in ("rank_bound", "pruefer_rank_bounds"):
        bounds = fr.pruefer_rank_bounds(group)
        return {"at_least": bounds.lower, "enough": bounds.upper}
    if operation == "unipotent_radical_subgroup":
        return {"rank": fr.rank_of_unipotent_radical(group)}
    return {}


def smaller_questions(question: Question) -> Iterator[Question]:
    """Smaller questions on the same operation, the boldest first.

    >>> G = MatrixGroup([[[2, 1], [0, 3]], [[1, 1], [0, 1]]])
    >>> next(smaller_questions(Question("hirsch_number", (G,), 2)))
    Question(operation='hirsch_number', arguments=(MatrixGroup([[[2]], [[1]]]),), expected=1)
    """
    parts: Parts = [
        list(x.generators) if isinstance(x, MatrixGroup) else [x]
        for x in question.arguments
        if isinstance(x, MatrixGroup | Matrix)
    ]
    size, seen = question.size, set[Arguments]()
    for changed in _changes(parts):
        named = zip(SIGNATURES[question.operation], changed, strict=False)
        try:
            arguments = tuple(x[0] if name == "element" else MatrixGroup(x) for name, x in named)
        except FiniteRankError:
            continue
        if arguments not in seen and Question(question.operation, arguments, None).size < size:
            seen.add(arguments)
            if smaller := from_reference(question.operation, arguments):
                yield smaller


def _changes(parts: Parts) -> Iterator[Parts]:
    like = parts[0][0]
    field, places = like.field, range(like.height)
    if field.is_number_field and field.degree > 1:
        yield [[_over_rationals(x) for x in part] for part in parts]
    for basis in _bases(parts):
        based = [[x.conjugate(basis) for x in part] for part in parts]
        few = (rows for k in places[1:3] for rows in combinations(places, k))
        for rows in (*few, *combinations(places, len(places) - 1)):
            if rows:
                yield [[x.submatrix(rows, rows) for x in part] for part in based]
        yield based
    for p, part in enumerate(parts):
        for k in range(len(part)):
            yield [*parts[:p], part[:k] + part[k + 1 :] or [like.one()], *parts[p + 1 :]]
    for p, part in enumerate(parts):
        for k in range(len(part)):
            for x in _simpler(part, k):
                yield [*parts[:p], [*part[:k], x, *part[k + 1 :]], *parts[p + 1 :]]
    for i, j in permutations(places, 2):
        for step in (1, -1):
            shear = _with_entry(like.one(), i, j, step)
            yield [[x.conjugate(shear) for x in part] for part in parts]


def _over_rationals(x: Matrix) -> Matrix:
    rows = [[entry.coefficients[0] for entry in row] for row in x.rows()]
    return Matrix(Field(), Field().base.grid(x.height, x.width, [c for row in rows for c in row]))


def _bases(parts: Parts) -> Iterator[Matrix]:
    """The basis given, and one in which the group is block triangular."""
    yield parts[0][0].one()
    try:
        with fr.settings(orbit_limit=5000):
            form = fr.completely_reducible_form(MatrixGroup(parts[0]))
    except FiniteRankError:
        return
    yield form.change_of_basis


def _simpler(part: Sequence[Matrix], k: int) -> Iterator[Matrix]:
    """Other matrices for the k-th place: Nielsen moves, then changes to a single entry."""
    x = part[k]
    for other in (*part[:k], *part[k + 1 :]):
        yield from (x * other, x * other.inverse())
    for i, j in product(range(x.height), repeat=2):
        values: list[int | Element] = [int(i == j), 1, -1, 2, 3]
        values += [x.field.alpha] * (x.field.degree > 1)
        if x[i, j] != x.one()[i, j]:
            yield from (_with_entry(x, i, j, value) for value in values)


def _with_entry(x: Matrix, i: int, j: int, value: int | Element) -> Matrix:
    rows = x.rows()
    rows[i][j] = x.field.element(value)
    return Matrix.from_rows(rows, x.field)
