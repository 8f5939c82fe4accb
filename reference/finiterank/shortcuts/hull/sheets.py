"""A completely reducible group of finite rank, as a finite group times scalars on a few sheets.

A sheet is a basis of a subspace, and each generator takes each sheet to another by a matrix φ·bᵉ.
The φ generate a finite group. The b are semisimple and multiplicatively independent, and commute
with each other and with every φ. Two sheets may span one subspace.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile
from operator import add, mod

from finiterank.errors import NotCompletelyReducibleError
from finiterank.fields.field import Element
from finiterank.fields.polynomials import irreducible_factors
from finiterank.fields.powers import product_of_powers
from finiterank.linear.jordan import polynomial_at
from finiterank.linear.lattices import Vector
from finiterank.linear.matrix import Matrix
from finiterank.linear.subspaces import kernel, pivots, row_space
from finiterank.shortcuts.hull.lattice import Lattice, NotFinite, invariant_lattice
from finiterank.shortcuts.hull.scalars import FieldStructure, factorisation, highest_root
from finiterank.shortcuts.hull.torus import torus_element

EFFORTS = 4
MOST_SHEETS = 2000


@dataclass(frozen=True)
class Move:
    """A generator takes a sheet to ``matrix`` times another, and the matrix is φ·b^exponents."""

    sheet: int
    matrix: Matrix
    exponents: Vector = ()


@dataclass(frozen=True, eq=False)
class Sheets:
    """Sheets over Q that span the space. ``moves[ω][i]`` is that of sheet ω under generator i."""

    bases: list[Matrix]
    moves: list[list[Move]]
    space: FieldStructure
    scalars: list[Element]
    is_abelian: bool

    def power(self, exponents: Vector) -> Element:
        """The scalar bᵉ."""
        return product_of_powers(self.scalars, exponents, self.space.field.element(1))

    @property
    def has_unit_scalars(self) -> bool:
        """Whether every bᵉ of a move is an algebraic unit, as the eigenvalues of φ·bᵉ then are."""
        matrices = {m.matrix for row in self.moves for m in row if any(m.exponents)}
        polynomials = (x.rational.charpoly() for x in matrices)
        return all(f.denom() == 1 and abs(f[0]) == 1 for f in polynomials)

    @cached_property
    def finite_parts(self) -> dict[Matrix, Matrix]:
        """The φ for the matrix of each move."""
        exponents = {move.matrix: move.exponents for row in self.moves for move in row}
        return {
            x: x * self.space.scalar(self.power(e).inverse()) if any(e) else x
            for x, e in exponents.items()
        }

    @cached_property
    def lattice(self) -> Lattice:
        """The proof that the φ generate a finite group, with a generator for each finite part."""
        return invariant_lattice(list(self.finite_parts.values()))


def find_sheets(generators: Sequence[Matrix]) -> Sheets | Matrix:
    """Sheets for matrices over Q, or else a proper invariant subspace that the search has met.

    ``NotCompletelyReducibleError`` means only that the search gave up.
    """
    for effort in range(EFFORTS):
        try:
            return _sheets(generators, torus_element(generators, effort))
        except NotFinite:
            continue
    raise NotCompletelyReducibleError


def _sheets(generators: Sequence[Matrix], theta: Matrix) -> Sheets | Matrix:
    factor = min((f for f, _ in irreducible_factors(theta.rational.charpoly())), key=len)
    first = kernel(polynomial_at(factor.coeffs(), theta))
    theta = first * _columns(theta, first)
    bases, moves = _conjugate_sheets(first, theta, generators)
    if (span := row_space(Matrix.stack(bases))).height < span.width:
        return span
    matrices = list(dict.fromkeys(move.matrix for row in moves for move in row))
    space = FieldStructure(theta, factor)
    values = list(filter(None, takewhile(bool, map(space.as_scalar, matrices))))
    is_abelian = len(values) == len(matrices)
    if not is_abelian:
        values = [space.determinant(x) for x in matrices]
    # Up to torsion, the scalar in a matrix is this root of its value.
    degree = 1 if is_abelian else space.dimension
    found = factorisation(values, space)
    roots = [highest_root(number, degree) for number in found.base]
    exponents = dict(zip(matrices, found.exponents, strict=True))
    moves = [[Move(m.sheet, m.matrix, exponents[m.matrix]) for m in row] for row in moves]
    if any(taken < degree for _, taken in roots):
        bases, moves = _cover(bases, moves, [degree // taken for _, taken in roots])
    sheets = Sheets(bases, moves, space, [root for root, _ in roots], is_abelian)
    if not is_abelian:
        # In the abelian case each φ is a root of unity in K, as the factorisation has proved.
        _ = sheets.lattice
    return sheets


def _columns(matrix: Matrix, space: Matrix) -> Matrix:
    """The columns that give the coordinates of a vector of a subspace."""
    if space.height == space.width:
        return matrix
    return matrix.submatrix(range(matrix.height), pivots(space))


def _conjugate_sheets(
    first: Matrix, theta: Matrix, generators: Sequence[Matrix]
) -> tuple[list[Matrix], list[list[Move]]]:
    """The orbit of a subspace on which θ acts. The matrices of the moves commute with θ.

    If the group normalises Q[θ], these sheets answer to homomorphisms from that algebra to C, so
    there are no more of them than the degree.
    """
    bases, coordinates, moves = [first], [theta.one()], []
    position = {(first, theta): 0}
    for basis in bases:
        row = []
        for g in generators:
            space = row_space(image := basis * g)
            x = _columns(image, space)
            target = position.setdefault((space, theta.conjugate(x)), len(bases))
            if target == len(bases):
                bases.append(image)
                coordinates.append(x)
            row.append(Move(target, x * coordinates[target].inverse()))
        moves.append(row)
        if len(bases) > first.width:
            raise NotFinite
    return bases, moves


def _cover(
    bases: Sequence[Matrix], moves: Sequence[Sequence[Move]], periods: Sequence[int]
) -> tuple[list[Matrix], list[list[Move]]]:
    """More sheets, on which each exponent is a multiple of its period; then divide it by that.

    This serves where a scalar lies outside K, as √2 does in the matrix [[0, 1], [2, 0]].
    """
    zero = (0,) * len(periods)
    paths, position, covering = [Move(0, moves[0][0].matrix.one(), zero)], {(0, zero): 0}, []
    for path in paths:
        row = []
        for move in moves[path.sheet]:
            total = tuple(map(add, path.exponents, move.exponents))
            longer = Move(move.sheet, path.matrix * move.matrix, total)
            target = position.setdefault((move.sheet, tuple(map(mod, total, periods))), len(paths))
            if target == len(paths):
                paths.append(longer)
            loop = zip(total, paths[target].exponents, periods, strict=True)
            exponents = tuple((a - b) // period for a, b, period in loop)
            row.append(Move(target, longer.matrix * paths[target].matrix.inverse(), exponents))
        covering.append(row)
        if len(paths) > MOST_SHEETS:
            raise NotFinite
    return [path.matrix * bases[path.sheet] for path in paths], covering
