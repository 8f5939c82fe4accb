"""The radical of an enveloping algebra in any characteristic, over a perfect field or not."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations_with_replacement

from finiterank.extensions.other_fields.spans import as_matrices, basis_of_algebra
from finiterank.fields.base import Scalar
from finiterank.fields.function_field import FunctionGrid
from finiterank.fields.polynomial_matrix import Row
from finiterank.linear.matrix import Matrix
from finiterank.linear.span import flattened
from finiterank.linear.subspaces import kernel


def radical_basis(generators: Sequence[Matrix]) -> list[Matrix]:
    """A basis of the radical over the base field.

    Let c_q be the q-th coefficient of the characteristic polynomial, so that c₁ is minus the trace.
    From I = the algebra, for q = 1, p, p², …, pass to the a in I with c_q(ab) = 0 for all b in I.
    On I the map c_q is additive, and each round removes the simple factors whose absolutely
    irreducible modules have a multiplicity with p-part q. This is the method of Cohen, Ivanyos and
    Wales.
    """
    field, size = generators[0].field, generators[0].height
    ideal, q = basis_of_algebra(generators), 1
    # In characteristic 0 the second q is 0, which leaves the trace form alone.
    while ideal and 0 < q <= size * field.degree:
        solutions = kernel(_linear_equations(_form(ideal, q), q))
        ideal = as_matrices(solutions * flattened(ideal), field, size)
        q *= field.characteristic
    return ideal


def _form(basis: Sequence[Matrix], q: int) -> Matrix:
    """The symmetric matrix of the values c_q(ab)."""
    field, indices = basis[0].field.without_generator, range(len(basis))
    values = {}
    for i, j in combinations_with_replacement(indices, 2):
        values[i, j] = values[j, i] = _coefficient(basis[i] * basis[j], q)
    entries = [values[i, j] for i in indices for j in indices]
    return Matrix(field, field.base.grid(len(basis), len(basis), entries))


def _coefficient(matrix: Matrix, q: int) -> Scalar:
    base, grid = matrix.field.base, matrix.grid
    if q == 1:
        return -sum((grid[i, i] for i in range(grid.nrows())), base.scalar(0))
    return base.characteristic_polynomial(grid)[-1 - q]


def _linear_equations(form: Matrix, q: int) -> Matrix:
    """A matrix whose kernel consists of the t with (t₁^q, …, t_d^q)·form = 0.

    The monomials with exponents below q are a basis of F_p(x₁, …, x_k) over its q-th powers. Each
    column splits along that basis into columns of q-th powers, of which we take the roots.
    """
    if q == 1 or not isinstance(form.grid, FunctionGrid):
        return form
    base, height = form.grid.base, form.height
    zero = base.ring.constant(0)
    columns: dict[tuple[int, ...], Row] = defaultdict(lambda: [zero] * height)
    for i, row in enumerate(form.grid.rows()):
        for j, entry in enumerate(row):
            for exponents, coefficient in entry.terms():
                root = base.ring.from_dict({tuple(e // q for e in exponents): coefficient})
                columns[(j, *(e % q for e in exponents))][i] += root
    entries = [base.quotient(column[i]) for i in range(height) for column in columns.values()]
    return Matrix(form.field, base.grid(height, len(columns), entries))
