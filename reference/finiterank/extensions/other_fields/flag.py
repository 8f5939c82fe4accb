"""Block triangular forms over any field, found in the enveloping algebra alone."""

from collections.abc import Iterator, Sequence
from random import Random

from finiterank.extensions.other_fields.radical import radical_basis
from finiterank.extensions.other_fields.witness import generic_homomorphism
from finiterank.fields.element import Element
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
)
from finiterank.runtime import cached, narrate


@cached
def likely_form(group: MatrixGroup) -> BlockForm:
    """A block triangular form whose blocks are often irreducible. Nothing may rely on that."""
    rng = Random(0)
    return triangularise(group.generators, lambda matrices: _some_submodule(matrices, rng))


@cached
def certain_form(group: MatrixGroup) -> BlockForm:
    """A form with completely reducible blocks: a module that the radical annihilates is so."""
    form = likely_form(group)
    form = form.refined([triangularise(b, _socle) for b in form.blocks_of_each(group.generators)])
    narrate("The completely reducible blocks have sizes %s.", list(form.block_sizes))
    return form


def _socle(generators: Sequence[Matrix]) -> Matrix:
    whole = generators[0].one()
    if whole.height == 1 or _reduction_is_absolutely_irreducible(MatrixGroup(generators)):
        return whole
    return common_kernel(radical_basis(generators), whole)


def _reduction_is_absolutely_irreducible(group: MatrixGroup) -> bool:
    """Whether some φ_ρ(G) spans all matrices. Then so does G, as reduction never raises a rank."""
    constants = group.field.characteristic**group.field.degree
    phi = generic_homomorphism(group, 3 if group.field.variables and constants < 8 else 1)
    scalar = _scalar_matrix(phi.residue_field.alpha, group.degree)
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


def _algebra_elements(generators: Sequence[Matrix], rng: Random) -> Iterator[Matrix]:
    """The generators, whose entries are smallest, then a few combinations of them."""
    yield from generators
    field, size = generators[0].field, generators[0].height
    for _ in range(3):
        a, b = rng.choice(generators), rng.choice(generators)
        total = a * b
        for g in generators:
            constant = field.polynomial(field.scalar(rng.randrange(7)) for _ in range(field.degree))
            total += _scalar_matrix(constant, size) * g
        yield total


def _scalar_matrix(value: Element, size: int) -> Matrix:
    return Matrix.block_diagonal([Matrix.from_rows([[value]], value.field)] * size)
