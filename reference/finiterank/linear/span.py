"""Spaces of matrices, over the base field: over Q when the field is a number field."""

from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from random import Random

from finiterank.fields.base import Scalar
from finiterank.linear.matrix import Matrix
from finiterank.linear.modular import numerator_modulo
from finiterank.linear.subspaces import independent_rows, pivots, remainder, row_space

# Enough matrices at a time to spread the cost of an echelon form, few enough to bound memory.
BATCH = 64
GUIDE_PRIME = 2**31 - 1


def flattened(matrices: Sequence[Matrix]) -> Matrix:
    """One row of coordinates over the base field for each of one or more matrices."""
    field = matrices[0].field.without_generator
    entries = [entry for matrix in matrices for entry in matrix.coordinates()]
    return Matrix(field, field.base.grid(len(matrices), len(entries) // len(matrices), entries))


def combination(coefficients: Sequence[Scalar], matrices: Sequence[Matrix]) -> Matrix:
    """A linear combination of one or more matrices."""
    terms = [m.scaled(c) for c, m in zip(coefficients, matrices, strict=True) if c]
    return sum(terms[1:], terms[0]) if terms else matrices[0] - matrices[0]


def random_combination(matrices: Sequence[Matrix], largest: int, rng: Random) -> Matrix:
    """A combination with coefficients from 1 to ``largest``."""
    return combination([m.field.base.scalar(rng.randint(1, largest)) for m in matrices], matrices)


class Span:
    """A growing space of matrices. Its ``basis`` consists of matrices that were put in."""

    def __init__(self, matrices: Iterable[Matrix] = ()) -> None:
        self.basis: list[Matrix] = []
        self.echelon: Matrix | None = None
        self.extend(matrices)

    def extend(self, matrices: Iterable[Matrix], at_once: int = BATCH) -> list[Matrix]:
        """Put matrices in, and return those that raised the dimension."""
        old, remaining = len(self.basis), (m for m in matrices if not m.is_zero())
        while batch := list(islice(remaining, at_once)):
            rows = self._remainders(batch)
            if not rows.is_zero():
                new = independent_rows(rows)
                self.basis += [batch[i] for i in new]
                self._add_rows(row_space(rows.submatrix(new, range(rows.width))))
        return self.basis[old:]

    def __contains__(self, matrix: Matrix) -> bool:
        return self._remainders([matrix]).is_zero()

    def _remainders(self, matrices: Sequence[Matrix]) -> Matrix:
        rows = flattened(matrices)
        return rows if self.echelon is None else remainder(rows, self.echelon)

    def _add_rows(self, new: Matrix) -> None:
        if self.echelon is not None:
            both = Matrix.stack([remainder(self.echelon, new), new])
            leading = pivots(self.echelon) + pivots(new)
            order = sorted(range(both.height), key=leading.__getitem__)
            new = both.submatrix(order, range(both.width))
        self.echelon = new


def closed_span(seeds: Iterable[Matrix], images: Callable[[Matrix], Iterable[Matrix]]) -> Span:
    """The smallest space that holds the seeds and is closed under some linear maps."""
    span, pending = Span(), list(seeds)
    if pending and pending[0].field.is_number_field:
        independent, pending = _closure_modulo_a_prime(pending, images)
        span.extend(independent, at_once=len(independent) + 1)
    while pending:
        pending = [image for matrix in span.extend(pending) for image in images(matrix)]
    return span


def _closure_modulo_a_prime(
    seeds: list[Matrix], images: Callable[[Matrix], Iterable[Matrix]]
) -> tuple[list[Matrix], list[Matrix]]:
    """Independent matrices, and the other seeds and images, which they span modulo a prime.

    The spaces met on the way to a closure have far larger echelon forms than the closure itself.
    """
    guide, independent, others = Span(), [], []
    while seeds:
        residues = [numerator_modulo(matrix.coefficients(), GUIDE_PRIME) for matrix in seeds]
        chosen = {id(residue) for residue in guide.extend(residues)}
        new = [m for m, residue in zip(seeds, residues, strict=True) if id(residue) in chosen]
        others += [
            m for m, residue in zip(seeds, residues, strict=True) if id(residue) not in chosen
        ]
        independent += new
        seeds = [image for matrix in new for image in images(matrix)]
    return independent, others


def span_of_conjugates(seeds: Iterable[Matrix], generators: Sequence[Matrix]) -> Span:
    """The span of all conjugates of the seeds under a group.

    Inverses are not needed: an injective map of a finite-dimensional space into itself is onto.
    """
    return closed_span(seeds, lambda matrix: (matrix.conjugate(g) for g in generators))


def enveloping_algebra(generators: Sequence[Matrix]) -> Span:
    """The span of all products of one or more square matrices, the empty product included."""
    return closed_span([generators[0].one()], lambda matrix: (matrix * g for g in generators))


class Coordinates:
    """Writes matrices as combinations of one or more independent matrices."""

    def __init__(self, basis: Sequence[Matrix]) -> None:
        self._rows = flattened(basis)
        self._columns = pivots(row_space(self._rows))
        self._solver = self._rows.submatrix(range(len(basis)), self._columns).inverse()

    def of_member(self, matrix: Matrix) -> Matrix:
        """The row of coefficients of a matrix that is known to lie in the span."""
        base, width = matrix.field.base, matrix.grid.ncols()
        entries = [matrix.grid[i // width * matrix.field.degree, i % width] for i in self._columns]
        return Matrix(self._solver.field, base.grid(1, len(entries), entries)) * self._solver

    def __call__(self, matrices: Sequence[Matrix]) -> Matrix | None:
        """One row of coefficients for each matrix, or None if one lies outside the span."""
        rows = flattened(matrices)
        coefficients = rows.submatrix(range(rows.height), self._columns) * self._solver
        return coefficients if coefficients * self._rows == rows else None
