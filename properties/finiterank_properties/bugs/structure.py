"""Bugs in the tests of structure, and in the order."""

from __future__ import annotations

from itertools import combinations, pairwise
from math import lcm

import finiterank as fr
from finiterank import Field, Matrix, MatrixGroup
from finiterank.linear.jordan import is_nilpotent, is_semisimple
from finiterank_properties.bugs import stages
from finiterank_properties.bugs.bug import bug, example
from finiterank_properties.constructions import classical, crystallographic, free, unipotent
from finiterank_properties.constructions.deduction import has_unit_eigenvalues
from finiterank_spec.evidence.elements import ball
from finiterank_spec.facts import Mistake

_FREE = "Two of its elements are opposite transvections, whose squares are free."
_SANOV, _A5 = free.opposite_transvections(2).group, classical.alternating_5().group
_DIHEDRAL = [[[-1, 0], [0, 1]], [[-1, 1], [0, 1]]]
_TRANSLATES = "The product of the two reflections is a translation."
_S3 = classical.symmetric(3).group


def _subsets(group: MatrixGroup, size: int) -> list[MatrixGroup]:
    distinct = dict.fromkeys(group.generators)
    return [MatrixGroup(some) for some in combinations(distinct, min(size, len(distinct)))]


def _is_small_and_integral(group: MatrixGroup) -> bool:
    small = group.field == Field() and group.degree <= 3
    return small and all(
        g.rational.numer_denom()[1] == 1 for g in (*group.generators, *group.inverses)
    )


def _modulo(group: MatrixGroup, prime: int) -> MatrixGroup:
    tables = ([[int(x.p) for x in row] for row in g.rational.tolist()] for g in group.generators)
    return MatrixGroup(Matrix.from_rows(rows, Field(characteristic=prime)) for rows in tables)


@bug(
    "is_finite_rank", Mistake.GENERATORS_ONLY, example(free.three_reflections().group, False, _FREE)
)
def finite_rank_from_pairs(group: MatrixGroup) -> bool:
    """Looks for a free subgroup only in the groups on two of the generators."""
    return all(map(fr.is_finite_rank, _subsets(group, 2)))


@bug(
    "is_finite_rank", Mistake.FIXED_CAP, example(free.cycle_of_transvections(7).group, False, _FREE)
)
def finite_rank_from_six_generators(group: MatrixGroup) -> bool:
    """Tests the groups on each six consecutive generators."""
    starts = range(max(len(group.generators) - 5, 1))
    return all(fr.is_finite_rank(MatrixGroup(group.generators[i : i + 6])) for i in starts)


@bug(
    "is_finite_rank", Mistake.FIXED_CAP, example(free.distant_transvections(7).group, False, _FREE)
)
def finite_rank_from_near_conjugates(group: MatrixGroup) -> bool:
    """If some generators are unipotent, tests just their conjugates by powers up to ±3."""
    shears = [g for g in group.generators if is_nilpotent(g - g.one())]
    others = [g for g in group.generators if g not in shears]
    if len(others) != 1 or not shears:
        return fr.is_finite_rank(group)
    near = {x.conjugate(others[0] ** k): None for x in shears for k in range(-3, 4)}
    return fr.is_finite_rank(MatrixGroup(near))


@bug("is_solvable_by_finite", Mistake.ASSUMES_SOLVABLE, example(_A5, True, "A5 is finite."))
def solvable_for_solvable_by_finite(group: MatrixGroup) -> bool:
    """Tests whether the group is solvable."""
    return fr.is_solvable(group)


@bug(
    "is_solvable_by_finite",
    Mistake.TRUSTS_THE_IMAGE,
    example(free.opposite_transvections(32003).group, False, _FREE),
)
def commuting_modulo_a_prime(group: MatrixGroup) -> bool:
    """Answers yes at once if the generators commute modulo 32003."""
    brackets = (stages.bracket(a, b) for a, b in combinations(group.generators, 2))
    commuting = all(entry % 32003 == 0 for x in brackets for entry in stages.numerators(x))
    return commuting or fr.is_solvable_by_finite(group)


@bug(
    "is_solvable",
    Mistake.ASSUMES_FINITE_RANK,
    example(free.opposite_transvections(3).group, False, _FREE),
)
def solvable_image(group: MatrixGroup) -> bool:
    """Tests the image modulo 3 of a small integral group, and takes the kernel to be solvable."""
    return fr.is_solvable(_modulo(group, 3) if _is_small_and_integral(group) else group)


@bug("is_finite", Mistake.GENERATORS_ONLY, example(_DIHEDRAL, False, _TRANSLATES))
def finite_from_generators(group: MatrixGroup) -> bool:
    """Tests whether each generator has finite order."""
    return all(map(fr.is_finite, _subsets(group, 1)))


@bug(
    "is_finite",
    Mistake.FIXED_CAP,
    example(crystallographic.affine_symmetric(5).group, False, "It holds the root lattice."),
)
def finite_from_short_words(group: MatrixGroup) -> bool:
    """Tests whether the first 40 elements by word length have finite order."""
    return all(fr.is_finite(MatrixGroup([x])) for x in ball(group, 40))


@bug(
    "is_finite",
    Mistake.FIXED_CAP,
    example(classical.cycles([3, 5, 7, 11]).group, True, "It has order 1155."),
)
def element_orders_up_to_1000(group: MatrixGroup) -> bool:
    """Takes a generator for one of infinite order if none of its first 1000 powers is 1."""
    orders = map(fr.order, _subsets(group, 1))
    return all(order is not None and order <= 1000 for order in orders) and fr.is_finite(group)


@bug("order", Mistake.WORD_SIZE, example(classical.symmetric(13).group, 6227020800, "It is 13!."))
def order_in_32_bits(group: MatrixGroup) -> int | None:
    """Multiplies the lengths of the orbits in an unsigned 32-bit integer."""
    order = fr.order(group)
    return order and order % 2**32


@bug("order", Mistake.INADMISSIBLE_PRIME, example([[[-1]]], 2, "-1 has order 2."))
def order_modulo_two(group: MatrixGroup) -> int | None:
    """Finds the order of a small integral group modulo 2, where the kernel may have torsion."""
    if not (_is_small_and_integral(group) and fr.is_finite(group)):
        return fr.order(group)
    return fr.order(_modulo(group, 2))


@bug(
    "order",
    Mistake.CONFUSED_PROPERTY,
    example([[[-1, 0], [0, 1]], [[1, 0], [0, -1]]], 4, "It is C2 × C2."),
)
def exponent_for_order(group: MatrixGroup) -> int | None:
    """For an abelian group, takes the least common multiple of the orders of the generators."""
    if not fr.is_abelian(group):
        return fr.order(group)
    return lcm(*(fr.order(cyclic) or 0 for cyclic in _subsets(group, 1))) or None


@bug(
    "is_unipotent",
    Mistake.GENERATORS_ONLY,
    example(_SANOV, False, "The product of the generators has trace 6."),
)
def unipotent_from_generators(group: MatrixGroup) -> bool:
    """Tests whether each generator is unipotent."""
    return all(is_nilpotent(g - g.one()) for g in group.generators)


@bug(
    "is_unipotent",
    Mistake.FIXED_CAP,
    example(unipotent.jordan_powers(17).group, True, "It is unitriangular."),
)
def four_squarings(group: MatrixGroup) -> bool:
    """Tests g - 1 for nilpotence by squaring it four times."""
    return all(((g - g.one()) ** 16).is_zero() for g in group.generators) and fr.is_unipotent(group)


@bug(
    "is_completely_reducible",
    Mistake.GENERATORS_ONLY,
    example(_DIHEDRAL, False, "Its translations are a normal unipotent subgroup."),
)
def reducible_from_generators(group: MatrixGroup) -> bool:
    """Tests whether each generator is semisimple."""
    return all(map(is_semisimple, group.generators))


@bug(
    "is_completely_reducible",
    Mistake.UNIPOTENT_PARTS_AS_RADICAL,
    example([[[2, 1], [0, 2]]], False, "It has just one invariant line."),
)
def trivial_radical_for_completely_reducible(group: MatrixGroup) -> bool:
    """Takes a group of finite rank for completely reducible if its radical is trivial."""
    if not (group.field.is_number_field and fr.is_finite_rank(group)):
        return fr.is_completely_reducible(group)
    return not fr.rank_of_unipotent_radical(group)


@bug("is_polycyclic_by_finite", Mistake.CONFUSED_PROPERTY, example([[[2]]], True, "It is cyclic."))
def polycyclic_from_eigenvalues(group: MatrixGroup) -> bool:
    """Requires units as eigenvalues, where only those of the action on the radical matter."""
    return all(map(has_unit_eigenvalues, group.generators)) and fr.is_finite_rank(group)


@bug(
    "is_polycyclic",
    Mistake.ASSUMES_POLYCYCLIC,
    example([[[2, 0], [0, 1]], [[1, 1], [0, 1]]], False, "Z[1/2] is not finitely generated."),
)
def solvable_for_polycyclic(group: MatrixGroup) -> bool:
    """Takes every solvable group of finite rank for polycyclic, as those over Z are."""
    return fr.is_finite_rank(group) and fr.is_solvable(group)


@bug("is_nilpotent", Mistake.CONFUSED_PROPERTY, example(_S3, False, "S3 has a trivial centre."))
def solvable_top_for_nilpotent(group: MatrixGroup) -> bool:
    """Tests for a nilpotent subgroup of finite index with a solvable quotient."""
    return fr.is_nilpotent_by_finite(group) and fr.is_solvable(group)


@bug(
    "is_nilpotent",
    Mistake.FIXED_CAP,
    example(unipotent.filiform(12).group, True, "It is unitriangular."),
)
def class_up_to_10(group: MatrixGroup) -> bool:
    """Follows the commutators of the generators for ten steps, and then gives up with no."""
    if not fr.is_nilpotent(group):
        return False
    layer = {*group.generators}
    for _ in range(10):
        layer = {x.inverse() * x.conjugate(g) for x in layer for g in group.generators}
        layer -= {group.identity}
    return not layer


@bug(
    "is_abelian",
    Mistake.GENERATORS_ONLY,
    example(
        [[[1, 1], [0, 1]], [[2, 0], [0, 2]], [[2, 0], [0, 1]]],
        False,
        "The first and the last do not commute.",
    ),
)
def neighbours_commute(group: MatrixGroup) -> bool:
    """Tests only that each generator commutes with the next."""
    return all(a.commutes_with(b) for a, b in pairwise(group.generators))


@bug(
    "is_abelian",
    Mistake.FLOATING_POINT,
    example(
        [[[1, 1], [0, 1]], [[f"1 + 1/{10**20}", 0], [0, 1]]],
        False,
        "The second rescales the translation.",
    ),
)
def commuting_in_doubles(group: MatrixGroup) -> bool:
    """Compares the products ab and ba as doubles."""

    def doubles(x: Matrix) -> list[float]:
        return [*map(stages.double, x.rational.entries())]

    return all(doubles(a * b) == doubles(b * a) for a, b in combinations(group.generators, 2))


@bug(
    "is_central_by_finite",
    Mistake.CONFUSED_PROPERTY,
    example(_DIHEDRAL, False, "The infinite dihedral group has a trivial centre."),
)
def abelian_for_central(group: MatrixGroup) -> bool:
    """Tests for an abelian subgroup of finite index, central or not."""
    return fr.is_abelian_by_finite(group)


@bug(
    "is_abelian_by_finite",
    Mistake.CONFUSED_PROPERTY,
    example(_DIHEDRAL, True, "The translations have index 2."),
)
def no_radical_for_abelian_by_finite(group: MatrixGroup) -> bool:
    """Requires an abelian group or a trivial radical, and so forgets crystallographic groups."""
    return fr.is_abelian(group) or (
        fr.is_finite_rank(group) and not fr.rank_of_unipotent_radical(group)
    )


@bug(
    "is_nilpotent_by_finite",
    Mistake.FIXED_CAP,
    example(crystallographic.screw(7).group, True, "Its lattice has index 7."),
)
def roots_of_unity_of_order_120(group: MatrixGroup) -> bool:
    """Raises the generators to the 120th power, which it takes to remove every root of unity."""
    if not group.field.is_number_field or not fr.is_nilpotent_by_finite(group):
        return fr.is_nilpotent_by_finite(group)
    shears = [g for g in group.generators if is_nilpotent(g - g.one())]
    others = (g**120 for g in group.generators if g not in shears and shears)
    return all(g.commutes_with(u) or is_nilpotent(g - g.one()) for g in others for u in shears)


@bug(
    "is_abelian_by_finite",
    Mistake.CONFUSED_PROPERTY,
    example(
        [[[2, 2, 0], [0, 2, 0], [0, 0, 2]], [[1, 0, 0], [0, 1, 1], [0, 0, 1]]],
        False,
        "It is a Heisenberg group.",
    ),
)
def nilpotent_with_an_abelian_radical(group: MatrixGroup) -> bool:
    """Takes a nilpotent-by-finite group with an abelian radical to be abelian-by-finite."""
    if not group.field.is_number_field:
        return fr.is_abelian_by_finite(group)
    return fr.is_nilpotent_by_finite(group) and fr.is_abelian(fr.unipotent_radical_subgroup(group))
