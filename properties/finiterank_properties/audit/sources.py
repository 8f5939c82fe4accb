"""Where the instances of each domain come from."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

from hypothesis import strategies as st

from finiterank_properties import catalogue
from finiterank_properties.constructions.choices import Choices
from finiterank_properties.constructions.multipliers import GAUSSIAN, RATIONAL
from finiterank_properties.constructions.subgroups import (
    chain,
    line_pair,
    symmetric_pair,
    unitriangular_pair,
)
from finiterank_properties.strategies import KINDS, grow_groups, grow_subgroups
from finiterank_properties.strategies.grow_function_fields import function_field_group
from finiterank_spec import domains
from finiterank_spec.domains import Domain

T = TypeVar("T")
# Any: the domains have instances of different types.
AnyDomain = Domain[Any]


@dataclass(frozen=True)
class Shelf:
    """A list of named instances. Each call builds new objects, with nothing cached."""

    name: str
    domains: tuple[AnyDomain, ...]
    build: Callable[[], Sequence[object]]


@dataclass(frozen=True)
class Family:
    """A way to grow instances from choices."""

    name: str
    domains: tuple[AnyDomain, ...]
    grow: Callable[[Choices], object]

    def instance(self, seed: int, number: int) -> object:
        """The instance of this number, which depends on nothing else but the seed."""
        return self.grow(self.choices(seed, number))

    def choices(self, seed: int, number: int) -> Choices:
        """The choices from which that instance grows."""
        return Choices.seeded(f"{self.name}/{seed}/{number}")

    @property
    def strategy(self) -> st.SearchStrategy[object]:
        """The same instances, drawn and shrunk by Hypothesis."""

        @st.composite
        def grown(draw: st.DrawFn) -> object:
            return self.grow(Choices(lambda low, high: draw(st.integers(low, high))))

        return grown()


_GROUPS = (domains.GROUPS, domains.ALL_GROUPS)
_OTHER_FIELDS = (domains.OTHER_FIELD_GROUPS, domains.ALL_GROUPS)


def _pairs(is_subgroup: bool) -> list[object]:
    return [pair for pair in catalogue.pairs() if pair.is_subgroup == is_subgroup]


def _chains() -> list[object]:
    two = RATIONAL(1)
    return [
        chain(line_pair(two, 1, 2, 3), line_pair(two**2, 3, 3, 10)),
        chain(line_pair(two, 1, 1, 5), line_pair(two, 5, 0, 1)),
        chain(
            unitriangular_pair(GAUSSIAN, [1, 1], [2, 1]),
            unitriangular_pair(GAUSSIAN, [2, 1], [1, 3]),
        ),
        chain(symmetric_pair(4, 5, 4), symmetric_pair(4, 4, 2)),
    ]


SHELVES = (
    Shelf("groups", _GROUPS, catalogue.groups),
    Shelf("groups over other fields", _OTHER_FIELDS, catalogue.other_field_groups),
    Shelf("pairs", (domains.SUBGROUPS,), partial(_pairs, True)),
    Shelf("non-subgroups", (domains.NON_SUBGROUPS,), partial(_pairs, False)),
    Shelf("chains", (domains.CHAINS,), _chains),
    Shelf("normal subgroups", (domains.NORMAL_SUBGROUPS,), catalogue.normal_subgroups),
)

FAMILIES = (
    *(Family(f"{kind} groups", _GROUPS, partial(grow_groups.group, kind=kind)) for kind in KINDS),
    Family("function-field groups", _OTHER_FIELDS, function_field_group),
    *(
        Family(f"{kind} pairs", (domains.SUBGROUPS,), partial(grow_subgroups.pair, kind=kind))
        for kind in ("finite_rank", "polycyclic_by_finite", "unipotent")
    ),
    Family("non-subgroups", (domains.NON_SUBGROUPS,), grow_subgroups.non_subgroup),
    Family("chains", (domains.CHAINS,), grow_subgroups.subgroup_chain),
    Family("normal subgroups", (domains.NORMAL_SUBGROUPS,), grow_subgroups.normal_subgroup),
)


def instances(domain: Domain[T]) -> st.SearchStrategy[T]:
    """A Hypothesis strategy for the domain of a claim.

    >>> from hypothesis import find
    >>> find(instances(domains.GROUPS), lambda known: known.finite).hirsch_number
    0
    """
    if domain.listed:
        return st.sampled_from(domain.listed())
    options: list[st.SearchStrategy[Any]] = [f.strategy for f in FAMILIES if domain in f.domains]
    return st.one_of(options)
