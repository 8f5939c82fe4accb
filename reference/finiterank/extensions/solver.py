"""What the questions about subgroups need, and how a number field supplies it."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Protocol

from finiterank.extensions import membership
from finiterank.extensions.structure import structure
from finiterank.finite.words import Word
from finiterank.group import MatrixGroup
from finiterank.implementation import Implementation
from finiterank.linear.matrix import Matrix


class Solver(Hashable, Protocol):
    """Ranks, membership and indices over one kind of field."""

    def is_finite_rank(self, group: MatrixGroup, /) -> bool: ...
    def hirsch_number(self, group: MatrixGroup, /) -> int: ...
    def contains(self, group: MatrixGroup, x: Matrix, /) -> bool: ...
    def word_for(self, group: MatrixGroup, x: Matrix, /) -> Word | None: ...

    def finite_index(self, group: MatrixGroup, subgroup: MatrixGroup, /) -> int:
        """The index, once it is proved that H ≤ G and h(H) = h(G)."""


@dataclass(frozen=True)
class NumberFieldSolver:
    """The ``Solver`` over a number field."""

    implementation: Implementation

    def is_finite_rank(self, group: MatrixGroup) -> bool:
        return self.implementation.is_finite_rank(group)

    def hirsch_number(self, group: MatrixGroup) -> int:
        return self.implementation.hirsch_number(group)

    def contains(self, group: MatrixGroup, x: Matrix) -> bool:
        return membership.contains(group, x, self.implementation)

    def word_for(self, group: MatrixGroup, x: Matrix) -> Word | None:
        return membership.word_for(group, x, self.implementation)

    def finite_index(self, group: MatrixGroup, subgroup: MatrixGroup) -> int:
        return structure(group, self.implementation).index_of(subgroup)
