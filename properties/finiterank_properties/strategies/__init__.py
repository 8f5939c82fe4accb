"""Hypothesis strategies for groups with known invariants, and seeded generators of the same.

``size`` bounds nm, the degree of the matrices times that of the number field. A strategy grows most
of its examples, and draws the rest from the catalogue. Examples shrink towards few, sparse,
rational generators of low degree. Run the tests under ``SETTINGS``.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar, get_args

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st

from finiterank_properties import catalogue
from finiterank_properties.constructions.choices import Choices
from finiterank_properties.constructions.disguises import conjugate
from finiterank_properties.strategies import (
    from_catalogue,
    grow_elements,
    grow_groups,
    grow_subgroups,
)
from finiterank_properties.strategies.from_catalogue import fits, is_of_kind
from finiterank_properties.strategies.grow_function_fields import (
    function_field_group,
    function_field_pair,
    shears,
)
from finiterank_properties.strategies.grow_groups import KINDS, Kind
from finiterank_properties.strategies.grow_subgroups import PairKind
from finiterank_properties.strategies.irregular import irregular_group
from finiterank_spec.facts import (
    KnownChain,
    KnownElement,
    KnownGroup,
    KnownNormalSubgroup,
    KnownPair,
)

__all__ = [
    "KINDS",
    "SETTINGS",
    "Kind",
    "PairKind",
    "chains",
    "elements",
    "function_field_groups",
    "function_field_pairs",
    "groups",
    "irregular_groups",
    "non_subgroups",
    "normal_subgroups",
    "other_bases",
    "other_generators",
    "pairs",
    "random_chain",
    "random_element",
    "random_function_field_group",
    "random_function_field_pair",
    "random_group",
    "random_irregular_group",
    "random_non_subgroup",
    "random_normal_subgroup",
    "random_pair",
]

T = TypeVar("T")

# Exact arithmetic takes from a millisecond to seconds an example, which the default deadline of
# 200 ms reports as a failure. Use it as a decorator, or load the profile "finiterank".
SETTINGS = settings(deadline=None, suppress_health_check=[HealthCheck.too_slow])
settings.register_profile("finiterank", SETTINGS)


def _strategy(
    build: Callable[[Choices], T], named: st.SearchStrategy[T] | None = None
) -> st.SearchStrategy[T]:
    @st.composite
    def built(draw: st.DrawFn) -> T:
        choose = Choices(lambda low, high: draw(st.integers(low, high)))
        if named is not None and not named.is_empty and choose.sometimes(3):
            return draw(named)
        return build(choose)

    return built()


def groups(kind: Kind = "finite_rank", *, size: int = 6) -> st.SearchStrategy[KnownGroup]:
    """Groups over number fields. Every kind but ``not_solvable_by_finite`` has finite rank.

    >>> from hypothesis import find
    >>> find(groups("unipotent"), lambda known: known.hirsch_number == 1).group.generators
    ([[1, 1], [0, 1]],)
    """
    named = from_catalogue.groups(
        lambda g: kind in KINDS and fits(g.group, size) and is_of_kind(g, kind)
    )
    return _strategy(lambda choose: grow_groups.group(choose, kind, size), named)


def irregular_groups(*, size: int = 6) -> st.SearchStrategy[KnownGroup]:
    """Groups of finite rank on random words, whose ranks a verified certificate supplies.

    >>> from hypothesis import given, settings
    >>> @settings(SETTINGS, max_examples=3)
    ... @given(irregular_groups(size=3))
    ... def test(known):
    ...     assert known.hirsch_number >= 0
    >>> test()
    """
    return _strategy(lambda choose: irregular_group(choose, size))


def function_field_groups(*, size: int = 4) -> st.SearchStrategy[KnownGroup]:
    """Groups of degree at most ``size`` over function fields of characteristic 0, 2, 3, 5 or 7."""
    named = from_catalogue.groups(lambda g: fits(g.group, size, function_field=True))
    return _strategy(lambda choose: function_field_group(choose, size), named)


def pairs(
    kind: PairKind = "finite_rank", *, size: int = 6, finite_index: bool | None = None
) -> st.SearchStrategy[KnownPair]:
    """Subgroups H ≤ G with words and exact indices: finite, infinite, or by default both."""

    def wanted(pair: KnownPair) -> bool:
        return (
            pair.is_subgroup
            and finite_index in (None, pair.finite_index)
            and _suits(pair, kind, size)
        )

    named = from_catalogue.pairs(wanted)
    return _strategy(lambda choose: grow_subgroups.pair(choose, kind, size, finite_index), named)


def _suits(pair: KnownPair, kind: PairKind, size: int) -> bool:
    of_kind = kind in get_args(PairKind) and is_of_kind(pair.group, kind)
    return of_kind and fits(pair.group.group, size)


def function_field_pairs(*, size: int = 4) -> st.SearchStrategy[KnownPair]:
    """Subgroups of groups of finite rank over function fields, with words and exact indices.

    >>> from hypothesis import given, settings
    >>> @settings(SETTINGS, max_examples=3)
    ... @given(function_field_pairs())
    ... def test(known):
    ...     assert known.finite_index == (known.index is not None)
    >>> test()
    """
    named = from_catalogue.pairs(
        lambda p: p.is_subgroup and fits(p.group.group, size, function_field=True)
    )
    return _strategy(lambda choose: function_field_pair(choose, size), named)


def non_subgroups(kind: PairKind = "finite_rank", *, size: int = 6) -> st.SearchStrategy[KnownPair]:
    """Pairs in which H is not a subgroup of G, though their ranks often agree."""
    named = from_catalogue.pairs(lambda pair: not pair.is_subgroup and _suits(pair, kind, size))
    return _strategy(lambda choose: grow_subgroups.non_subgroup(choose, kind, size), named)


def elements(*, size: int = 6) -> st.SearchStrategy[KnownElement]:
    """Matrices beside pairs H ≤ G over number fields, with their least powers in H.

    >>> from hypothesis import given, settings
    >>> @settings(SETTINGS, max_examples=3)
    ... @given(elements())
    ... def test(known):
    ...     assert known.word is not None or known.exponent is None
    >>> test()
    """
    named = from_catalogue.elements(lambda x: fits(x.pair.group.group, size))
    return _strategy(lambda choose: grow_elements.element(choose, size), named)


def chains(kind: PairKind = "finite_rank", *, size: int = 6) -> st.SearchStrategy[KnownChain]:
    """Chains K ≤ H ≤ G with all three indices."""
    return _strategy(lambda choose: grow_subgroups.subgroup_chain(choose, kind, size))


def normal_subgroups(*, size: int = 6) -> st.SearchStrategy[KnownNormalSubgroup]:
    """Normal subgroups of groups of finite rank, with their quotients."""
    named = from_catalogue.listed(catalogue.normal_subgroups, lambda n: fits(n.group.group, size))
    return _strategy(lambda choose: grow_subgroups.normal_subgroup(choose, size), named)


def other_bases(known: KnownGroup) -> st.SearchStrategy[KnownGroup]:
    """Conjugates of a group over any field."""
    if not isinstance(known, KnownGroup):
        raise TypeError(f"other_bases needs a KnownGroup, not a {type(known).__name__}")
    group = known.group
    if not group.field.is_number_field:
        return _strategy(lambda choose: conjugate(known, shears(choose, group)))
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


def random_element(seed: int, *, size: int = 6) -> KnownElement:
    """One of ``elements()``.

    >>> random_element(1).pair.is_subgroup
    True
    """
    return grow_elements.element(Choices.seeded(seed), size)


def random_irregular_group(seed: int, *, size: int = 6) -> KnownGroup:
    """One of ``irregular_groups()``.

    >>> random_irregular_group(1).finite_rank
    True
    """
    return irregular_group(Choices.seeded(seed), size)


def random_function_field_pair(seed: int, *, size: int = 4) -> KnownPair:
    """One of ``function_field_pairs()``.

    >>> random_function_field_pair(1).group.finite_rank
    True
    """
    return function_field_pair(Choices.seeded(seed), size)
