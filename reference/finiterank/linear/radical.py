"""The radical of an enveloping algebra in characteristic 0."""

from collections.abc import Sequence

from finiterank.linear.matrix import Matrix
from finiterank.linear.span import enveloping_algebra, flattened
from finiterank.linear.subspaces import kernel


def radical_basis(generators: Sequence[Matrix]) -> list[Matrix]:
    """A basis over the base field of the radical, which is the kernel of the form tr(ab)."""
    field, size = generators[0].field, generators[0].grid.nrows()
    basis = [matrix.restrict_scalars() for matrix in enveloping_algebra(generators).basis]
    rows = flattened(basis)
    transposes = flattened([Matrix(m.field, m.grid.transpose()) for m in basis])
    traces = Matrix(rows.field, rows.grid * transposes.grid.transpose())
    entries = (kernel(traces) * rows).grid.entries()
    return [
        Matrix(field, field.base.grid(size, size, entries[start : start + size * size]))
        for start in range(0, len(entries), size * size)
    ]
