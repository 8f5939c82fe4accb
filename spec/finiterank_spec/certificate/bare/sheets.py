"""Check S: on a diagonal block, G is finite times scalars on some subspaces that it permutes."""

from collections.abc import Sequence
from itertools import chain, combinations, product

from .characters import rank_at_least
from .format import Block
from .matrices import Matrix, identity
from .meter import Meter
from .refusals import require


def check_sheets(generators: Sequence[Matrix], block: Block, prime: int, meter: Meter) -> None:
    """Confirm every move E·g = φ·bᵉ·E′ of a sheet by the block g of a generator."""
    n, size = len(block.form), generators[0].height
    require(0 < n <= size, "the form has the wrong shape")
    finite = _finite_group(block, meter)
    scalars = _scalars(block, finite, prime, meter)
    sheets = [meter.read(rows, n, size, "a sheet") for rows in block.sheets]
    for sheet in sheets:
        require(meter.echelon(sheet, prime).height == n, "the rows of a sheet are dependent")
    require(meter.echelon(meter.stack(sheets), prime).height == size, "the sheets do not span")

    lengths = [len(row) for row in block.moves]
    require(lengths == [len(generators)] * len(sheets), "a move is missing or extra")
    for g, moves in zip(generators, zip(*block.moves, strict=False), strict=False):
        targets = sorted(move.sheet for move in moves)
        require(targets == list(range(len(sheets))), "a generator does not permute the sheets")
        for sheet, move in zip(sheets, moves, strict=False):
            shaped = 0 <= move.finite < len(finite) and len(move.exponents) == len(scalars)
            require(shaped, "a move has the wrong shape")
            left = meter.product(sheet, g)
            right = meter.product(finite[move.finite], sheets[move.sheet])
            for b, e in zip(scalars, move.exponents, strict=False):
                left, right = _times_power(b, -e, left, meter), _times_power(b, e, right, meter)
            require(left == right, "a move is wrong")


def _finite_group(block: Block, meter: Meter) -> list[Matrix]:
    """Integer matrices that preserve a positive definite form, and so generate a finite group."""
    n = len(block.form)
    form = meter.read(block.form, n, n, "the form")
    require(form == form.transposed(), "the form is not symmetric")
    meter.eliminating(form)
    require(is_positive_definite(form.rows), "the form is not positive definite")
    finite = [meter.read(rows, n, n, "a matrix of finite order") for rows in block.finite]
    for phi in finite:
        require(meter.product(phi, form, phi.transposed()) == form, "the form is not preserved")
    return finite


def is_positive_definite(rows: list[list[int]]) -> bool:
    """Sylvester's criterion for a symmetric matrix. Bareiss's pivots are the leading minors."""
    previous = 1
    for _ in range(len(rows)):
        (minor, *top), *others = rows
        if minor <= 0:
            return False
        rows = [
            [(minor * x - first * y) // previous for x, y in zip(row, top, strict=True)]
            for first, *row in others
        ]
        previous = minor
    return True


def _scalars(block: Block, finite: Sequence[Matrix], prime: int, meter: Meter) -> list[Matrix]:
    """Semisimple matrices that commute with everything here, and are independent."""
    n = len(block.form)
    scalars = [meter.read(rows, n, n, "a scalar") for rows in block.scalars]
    for a, b in chain(combinations(scalars, 2), product(scalars, finite)):
        require(meter.product(a, b) == meter.product(b, a), "a scalar is not central")
    require(len(block.polynomials) == len(scalars), "a polynomial is missing or extra")
    one = identity(n)
    for b, f in zip(scalars, block.polynomials, strict=False):
        value = slope = one.plus(one, -1)
        for coefficient in reversed(meter.read([f], 1, len(f), "a polynomial").rows[0]):
            slope = meter.product(b, slope).plus(value)
            value = meter.product(b, value).plus(one, coefficient)
        require(not value, "a scalar is no root of its polynomial")
        simple = meter.echelon(meter.product(b, slope), prime).height == n
        require(simple, "a scalar is singular, or a repeated root of its polynomial")
    rank = rank_at_least(scalars, n, block.ell, block.characters, meter)
    require(rank == len(scalars), "the characters do not show the scalars independent")
    return scalars


def _times_power(b: Matrix, exponent: int, rows: Matrix, meter: Meter) -> Matrix:
    """The product bᵉ·rows, or the rows themselves unless the exponent is positive."""
    for position, bit in enumerate(reversed(f"{max(exponent, 0):b}")):
        b = meter.product(b, b) if position else b
        rows = meter.product(b, rows) if bit == "1" else rows
    return rows
