"""Pairs, chains and normal subgroups, grown from a source of choices."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal, get_args

from finiterank_properties.constructions import normal
from finiterank_properties.constructions.choices import Choices
from finiterank_properties.constructions.classical import cyclic, symmetric
from finiterank_properties.constructions.disguises import (
    conjugate,
    extend_scalars,
    restrict_scalars,
)
from finiterank_properties.constructions.multipliers import RATIONAL, SMALL_FIELDS, Multipliers
from finiterank_properties.constructions.subgroups import (
    affine_pair,
    chain,
    combined,
    conjugate_subgroup,
    diagonal_pair,
    line_pair,
    map_pair,
    move_group,
    move_subgroup,
    reversed_pair,
    sum_of_pairs,
    symmetric_pair,
    unitriangular_pair,
    whole_group,
    wreath_pair,
)
from finiterank_properties.strategies.grow_groups import Grower, choose_field
from finiterank_spec.facts import KnownChain, KnownNormalSubgroup, KnownPair

PairKind = Literal["finite_rank", "polycyclic_by_finite", "unipotent"]
# Each pair's subgroup is the next pair's group.
_Tower = list[KnownPair]


@dataclass(frozen=True)
class _Towers:
    """Grows towers of subgroups. With ``drops``, a step may have infinite index."""

    choose: Choices
    source: Multipliers
    kind: PairKind
    steps: int
    drops: bool
    integral: bool = False

    def grow(self, room: int, depth: int = 2) -> _Tower:
        if depth and room > 1 and self.choose.sometimes():
            products = [self._sum, self._affine, self._wreath]
            return self.choose.one_of(products[: 2 if self.kind == "unipotent" else 3])(
                room, depth - 1
            )
        if self.kind == "unipotent":
            return self._unitriangular(room)
        leaves = [self._diagonal, self._unitriangular, self._symmetric]
        if self.kind == "finite_rank" and not self.integral:
            leaves += [self._line, self._constant]
        return self.choose.one_of(leaves if room > 1 else leaves[:1])(room)

    def _power(self) -> int:
        return 0 if self.drops and self.choose.sometimes(3) else self.choose.one_of((2, 1, 3, 4, 6))

    def _over_field(self, tower: _Tower) -> _Tower:
        return [map_pair(p, partial(extend_scalars, field=self.source.field)) for p in tower]

    def _diagonal(self, room: int) -> _Tower:
        degree, count = self.choose.between(1, min(room, 3)), self.choose.between(1, 3)
        grower = Grower(self.choose, self.source, "integral" if self.integral else "finite_rank")
        diagonals, tower = grower.diagonals(degree, count), []
        for _ in range(self.steps):
            exponents = [
                [0] * i + [self._power(), *self.choose.integers(count - i - 1, 1)]
                for i in range(count)
            ]
            tower.append(diagonal_pair(diagonals, exponents))
            diagonals = combined(diagonals, exponents)
        return tower

    def _unitriangular(self, room: int) -> _Tower:
        weights, tower = [1] * (self.choose.between(min(room, 2), min(room, 4)) - 1), []
        for _ in range(self.steps):
            powers = [self._power() for _ in weights]
            tower.append(unitriangular_pair(self.source, weights, powers))
            weights = [w * k for w, k in zip(weights, powers, strict=True)]
        return tower

    def _symmetric(self, room: int) -> _Tower:
        rank = self.choose.between(1, min(room, 4))
        points, tower = rank + 1, []
        for _ in range(self.steps):
            fewer = points - self.choose.between(0, points - 1)
            tower.append(symmetric_pair(rank, points, fewer))
            points = fewer
        return self._over_field(tower)

    def _line(self, room: int) -> _Tower:
        ratio = RATIONAL(*self.choose.one_of(((1,), (0, 1), (1, -1), (1, 1), (-2, 0, 1))))
        ratio, shift, tower = ratio * RATIONAL(torsion=self.choose.sometimes(4)), 1, []
        for _ in range(self.steps):
            powers = self._power(), self._power() * self.choose.one_of((1, 5))
            tower.append(line_pair(ratio, shift, *powers))
            ratio, shift = ratio ** powers[0], shift * powers[1]
        return self._over_field(tower)

    def _constant(self, room: int) -> _Tower:
        return [whole_group(Grower(self.choose, self.source, depth=1).grow(room))] * self.steps

    def _sum(self, room: int, depth: int) -> _Tower:
        left = self.grow(self.choose.between(1, room - 1), depth)
        right = self.grow(room - left[0].group.group.degree, depth)
        return [sum_of_pairs(a, b) for a, b in zip(left, right, strict=True)]

    def _wreath(self, room: int, depth: int) -> _Tower:
        base = self.grow(room // 2, depth)
        copies = self.choose.between(2, min(room // base[0].group.group.degree, 3))
        top = self.choose.one_of((cyclic, symmetric))(copies)
        return [wreath_pair(p, top) for p in base]

    def _affine(self, room: int, depth: int) -> _Tower:
        # In these fields the units lie in Z[α], so they act on Zᵐ.
        fields = [RATIONAL, *(s for s in SMALL_FIELDS[1:] if _has_integer_basis(s))]
        source = self.choose.one_of([s for s in fields if s.field.degree < room])
        inner = replace(self, source=source, integral=True)
        scale = 1
        tower: _Tower = []
        for linear in inner.grow((room - 1) // source.field.degree, depth):
            last = len(tower) == self.steps - 1
            power = self._power() or int(not last)
            tower.append(affine_pair(map_pair(linear, restrict_scalars), scale, power))
            scale *= power
        return self._over_field(tower)


def _has_integer_basis(source: Multipliers) -> bool:
    numbers = (source.field.alpha, *source.units)
    rows = (row for x in numbers for row in source.field.element(x).multiplication_rows())
    return all("/" not in str(entry) for row in rows for entry in row)


def _tower(choose: Choices, kind: PairKind, size: int, steps: int, drops: bool) -> _Tower:
    if kind not in get_args(PairKind):
        raise ValueError(f"the kind must be one of {', '.join(get_args(PairKind))}")
    source = choose_field(choose, size, 2)
    return _Towers(choose, source, kind, steps, drops).grow(size // source.field.degree)


def _disguise(choose: Choices, plain: Sequence[KnownPair]) -> _Tower:
    tower = list(plain)
    if choose.sometimes(3):
        tower[-1] = conjugate_subgroup(
            tower[-1], choose.word(len(tower[-1].group.group.generators))
        )
    for level, member in enumerate([plain[0].group, *(p.subgroup for p in plain)]):
        moves = choose.moves(len(member.group.generators), choose.between(0, 2))
        if level:
            tower[level - 1] = move_subgroup(tower[level - 1], moves)
        if level < len(tower):
            tower[level] = move_group(tower[level], moves)
    if choose.sometimes(4):
        tower = [map_pair(p, restrict_scalars) for p in tower]
    top = tower[0].group.group
    basis = choose.basis(top.degree, top.field)
    return [map_pair(p, partial(conjugate, x=basis)) for p in tower]


def pair(
    choose: Choices, kind: PairKind = "finite_rank", size: int = 6, finite_index: bool | None = None
) -> KnownPair:
    """H ≤ G with words and, if it is finite, the exact index."""
    drops = choose.sometimes() if finite_index is None else not finite_index
    (plain,) = _tower(choose, kind, size, 1, drops)
    if drops and plain.finite_index:
        plain = _with_proper_factor(choose, kind, size, 0)
    return _disguise(choose, [plain])[0]


def _with_proper_factor(choose: Choices, kind: PairKind, size: int, power: int) -> KnownPair:
    """A pair with a direct factor ⟨x^power⟩ ≤ ⟨x⟩, where x has infinite order."""
    factor = unitriangular_pair(RATIONAL, [1], [power])
    if kind != "unipotent" and choose.sometimes():
        factor = diagonal_pair([[RATIONAL(1)]], [[power]])
    room = size - factor.group.group.degree
    if not room:
        return factor
    return sum_of_pairs(_Towers(choose, RATIONAL, kind, 1, False).grow(room)[0], factor)


def non_subgroup(choose: Choices, kind: PairKind = "finite_rank", size: int = 6) -> KnownPair:
    """H outside G, which it contains, often with finite index."""
    (plain,) = _tower(choose, kind, size, 1, choose.sometimes(3))
    if plain.index == 1:
        plain = _with_proper_factor(choose, kind, size, 2)
    return reversed_pair(_disguise(choose, [plain])[0])


def subgroup_chain(choose: Choices, kind: PairKind = "finite_rank", size: int = 6) -> KnownChain:
    """K ≤ H ≤ G with all three indices."""
    return chain(*_disguise(choose, _tower(choose, kind, size, 2, choose.sometimes(4))))


def normal_subgroup(choose: Choices, size: int = 6) -> KnownNormalSubgroup:
    """A normal subgroup of a group of finite rank, with its quotient."""
    source = choose_field(choose, size, 2)
    grower, room = Grower(choose, source, depth=1), size // source.field.degree
    match choose.between(0, 3):
        case 0:
            left = grower.grow(choose.between(1, room - 1))
            built = normal.first_factor(left, grower.grow(room - left.group.degree))
        case 1:
            built = normal.translations(grower.grow(room - 1))
        case 2:
            degree = choose.between(2, room)
            diagonals = grower.diagonals(degree, choose.between(1, 2))
            built = normal.triangular_radical(source, degree, diagonals, grower.edges(degree))
        case _:
            base = grower.grow(room // 2)
            copies = choose.between(2, min(room // base.group.degree, 4))
            built = normal.base_group(base, choose.one_of((cyclic, symmetric))(copies))
    return normal.conjugate_normal(built, choose.basis(built.group.group.degree, source.field))
