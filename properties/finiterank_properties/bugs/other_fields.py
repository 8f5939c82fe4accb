"""Bugs that show over function fields and finite fields."""

from __future__ import annotations

import re

import finiterank as fr
from finiterank import Field, MatrixGroup
from finiterank_properties.bugs.bug import bug, example
from finiterank_spec.facts import Mistake

_QX, _F5X = Field(variables=["x"]), Field(characteristic=5, variables=["x"])
_SHEAR = [[1, 1], [0, 1]]


def _at(group: MatrixGroup, *points: int) -> MatrixGroup:
    """A group over Q(x) at the first of these points where it is defined; any other as it is."""
    if group.field != _QX:
        return group
    for point in points:
        tables = [
            [[re.sub("x", f"({point})", repr(e)) for e in row] for row in g.rows()]
            for g in group.generators
        ]
        try:
            return MatrixGroup(tables)
        except fr.InputError:
            continue
    raise fr.UndecidedError("the group is not defined at any of the points")


@bug(
    "is_finite_rank",
    Mistake.ASSUMES_FINITE_RANK,
    example([[["x", 0], [0, 1]], _SHEAR], False, "It is Z wr Z.", field=_QX),
)
def solvable_by_finite_for_finite_rank(group: MatrixGroup) -> bool:
    """Uses Proposition 2.6 over every field."""
    return fr.is_solvable_by_finite(group)


@bug(
    "is_solvable_by_finite",
    Mistake.TRUSTS_THE_IMAGE,
    example(
        [[[1, "x - 7"], [0, 1]], [[1, 0], [1, 1]]], False, "The transvections are free.", field=_QX
    ),
)
def tits_alternative_at_one_point(group: MatrixGroup) -> bool:
    """Substitutes 7 for the variable, and trusts a yes."""
    return fr.is_solvable_by_finite(_at(group, 7, 11))


@bug(
    "hirsch_number",
    Mistake.TRUSTS_THE_IMAGE,
    example([_SHEAR, [[1, "x"], [0, 1]]], 2, "1 and x are independent over Q.", field=_QX),
)
def rank_at_rational_points(group: MatrixGroup) -> int:
    """Takes the largest Hirsch number at three rational points."""
    return max(fr.hirsch_number(_at(group, point, point + 2)) for point in (101, 1009, 10007))


@bug(
    "rank_of_unipotent_radical",
    Mistake.CHARACTERISTIC,
    example([[[1, "x"], [0, 1]]], 0, "It has order 5.", field=_F5X),
)
def finite_radical_counted(group: MatrixGroup) -> int:
    """In characteristic p, counts the generators that the radical needs, though it is finite."""
    if not group.field.characteristic:
        return fr.rank_of_unipotent_radical(group)
    return len({*fr.unipotent_radical_subgroup(group).generators} - {group.identity})


@bug(
    "is_completely_reducible",
    Mistake.CHARACTERISTIC,
    example([_SHEAR], False, "It has just one invariant line.", field=Field(characteristic=5)),
)
def maschke_in_every_characteristic(group: MatrixGroup) -> bool:
    """Takes every finite group for completely reducible."""
    return fr.is_finite(group) or fr.is_completely_reducible(group)


@bug(
    "is_finite",
    Mistake.CHARACTERISTIC,
    example([[[1, "x"], [0, 1]]], True, "It has order 5.", field=_F5X),
)
def shears_have_infinite_order(group: MatrixGroup) -> bool:
    """Takes a generator with (g - 1)² = 0 for one of infinite order, as in characteristic 0."""
    shifts = (g - g.one() for g in group.generators if not g.is_identity())
    return not any((x * x).is_zero() for x in shifts) and fr.is_finite(group)
