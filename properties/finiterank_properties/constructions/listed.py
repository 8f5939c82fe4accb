"""Small finite groups over any field, whose facts come from a list of their elements."""

from __future__ import annotations

from collections.abc import Sequence

from finiterank import Matrix, MatrixGroup, Word
from finiterank_properties.constructions.arithmetic import elements
from finiterank_properties.constructions.deduction import known
from finiterank_properties.constructions.subgroups import pair
from finiterank_spec.facts import KnownGroup, KnownPair

LARGEST_ORDER = 800


def _members(generators: Sequence[Matrix]) -> set[Matrix]:
    if (members := elements(MatrixGroup(generators), LARGEST_ORDER)) is None:
        raise ValueError(f"the group must have at most {LARGEST_ORDER} elements")
    return members


def _commutator_subgroup(
    inner: Sequence[Matrix], outer: Sequence[Matrix]
) -> tuple[list[Matrix], int]:
    """Generators and the order of [N, G], for N normal in G."""
    generators, members = [outer[0].one()], {outer[0].one()}
    pending = [x.inverse() * x.conjugate(g) for x in inner for g in outer]
    while pending:
        if (x := pending.pop()) not in members:
            generators.append(x)
            members = _members(generators)
            pending += [x.conjugate(g) for g in outer]
    return generators, len(members)


def _series_reaches_one(generators: Sequence[Matrix], order: int, *, derived: bool) -> bool:
    term, before = generators, 0
    while order not in (1, before):
        before = order
        term, order = _commutator_subgroup(term, term if derived else generators)
    return order == 1


def listed(generators: Sequence[Matrix]) -> KnownGroup:
    """A finite group with its order, and its derived and lower central series, by brute force.

    >>> from finiterank_properties.constructions.arithmetic import permutation_matrix
    >>> s3 = listed([permutation_matrix([1, 0, 2]), permutation_matrix([0, 2, 1])])
    >>> s3.order, s3.solvable, s3.nilpotent
    (6, True, False)
    """
    order, prime = len(_members(generators)), generators[0].field.characteristic
    is_prime_power = pow(prime, order, order) == 0
    coprime = not prime or order % prime != 0
    return known(
        f"a group of order {order}",
        "Its elements were listed.",
        generators,
        order=order,
        abelian=all(a.commutes_with(b) for a in generators for b in generators),
        nilpotent=_series_reaches_one(generators, order, derived=False),
        solvable=_series_reaches_one(generators, order, derived=True),
        unipotent=is_prime_power if prime else order == 1,
        completely_reducible=coprime or (False if is_prime_power else None),
    )


def listed_pair(group: KnownGroup, words: Sequence[Word]) -> KnownPair:
    """A finite group of known order, and the small subgroup on some words."""
    if not group.order:
        raise ValueError("the group must have a known finite order")
    subgroup = listed([word.evaluate(group.group.generators) for word in words])
    return pair(
        "Both orders are known.", group, subgroup, words, group.order // (subgroup.order or 1)
    )
