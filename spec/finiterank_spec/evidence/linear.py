"""Spans of matrices over the base field, which is Q when the field is a number field.

Every result has had its scalars restricted to that base.
"""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import combinations

from finiterank import BlockForm, Matrix, MatrixGroup
from finiterank.fields.base import Grid


def span(matrices: Iterable[Matrix]) -> list[Matrix]:
    """The reduced echelon basis of a span of square matrices. Equal spans give equal lists."""
    if not (given := [m.restrict_scalars() for m in matrices]):
        return []
    echelon, rank = _rows([m.grid for m in given], given[0]).rref()
    field, size, entries = given[0].field, given[0].height, echelon.entries()
    parts = (entries[i * size**2 : (i + 1) * size**2] for i in range(rank))
    return [Matrix(field, field.base.grid(size, size, part)) for part in parts]


def _rows(grids: Sequence[Grid], like: Matrix) -> Grid:
    entries = [x for grid in grids for x in grid.entries()]
    return like.field.base.grid(len(grids), len(entries) // len(grids), entries)


def spin(seeds: Iterable[Matrix], images: Callable[[Matrix], Iterable[Matrix]]) -> list[Matrix]:
    """The least space that holds the seeds and is closed under some linear maps."""
    basis = span(seeds)
    while len(larger := span([*basis, *(y for x in basis for y in images(x))])) > len(basis):
        basis = larger
    return basis


def span_of_conjugates(seeds: Iterable[Matrix], group: MatrixGroup) -> list[Matrix]:
    """The span of all the conjugates of the seeds under a group."""
    generators = [g.restrict_scalars() for g in group.generators]
    return spin(seeds, lambda x: (x.conjugate(g) for g in generators))


def algebra(matrices: Sequence[Matrix]) -> list[Matrix]:
    """The algebra with 1 that one or more matrices generate."""
    factors = span(matrices)
    return spin([matrices[0].one()], lambda x: (x * y for y in factors))


def _trace_form(left: Sequence[Matrix], right: Sequence[Matrix]) -> Grid:
    columns = _rows([y.grid.transpose() for y in right], right[0]).transpose()
    return _rows([x.grid for x in left], left[0]) * columns


def is_completely_reducible(matrices: Sequence[Matrix]) -> bool:
    """In characteristic 0: whether tr(ab) is nondegenerate on the enveloping algebra.

    >>> is_completely_reducible([Matrix.from_rows([[2, 1], [0, 2]])])
    False
    """
    basis = algebra(matrices)
    return _trace_form(basis, basis).rref()[1] == len(basis)


def generate_nilpotent_ideal(seeds: Iterable[Matrix], matrices: Sequence[Matrix]) -> bool:
    """In characteristic 0, for seeds in the algebra of the matrices: is their ideal nilpotent?"""
    basis = span(seeds)
    return not basis or not _trace_form(basis, algebra(matrices))


def closure_is_unipotent_by_abelian(seeds: Sequence[Matrix], group: MatrixGroup) -> bool:
    """In characteristic 0: whether the commutators in ⟨seeds⟩^G generate a nilpotent ideal."""
    basis = span_of_conjugates(seeds, group)
    return generate_nilpotent_ideal((a * b - b * a for a, b in combinations(basis, 2)), basis)


def is_unipotent(x: Matrix) -> bool:
    """Whether x - 1 is nilpotent."""
    return ((x - x.one()) ** x.height).is_zero()


def logarithm(u: Matrix) -> Matrix:
    """The logarithm of a unipotent matrix."""
    total = u - u
    for k in range(1, u.height):
        total -= ((u.one() - u) ** k).scaled(u.field.scalar(Fraction(1, k)))
    return total


def root(u: Matrix, degree: int) -> Matrix:
    """The unipotent matrix whose power of this degree is u, by the binomial series."""
    total, coefficient = u.one(), Fraction(1)
    for k in range(1, u.height):
        coefficient *= (Fraction(1, degree) - k + 1) / k
        total += ((u - u.one()) ** k).scaled(u.field.scalar(coefficient))
    return total


def lie_algebra(elements: Iterable[Matrix]) -> list[Matrix]:
    """The Lie algebra over Q of the Zariski closure of a unipotent group, from all brackets.

    >>> x = Matrix.from_rows([[1, 1, 0], [0, 1, 0], [0, 0, 1]])
    >>> y = Matrix.from_rows([[1, 0, 0], [0, 1, 1], [0, 0, 1]])
    >>> len(lie_algebra([x, y]))
    3
    """
    logarithms = span(map(logarithm, elements))
    return spin(logarithms, lambda x: (x * y - y * x for y in logarithms))


def diagonal_blocks(group: MatrixGroup, form: BlockForm) -> list[list[Matrix]] | None:
    """For each block, its matrices; None unless the form makes the group block upper triangular."""
    if sum(form.block_sizes) != group.degree or min(form.block_sizes) < 1:
        return None
    generators = group.conjugate(form.change_of_basis).generators
    below = (g.submatrix(rows, range(rows.start)) for g in generators for rows in form.ranges)
    if not all(part.is_zero() for part in below):
        return None
    return [[g.submatrix(rows, rows) for g in generators] for rows in form.ranges]


def has_completely_reducible_blocks(group: MatrixGroup, form: BlockForm) -> bool:
    """In characteristic 0: whether the form is as Section 4.2 promises."""
    blocks = diagonal_blocks(group, form)
    return blocks is not None and all(map(is_completely_reducible, blocks))


def have_same_character(first: MatrixGroup, second: MatrixGroup) -> bool:
    """Whether each word has the same trace in two groups over one number field.

    The two modules then have the same composition factors.
    """
    if (first.degree, len(first.generators)) != (second.degree, len(second.generators)):
        return False
    pairs = zip(first.generators, second.generators, strict=True)
    alpha = Matrix.block_diagonal([Matrix.from_rows([[first.field.alpha]], first.field)] * 2)
    scalar = Matrix.block_diagonal([alpha] * first.degree)
    signs = Matrix.block_diagonal([first.identity, -first.identity]).restrict_scalars()
    return not _trace_form([signs], algebra([scalar, *map(Matrix.block_diagonal, pairs)]))
