"""Hypothesis strategies for groups with known invariants, and seeded generators of the same.

``size`` bounds nm, the degree of the matrices times that of the number field. Examples shrink
towards few, sparse, rational generators of low degree.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

from hypothesis import strategies as st

from finiterank_properties.constructions.choices import Choices
from finiterank_properties.constructions.disguises import conjugate
from finiterank_properties.strategies import grow_groups, grow_subgroups
from finiterank_properties.strategies.grow_function_fields import function_field_group
from finiterank_properties.strategies.grow_groups import KINDS, Kind
from finiterank_properties.strategies.grow_subgroups import PairKind
from finiterank_spec.facts import KnownChain, KnownGroup, KnownNormalSubgroup, KnownPair

__all__ = [
    "KINDS",
    "Kind",
    "PairKind",
    "chains",
    "function_field_groups",
    "groups",
    "non_subgroups",
    "normal_subgroups",
    "other_bases",
    "other_generators",
    "pairs",
    "random_chain",
    "random_function_field_group",
    "random_group",
    "random_non_subgroup",
    "random_normal_subgroup",
    "random_pair",
]

T = TypeVar("T")


def _strategy(build: Callable[[Choices], T]) -> st.SearchStrategy[T]:
    @st.composite
    def built(draw: st.DrawFn) -> T:
        return build(Choices(lambda low, high: draw(st.integers(low, high))))

    return built()


def groups(kind: Kind = "finite_rank", *, size: int = 6) -> st.SearchStrategy[KnownGroup]:
    """Groups over number fields. Every kind but ``not_solvable_by_finite`` has finite rank.

    >>> from hypothesis import find
    >>> find(groups("unipotent"), lambda known: known.hirsch_number == 1).group.generators
    ([[1, 1], [0, 1]],)
    """
    return _strategy(lambda choose: grow_groups.group(choose, kind, size))


def function_field_groups(*, size: int = 4) -> st.SearchStrategy[KnownGroup]:
    """Groups of degree at most ``size`` over function fields of characteristic 0, 2, 3, 5 or 7."""
    return _strategy(lambda choose: function_field_group(choose, size))


def pairs(
    kind: PairKind = "finite_rank", *, size: int = 6, finite_index: bool | None = None
) -> st.SearchStrategy[KnownPair]:
    """Subgroups H ≤ G with words and exact indices: finite, infinite, or by default both."""
    return _strategy(lambda choose: grow_subgroups.pair(choose, kind, size, finite_index))


def non_subgroups(kind: PairKind = "finite_rank", *, size: int = 6) -> st.SearchStrategy[KnownPair]:
    """Pairs in which H is not a subgroup of G, though their ranks often agree."""
    return _strategy(lambda choose: grow_subgroups.non_subgroup(choose, kind, size))


def chains(kind: PairKind = "finite_rank", *, size: int = 6) -> st.SearchStrategy[KnownChain]:
    """Chains K ≤ H ≤ G with all three indices."""
    return _strategy(lambda choose: grow_subgroups.subgroup_chain(choose, kind, size))


def normal_subgroups(*, size: int = 6) -> st.SearchStrategy[KnownNormalSubgroup]:
    """Normal subgroups of groups of finite rank, with their quotients."""
    return _strategy(lambda choose: grow_subgroups.normal_subgroup(choose, size))


def other_bases(known: KnownGroup) -> st.SearchStrategy[KnownGroup]:
    """Conjugates of a group over a number field."""
    group = known.group
    return _strategy(lambda choose: conjugate(known, choose.basis(group.degree, group.field)))


def other_generators(known: KnownGroup) -> st.SearchStrategy[KnownGroup]:
    """The same group after Nielsen moves, sometimes with a redundant generator."""
    return _strategy(lambda choose: grow_groups.regenerate(choose, known))


def random_group(seed: int, kind: Kind = "finite_rank", *, size: int = 6) -> KnownGroup:
    """One of ``groups(kind)``, which depends on the arguments alone.

    >>> random_group(1, "finite").hirsch_number
    0
    """
    return grow_groups.group(Choices.seeded(seed), kind, size)


def random_function_field_group(seed: int, *, size: int = 4) -> KnownGroup:
    """One of ``function_field_groups()``."""
    return function_field_group(Choices.seeded(seed), size)


def random_pair(
    seed: int, kind: PairKind = "finite_rank", *, size: int = 6, finite_index: bool | None = None
) -> KnownPair:
    """One of ``pairs(kind)``.

    >>> random_pair(1, finite_index=True).index >= 1
    True
    """
    return grow_subgroups.pair(Choices.seeded(seed), kind, size, finite_index)


def random_non_subgroup(seed: int, kind: PairKind = "finite_rank", *, size: int = 6) -> KnownPair:
    """One of ``non_subgroups(kind)``."""
    return grow_subgroups.non_subgroup(Choices.seeded(seed), kind, size)


def random_chain(seed: int, kind: PairKind = "finite_rank", *, size: int = 6) -> KnownChain:
    """One of ``chains(kind)``."""
    return grow_subgroups.subgroup_chain(Choices.seeded(seed), kind, size)


def random_normal_subgroup(seed: int, *, size: int = 6) -> KnownNormalSubgroup:
    """One of ``normal_subgroups()``."""
    return grow_subgroups.normal_subgroup(Choices.seeded(seed), size)
