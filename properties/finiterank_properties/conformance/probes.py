"""Matrices that lie in a group, or just outside it, for a reason that needs no algorithm."""

from __future__ import annotations

from collections.abc import Iterator

from finiterank import Matrix, MatrixGroup
from finiterank.linear.minimal_polynomial import annihilating_factors
from finiterank.linear.modular import denominator, primes
from finiterank_properties.constructions.arithmetic import sparse
from finiterank_spec.evidence import linear
from finiterank_spec.evidence.elements import commutator
from finiterank_spec.facts import KnownGroup

# A scalar that is 1 modulo this number is trivial in each small congruence image.
SMALL_MODULI = 720_720
# Python reads integers of up to 4300 digits, and a probe is not meant to test that.
MOST_BITS = 13_000


def is_readable(x: Matrix) -> bool:
    """Whether the numbers in a matrix are short enough to send."""
    entries = x.rational.entries() if x.field.is_number_field else []
    return all(entry.height_bits() <= MOST_BITS for entry in entries)


def deep_member(group: MatrixGroup) -> Matrix:
    """A member that takes inverses and some fifteen letters, beyond a search by length.

    >>> deep_member(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]]))
    [[1, 33/8], [0, 1]]
    """
    first, last = group.generators[0], group.generators[-1]
    return last.conjugate(first**3) * last.conjugate(first**-2)


def outsiders(known: KnownGroup, subgroup: MatrixGroup | None = None) -> Iterator[Matrix]:
    """Matrices outside G. Each passes other necessary tests for G, or for a subgroup if given.

    They are: a member times a scalar that small images do not see; minus a member; a conjugate of
    a member; and a root of a member, which is in the Zariski closure and changes no rank. Over a
    number field there is at least the first.
    """
    group = known.group
    members = (subgroup or group).generators
    if not group.field.is_number_field:
        if known.torsion_free and group.field.characteristic != 2:
            yield -members[-1]
        return
    # No member has another prime in a denominator, nor therefore in its determinant.
    used = denominator([*group.generators, *group.inverses])
    unseen, prime = (next(p for p in primes(n + 1, n) if used % p) for n in (SMALL_MODULI, 1))
    yield members[0].scaled(group.field.scalar(unseen))
    if known.torsion_free:
        yield -members[-1]
    stretch = sparse(group.degree, {(0, 0): prime**2}, group.field)
    unipotent = (u for u in (commutator(members[0], members[-1]), *members) if _is_shear(u))
    roots = [linear.root(u, prime) for u in [next(unipotent, None)] if u]
    for x in (members[-1].conjugate(stretch), *roots):
        if denominator([x]) % prime == 0:
            yield x


def _is_shear(u: Matrix) -> bool:
    return not u.is_identity() and linear.is_unipotent(u)


def on_roots(group: MatrixGroup) -> MatrixGroup:
    """The group on a square root of the first generator of a unipotent group, and the others."""
    return MatrixGroup([linear.root(group.generators[0], 2), *group.generators[1:]])


def of_infinite_order(group: MatrixGroup) -> Matrix | None:
    """A generator of infinite order, over a number field.

    >>> of_infinite_order(MatrixGroup([[[-1, 0], [0, 1]], [[-1, 1], [0, -1]]]))
    [[-1, 1], [0, -1]]
    """
    for g in group.generators if group.field.is_number_field else ():
        factors = annihilating_factors(g)
        if not all(times == 1 and factor.is_cyclotomic() for factor, times in factors):
            return g
    return None
