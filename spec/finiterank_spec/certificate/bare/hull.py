"""Check L: one Lie algebra holds both parts of the rank.

Its vectors are pairs (t, y). The translation t has a coordinate for each block, sheet and scalar,
and y is a matrix.
"""

from collections.abc import Iterator, Sequence

from .flag import TriangularGroup
from .format import BySheets, Ranks, SparseRow
from .matrices import Matrix, identity
from .meter import Meter
from .primes import require_prime
from .refusals import require
from .sheets import check_sheets
from .subspace import Subspace

Vector = tuple[Matrix, Matrix]


def ranks_by_sheets(generators: Sequence[Matrix], evidence: BySheets, meter: Meter) -> Ranks:
    """Checks F, S and L."""
    group, q = TriangularGroup(generators, evidence.flag, meter), evidence.prime
    require_prime(q, meter)
    require(len(evidence.blocks) == len(group.blocks), "a block is missing or extra")
    for where, block in zip(group.blocks, evidence.blocks, strict=False):
        check_sheets([g.part(where, where) for g, _ in group.pairs], block, q, meter)

    length = sum(len(block.sheets) * len(block.scalars) for block in evidence.blocks)
    origin = meter.read([evidence.origin], 1, length, "the origin")
    basis = [_vector(row, length, group.degree, meter) for row in evidence.algebra]
    space = Subspace(meter.stack([_joined(t, y, meter) for t, y in basis]), meter)

    def coordinates(vectors: Iterator[Vector], reason: str) -> Matrix:
        rows = []
        for t, y in vectors:
            require((row := _joined(t, y, meter)) in space, reason)
            rows.append(meter.keep(space.coordinates(row)))
        return meter.stack(rows)

    reduced = coordinates(iter(basis), "") == identity(len(basis))
    require(reduced, "the basis of the algebra is not in reduced echelon form")
    seeds, diagonal_maps, whole_maps = [], list[Matrix](), list[Matrix]()
    for i, (g, g_inverse) in enumerate(group.pairs):
        sources, exponents = _affine_map(evidence, i)
        shift = Matrix([exponents]).plus(origin).plus(origin.part([0], sources), -1)
        mu, mu_inverse = group.diagonal(g), group.diagonal(g_inverse)
        seed = shift, group.logarithm(meter.product(mu_inverse, g))
        seeds.append(coordinates(iter([seed]), "the algebra does not hold a generator"))
        for maps, left, right in ((diagonal_maps, mu_inverse, mu), (whole_maps, g_inverse, g)):
            images = ((t.part([0], sources), meter.product(left, y, right)) for t, y in basis)
            maps.append(coordinates(images, "the algebra is not invariant"))
    if basis:
        generated = _closure(meter.stack(seeds), [*diagonal_maps, *whole_maps], q, meter)
        require(generated == len(basis), "the generators do not generate the algebra")
        _check_balance(seeds, diagonal_maps, evidence, meter)
    reducible = sum(pivot < length for pivot in space.pivots)
    return Ranks(True, space.dimension, reducible, space.dimension - reducible)


def _vector(row: SparseRow, length: int, degree: int, meter: Meter) -> Vector:
    width = length + degree**2
    ascending = row.positions == sorted(set(row.positions))
    require(ascending and all(0 <= j < width for j in row.positions), "a position is out of place")
    values = meter.read([row.values], 1, len(row.positions), "a vector of the algebra")
    meter.charge(width, kept=True)
    given = dict(zip(row.positions, values.rows[0], strict=True))
    entries = [given.get(j, 0) for j in range(width)]
    y = [entries[start : start + degree] for start in range(length, width, degree)]
    return Matrix([entries[:length]], values.denominator), Matrix(y, values.denominator)


def _joined(t: Matrix, y: Matrix, meter: Meter) -> Matrix:
    """A vector as one row."""
    meter.charge(t.width + y.width**2, size=t.bits + y.bits)
    entries = [x * y.denominator for x in t.rows[0]]
    entries += [x * t.denominator for row in y.rows for x in row]
    return Matrix([entries], t.denominator * y.denominator)


def _affine_map(evidence: BySheets, generator: int) -> tuple[list[int], list[int]]:
    """For each coordinate of a translation: which one a generator moves there, and what it adds."""
    sources, exponents = list[int](), list[int]()
    for block in evidence.blocks:
        start, count = len(sources), len(block.scalars)
        moves = enumerate(row[generator] for row in block.moves)
        for source, move in sorted(moves, key=lambda pair: pair[1].sheet):
            sources += range(start + source * count, start + (source + 1) * count)
            exponents += move.exponents
    return sources, exponents


def _closure(new: Matrix, maps: Sequence[Matrix], q: int, meter: Meter) -> int:
    """The dimension modulo q of the least space that holds some rows and that the maps preserve."""
    residues, span = [meter.keep(meter.modulo(m, q)) for m in maps], Matrix([])
    for _ in range(new.width):
        old, span = set(span.pivots()), meter.echelon(meter.stack([span, new]), q)
        new = Matrix([row for row, j in zip(span.rows, span.pivots(), strict=True) if j not in old])
        if not new:
            break
        new = meter.stack([meter.product(new, m, modulus=q) for m in residues])
    return span.height


def _check_balance(
    seeds: Sequence[Matrix], maps: Sequence[Matrix], evidence: BySheets, meter: Meter
) -> None:
    """Confirm that no change of basis could make the algebra smaller."""
    require(len(evidence.weights) == len(seeds), "a weight is missing or extra")
    size = seeds[0].width
    one, centre = identity(size), meter.product(Matrix([evidence.weights]), meter.stack(seeds))
    fixed = meter.read(evidence.fixed, len(evidence.fixed), size, "a fixed vector")
    total = one.plus(one, -1)
    for weight, m in zip(evidence.weights, maps, strict=False):
        require(meter.product(centre, m) == centre, "the generators are not balanced")
        require(meter.product(fixed, m) == fixed, "a fixed vector is moved")
        meter.charge(size**2, size=total.bits + m.bits)
        total = total.plus(m.plus(one, -1), weight)
    rank = meter.echelon(meter.stack([total, fixed]), evidence.prime).height
    require(rank == size, "the weights are degenerate")
