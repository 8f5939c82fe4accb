"""Groups with free subgroups, in characteristic 0. Each is absolutely irreducible."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import reduce

from finiterank import Field, Matrix, Word
from finiterank_properties.constructions.arithmetic import (
    Entry,
    Q,
    cycle_matrix,
    diagonal,
    matrices,
    sparse,
)
from finiterank_properties.constructions.deduction import known
from finiterank_spec.facts import KnownGroup, Mistake, PingPong

_X, _Y, _Z = map(Word.generator, range(3))


def _free(name: str, reason: str, generators: list[Matrix], witness: PingPong | None) -> KnownGroup:
    return known(
        name,
        reason,
        generators,
        free_subgroup=witness,
        finite_rank=False,
        solvable_by_finite=False,
        completely_reducible=True,
        catches={Mistake.ASSUMES_FINITE_RANK},
    )


def _round_a_cycle(transvections: Sequence[Word]) -> PingPong:
    """From 1 ± E₁₂, 1 ± E₂₃, …, 1 ± E_n₁. The commutator of all but the first is 1 ± E₂₁."""
    return PingPong(transvections[0] ** 2, reduce(Word.commutator, transvections[1:]) ** 2)


def opposite_transvections(entry: Entry, field: Field = Q) -> KnownGroup:
    """The group on 1 + cE₁₂ and 1 + cE₂₁, for c ≠ 0 in a number field.

    Powers of the generators have entries of absolute value 2 or more, and those play ping-pong.

    >>> opposite_transvections(1).free_subgroup
    PingPong(a=g1*g1, b=g2*g2)
    """
    if not entry or not field.is_number_field:
        raise ValueError("the entry must be a non-zero element of a number field")
    generators = [sparse(2, {at: entry}, field) for at in ((0, 1), (1, 0))]
    power = 2 * int(diagonal([entry], field).rational.det().q)
    reason = "Powers of the two transvections generate a free group, by ping-pong."
    return _free("opposite transvections", reason, generators, PingPong(_X**power, _Y**power))


def modular_group() -> KnownGroup:
    """SL(2, Z), on generators of orders 4 and 6."""
    generators, shear = matrices([[0, -1], [1, 0]], [[0, -1], [1, 1]]), _X.inverse() * _Y
    witness = _round_a_cycle([shear, shear.conjugate(_X)])
    return _free("SL(2,Z)", "It is the amalgam of C4 and C6.", generators, witness)


def three_reflections() -> KnownGroup:
    """Three involutions of GL(2, Z). Any two generate a dihedral group."""
    generators = matrices([[-1, 0], [0, 1]], [[-1, 2], [0, 1]], [[-1, 0], [2, 1]])
    reason = "Two products of the reflections are opposite transvections."
    return _free("three reflections", reason, generators, PingPong(_X * _Y, _X * _Z))


def special_linear(degree: int) -> KnownGroup:
    """SL(n, Z), on a transvection and a signed cycle; n > 1."""
    cycle = cycle_matrix(degree) * diagonal([(-1) ** (degree - 1), *[1] * (degree - 1)])
    reason = "The conjugates of the transvection generate SL(n,Z), which holds a free group."
    witness = _round_a_cycle([_X.conjugate(_Y**k) for k in range(degree)])
    return _free(f"SL({degree},Z)", reason, [sparse(degree, {(0, 1): 1}), cycle], witness)


def cycle_of_transvections(degree: int) -> KnownGroup:
    """SL(n, Z) on 1 + E₁₂, 1 + E₂₃, …, 1 + E_n₁. Without any one of them it is unipotent."""
    generators = [sparse(degree, {(i, (i + 1) % degree): 1}) for i in range(degree)]
    reason = "The transvections generate SL(n,Z), but only all together."
    witness = _round_a_cycle([*map(Word.generator, range(degree))])
    return _free(f"SL({degree},Z)", reason, generators, witness)


def distant_transvections(copies: int, entry: int = 1) -> KnownGroup:
    """The group on 1 + cE_(1, k+1) and a cycle of length 2k, for an integer c ≠ 0.

    The conjugates of the transvection by the cycle commute unless they lie k steps apart.
    """
    generators = [sparse(2 * copies, {(0, copies): entry}), cycle_matrix(2 * copies)]
    reason = "Half a turn of the cycle takes the transvection to its opposite."
    witness = _round_a_cycle([_X, _X.conjugate(_Y**copies)])
    return _free("distant transvections", reason, generators, witness)


def free_rotations() -> KnownGroup:
    """Rotations through arccos(3/5) about perpendicular axes, which are free (Świerczkowski).

    The group holds no unipotent matrix, and so no ``PingPong``.
    """
    c, s = Fraction(3, 5), Fraction(4, 5)
    generators = matrices([[c, s, 0], [-s, c, 0], [0, 0, 1]], [[1, 0, 0], [0, c, s], [0, -s, c]])
    reason = "The rotations are free, though every eigenvalue has absolute value 1."
    return _free("free rotations", reason, generators, None)
