"""Groups of a given kind over a number field, grown from a source of choices."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Literal, get_args

from finiterank_properties.constructions import classical, crystallographic, free, unipotent
from finiterank_properties.constructions.choices import Choices
from finiterank_properties.constructions.disguises import (
    conjugate,
    extend_scalars,
    nielsen_moves,
    redundant_generators,
    restrict_scalars,
    with_dual,
)
from finiterank_properties.constructions.multipliers import (
    GAUSSIAN,
    RATIONAL,
    SMALL_FIELDS,
    SQRT_5,
    Multiplier,
    Multipliers,
)
from finiterank_properties.constructions.products import (
    affine_extension,
    direct_sum,
    tensor_product,
    wreath_product,
)
from finiterank_properties.constructions.triangular import (
    Edge,
    dense_triangular,
    jordan_blocks,
    triangular,
    unitriangular,
)
from finiterank_spec.facts import KnownGroup

Kind = Literal[
    "finite_rank",
    "integral",
    "completely_reducible",
    "abelian",
    "abelian_completely_reducible",
    "unipotent",
    "finite",
    "not_solvable_by_finite",
    "nilpotent",
    "not_solvable",
    "non_split",
]
_Build = Callable[[], KnownGroup]
KINDS: tuple[Kind, ...] = get_args(Kind)
_LEAST_DEGREE: dict[Kind, int] = {"not_solvable_by_finite": 2, "not_solvable": 4, "non_split": 4}


def choose_field(choose: Choices, size: int, least_degree: int = 1) -> Multipliers:
    """Q, or a number field that leaves room within ``size`` for matrices of some degree."""
    if size < least_degree:
        raise ValueError(f"the size must be at least {least_degree}")
    fitting = [s for s in SMALL_FIELDS if s.field.degree * least_degree <= size]
    return choose.one_of(fitting) if choose.sometimes() else RATIONAL


def group(choose: Choices, kind: Kind = "finite_rank", size: int = 6) -> KnownGroup:
    """A disguised group of this kind, for which nm is at most ``size``."""
    if kind not in KINDS:
        raise ValueError(f"the kind must be one of {', '.join(KINDS)}")
    source = choose_field(choose, size, _LEAST_DEGREE.get(kind, 1))
    built = Grower(choose, source, kind).grow(size // source.field.degree)
    if source.field.degree > 1 and choose.sometimes(4):
        restricted = restrict_scalars(built)
        built = restricted if restricted.integral or kind != "integral" else built
    built = regenerate(choose, built)
    basis = choose.basis(built.group.degree, built.group.field, integral=kind == "integral")
    return built if basis.is_identity() else conjugate(built, basis)


def regenerate(choose: Choices, old: KnownGroup) -> KnownGroup:
    """The same group on other generators."""
    if choose.sometimes(4):
        old = redundant_generators(old, [choose.word(len(old.group.generators))])
    return nielsen_moves(old, choose.moves(len(old.group.generators), choose.between(0, 3)))


@dataclass(frozen=True)
class Grower:
    """Grows undisguised groups of one kind over one field. ``room`` bounds the degree."""

    choose: Choices
    source: Multipliers
    kind: Kind = "finite_rank"
    depth: int = 2

    def grow(self, room: int) -> KnownGroup:
        """A basic group, or a product of smaller ones."""
        leaves, products = _RECIPES[self.kind]
        least = _LEAST_DEGREE.get(self.kind, 1)
        options = [product for product, factor, extra in products if factor * least + extra <= room]
        if self.depth and options and self.choose.sometimes():
            return self.choose.one_of(options)(replace(self, depth=self.depth - 1), room)
        return self.choose.one_of(leaves if room > 1 else leaves[:1])(self, room)

    def diagonals(self, degree: int, count: int) -> list[list[Multiplier]]:
        """Diagonals with many equal entries, so that relations and trivial ratios are common."""
        unit, rows = self.kind == "integral" or self.choose.sometimes(3), []
        for _ in range(count):
            pool = [self.choose.multiplier(self.source, unit=unit) for _ in range(3)]
            rows.append([self.choose.one_of(pool) for _ in range(degree)])
        return rows

    def edges(self, degree: int) -> list[Edge]:
        """At least one entry above the diagonal."""
        places = sorted(combinations(range(degree), 2), key=lambda at: at[1] - at[0])
        integral = self.kind == "integral"
        return [
            (*self.choose.one_of(places), self.choose.entry(self.source.field, integral=integral))
            for _ in range(self.choose.between(1, degree + 1))
        ]

    def _diagonal(self, room: int) -> KnownGroup:
        degree = self.choose.between(1, min(room, 4))
        return triangular(self.source, degree, self.diagonals(degree, self.choose.between(1, 4)))

    def _triangular(self, room: int) -> KnownGroup:
        degree = self.choose.between(2, room)
        diagonals = self.diagonals(degree, self.choose.between(1, 2))
        return triangular(self.source, degree, diagonals, self.edges(degree))

    def _unipotent(self, room: int) -> KnownGroup:
        degree = self.choose.between(min(room, 2), room)
        return triangular(self.source, degree, (), self.edges(degree) if degree > 1 else ())

    def _jordan(self, room: int) -> KnownGroup:
        (scalars,) = self.diagonals(self.choose.between(1, 4), 1)
        field = self.source.field
        used = 1 if self.kind == "integral" else field.degree
        shifts = [self.choose.integers(used, 2) + [0] * (field.degree - used) for _ in scalars]
        return jordan_blocks(scalars, shifts)

    def _full_triangular(self, room: int) -> KnownGroup:
        built = dense_triangular(self.choose, self.choose.between(2, min(room, 5)), 2)
        return extend_scalars(built, self.source.field)

    def _roots_of_unity(self, room: int) -> KnownGroup:
        degree, order = self.choose.between(1, min(room, 3)), self.source.root_order
        rows = [
            [self.source(torsion=self.choose.between(1, order)) for _ in range(degree)]
            for _ in range(self.choose.between(1, degree))
        ]
        return triangular(self.source, degree, rows)

    def _finite(self, room: int) -> KnownGroup:
        points = self.choose.between(2, min(room, 5))
        options: list[tuple[int, _Build]] = [
            (points, lambda: classical.cyclic(points)),
            (points, lambda: classical.symmetric(points)),
            (points, lambda: classical.root_symmetric(min(points, 4), min(points, 4) + 1)),
            (2, lambda: classical.weyl("B2")),
            (2, lambda: classical.weyl("G2")),
            (3, lambda: classical.weyl("B3")),
            (4, classical.alternating_5),
            (4, lambda: classical.weyl("D4")),
        ]
        if self.source is GAUSSIAN:
            options += [
                (2, f)
                for f in (classical.quaternion, classical.pauli, classical.binary_tetrahedral)
            ]
        if self.source is SQRT_5:
            options.append((3, classical.icosahedral))
        built = self.choose.one_of([build for degree, build in options if degree <= room])()
        usable = built.integral or self.kind != "integral"
        return extend_scalars(built if usable else classical.quaternion(), self.source.field)

    def _galois(self, room: int) -> KnownGroup:
        if room < 4:
            return self._finite(room)
        prime = self.choose.one_of([p for p in (5, 7) if p - 1 <= room])
        return extend_scalars(classical.cyclotomic_units(prime), self.source.field)

    def _finite_nilpotent(self, room: int) -> KnownGroup:
        options: list[_Build] = [lambda: classical.weyl("B2"), lambda: classical.cyclic(room)]
        if self.source is GAUSSIAN:
            options += [classical.quaternion, classical.pauli]
        return extend_scalars(self.choose.one_of(options)(), self.source.field)

    def _high_class(self, room: int) -> KnownGroup:
        degree, weight = self.choose.between(2, room), self.choose.one_of((1, 2, 7))
        built = unipotent.filiform(degree, weight)
        if self.choose.sometimes():
            built = unitriangular(RATIONAL, [weight] * (degree - 1))
        return extend_scalars(built, self.source.field)

    def _not_solvable(self, room: int) -> KnownGroup:
        options: list[_Build] = [classical.alternating_5, lambda: classical.root_symmetric(4, 5)]
        if room > 4:
            options.append(lambda: classical.symmetric(self.choose.between(5, min(room, 7))))
            options.append(lambda: wreath_product(self._line_scalars(), classical.symmetric(5)))
        return extend_scalars(self.choose.one_of(options)(), self.source.field)

    def _line_scalars(self) -> KnownGroup:
        return triangular(RATIONAL, 1, [[self.choose.multiplier(RATIONAL)]])

    def _non_split(self, room: int) -> KnownGroup:
        order = self.choose.one_of((2, 3, 4, 6))
        options: list[_Build] = [
            crystallographic.hantzsche_wendt,
            lambda: crystallographic.seifert(order),
            lambda: crystallographic.screw(self.choose.between(2, room - 2)),
        ]
        return extend_scalars(self.choose.one_of(options)(), self.source.field)

    def _free(self, room: int) -> KnownGroup:
        field = self.source.field
        options = [
            lambda: free.opposite_transvections(self.choose.entry(field), field),
            free.modular_group,
            lambda: free.special_linear(self.choose.between(2, min(room, 4))),
            free.free_rotations,
        ]
        return extend_scalars(self.choose.one_of(options if room > 2 else options[:-1])(), field)

    def _sum(self, room: int) -> KnownGroup:
        least = _LEAST_DEGREE.get(self.kind, 1)
        first = self.grow(self.choose.between(least, room - 1))
        # Where a kind is the lack of a property, one factor of that kind is enough.
        other = replace(self, kind="finite_rank") if least > 1 else self
        second = other.grow(room - first.group.degree)
        return direct_sum(second, first) if self.choose.sometimes() else direct_sum(first, second)

    def _tensor(self, room: int) -> KnownGroup:
        first = self.grow(room // 2)
        kinds: tuple[Kind, ...] = ("finite", "unipotent")
        if self.kind in ("finite", "completely_reducible", "unipotent"):
            kinds = ("unipotent",) if self.kind == "unipotent" else ("finite",)
        if self.kind == "nilpotent":
            kinds = ("unipotent",)
        other = replace(self, kind=self.choose.one_of(kinds), depth=0)
        second = other.grow(room // first.group.degree)
        return (
            tensor_product(first, second) if second.integral or self.kind != "integral" else first
        )

    def _wreath(self, room: int) -> KnownGroup:
        base = self.grow(room // 2)
        copies = self.choose.between(2, min(room // base.group.degree, 4))
        return wreath_product(
            base, self.choose.one_of((classical.cyclic, classical.symmetric))(copies)
        )

    def _affine(self, room: int) -> KnownGroup:
        linear = self.grow(room - 1)
        built = affine_extension(linear)
        return built if built.integral or self.kind != "integral" else linear

    def _dual(self, room: int) -> KnownGroup:
        return with_dual(self.grow(room // 2))


_Step = Callable[[Grower, int], KnownGroup]
# A product, with the least degree that it needs: a multiple of its argument's, plus a constant.
_Product = tuple[_Step, int, int]
_SUM, _AFFINE = (Grower._sum, 1, 1), (Grower._affine, 1, 1)
_TENSOR, _WREATH, _DUAL = (Grower._tensor, 2, 0), (Grower._wreath, 2, 0), (Grower._dual, 2, 0)
_EVERY_PRODUCT: list[_Product] = [_SUM, _AFFINE, _WREATH, _TENSOR, _DUAL, _AFFINE]
_INTEGRAL: list[_Step] = [
    Grower._diagonal,
    Grower._triangular,
    Grower._unipotent,
    Grower._finite,
    Grower._jordan,
    Grower._triangular,
    Grower._galois,
]
# The basic groups and the products of each kind. The first must exist in the least degree.
# Saved failures name a generated group by its seed, so a released recipe never changes.
_RECIPES: dict[Kind, tuple[list[_Step], list[_Product]]] = {
    "finite_rank": ([*_INTEGRAL, Grower._full_triangular], _EVERY_PRODUCT),
    "integral": (_INTEGRAL, _EVERY_PRODUCT),
    "completely_reducible": (
        [Grower._diagonal, Grower._finite, Grower._diagonal, Grower._galois],
        [_SUM, _WREATH, _TENSOR, _DUAL, _WREATH],
    ),
    "abelian": ([Grower._diagonal, Grower._jordan], [_SUM, _DUAL]),
    "abelian_completely_reducible": ([Grower._diagonal], [_SUM, _DUAL]),
    "unipotent": ([Grower._unipotent], [_SUM, _AFFINE, _TENSOR, _DUAL]),
    "finite": ([Grower._roots_of_unity, Grower._finite], [_SUM, _WREATH, _TENSOR, _DUAL]),
    "not_solvable_by_finite": ([Grower._free], _EVERY_PRODUCT),
    "nilpotent": (
        [Grower._diagonal, Grower._high_class, Grower._finite_nilpotent, Grower._jordan],
        [_SUM, _TENSOR, _DUAL, _SUM],
    ),
    "not_solvable": ([Grower._not_solvable], _EVERY_PRODUCT),
    "non_split": ([Grower._non_split], [_SUM, _DUAL]),
}
