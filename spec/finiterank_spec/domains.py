"""What a claim ranges over. The package ``finiterank_properties`` supplies the instances."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from finiterank_spec.facts import KnownChain, KnownGroup, KnownNormalSubgroup, KnownPair

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Domain(Generic[T]):
    """A class of instances. One that is ``listed`` brings all its instances with it."""

    name: str
    listed: Callable[[], Sequence[T]] | None = None


GROUPS = Domain[KnownGroup]("groups over number fields")
OTHER_FIELD_GROUPS = Domain[KnownGroup]("groups over function fields and finite fields")
ALL_GROUPS = Domain[KnownGroup]("groups over any field")
SUBGROUPS = Domain[KnownPair]("pairs H ≤ G of finite rank")
NON_SUBGROUPS = Domain[KnownPair]("pairs with H outside G")
CHAINS = Domain[KnownChain]("chains K ≤ H ≤ G")
NORMAL_SUBGROUPS = Domain[KnownNormalSubgroup]("normal subgroups with their quotients")


def listed(name: str, instances: Callable[[], Sequence[T]]) -> Domain[T]:
    """A domain of a few explicit instances, which are built on demand."""
    return Domain(name, instances)
