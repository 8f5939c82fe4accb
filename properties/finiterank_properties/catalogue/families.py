"""Families that grow in one direction at a time, for growth curves."""

from __future__ import annotations

from dataclasses import replace

from finiterank_properties.catalogue.entries import dense, line, numbers
from finiterank_properties.constructions.choices import Choices
from finiterank_properties.constructions.classical import cyclic
from finiterank_properties.constructions.disguises import nielsen_moves
from finiterank_properties.constructions.multipliers import (
    RATIONAL,
    coprime_integers,
    trinomial_field,
)
from finiterank_properties.constructions.products import affine_extension, direct_sum
from finiterank_properties.constructions.triangular import triangular
from finiterank_spec.facts import KnownGroup

_EDGES = ((0, 1, 1), (1, 2, 1))


def _check(what: str, value: int, least: int) -> None:
    if value < least:
        raise ValueError(f"the {what} must be at least {least}")


def by_degree(degree: int, seed: int = 0) -> KnownGroup:
    """The affine group of ⟨2⟩ × C_(n-2) in a dense basis of degree n > 2, with four generators.

    >>> by_degree(5).hirsch_number
    5
    """
    _check("degree", degree, 3)
    plain = affine_extension(direct_sum(numbers(RATIONAL(1)), cyclic(degree - 2)))
    return replace(dense(plain, seed), name=f"degree-{degree}")


def by_field_degree(degree: int, seed: int = 0) -> KnownGroup:
    """The maps x ↦ αx, 2x and x + 1 of the field Q(α), where α^m = α + 1 and m > 1.

    >>> by_field_degree(4).hirsch_number
    6
    """
    _check("field degree", degree, 2)
    source = trinomial_field(degree)
    return replace(dense(line(source(1), source(0, 1)), seed), name=f"field-degree-{degree}")


def by_generators(count: int, seed: int = 0) -> KnownGroup:
    """A triangular group in a dense basis of Q³, on so many mixed generators; at least three.

    >>> len(by_generators(10).group.generators)
    10
    """
    _check("number of generators", count, 3)
    choose = Choices.seeded(seed)
    diagonals = [[choose.multiplier(RATIONAL) for _ in range(3)] for _ in range(count - 2)]
    mixed = nielsen_moves(triangular(RATIONAL, 3, diagonals, _EDGES), choose.moves(count, count))
    return replace(dense(mixed, seed), name=f"generators-{count}")


def by_digits(digits: int, seed: int = 0) -> KnownGroup:
    """A triangular group in a dense basis of Q³, whose eigenvalues have about so many digits.

    >>> by_digits(30).hirsch_number
    5
    """
    _check("number of digits", digits, 1)
    choose = Choices.seeded(seed)
    number = choose.between(2, 8)
    for _ in range(digits - 1):
        number = 10 * number + choose.between(0, 9)
    x = coprime_integers([number, number + 1])
    diagonals = [[x(1), x(0, 1), x()], [x(), x(1), x(0, 1)]]
    mixed = nielsen_moves(triangular(x, 3, diagonals, _EDGES), choose.moves(4, 2))
    return replace(dense(mixed, seed), name=f"digits-{digits}")
