"""Block triangular forms over any field, found in the enveloping algebra alone."""

from collections.abc import Iterator, Sequence
from itertools import islice
from random import Random
from typing import cast

from finiterank.extensions.other_fields.radical import radical_basis
from finiterank.extensions.other_fields.spans import basis_of_algebra
from finiterank.extensions.other_fields.witness import generic_homomorphisms
from finiterank.fields.field import Element
from finiterank.fields.function_field import FunctionGrid
from finiterank.group import MatrixGroup
from finiterank.linear.block_form import BlockForm, triangularise
from finiterank.linear.jordan import polynomial_at
from finiterank.linear.matrix import Matrix
from finiterank.linear.span import enveloping_algebra
from finiterank.linear.subspaces import (
    common_kernel,
    generated_submodule,
    kernel,
    largest_submodule,
    row_space,
)
from finiterank.runtime import cached, narrate


@cached
def likely_form(group: MatrixGroup) -> BlockForm:
    """A block triangular form whose blocks are often irreducible. Nothing may rely on that."""
    rng = Random(0)
    form = triangularise(group.generators, lambda matrices: _some_submodule(matrices, rng))
    return form.refined([_plain_basis(b, rng) for b in form.blocks_of_each(group.generators)])


@cached
def plain_group(group: MatrixGroup) -> MatrixGroup:
    """G in the basis of its likely form, where the entries have few terms."""
    return group.conjugate(likely_form(group).change_of_basis)


@cached
def certain_form(group: MatrixGroup) -> BlockForm:
    """A form with completely reducible blocks: a module that the radical annihilates is so."""
    form = likely_form(group)
    form = form.refined([triangularise(b, _socle) for b in form.blocks_of_each(group.generators)])
    narrate("The completely reducible blocks have sizes %s.", list(form.block_sizes))
    return form


def is_completely_reducible(group: MatrixGroup) -> bool:
    """Whether the enveloping algebra has no radical, and so loses nothing on the block diagonal."""
    form = certain_form(group)
    triangular = group.conjugate(form.change_of_basis).generators
    diagonal = tuple(map(form.diagonal, group.generators))
    if triangular == diagonal:
        return True
    whole, part = (basis_of_algebra(_with_scalars(g)) for g in (triangular, diagonal))
    return len(whole) == len(part)


def _socle(generators: Sequence[Matrix]) -> Matrix:
    whole = generators[0].one()
    if whole.height == 1 or _reduction_is_absolutely_irreducible(MatrixGroup(generators)):
        return whole
    return common_kernel(radical_basis(_with_scalars(generators)), whole)


def _with_scalars(generators: Sequence[Matrix]) -> Sequence[Matrix]:
    """Algebra generators over the base. Only an inseparable α can add to the radical."""
    field = generators[0].field
    if field.characteristic and field.is_algebraic_function_field:
        return [*generators, scalar_matrix(field.alpha, generators[0].height)]
    return generators


def _reduction_is_absolutely_irreducible(group: MatrixGroup) -> bool:
    """Whether some φ_ρ(G) spans all matrices. Then so does G, as reduction never raises a rank."""
    constants = group.field.characteristic**group.field.constants.degree
    degree = 3 if group.field.variables and constants < 8 else 1
    phi = next(generic_homomorphisms(group, degree=degree))
    scalar = scalar_matrix(phi.residue_field.alpha, group.degree)
    algebra = enveloping_algebra([*map(phi, group.generators), scalar])
    return len(algebra.basis) == group.degree**2 * phi.residue_field.degree


def _some_submodule(generators: Sequence[Matrix], rng: Random) -> Matrix:
    """A proper submodule in or around the kernel of f(a), for an a in the algebra and a prime f."""
    whole = generators[0].one()
    for a in _algebra_elements(generators, rng) if whole.height > 1 else ():
        for f in sorted(whole.field.base.eigenvalue_factors(a.grid), key=len):
            if (space := kernel(polynomial_at(f, a))).height < whole.height:
                for search in (largest_submodule, generated_submodule):
                    if 0 < (found := search(space, generators)).height < whole.height:
                        return found
    return whole


def _plain_basis(generators: Sequence[Matrix], rng: Random) -> BlockForm:
    """A basis in which the entries have few terms.

    The images of an eigenvector do not depend on the given basis, so they undo a conjugation.
    """
    whole = generators[0].one()
    if whole.height == 1 or not whole.field.variables:
        return BlockForm.single_block(whole)
    spaces = (
        kernel(polynomial_at(f, a))
        for a in _algebra_elements(generators, rng)
        for f in whole.field.base.eigenvalue_factors(a.grid)
        if len(f) <= whole.field.degree + 1
    )
    vectors = list(islice((space for space in spaces if space.height == 1), 2))
    bases = [_spun(v, generators) for v in vectors or [whole.submatrix([0], range(whole.width))]]
    changes = [whole, *(basis.inverse() for basis in bases if basis.height == whole.height)]
    best = min(changes, key=lambda x: sum(_term_count(g.conjugate(x)) for g in generators))
    return BlockForm(best, (whole.height,))


def _spun(vector: Matrix, generators: Sequence[Matrix]) -> Matrix:
    """A basis of the submodule that a vector generates, made of its images under short words."""
    basis = [vector]
    for old in basis:
        for g in generators:
            if len(basis) < vector.width:
                rows = [*basis, old * g]
                basis += rows[-1:] if row_space(Matrix.stack(rows)).height == len(rows) else []
    return Matrix.stack(basis)


def _term_count(matrix: Matrix) -> int:
    grid = cast("FunctionGrid", matrix.grid)
    return sum(map(len, grid.numerators)) + len(grid.denominator)


def _algebra_elements(generators: Sequence[Matrix], rng: Random) -> Iterator[Matrix]:
    """The generators, whose entries are smallest, then a few combinations of them."""
    yield from generators
    field, size = generators[0].field, generators[0].height
    for _ in range(3):
        a, b = rng.choice(generators), rng.choice(generators)
        total = a * b
        for g in generators:
            constant = field.polynomial(field.scalar(rng.randrange(7)) for _ in range(field.degree))
            total += scalar_matrix(constant, size) * g
        yield total


def scalar_matrix(value: Element, size: int) -> Matrix:
    """A multiple of the identity."""
    return Matrix.block_diagonal([Matrix.from_rows([[value]], value.field)] * size)
