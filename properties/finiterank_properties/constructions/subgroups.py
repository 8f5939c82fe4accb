"""Subgroups of known index. Inside this module, an index of 0 stands for an infinite one."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import combinations
from math import factorial, gcd, prod

from finiterank import Word
from finiterank_properties.constructions.arithmetic import Rows, cokernel, diagonal, relations
from finiterank_properties.constructions.classical import cyclic, root_symmetric
from finiterank_properties.constructions.deduction import VIRTUAL_FLAGS, known, letters, ranks
from finiterank_properties.constructions.disguises import (
    NielsenMove,
    conjugate,
    former_generators,
    nielsen_moves,
    padded,
)
from finiterank_properties.constructions.multipliers import (
    GAUSSIAN,
    RATIONAL,
    SQRT_2,
    Multiplier,
    Multipliers,
)
from finiterank_properties.constructions.products import (
    affine_extension,
    direct_sum,
    wreath_product,
)
from finiterank_properties.constructions.triangular import (
    Diagonals,
    exponent_rows,
    jordan_blocks,
    triangular,
    unitriangular,
)
from finiterank_properties.constructions.unipotent import heisenberg, translations
from finiterank_spec.facts import KnownChain, KnownGroup, KnownPair, Mistake


def pair(
    reason: str, group: KnownGroup, subgroup: KnownGroup, words: Sequence[Word], index: int | None
) -> KnownPair:
    """H ≤ G, where ``index`` is 0 if infinite, and ``None`` if finite but not known."""
    name, catches = f"a subgroup of {group.name}", group.catches | subgroup.catches
    return KnownPair(
        name, reason, group, subgroup, True, index != 0, index or None, tuple(words), catches
    )


def _index(*pairs: KnownPair, times: int = 1) -> int | None:
    if not times or not all(p.finite_index for p in pairs):
        return 0
    return times * prod(p.index or 0 for p in pairs) or None


def _words(inner: KnownPair, outer: Sequence[Word]) -> list[Word]:
    if inner.words is None:
        raise ValueError(f"{inner.name} has no words for its generators")
    return [word.evaluate(outer) for word in inner.words]


def whole_group(group: KnownGroup) -> KnownPair:
    """G as a subgroup of itself."""
    return pair("The two groups are equal.", group, group, letters(group), 1)


def trivial_subgroup(group: KnownGroup) -> KnownPair:
    """The trivial subgroup, whose index is the order."""
    reason = "It is trivial."
    one = known("1", reason, [group.group.identity], order=1, abelian=True, unipotent=True)
    return pair(reason, group, one, [Word.identity()], group.order if group.finite else 0)


def commensurable(group: KnownGroup, words: Sequence[Word], reason: str) -> KnownGroup:
    """The subgroup on some words, which for the reason given has finite index.

    In characteristic 0 it has the same ranks, virtual properties and complete reducibility.
    """
    keys = (*VIRTUAL_FLAGS, "completely_reducible", "completely_reducible_rank")
    facts = {key: getattr(group, key) for key in (*keys, "unipotent_radical_rank", "catches")}
    facts |= {"solvable": group.solvable or None, "pruefer_upper": group.pruefer_upper}
    generators = [word.evaluate(group.group.generators) for word in words]
    return known(f"a subgroup of {group.name}", reason, generators, **facts)


def combined(diagonals: Diagonals, exponents: Rows) -> list[list[Multiplier]]:
    """For each row of exponents, the product of those powers of the diagonal matrices."""
    one = diagonals[0][0].source()
    return [
        [
            prod((x**e for x, e in zip(place, row, strict=True)), start=one)
            for place in zip(*diagonals, strict=True)
        ]
        for row in exponents
    ]


def product_of_powers(exponents: Sequence[int]) -> Word:
    """The generators in order, each to its exponent."""
    return prod((Word.generator(i) ** e for i, e in enumerate(exponents)), start=Word.identity())


def diagonal_pair(diagonals: Diagonals, exponents: Rows) -> KnownPair:
    """A diagonal group and the subgroup on some products of powers of its generators.

    G/H is Z^r modulo the relations of G and the rows of exponents.

    >>> diagonal_pair([[RATIONAL(1)], [RATIONAL(0, 1)]], [[1, 1], [1, -1]]).index
    2
    """
    source, degree = diagonals[0][0].source, len(diagonals[0])
    kernel = relations(exponent_rows(diagonals), source.moduli * degree)
    quotient = cokernel([*kernel, *exponents], len(diagonals))
    return pair(
        "The quotient is the cokernel of an integer matrix.",
        triangular(source, degree, diagonals),
        triangular(source, degree, combined(diagonals, exponents)),
        [*map(product_of_powers, exponents)],
        0 if quotient.rank else quotient.torsion_order,
    )


def unitriangular_pair(
    source: Multipliers, weights: Sequence[int], powers: Sequence[int]
) -> KnownPair:
    """A group from ``unitriangular``, and the subgroup on powers of its generators, row by row.

    Let R be Z[α], or Z if α is not an integer. The group consists of the matrices with entry (i, j)
    in w_i ⋯ w_(j-1) R, so the index is a product over the positions.
    """
    integer = all(c.denominator == 1 for c in source.field.rational_polynomial)
    rank = source.field.degree if integer else 1
    group = unitriangular(source, weights, whole_ring=integer)
    inner = [w * k for w, k in zip(weights, powers, strict=True)]
    positions = combinations(range(len(weights) + 1), 2)
    return pair(
        "The index is the product of the indices of the entries.",
        group,
        unitriangular(source, inner, whole_ring=integer),
        [Word.generator(i) ** powers[i // rank] for i in range(rank * len(powers))]
        or letters(group),
        prod(prod(powers[i:j]) for i, j in positions if all(weights[i:j])) ** rank,
    )


def part_prime_to(ratio: Multiplier, number: int) -> int:
    """A number without the primes of a rational ratio; 0 stays."""
    value = diagonal([ratio.value]).rational[0, 0]
    while number and (common := gcd(number, int(value.p * value.q))) > 1:
        number //= common
    return number


def line_pair(ratio: Multiplier, shift: int, ratio_power: int, shift_power: int) -> KnownPair:
    """The group on x ↦ rx and x ↦ x + c over Q, and the subgroup on their k-th and l-th powers.

    Here r = a/b is 1 or has infinite order. The translations are cZ[1/ab], and those of the
    subgroup are clZ[1/ab]; so the index is k times the part of l that is prime to ab.
    """
    source, one = ratio.source, ratio.source()
    if source.field.degree > 1 or (ratio.is_root_of_unity and ratio != one):
        raise ValueError("the ratio must be rational, and not -1")
    shifts = part_prime_to(ratio, shift_power if shift else 1)
    return pair(
        "Powers of the translation count only at the primes that the multiplier does not invert.",
        triangular(source, 2, [[ratio, one]], [(0, 1, shift)]),
        triangular(source, 2, [[ratio**ratio_power, one]], [(0, 1, shift * shift_power)]),
        [Word.generator(0) ** ratio_power, Word.generator(1) ** shift_power],
        shifts * (1 if ratio == one else ratio_power),
    )


def lattice_pair(rows: Rows) -> KnownPair:
    """The translations by Zⁿ, and those by the span of some rows.

    >>> lattice_pair([[1, 1], [1, 8]]).index
    7
    """
    width = len(rows[0])
    quotient = cokernel(rows, width)
    return pair(
        "The quotient is the cokernel of an integer matrix.",
        translations([[int(i == j) for j in range(width)] for i in range(width)]),
        translations(rows),
        [*map(product_of_powers, rows)],
        0 if quotient.rank else quotient.torsion_order,
    )


def heisenberg_pair(first: Sequence[int], second: Sequence[int], centre: int = 0) -> KnownPair:
    """UT(3, Z), and the subgroup on x^a y^b, x^c y^d and a power of the commutator; ad ≠ bc.

    Modulo the centre the index is |ad - bc|, and the commutator of the first two is that power.
    """
    if not (area := abs(first[0] * second[1] - first[1] * second[0])):
        raise ValueError("the two rows must be independent")
    central = Word.generator(0).commutator(Word.generator(1)) ** centre
    return pair(
        "The index is that in the abelianisation times that in the centre.",
        unitriangular(RATIONAL, [1, 1]),
        heisenberg([*([a, b, a * b] for a, b in (first, second)), [0, 0, centre]]),
        [product_of_powers(first), product_of_powers(second), central],
        area * gcd(area, centre),
    )


def jordan_pair(rows: Rows) -> KnownPair:
    """Z² as the group on the scalar 2 and a shear, and the subgroup on some rows of exponents."""
    quotient = cokernel(rows, 2)
    return pair(
        "The quotient is the cokernel of an integer matrix.",
        jordan_blocks([RATIONAL(1), RATIONAL()], [[0], [1]]),
        jordan_blocks([RATIONAL(a) for a, _ in rows], [[b] for _, b in rows]),
        [*map(product_of_powers, rows)],
        0 if quotient.rank else quotient.torsion_order,
    )


def unit_power_pair(power: int) -> KnownPair:
    """The group on x ↦ ux and x ↦ x + 1 for u = 1 + √2, and the subgroup with u^k; k > 0.

    If u^k = a + b√2, the translations of the subgroup are Z[u^k], which has index b in Z[√2].
    """
    group, subgroup = (
        triangular(SQRT_2, 2, [[SQRT_2(k), SQRT_2()]], [(0, 1, 1)]) for k in (1, power)
    )
    conductor = int(diagonal([SQRT_2(power).value], SQRT_2.field).rational[0, 1].p)
    words = [Word.generator(0) ** power, Word.generator(1)]
    return pair(
        "A power of the unit spans a smaller ring.", group, subgroup, words, power * conductor
    )


def split_prime_pair(power: int) -> KnownPair:
    """The group on x ↦ (2 + i)x and x ↦ x + 1, and the subgroup with x ↦ x + 5^k.

    The translations form the ring R = Z[i, 1/(2 + i)], and R/5^k R = Z[i]/(2 - i)^k has order 5^k.
    """
    diagonals, shift = [[GAUSSIAN(1), GAUSSIAN()]], 5**power
    return pair(
        "The multiplier inverts just one of the two primes above 5.",
        triangular(GAUSSIAN, 2, diagonals, [(0, 1, 1)]),
        triangular(GAUSSIAN, 2, diagonals, [(0, 1, shift)]),
        [Word.generator(0), Word.generator(1) ** shift],
        shift,
    )


def neighbour_sums_pair(degree: int) -> KnownPair:
    """Z wr C_n, and the subgroup on the cycle and the translation by e₁ + e₂; n > 2.

    The translations are Z[t]/(tⁿ - 1), and modulo 1 + t that is Z for even n and Z/2 for odd n.
    """
    group, odd = affine_extension(cyclic(degree)), degree % 2
    cycle, step = letters(group)
    words, reason = [cycle, step * step.conjugate(cycle)], "It is the ideal of 1 + t by the cycle."
    generators = [word.evaluate(group.group.generators) for word in words]
    facts = {"abelian_by_finite": True, "solvable": True, "pruefer_upper": degree + 1}
    subgroup = known("neighbour sums", reason, generators, **facts, **ranks(0, degree - 1 + odd))
    return pair(reason, group, subgroup, words, 2 * odd)


def symmetric_pair(rank: int, points: int, fewer: int) -> KnownPair:
    """S_l ≤ S_k on the root lattice A_n, where l ≤ k ≤ n + 1."""
    group = root_symmetric(rank, points)
    words = [letter ** int(i < fewer - 1) for i, letter in enumerate(letters(group))]
    index = factorial(points) // factorial(fewer)
    return pair("Both orders are factorials.", group, root_symmetric(rank, fewer), words, index)


def affine_pair(linear: KnownPair, scale: int = 1, power: int = 1) -> KnownPair:
    """ksZⁿ ⋊ H in sZⁿ ⋊ G, for H ≤ G ≤ GL(n, Z) and s > 0. The index is kⁿ|G:H|."""
    if not linear.group.integral or linear.group.group.field.degree > 1:
        raise ValueError("the linear part must lie in GL(n, Z)")
    group, count = (
        affine_extension(linear.group, scale, every_axis=True),
        len(letters(linear.group)),
    )
    words, subgroup = _words(linear, letters(group)[:count]), padded(linear.subgroup)
    if power:
        words += [letter**power for letter in letters(group)[count:]]
        subgroup = affine_extension(linear.subgroup, scale * power, every_axis=True)
    index = _index(linear, times=power**linear.group.group.degree)
    return pair(
        "The indices of the lattice and the linear part multiply.", group, subgroup, words, index
    )


def sum_of_pairs(left: KnownPair, right: KnownPair) -> KnownPair:
    """H₁ × H₂ in G₁ × G₂."""
    group, count = direct_sum(left.group, right.group), len(letters(left.group))
    words = _words(left, letters(group)[:count]) + _words(right, letters(group)[count:])
    subgroup = direct_sum(left.subgroup, right.subgroup)
    return pair("The indices of the factors multiply.", group, subgroup, words, _index(left, right))


def wreath_pair(base: KnownPair, top: KnownGroup) -> KnownPair:
    """H wr T in G wr T."""
    group, count = wreath_product(base.group, top), len(letters(base.group))
    words = _words(base, letters(group)[:count]) + letters(group)[count:]
    subgroup, index = wreath_product(base.subgroup, top), _index(*[base] * top.group.degree)
    return pair("Each copy of the base contributes its index.", group, subgroup, words, index)


def chain(upper: KnownPair, lower: KnownPair) -> KnownChain:
    """K ≤ H ≤ G from its two steps, which must list the same generators of H."""
    if upper.subgroup.group != lower.group.group:
        raise ValueError("the pairs do not share their middle group")
    words, index = _words(lower, _words(upper, letters(upper.group))), _index(upper, lower)
    whole = pair("The indices of the steps multiply.", upper.group, lower.subgroup, words, index)
    return KnownChain(upper, lower, whole)


def reversed_pair(proper: KnownPair) -> KnownPair:
    """G offered as a subgroup of its proper subgroup H."""
    if not proper.is_subgroup or _index(proper) in (1, None):
        raise ValueError("the subgroup must be known to be proper")
    name, reason = f"a group above {proper.subgroup.name}", "It properly contains the other group."
    catches = frozenset({Mistake.TRUSTS_THE_SUBGROUP})
    return KnownPair(name, reason, proper.subgroup, proper.group, False, catches=catches)


def map_pair(old: KnownPair, change: Callable[[KnownGroup], KnownGroup]) -> KnownPair:
    """Apply one isomorphism, generator for generator, to both groups."""
    return replace(old, group=change(old.group), subgroup=change(old.subgroup))


def move_group(old: KnownPair, moves: Sequence[NielsenMove]) -> KnownPair:
    """Change the generators of G, and rewrite the words to match."""
    former = former_generators(old.group, moves)
    return replace(old, group=nielsen_moves(old.group, moves), words=tuple(_words(old, former)))


def move_subgroup(old: KnownPair, moves: Sequence[NielsenMove]) -> KnownPair:
    """Change the generators of H."""
    words = _words(old, letters(old.group))
    for move in moves:
        words = move(words)
    return replace(old, subgroup=nielsen_moves(old.subgroup, moves), words=tuple(words))


def conjugate_subgroup(old: KnownPair, word: Word) -> KnownPair:
    """Replace H by its conjugate under an element of G, which has the same index."""
    words = tuple(w.conjugate(word) for w in _words(old, letters(old.group)))
    subgroup = conjugate(old.subgroup, word.evaluate(old.group.group.generators))
    return replace(old, subgroup=subgroup, words=words)
