"""Bugs in the rank of an abelian or completely reducible group."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import combinations
from math import isclose, log, sqrt
from typing import cast

from flint import acb, arb, fmpq, fmpz_mat

import finiterank as fr
from finiterank import Matrix, MatrixGroup
from finiterank_properties.bugs import stages
from finiterank_properties.bugs.bug import bug, example
from finiterank_properties.constructions.deduction import has_unit_eigenvalues
from finiterank_spec.facts import Mistake

_P, _Q = 1_000_003, 1_000_033


def _rationals(group: MatrixGroup) -> list[fmpq] | None:
    """The generators of a rational group of degree 1, for which programs have a fast path."""
    stages.require_number_field(group)
    one_by_one = group.degree * group.field.degree == 1
    return [g.rational[0, 0] for g in group.generators] if one_by_one else None


def _rank_of_numbers(numbers: Sequence[fmpq]) -> int:
    return fr.rank_a(
        MatrixGroup(Matrix(fr.Field(), fr.Field().base.grid(1, 1, [x])) for x in numbers)
    )


@bug("rank_a", Mistake.NORMS_ONLY, example([[["1 + sqrt(2)"]]], 1, "1 + √2 has infinite order."))
def numbers_by_their_norms(group: MatrixGroup) -> int:
    """In degree 1, takes the relations between the norms for those between the numbers."""
    if group.degree > 1:
        return fr.rank_a(group)
    return _rank_of_numbers([g.rational.det() for g in group.generators])


@bug(
    "rank_a",
    Mistake.ABSOLUTE_VALUES_ONLY,
    example([[["(3 + 4*sqrt(-1))/5"]]], 1, "The number is no algebraic integer."),
)
def unit_circle_as_torsion(group: MatrixGroup) -> int:
    """Drops a generator whose eigenvalues all have absolute value 1, as if of finite order."""

    def is_torsion(g: Matrix) -> bool:
        found = g.rational.charpoly().numer().complex_roots()
        roots = cast("list[tuple[acb, int]]", found)  # The stub omits the multiplicities.
        return all(abs(root).overlaps(arb(1)) for root, _ in roots)

    return fr.rank_a(
        MatrixGroup([g for g in group.generators if not is_torsion(g)] or [group.identity])
    )


@bug(
    "rank_a",
    Mistake.FACTORING,
    example(
        [[[_P * _Q]], [[_P]], [[_Q]]],
        2,
        "The first is the product of the others, which are primes.",
    ),
)
def trial_division(group: MatrixGroup) -> int:
    """Factors rationals by trial division up to 10^4, and takes what is left for a prime."""
    if (numbers := _rationals(group)) is None:
        return fr.rank_a(group)

    def factors(n: int) -> Counter[int]:
        found = Counter[int]()
        for p in range(2, 10**4):
            while n % p == 0:
                found[p], n = found[p] + 1, n // p
        return found + Counter({n: n > 1})

    rows = [(factors(abs(int(x.p))), factors(int(x.q))) for x in numbers]
    primes = {p for row in rows for side in row for p in side}
    return fmpz_mat([[0, *(above[p] - below[p] for p in primes)] for above, below in rows]).rank()


@bug("rank_a", Mistake.FIXED_CAP, example([[[2]], [[2**257]]], 1, "Both are powers of 2."))
def relations_with_small_exponents(group: MatrixGroup) -> int:
    """Believes a relation from lattice reduction only if its exponents are at most 256."""
    believed = [row for row in stages.relation_lattice(group) if max(map(abs, row)) <= 256]
    return len(group.generators) - len(believed)


@bug(
    "rank_a",
    Mistake.MISSED_RELATION,
    example([[["2/3"]], [["3/5"]], [["5/7"]], [["7/2"]]], 3, "The product of the four is 1."),
)
def relations_among_three(group: MatrixGroup) -> int:
    """Keeps each generator that is independent of any two that were kept before it."""
    kept: list[Matrix] = []
    for g in group.generators:
        few = combinations(kept[-8:], min(len(kept), 2))
        if all(fr.rank_a(MatrixGroup([*others, g])) > len(others) for others in few):
            kept.append(g)
    return len(kept)


@bug(
    "rank_a",
    Mistake.FLOATING_POINT,
    example([[[10**20]], [[10**20 + 1]]], 2, "Neighbouring integers are coprime."),
)
def duplicates_found_in_doubles(group: MatrixGroup) -> int:
    """Removes a generator whose entries agree with those of an earlier one to twelve digits."""
    kept: dict[Matrix, list[float]] = {}
    for g in group.generators:
        row = [*map(stages.double, g.rational.entries())]
        if not any(
            all(isclose(a, b, rel_tol=1e-12) for a, b in zip(row, old, strict=True))
            for old in kept.values()
        ):
            kept[g] = row
    return fr.rank_a(MatrixGroup(kept))


@bug(
    "rank_a",
    Mistake.FAVOURITE_MODULUS,
    example([[[2]], [[2 + 1_000_000_007]]], 2, "The second is odd."),
)
def duplicates_found_by_a_hash(group: MatrixGroup) -> int:
    """Removes repeated generators by their residues modulo 10^9 + 7, and compares no further."""

    def key(g: Matrix) -> tuple[int, ...]:
        return tuple(int(n) % (10**9 + 7) for x in g.rational.entries() for n in (x.p, x.q))

    return fr.rank_a(MatrixGroup({key(g): g for g in group.generators}.values()))


@bug("rank_a", Mistake.TORSION, example([[[-1]]], 0, "It is finite."))
def torsion_counted_as_rank(group: MatrixGroup) -> int:
    """Counts every cyclic factor in the Smith normal form, finite or not."""
    return fr.pruefer_rank_bounds(group).lower


@bug(
    "rank_a",
    Mistake.DEPENDS_ON_THE_BASIS,
    example([[[0, 1], [1, 1]]], 1, "The Fibonacci numbers grow."),
)
def eigenvalues_off_the_diagonal(group: MatrixGroup) -> int:
    """Reads the eigenvalues of rational matrices off the diagonal, triangular or not."""
    if group.field != fr.Field():
        return fr.rank_a(group)
    diagonals = ([g.submatrix([i], [i]) for i in range(group.degree)] for g in group.generators)
    return fr.rank_a(
        MatrixGroup(
            Matrix.block_diagonal([x.one() if x.is_zero() else x for x in d]) for d in diagonals
        )
    )


@bug(
    "rank_cr",
    Mistake.NO_NORMAL_CLOSURE,
    example([[[2, 0], [0, 1]], [[0, 1], [1, 0]]], 2, "It is Z wr C2."),
)
def rank_of_the_abelianisation(group: MatrixGroup) -> int:
    """Reads the rank off the exponent sums of a presentation, which see only G/G′."""
    count = len(group.generators)
    sums = [list(r.exponent_sums(count)) for r in fr.presentation_cr(group).relators]
    return count - fmpz_mat([[0] * count, *sums]).rank()


@bug("hirsch_number", Mistake.MISSED_RELATION, example([[[2, 0], [0, 4]]], 1, "It is cyclic."))
def blocks_taken_as_independent(group: MatrixGroup) -> int:
    """Adds the ranks of the diagonal blocks of a diagonal group, as if it were their product."""
    blocks = [[g.submatrix([i], [i]) for g in group.generators] for i in range(group.degree)]
    if [*map(Matrix.block_diagonal, zip(*blocks, strict=True))] != [*group.generators]:
        return fr.hirsch_number(group)
    return sum(fr.hirsch_number(MatrixGroup(block)) for block in blocks)


@bug(
    "rank_bound",
    Mistake.TORSION,
    example([[[-1]]], True, "C2 has Prüfer rank 1.", observe=lambda bound: bound >= 1),
)
def hirsch_number_as_bound(group: MatrixGroup) -> int:
    """Offers the Hirsch number as a bound on the Prüfer rank."""
    return fr.hirsch_number(group)


@bug(
    "rank_bound",
    Mistake.TORSION,
    example(
        [[[0, 1], [1, 0]], [[1, 0], [0, -1]], [["sqrt(-1)", 0], [0, "sqrt(-1)"]]],
        True,
        "The Pauli group maps onto C2^3.",
        observe=lambda bound: bound >= 3,
    ),
)
def degree_as_bound_on_the_finite_part(group: MatrixGroup) -> int:
    """Allows a finite group of degree n only n generators, as if it were abelian."""
    return fr.hirsch_number(group) + group.degree


@bug(
    "rank_a",
    Mistake.FLOATING_POINT,
    example(
        [[["1 + sqrt(2)"]], [["22619537 + 15994428*sqrt(2)"]]],
        1,
        "The second is the 20th power of the first.",
    ),
)
def unit_logarithms_in_doubles(group: MatrixGroup) -> int:
    """Takes the logarithms of quadratic units in doubles, where the small conjugate cancels."""
    field = group.field
    quadratic = field.is_number_field and (group.degree, field.degree) == (1, 2)
    if not (quadratic and all(map(has_unit_eigenvalues, group.generators))):
        return fr.rank_a(group)
    c, b, _ = field.rational_polynomial
    try:
        roots = [(sign * sqrt(b * b - 4 * c) - b) / 2 for sign in (1, -1)]
        parts = ([stages.double(g.rational[0, k]) for k in (0, 1)] for g in group.generators)
        rows = [[log(abs(x + y * root)) for root in roots] for x, y in parts]
    except (OverflowError, ValueError):
        return fr.rank_a(group)
    if any(abs(u[0] * v[1] - u[1] * v[0]) > 1e-8 for u, v in combinations(rows, 2)):
        return 2
    return int(any(abs(x) > 1e-8 for row in rows for x in row))
