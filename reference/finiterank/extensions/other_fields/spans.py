"""Spaces of matrices over rational functions, where the size of the entries decides the cost."""

from collections.abc import Callable, Iterable, Sequence

from finiterank.fields.field import Element, Field
from finiterank.fields.function_field import FunctionGrid
from finiterank.linear.matrix import Matrix
from finiterank.linear.span import Span, enveloping_algebra, flattened
from finiterank.linear.subspaces import independent_rows


def simple_basis(seeds: Iterable[Matrix], images: Callable[[Matrix], list[Matrix]]) -> list[Matrix]:
    """The echelon basis of the smallest space that holds the seeds and is closed under linear maps.

    Each seed is closed off before the next comes in. A closed space mostly has a simple echelon
    basis, so that later seeds, however large, are cheap to test.
    """
    span = Span()
    for seed in seeds:
        pending = [seed]
        for matrix in pending:
            if span.extend([matrix]):
                pending += images(matrix)
    if span.echelon is None:
        return []
    return as_matrices(span.echelon, span.basis[0].field, span.basis[0].height)


def basis_of_conjugates(seeds: Iterable[Matrix], generators: Sequence[Matrix]) -> list[Matrix]:
    """A basis over the base field of the span of all conjugates of the seeds under a group."""
    return simple_basis(seeds, lambda matrix: [matrix.conjugate(g) for g in generators])


def basis_of_algebra(generators: Sequence[Matrix]) -> list[Matrix]:
    """A basis over the base field of the enveloping algebra."""
    if not generators[0].field.variables:
        return enveloping_algebra(generators).basis
    return simple_basis([generators[0].one()], lambda matrix: [matrix * g for g in generators])


def as_matrices(rows: Matrix, field: Field, size: int) -> list[Matrix]:
    """The square matrices with these rows of coordinates: the inverse of ``flattened``."""
    scalars, m = rows.grid.entries(), field.degree
    entries = [Element(field, tuple(scalars[i : i + m])) for i in range(0, len(scalars), m)]
    lines = [entries[i : i + size] for i in range(0, len(entries), size)]
    return [Matrix.from_rows(lines[i : i + size], field) for i in range(0, len(lines), size)]


def constant_span(
    seeds: Iterable[Matrix], images: Callable[[Matrix], Iterable[Matrix]]
) -> list[Matrix]:
    """A basis over Q or F_p of the closure of the seeds under linear maps, which must have one.

    The basis consists of seeds and images.
    """
    basis: list[Matrix] = []
    pending = list(seeds)
    while pending:
        known = [*basis, *dict.fromkeys(pending)]
        new = [known[i] for i in independent_rows(spelt_out(known))[len(basis) :]]
        basis += new
        pending = [image for matrix in new for image in images(matrix)]
    return basis


def spelt_out(matrices: Sequence[Matrix]) -> Matrix:
    """Rows over Q or F_p that have just the linear relations of the matrices over that field."""
    rows = flattened(matrices)
    if not isinstance(rows.grid, FunctionGrid):
        return rows
    terms = [
        {(j, exponents): c for j, entry in enumerate(row) for exponents, c in entry.terms()}
        for row in rows.grid.rows()
    ]
    columns = dict.fromkeys(key for row in terms for key in row)
    field = Field(characteristic=rows.field.characteristic)
    zero = field.base.scalar(0)
    entries = [row.get(key, zero) for row in terms for key in columns]
    return Matrix(field, field.base.grid(len(terms), len(columns), entries))
