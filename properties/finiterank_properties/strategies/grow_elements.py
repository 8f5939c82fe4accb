"""Elements beside pairs of groups over number fields, grown from a source of choices."""

from __future__ import annotations

from functools import partial

from finiterank_properties.constructions import elements
from finiterank_properties.constructions.choices import Choices
from finiterank_properties.constructions.disguises import conjugate
from finiterank_properties.constructions.multipliers import RATIONAL, Multipliers
from finiterank_properties.constructions.subgroups import symmetric_pair
from finiterank_properties.strategies.grow_groups import Grower, choose_field
from finiterank_spec.facts import KnownElement

_POWERS = (2, 1, 3, 4, 6, 7, 12, 10, 11, 9, 13, 30)


def triangular_exponents(choose: Choices, count: int) -> list[list[int]]:
    """Rows of exponents for a subgroup, which sometimes has infinite index."""
    pivots = (0 if choose.sometimes(6) else choose.one_of(_POWERS) for _ in range(count))
    return [[0] * i + [k, *choose.integers(count - i - 1, 1)] for i, k in enumerate(pivots)]


def _diagonal(choose: Choices, room: int, source: Multipliers = RATIONAL) -> KnownElement:
    count = choose.between(1, 2)
    diagonals = Grower(choose, source).diagonals(choose.between(1, min(room, 2)), count)
    return elements.diagonal_element(
        diagonals, triangular_exponents(choose, count), choose.integers(count, 3)
    )


def _lattice(choose: Choices, room: int) -> KnownElement:
    count = choose.between(1, min(room - 1, 3))
    return elements.lattice_element(triangular_exponents(choose, count), choose.integers(count, 9))


def _unitriangular(choose: Choices, room: int) -> KnownElement:
    count = choose.between(1, min(room - 1, 3))
    powers = [choose.one_of((*_POWERS, 0)) for _ in range(count)]
    return elements.unitriangular_element(powers, choose.word(count, 5))


def _line(choose: Choices, room: int) -> KnownElement:
    ratio = RATIONAL(*choose.one_of(((1,), (0, 1), (1, -1), (1, 1))))
    return elements.line_element(
        ratio, choose.between(1, 3), choose.one_of(_POWERS), choose.word(2, 5)
    )


def _crystallographic(choose: Choices, room: int) -> KnownElement:
    rank = choose.between(1, min(room - 1, 3))
    linear = symmetric_pair(rank, rank + 1, choose.between(1, rank + 1))
    power = 0 if choose.sometimes(3) else choose.one_of(_POWERS)
    return elements.crystallographic_element(linear, power, choose.word(2 * rank, 6))


def _rational(choose: Choices, room: int) -> KnownElement:
    if room == 1:
        return _diagonal(choose, room)
    if choose.sometimes(5):
        left = _rational(choose, choose.between(1, room - 1))
        return elements.sum_of_elements(left, _diagonal(choose, room - left.element.height))
    return choose.one_of((_lattice, _unitriangular, _line, _crystallographic))(choose, room)


def disguised(choose: Choices, plain: KnownElement) -> KnownElement:
    """The element beside other generators of G, or sometimes beside H alone if it lies outside."""
    count = len(plain.pair.group.group.generators)
    moved = elements.move_generators(plain, choose.moves(count, choose.between(0, 2)))
    return elements.outsider(moved) if moved.exponent != 1 and choose.sometimes(5) else moved


def element(choose: Choices, size: int = 6) -> KnownElement:
    """An element with its least power in a subgroup, for which nm is at most ``size``."""
    if size > 1 and not choose.sometimes(4):
        plain = _rational(choose, size)
    else:
        source = choose_field(choose, size)
        plain = _diagonal(choose, size // source.field.degree, source)
    basis = choose.basis(plain.element.height, plain.element.field)
    return disguised(choose, elements.map_element(plain, partial(conjugate, x=basis)))
