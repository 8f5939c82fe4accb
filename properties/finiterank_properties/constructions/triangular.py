"""Triangular groups over number fields, whose invariants come down to exponent vectors."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations, pairwise
from operator import add

from finiterank import Matrix
from finiterank_properties.constructions.arithmetic import (
    Entry,
    diagonal,
    relations,
    span,
    sparse,
    spin,
)
from finiterank_properties.constructions.choices import Choices
from finiterank_properties.constructions.deduction import known, ranks
from finiterank_properties.constructions.multipliers import RATIONAL, Multiplier, Multipliers
from finiterank_spec.facts import KnownGroup, Mistake

Diagonals = Sequence[Sequence[Multiplier]]
Edge = tuple[int, int, Entry]


def exponent_rows(diagonals: Diagonals) -> list[list[int]]:
    """Each diagonal matrix as one exponent vector."""
    return [[e for x in entries for e in x.exponents] for entries in diagonals]


def triangular(
    source: Multipliers, degree: int, diagonals: Diagonals = (), edges: Sequence[Edge] = ()
) -> KnownGroup:
    """The group on some diagonal matrices, then on 1 + cE_ij for each edge (i, j, c), i < j.

    It is U ⋊ D, where D is the diagonal group and U = U(G) is the normal closure of the rest. The
    exponent vectors give D. It acts on position (i, j) by the ratio d_j/d_i, so the Lie algebra of
    U over Q is the least ⊕ L_ij E_ij that holds the edges, is closed under the ratios, and has
    L_ij L_jk ⊆ L_ik; its dimension is h(U).

    The ratios on the edges decide the structure. U is finitely generated when they are units. As D
    acts semisimply, G is nilpotent when they are 1, and nilpotent-by-finite when they are roots of
    unity. U is abelian when no edge ends where another starts. A finite normal subgroup meets
    U ≥ G′ trivially, so it is central, and τ(G) is the torsion of D that has all ratios 1.

    >>> triangular(RATIONAL, 2, [[RATIONAL(1), RATIONAL()]], [(0, 1, 1)]).hirsch_number
    2
    """
    field = source.field
    generators = [diagonal([x.value for x in entries], field) for entries in diagonals]
    generators += [sparse(degree, {(i, j): c}, field) for i, j, c in edges]
    edges = [edge for edge in edges if edge[2]]
    ratios = [[entries[j] / entries[i] for i, j, _ in edges] for entries in diagonals]
    every_ratio = [ratio for row in ratios for ratio in row]
    top = span(exponent_rows(diagonals), source.moduli * degree)
    radical = _radical_rank(source, degree, diagonals, edges)
    abelian_radical = not {i for i, _, _ in edges} & {j for _, j, _ in edges}
    nilpotent = all(ratio == source() for ratio in every_ratio)
    nearly_nilpotent = all(ratio.is_root_of_unity for ratio in every_ratio)
    polycyclic = all(ratio.is_unit for ratio in every_ratio)
    catches = {
        Mistake.NO_COMMUTATORS: not abelian_radical,
        Mistake.RANK_OVER_THE_FIELD: radical > len(edges) and abelian_radical,
        Mistake.ASSUMES_POLYCYCLIC: not polycyclic,
        Mistake.MISSED_RELATION: top.rank < len(diagonals),
        Mistake.TORSION: bool(top.torsion),
    }
    return known(
        "triangular" if edges and diagonals else "unipotent" if edges else "diagonal",
        f"Its diagonal has rank {top.rank}, and the Lie algebra above it has dimension {radical}.",
        generators or [Matrix.identity(degree, field)],
        completely_reducible_rank=top.rank,
        unipotent_radical_rank=radical,
        order=None if top.rank or edges else top.torsion_order,
        # A nilpotent G is U × D, whose torsion adds to the rank of a polyrational complement.
        section_rank=(add if nilpotent else max)(top.pruefer_rank, radical * abelian_radical),
        pruefer_upper=top.pruefer_rank + radical,
        solvable=True,
        abelian=nilpotent and abelian_radical,
        central_by_finite=nilpotent and abelian_radical,
        nilpotent=nilpotent,
        nilpotent_by_finite=nearly_nilpotent,
        abelian_by_finite=nearly_nilpotent and abelian_radical,
        polycyclic_by_finite=polycyclic,
        unipotent=not top.pruefer_rank,
        completely_reducible=not edges,
        polyrational=not top.torsion,
        torsion_free=not top.torsion,
        torsion_radical_order=_central_torsion(source, degree, diagonals, ratios),
        catches={mistake for mistake, caught in catches.items() if caught},
    )


def _radical_rank(
    source: Multipliers, degree: int, diagonals: Diagonals, edges: Sequence[Edge]
) -> int:
    spaces: dict[tuple[int, int], list[Matrix]] = {}
    for i, j in sorted(combinations(range(degree), 2), key=lambda at: at[1] - at[0]):
        seeds = [diagonal([c], source.field) for k, m, c in edges if (k, m) == (i, j)]
        seeds += {a * b for k in range(i + 1, j) for a in spaces[i, k] for b in spaces[k, j]}
        ratios = [diagonal([(d[j] / d[i]).value], source.field) for d in diagonals if seeds]
        spaces[i, j] = spin(seeds, ratios)
    return sum(len(basis) for basis in spaces.values())


def _central_torsion(
    source: Multipliers, degree: int, diagonals: Diagonals, ratios: Diagonals
) -> int:
    if not diagonals:
        return 1
    rows = exponent_rows(diagonals)
    central = [
        [
            sum(c * x for c, x in zip(word, column, strict=True))
            for column in zip(*rows, strict=True)
        ]
        for word in relations(exponent_rows(ratios), source.moduli * len(ratios[0]))
    ]
    return span(central, source.moduli * degree).torsion_order


def unitriangular(
    source: Multipliers, weights: Sequence[int], *, whole_ring: bool = True
) -> KnownGroup:
    """The group on 1 + w_k α^t E_(k, k+1); with weights 1, it is UT(n, Z[α]) for an integer α.

    Without ``whole_ring``, t is 0 alone.

    >>> unitriangular(RATIONAL, [1, 1]).hirsch_number
    3
    """
    powers = [source.field.alpha**t for t in range(source.field.degree if whole_ring else 1)]
    edges = [(k, k + 1, x * weight) for k, weight in enumerate(weights) for x in powers]
    return triangular(source, len(weights) + 1, (), edges)


def one_translation(ratios: Sequence[Multiplier]) -> KnownGroup:
    """The group on diag(1, r₁, …, r_k) and the translation by (1, …, 1).

    The ratios are distinct rationals other than ±1, so the conjugates of the translation span Q^k
    (Vandermonde), and are not finitely generated.
    """
    distinct = len({ratio.exponents for ratio in ratios}) == len(ratios)
    if ratios[0].source.field.degree > 1 or not distinct or any(x.is_unit for x in ratios):
        raise ValueError("the ratios must be distinct rationals other than ±1")
    count = len(ratios)
    return known(
        "one translation",
        "The ratios are distinct, so the conjugates of the translation are independent.",
        [
            diagonal([1, *(ratio.value for ratio in ratios)]),
            sparse(count + 1, {(0, j + 1): 1 for j in range(count)}),
        ],
        polyrational=True,
        polycyclic_by_finite=False,
        section_rank=count,
        **ranks(1, count),
    )


def jordan_blocks(scalars: Sequence[Multiplier], shifts: Sequence[Sequence[int]]) -> KnownGroup:
    """The abelian group on the matrices λ(1 + cE₁₂), where c has these coefficients in α.

    It is the subgroup of P^× × P^+ on the pairs (λ, c), and U(G) is the kernel of the projection
    to P^×. So U(G) may be trivial although G is not completely reducible.

    >>> jordan_blocks([RATIONAL(1)], [[1]]).unipotent_radical_rank
    0
    """
    source = scalars[0].source
    field = source.field
    pairs = list(zip(scalars, shifts, strict=True))
    top = span([x.exponents for x in scalars], source.moduli)
    whole = span([[*x.exponents, *c] for x, c in pairs], [*source.moduli, *[0] * field.degree])
    entries = [(x.value, field.polynomial(map(field.scalar, c))) for x, c in pairs]
    return known(
        "Jordan blocks",
        f"It is abelian of rank {whole.rank}, and its eigenvalues span rank {top.rank}.",
        [Matrix.from_rows([[x, x * c], [0, x]], field) for x, c in entries],
        completely_reducible_rank=top.rank,
        unipotent_radical_rank=whole.rank - top.rank,
        order=None if whole.rank else whole.torsion_order,
        section_rank=whole.pruefer_rank,
        pruefer_upper=whole.pruefer_rank,
        abelian=True,
        unipotent=not top.pruefer_rank,
        completely_reducible=not any(c for _, c in entries),
        polyrational=not whole.torsion,
        torsion_free=not whole.torsion,
        torsion_radical_order=whole.torsion_order,
        catches={Mistake.UNIPOTENT_PARTS_AS_RADICAL},
    )


def full_triangular(diagonals: Diagonals, above: Sequence[Sequence[int]]) -> KnownGroup:
    """Two or more rational triangular matrices, given by their diagonals and the entries above.

    The first must have distinct ratios d_(i+1)/d_i, none of them ±1. Where the commutator of the
    first two would have a 0 on the superdiagonal, the entry of the second is raised by 1. The
    conjugates of that commutator by the first then span the superdiagonal (Vandermonde), so U(G)
    has the full rank n(n - 1)/2. It is not finitely generated, as the ratios are not units.
    """
    source, degree = diagonals[0][0].source, len(diagonals[0])
    ratios = [b / a for a, b in pairwise(diagonals[0])]
    distinct = len({ratio.exponents for ratio in ratios}) == degree - 1 > 0
    if source.field.degree > 1 or not distinct or any(x.is_root_of_unity for x in ratios):
        raise ValueError("the first diagonal needs distinct rational ratios other than ±1")
    generators = [
        diagonal([x.value for x in entries])
        + sparse(degree, dict(zip(combinations(range(degree), 2), values, strict=True)))
        - Matrix.identity(degree)
        for entries, values in zip(diagonals, above, strict=True)
    ]
    bracket = generators[0] * generators[1] - generators[1] * generators[0]
    bumps = sparse(degree, {(i, i + 1): 1 for i in range(degree - 1) if not bracket[i, i + 1]})
    generators[1] += bumps - bumps.one()
    top, radical = (
        span(exponent_rows(diagonals), source.moduli * degree),
        degree * (degree - 1) // 2,
    )
    return known(
        "full triangular",
        f"Its diagonal has rank {top.rank}; conjugates of a commutator span the superdiagonal.",
        generators,
        completely_reducible_rank=top.rank,
        unipotent_radical_rank=radical,
        pruefer_upper=top.pruefer_rank + radical,
        solvable=True,
        polycyclic_by_finite=False,
        polyrational=not top.torsion or None,
        catches={Mistake.NO_NORMAL_CLOSURE, Mistake.ASSUMES_POLYCYCLIC},
    )


def dense_triangular(choose: Choices, degree: int, generators: int) -> KnownGroup:
    """Rational triangular matrices with random entries, whose unipotent radical has full rank."""
    ratios = [RATIONAL(*[0] * i, e) for e in (1, -1) for i in range(4)]
    ratios += [RATIONAL(k, -1) for k in range(1, degree - 8)]
    first = [RATIONAL()]
    for _ in range(degree - 1):
        first.append(first[-1] * ratios.pop(choose.between(0, len(ratios) - 1)))
    others = [[choose.multiplier(RATIONAL) for _ in range(degree)] for _ in range(generators - 1)]
    above = [choose.integers(degree * (degree - 1) // 2, 3) for _ in range(generators)]
    return full_triangular([first, *others], above)
