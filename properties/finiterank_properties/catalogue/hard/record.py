"""One member of a family of inputs that grow hard in one way."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

from finiterank_spec.facts import KnownElement, KnownGroup, KnownPair
from finiterank_spec.implementation import OPERATIONS

Known = TypeVar("Known", KnownGroup, KnownPair, KnownElement)


@dataclass(frozen=True)
class HardInput(Generic[Known]):
    """A group, pair or element that passes one fixed ``bound``, and is small in every other way.

    ``family`` builds one from each integer from ``least`` on, and ``parameter`` is that of this
    input. ``operations`` are those that it is meant for; ``None`` means all, as it is that small.
    """

    name: str
    bound: str
    kind: type[Known]
    family: Callable[[int], Known]
    parameter: int
    least: int
    operations: frozenset[str] | None

    def build(self, parameter: int | None = None) -> Known:
        """This input, or the member of its family for another parameter."""
        if parameter is None or parameter == self.parameter:
            return replace(self.family(self.parameter), name=self.name)
        if parameter < self.least:
            raise ValueError(f"the parameter must be at least {self.least}")
        return replace(self.family(parameter), name=f"like {self.name}")


@dataclass(frozen=True)
class Family(Generic[Known]):
    """A row of the tables of hard inputs. Parameters that are too long for a name have labels."""

    name: str
    bound: str
    build: Callable[[int], Known]
    parameters: Sequence[int] | Mapping[str, int]
    operations: frozenset[str] | None = None
    least: int = 3

    def inputs(self, kind: type[Known]) -> Iterator[HardInput[Known]]:
        """An input for each listed parameter."""
        listed = self.parameters
        labelled = listed if isinstance(listed, Mapping) else {str(n): n for n in listed}
        for label, n in labelled.items():
            name = f"{self.name}-{label}"
            yield HardInput(name, self.bound, kind, self.build, n, self.least, self.operations)


def only(*groups_of_names: str) -> frozenset[str]:
    """Operations, from names that spaces separate."""
    return frozenset(" ".join(groups_of_names).split())


def without(names: str) -> frozenset[str]:
    """Every operation but these, whose answers take long to find or to judge."""
    return frozenset(OPERATIONS) - only(names)


TITS = "is_finite_rank is_solvable_by_finite"
RANKS = "hirsch_number rank_of_unipotent_radical rank_cr rank_a rank_u"
FINITENESS = "is_finite order"
STRUCTURE = (
    "is_abelian is_nilpotent is_polycyclic is_solvable is_unipotent is_completely_reducible "
    "is_polycyclic_by_finite is_nilpotent_by_finite is_abelian_by_finite is_central_by_finite"
)
