"""A flag with completely reducible factors, found in the enveloping algebra alone."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from random import Random

from finiterank.fields.polynomials import irreducible_factors
from finiterank.group import MatrixGroup
from finiterank.linear.block_form import BlockForm, split, triangularise
from finiterank.linear.jordan import polynomial_at
from finiterank.linear.matrix import Matrix
from finiterank.linear.modular import LARGE, invertible_images, modulo
from finiterank.linear.radical import radical_basis
from finiterank.linear.reconstruction import small_preimage
from finiterank.linear.small_basis import reducing_change
from finiterank.linear.span import random_combination
from finiterank.linear.subspaces import (
    common_kernel,
    generated_submodule,
    kernel,
    largest_submodule,
    remainder,
)
from finiterank.runtime import cached


@cached
def likely_form(group: MatrixGroup) -> BlockForm:
    """A block triangular form whose blocks are very likely completely reducible.

    A general element a of the enveloping algebra has one irreducible polynomial f for each simple
    factor, and the kernel of f(a) holds the submodules of that type; dually, its image lies in the
    kernel of each map onto that type. This is cheap, but it can miss an extension, so whoever uses
    the form must check it.
    """
    rng, whole = Random(0), BlockForm(reducing_change(group.generators), (group.degree,))
    (smaller,) = whole.blocks_of_each(group.generators)
    return whole.refined([split(smaller, lambda matrices: _primary_submodules(matrices, rng))])


@cached
def certain_form(group: MatrixGroup) -> BlockForm:
    """A form with completely reducible blocks: a module that the radical annihilates is so."""
    form = likely_form(group)
    return form.refined([triangularise(b, _socle) for b in form.blocks_of_each(group.generators)])


def _socle(generators: Sequence[Matrix]) -> Matrix:
    return common_kernel(radical_basis(generators), generators[0].one())


def _primary_submodules(generators: Sequence[Matrix], rng: Random) -> list[Matrix]:
    if generators[0].height == 1:
        return []
    a, b, c = (random_combination(generators, 50, rng) for _ in range(3))
    element = a * b + c
    polynomial = element.rational.charpoly()
    factors = sorted((f for f, _ in irreducible_factors(polynomial)), key=len)
    if factors[0].degree() == polynomial.degree():
        return []
    # Most factors give nothing, which is far quicker to see modulo a prime.
    images = invertible_images(generators, LARGE)
    image = modulo(element, images[0].field.characteristic)
    assert image is not None, "the element is a polynomial in the generators"

    def proper(submodule: Callable[[Matrix, Sequence[Matrix]], Matrix]) -> Iterator[Matrix]:
        for f in factors:
            guide = submodule(polynomial_at(f.numer().coeffs(), image), images)
            if 0 < guide.height < guide.width:
                yield _lifted(guide, generators) or submodule(
                    polynomial_at(f.coeffs(), element), generators
                )

    socle = proper(lambda value, matrices: largest_submodule(kernel(value), matrices))
    return list(socle) or list(islice(proper(generated_submodule), 1))


def _lifted(guide: Matrix, generators: Sequence[Matrix]) -> Matrix | None:
    """A submodule with small entries that reduces to a given one, if there is one."""
    field = generators[0].field
    if guide.height % field.degree or (rows := small_preimage(guide)) is None:
        return None
    first_rows = rows.submatrix(range(0, rows.height, field.degree), range(rows.width))
    space = Matrix.from_coefficients(first_rows, field)
    fits = space.grid == rows.grid and all(
        remainder(space * g, space).is_zero() for g in generators
    )
    return space if fits else None
