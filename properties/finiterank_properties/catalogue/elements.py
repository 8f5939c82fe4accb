"""Named elements beside pairs of groups. Most are near misses for a test of membership."""

from __future__ import annotations

from dataclasses import replace

from finiterank import Field, Word
from finiterank_properties.catalogue.entries import dense
from finiterank_properties.catalogue.number_fields import named
from finiterank_properties.constructions import elements as e
from finiterank_properties.constructions import other_fields as o
from finiterank_properties.constructions import subgroups as s
from finiterank_properties.constructions.arithmetic import diagonal, sparse
from finiterank_properties.constructions.classical import cycles, root_symmetric
from finiterank_properties.constructions.multipliers import (
    EISENSTEIN,
    GAUSSIAN,
    RATIONAL,
    SQRT_2,
    SQRT_MINUS_5,
)
from finiterank_spec.facts import KnownElement

_X, _Y, _Z = map(Word.generator, range(3))
_TWO, _THREE, _MINUS_ONE = RATIONAL(1), RATIONAL(0, 1), RATIONAL(torsion=1)


def _over_number_fields() -> dict[str, KnownElement]:
    rationals, conjugates = [[_TWO], [_THREE]], [[GAUSSIAN(1)], [GAUSSIAN(0, 1)]]
    sign = s.diagonal_pair([[_MINUS_ONE]], [[1]])
    inside = {
        "power-of-two": e.diagonal_element([[_TWO]], [[12]], [1]),
        "shared-factor": e.diagonal_element([[_TWO]], [[36]], [8]),
        "two-orders": e.diagonal_element(rationals, [[6, 0], [0, 10]], [1, 1]),
        "independent-number": e.diagonal_element(rationals, [[1, 1]], [1, 0]),
        "wrong-sign": e.diagonal_element([[_TWO], [_MINUS_ONE]], [[1, 0]], [3, 1]),
        "hidden-sign": e.diagonal_element([[_TWO], [_MINUS_ONE]], [[2, 1], [3, 0]], [0, 1]),
        "wrong-root-of-unity": e.diagonal_element(
            [[EISENSTEIN(1)], [EISENSTEIN(torsion=1)]], [[1, 0]], [1, 1]
        ),
        "conjugate-prime": e.diagonal_element(conjugates, [[1, 0]], [0, 1]),
        "root-of-a-unit": e.diagonal_element([[SQRT_2(1)]], [[6]], [4]),
        "same-norm": e.diagonal_element(
            [[SQRT_MINUS_5(1, 1)], [SQRT_MINUS_5(0, 0, 1)]], [[1, 0]], [0, 2]
        ),
        "each-entry-a-member": e.diagonal_element(
            [[_TWO, RATIONAL()], [RATIONAL(), _TWO]], [[1, 1]], [1, 2]
        ),
        "translation-1001": e.lattice_element([[7, 0], [0, 143]], [1, 1]),
        "heisenberg-product": e.unitriangular_element([2, 2], _X * _Y),
        "heisenberg-centre": e.map_element(
            e.unitriangular_element([2, 3], _X.commutator(_Y)), dense
        ),
        "heisenberg-commutator": e.unitriangular_element([2, 3], (_X**2).commutator(_Y**3)),
        "heisenberg-no-power": e.unitriangular_element([3, 0], _X * _X.commutator(_Y)),
        "class-three": e.unitriangular_element([3, 3, 3], _X * _Y * _Z),
        "dyadic-shift": e.line_element(_TWO, 1, 8, _Y),
        "third-of-a-shift": e.line_element(_TWO, 1, 12, _Y),
        "geometric-sum": e.line_element(_TWO, 2, 7, _Y * _X),
        "two-thirds-sum": e.map_element(e.line_element(_TWO / _THREE, 1, 25, _Y * _X), dense),
        "split-prime": e.element("R/5R has order 5.", s.split_prime_pair(1), _Y, 5),
        "other-reflection": e.crystallographic_element(sign, 5, _X * _Y),
        # In these the index is infinite, and x has a power in H although it raises the rank.
        "reflection-beside-a-reflection": e.crystallographic_element(sign, 0, _X * _Y),
        "rotation-beside-a-reflection": e.crystallographic_element(
            s.symmetric_pair(2, 3, 2), 0, _X * _Y * _Z
        ),
        # In these x has no power in H, though its image modulo the radical has one.
        "translation-beside-a-reflection": e.crystallographic_element(sign, 0, _Y),
        "other-fixed-point": e.element(
            "No power of x fixes 0.", s.line_pair(_TWO, 1, 1, 0), _X * _Y, None
        ),
        "glide": e.crystallographic_element(s.symmetric_pair(2, 3, 1), 3, _X * _Z * _Y * _X * _Y),
        "permutation": e.listed_element(s.symmetric_pair(4, 5, 3), _X * _Y * Word.generator(3)),
        "order-30": e.listed_element(s.trivial_subgroup(cycles([2, 3, 5])), _X),
    }
    roots = ("power-of-two", "wrong-sign", "heisenberg-centre", "third-of-a-shift", "split-prime")
    return inside | {f"outside-{name}": e.outsider(inside[name]) for name in roots}


def _parts_of_members() -> dict[str, KnownElement]:
    """Matrices that would be members if an extension split."""
    flat, jordan = named("hantzsche-wendt"), named("jordan-blocks-no-radical")
    even, transposition = named("alternating-5"), root_symmetric(4, 2).group.generators[0]
    no_torsion = "It has order 2, and the group is torsion-free."
    return {
        "outside-linear-part": e.outside(no_torsion, flat, diagonal([1, 1, -1, -1])),
        "outside-shift": e.outside("The lattice is 2Z^3.", flat, sparse(4, {(0, 1): 1, (0, 2): 1})),
        "outside-unipotent-part": e.outside(
            "The radical is trivial.", jordan, sparse(2, {(0, 1): 1})
        ),
        "outside-semisimple-part": e.outside(
            "Only the first generator has the eigenvalue 2.", jordan, diagonal([2, 2])
        ),
        "outside-odd-permutation": e.outside("It is odd.", even, transposition),
    }


def _over_other_fields() -> dict[str, KnownElement]:
    x, x5 = (Field(characteristic=p, variables=["x"]).variable("x") for p in (0, 5))
    rational, modular = (o.coprime_polynomials([t, t + 1]) for t in (x, x5))
    both = [[modular(1)], [modular(0, 1)]]
    borel = o.transvection_pair(2, Field(characteristic=7))
    inside = {
        "polynomial-sign": e.diagonal_element(
            [[rational(1)], [rational(torsion=1)]], [[3, 0]], [1, 1]
        ),
        "frobenius-root": e.diagonal_element(both, [[5, 0], [1, 1]], [0, 1]),
        "independent-polynomial": e.diagonal_element(both, [[1, 0]], [0, 1]),
        "transvection-modulo-7": e.listed_element(borel, _Y),
        "member-modulo-7": e.listed_element(borel, _X**4),
    }
    return inside | {"outside-frobenius-root": e.outsider(inside["frobenius-root"])}


def elements() -> tuple[KnownElement, ...]:
    """Elements over any field, with their least powers in a subgroup, and some outside the group.

    >>> first = elements()[0]
    >>> first.element, first.pair.subgroup.group.generators, first.exponent
    ([[2]], ([[4096]],), 12)
    """
    entries = _over_number_fields() | _parts_of_members() | _over_other_fields()
    return tuple(replace(entry, name=name) for name, entry in entries.items())
