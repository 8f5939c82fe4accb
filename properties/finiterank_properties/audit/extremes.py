"""The instances that the audit has beyond those that it shares with conformance."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from finiterank_properties import catalogue
from finiterank_properties.audit.sources import Shelf
from finiterank_properties.constructions.extremes import extremes, torsion_free_over_alternating_5
from finiterank_spec import domains
from finiterank_spec.facts import KnownGroup, KnownNormalSubgroup, KnownPair

# The hard inputs that strain a statement, and not only a program, and are quick for every claim.
HARD_FOR_STATEMENTS = (
    "close-reflections-moduli",
    "bad-primes-100",
    "bad-discriminant-12",
    "nilpotency-class-10",
    "cycle-of-transvections-4",
    "independent-signs-10",
    "radical-from-powers-300",
    "lamplighter-one-at-small-points-12",
    "prime-index-heisenberg-10007",
    "prime-index-numbers-1009",
    "prime-index-crystal-1009",
    "inverted-power-150",
    "deep-infinite-index-5",
)


def _extremes() -> list[object]:
    return [*extremes(), *(catalogue.hard_input(name).build() for name in HARD_FOR_STATEMENTS)]


def _other_hard_inputs() -> list[object]:
    hard = (h.build() for h in catalogue.hard_inputs() if h.name not in HARD_FOR_STATEMENTS)
    return [*hard, torsion_free_over_alternating_5()]


def _home(instance: object) -> object:
    """The narrowest domain that holds an instance, if any does."""
    match instance:
        case KnownGroup(group=group):
            return domains.GROUPS if group.field.is_number_field else domains.OTHER_FIELD_GROUPS
        case KnownPair(group=whole) if whole.group.field.is_number_field:
            return domains.SUBGROUPS if instance.is_subgroup else domains.NON_SUBGROUPS
        case KnownNormalSubgroup():
            return domains.NORMAL_SUBGROUPS
    return None


def _shelves(name: str, build: Callable[[], Sequence[object]]) -> Iterator[Shelf]:
    def of(domain: object) -> list[object]:
        return [instance for instance in build() if _home(instance) is domain]

    for groups in (domains.GROUPS, domains.OTHER_FIELD_GROUPS):
        yield Shelf(name, (groups, domains.ALL_GROUPS), partial(of, groups))
    for other in (domains.SUBGROUPS, domains.NORMAL_SUBGROUPS):
        yield Shelf(name, (other,), partial(of, other))


EXTREMES = tuple(_shelves("extremes", _extremes))
# A conjecture mostly reads facts, which cost nothing however large the group is.
FOR_CONJECTURES = tuple(_shelves("hard inputs", _other_hard_inputs))
