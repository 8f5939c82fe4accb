"""Small finite groups as multiplication tables, and the Prüfer rank from its definition."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from finiterank import Matrix, MatrixGroup
from finiterank_spec.evidence import OutOfReachError

Subgroup = frozenset[int]
TRIVIAL: Subgroup = frozenset({0})
MOST_SUBGROUPS = 400


def cayley_graph(group: MatrixGroup, limit: int) -> tuple[list[Matrix], list[list[int]]]:
    """The elements, identity first, and the position of each times each generator."""
    elements, position, steps = [group.identity], {group.identity: 0}, []
    for x in elements:
        products = [x * g for g in group.generators]
        for y in products:
            if position.setdefault(y, len(elements)) == len(elements):
                elements.append(y)
        if len(elements) > limit:
            raise OutOfReachError
        steps.append([position[y] for y in products])
    return elements, steps


@dataclass(frozen=True)
class FiniteGroup:
    """A group on 0, …, n - 1, with identity 0.

    >>> FiniteGroup.of(MatrixGroup([[[0, 1], [1, 0]], [[-1, 0], [0, 1]]])).pruefer_rank()
    2
    """

    table: tuple[tuple[int, ...], ...]

    @staticmethod
    def of(group: MatrixGroup, limit: int = 64) -> FiniteGroup:
        """The table of a matrix group with at most ``limit`` elements."""
        _, steps = cayley_graph(group, limit)
        columns = {0: list(range(len(steps)))}
        for x, row in enumerate(steps):
            for generator, y in enumerate(row):
                if y not in columns:
                    columns[y] = [steps[a][generator] for a in columns[x]]
        return FiniteGroup(tuple(zip(*(columns[y] for y in range(len(steps))), strict=True)))

    @property
    def elements(self) -> Subgroup:
        """The whole group."""
        return frozenset(range(len(self.table)))

    def commutator(self, a: int, b: int) -> int:
        """The element (ba)⁻¹ab."""
        return self.table[self.table[b][a]].index(self.table[a][b])

    def generated(self, generators: Iterable[int]) -> Subgroup:
        """The subgroup that some elements generate."""
        factors, found, pending = set(generators), {0}, [0]
        for x in pending:
            new = {self.table[x][g] for g in factors} - found
            found |= new
            pending += new
        return frozenset(found)

    def normal_closure(self, x: int) -> Subgroup:
        """The least normal subgroup that holds x."""
        return self.generated([x, *(self.commutator(x, g) for g in self.elements)])

    def section(self, upper: Subgroup, lower: Subgroup = TRIVIAL) -> FiniteGroup:
        """A subgroup modulo a normal subgroup of it."""
        least = {x: min(self.table[x][y] for y in lower) for x in upper}
        number = {x: i for i, x in enumerate(sorted(set(least.values())))}
        rows = (tuple(number[least[self.table[a][b]]] for b in number) for a in number)
        return FiniteGroup(tuple(rows))

    def rank_modulo_squares(self) -> int:
        """The rank of the largest elementary abelian 2-quotient: a lower bound on rk."""
        squares = self.generated(self.table[x][x] for x in self.elements)
        return (len(self.table) // len(squares)).bit_length() - 1

    def pruefer_rank(self) -> int:
        """The least r such that every subgroup has r generators."""
        return _pruefer_rank(self)


@lru_cache(maxsize=64)
def _pruefer_rank(group: FiniteGroup) -> int:
    """List the subgroups that need one generator, then two, and so on until there are none."""
    seen, rank = {TRIVIAL}, -1
    layer: dict[Subgroup, Sequence[int]] = {TRIVIAL: ()}
    while layer:
        rank, previous, layer = rank + 1, layer, {}
        for subgroup, generators in previous.items():
            for g in {min(group.table[h][x] for h in subgroup) for x in group.elements}:
                if (larger := group.generated([*generators, g])) not in seen:
                    seen.add(larger)
                    layer[larger] = (*generators, g)
            if len(seen) > MOST_SUBGROUPS:
                raise OutOfReachError
    return rank
