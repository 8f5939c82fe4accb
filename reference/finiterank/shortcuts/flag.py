"""A flag with completely reducible factors, found in the enveloping algebra alone."""

from collections.abc import Sequence
from random import Random

from finiterank.group import MatrixGroup
from finiterank.linear.block_form import BlockForm, triangularise
from finiterank.linear.jordan import polynomial_at
from finiterank.linear.matrix import Matrix
from finiterank.linear.radical import radical_basis
from finiterank.linear.span import random_combination
from finiterank.linear.subspaces import (
    common_kernel,
    generated_submodule,
    kernel,
    largest_submodule,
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
    rng = Random(0)
    return triangularise(group.generators, lambda matrices: _primary_submodule(matrices, rng))


def certain_form(group: MatrixGroup) -> BlockForm:
    """A form with completely reducible blocks: a module that the radical annihilates is so."""
    form = likely_form(group)
    return form.refined([triangularise(b, _socle) for b in form.blocks_of_each(group.generators)])


def _socle(generators: Sequence[Matrix]) -> Matrix:
    return common_kernel(radical_basis(generators), generators[0].one())


def _primary_submodule(generators: Sequence[Matrix], rng: Random) -> Matrix:
    whole = generators[0].one()
    if whole.height == 1:
        return whole
    a, b, c = (random_combination(generators, 50, rng) for _ in range(3))
    element = a * b + c
    for factor in sorted((f for f, _ in element.rational.charpoly().factor()[1]), key=len):
        if (value := polynomial_at(factor.coeffs(), element)).is_zero():
            break
        if (space := largest_submodule(kernel(value), generators)).height:
            return space
        if (space := generated_submodule(value, generators)).height < whole.height:
            return space
    return whole
