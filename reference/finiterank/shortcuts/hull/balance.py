"""Balanced coordinates, in which no part of the generators is a coboundary.

Give generator i the weight λᵢ, and let it be rᵢ·exp(zᵢ), where rᵢ is its reductive part. The
coordinates are balanced when every rᵢ fixes Σ λᵢzᵢ. A shift of the origin by x takes xD from that
sum, where D = Σ λᵢ(rᵢ - 1). So the shift is found from a linear system, one block at a time.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from flint import fmpq_mat

from finiterank.fields.field import RATIONALS
from finiterank.linear.block_form import BlockForm
from finiterank.linear.logarithm import logarithm
from finiterank.linear.matrix import Matrix
from finiterank.linear.modular import numerator_modulo
from finiterank.linear.span import GUIDE_PRIME, Coordinates, combination, flattened
from finiterank.linear.subspaces import kernel
from finiterank.shortcuts.hull.sheets import Sheets

# The matrix of a system has as many entries as the square of the number of unknowns.
FEW_UNKNOWNS, MOST_UNKNOWNS = 300, 2000


class TooLarge(Exception):
    """A linear system has too many unknowns."""


def balanced_origin(sheets: Sheets, weights: Sequence[int]) -> Matrix:
    """For each scalar, a row of heights of the sheets that balances its exponents."""
    size, rank = len(sheets.bases), len(sheets.scalars)
    operator, total = fmpq_mat(size, size), fmpq_mat(rank, size)
    for sheet, row in enumerate(sheets.moves):
        for weight, move in zip(weights, row, strict=True):
            operator[sheet, move.sheet] += weight
            operator[sheet, sheet] -= weight
            for k, exponent in enumerate(move.exponents):
                total[k, move.sheet] += weight * exponent
    return _shift(Matrix(RATIONALS, operator), Matrix(RATIONALS, total))


@dataclass(frozen=True)
class Balanced:
    """A balanced form; and in its basis each generator g, its diagonal μ(g), and log μ(g)⁻¹g."""

    form: BlockForm
    generators: list[Matrix]
    diagonals: list[Matrix]
    logarithms: list[Matrix]


def balanced(generators: Sequence[Matrix], form: BlockForm, weights: Sequence[int]) -> Balanced:
    """Balance a form, and leave its diagonal blocks as they are."""
    basis, ranges = form.change_of_basis, form.ranges
    scalars = [basis.field.scalar(weight) for weight in weights]
    generators = [g.conjugate(basis) for g in generators]
    blocks = [[g.submatrix(rows, rows) for g in generators] for rows in ranges]
    diagonals = [Matrix.block_diagonal(parts) for parts in zip(*blocks, strict=True)]

    def logarithms() -> list[Matrix]:
        return [logarithm(d.inverse() * g) for d, g in zip(diagonals, generators, strict=True)]

    total = combination(scalars, found := logarithms())
    for layer in _layers(found, ranges):
        shifts = {}
        for a, b in layer:
            part = total.submatrix(ranges[a], ranges[b])
            pairs = list(zip(blocks[a], blocks[b], strict=True))
            if not part.is_zero() and any(left * part != part * right for left, right in pairs):
                shifts[ranges[a].start, ranges[b].start] = _block_shift(part, pairs, weights)
        if shifts:
            x = basis.one().with_blocks(shifts)
            basis, generators = basis * x, [g.conjugate(x) for g in generators]
            total = combination(scalars, found := logarithms())
    return Balanced(BlockForm(basis, form.block_sizes), generators, diagonals, found)


def _layers(logarithms: Sequence[Matrix], ranges: Sequence[range]) -> list[list[tuple[int, int]]]:
    """Pairs of blocks by their difference in depth. A shift changes only the later layers."""
    depths: list[int] = []
    for columns in ranges:
        above = (
            depth
            for depth, rows in zip(depths, ranges, strict=False)
            if not all(y.submatrix(rows, columns).is_zero() for y in logarithms)
        )
        depths.append(max(above, default=-1) + 1)
    pairs = list(combinations(range(len(ranges)), 2))
    return [
        [(a, b) for a, b in pairs if depths[b] - depths[a] == distance]
        for distance in range(1, max(depths) + 1)
    ]


def _block_shift(
    part: Matrix, pairs: Sequence[tuple[Matrix, Matrix]], weights: Sequence[int]
) -> Matrix:
    """The shift of one block y, on which generator i acts by y ↦ aᵢ⁻¹ybᵢ."""
    field, height, width, m = part.field, part.height, part.width, part.field.degree
    size = height * width * m
    if size > FEW_UNKNOWNS and (shift := _shift_among_images(part, pairs, weights)):
        return shift
    if size > MOST_UNKNOWNS:
        raise TooLarge
    lefts = [a.inverse().scaled(field.scalar(w)) for w, (a, _) in zip(weights, pairs, strict=True)]
    # Entry ((p, q), (u, v)) of this product is the coefficient of y[q, u] in the entry [p, v].
    products = Matrix.stack([a.reshaped(1) for a in lefts]).transpose() * Matrix.stack(
        [b.reshaped(1) for _, b in pairs]
    )
    table, run = products.rational.tolist(), width * m
    entries = [
        entry
        for q in range(height)
        for u in range(width)
        for k in range(m)
        for p in range(height)
        for entry in table[(p * height + q) * m + k][u * run : (u + 1) * run]
    ]
    operator = fmpq_mat(size, size, entries)
    for i in range(size):
        operator[i, i] -= sum(weights)
    shift = _shift(Matrix(RATIONALS, operator), part.reshaped(1).coefficients())
    return Matrix.from_coefficients(shift, field).reshaped(height)


def _shift_among_images(
    part: Matrix, pairs: Sequence[tuple[Matrix, Matrix]], weights: Sequence[int]
) -> Matrix | None:
    """The same within the span of y, yD, yD², …, if that is small, as in a tensor product."""
    scalars, images = [part.field.scalar(weight) for weight in weights], [part]
    while len(images) < 2 * (part.height + part.width):
        y = images[-1]
        images.append(combination(scalars, [a.inverse() * y * b - y for a, b in pairs]))
    rank = numerator_modulo(flattened(images), GUIDE_PRIME).modular.rank()
    if rank == len(images) or not rank:
        return None
    if (operator := Coordinates(images[:rank])(images[1 : rank + 1])) is None:
        return None
    shift = _shift(operator, operator.one().submatrix([0], range(rank)))
    return combination(shift.grid.entries(), images[:rank])


def _shift(operator: Matrix, total: Matrix) -> Matrix:
    """Rows x with (total - xD)D = 0. ``ZeroDivisionError`` if D² has a lower rank than D."""
    matrix = operator.rational
    if (fixed := kernel(operator)).height:
        matrix = matrix + fixed.rational.transpose() * fixed.rational
    return Matrix(RATIONALS, matrix.transpose().solve(total.rational.transpose()).transpose())
