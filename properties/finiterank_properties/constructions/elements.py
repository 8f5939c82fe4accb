"""Elements whose least power in a subgroup is known."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import combinations, count
from math import gcd, lcm, prod

from flint import fmpz

from finiterank import Matrix, Word
from finiterank_properties.constructions import subgroups
from finiterank_properties.constructions.arithmetic import (
    Rows,
    elements,
    order_modulo,
    relations,
)
from finiterank_properties.constructions.deduction import letters
from finiterank_properties.constructions.disguises import NielsenMove, former_generators
from finiterank_properties.constructions.multipliers import RATIONAL, Multiplier
from finiterank_properties.constructions.triangular import Diagonals, exponent_rows
from finiterank_spec.facts import KnownElement, KnownGroup, KnownPair, Mistake


def element(reason: str, pair: KnownPair, word: Word, exponent: int | None) -> KnownElement:
    """The value of a word in G, which for the reason given has this least power in H."""
    value, name = word.evaluate(pair.group.group.generators), f"an element of {pair.group.name}"
    return KnownElement(name, reason, pair, value, word, exponent, frozenset({Mistake.NOT_LEAST}))


def outside(reason: str, group: KnownGroup, x: Matrix) -> KnownElement:
    """A matrix that for the reason given is not in G, beside the pair G ≤ G."""
    name, catches = f"a matrix outside {group.name}", frozenset({Mistake.TRUSTS_THE_SUBGROUP})
    return KnownElement(name, reason, subgroups.whole_group(group), x, None, None, catches)


def outsider(inner: KnownElement) -> KnownElement:
    """An element outside H, now beside the pair H ≤ H. It may still have a power in H."""
    if inner.word is None or inner.exponent == 1:
        raise ValueError("the element must lie in the group, and outside the subgroup")
    return outside(inner.reason, inner.pair.subgroup, inner.element)


def diagonal_element(diagonals: Diagonals, exponents: Rows, vector: Sequence[int]) -> KnownElement:
    """A product of powers of the generators, beside ``diagonal_pair``.

    >>> diagonal_element([[RATIONAL(1)]], [[12]], [8]).exponent
    3
    """
    kernel = relations(exponent_rows(diagonals), diagonals[0][0].source.moduli * len(diagonals[0]))
    return _in_cokernel(
        subgroups.diagonal_pair(diagonals, exponents), [*kernel, *exponents], vector
    )


def lattice_element(rows: Rows, vector: Sequence[int]) -> KnownElement:
    """A translation, beside ``lattice_pair``."""
    return _in_cokernel(subgroups.lattice_pair(rows), rows, vector)


def _in_cokernel(pair: KnownPair, rows: Rows, vector: Sequence[int]) -> KnownElement:
    reason = "The exponent is the order of a vector in the cokernel of an integer matrix."
    return element(reason, pair, subgroups.product_of_powers(vector), order_modulo(rows, vector))


def unitriangular_element(powers: Sequence[int], word: Word) -> KnownElement:
    """An element of UT(n, Z), beside the subgroup on powers k_i of the generators.

    H consists of the matrices whose entry (i, j) is a multiple of k_i ⋯ k_(j-1). Its isolator
    consists of those with 0 wherever that product is 0. As H is subnormal there, the exponent
    divides its index.

    >>> unitriangular_element([4, 4], Word.generator(0) * Word.generator(1)).exponent
    32
    """
    pair = subgroups.unitriangular_pair(RATIONAL, [1] * len(powers), powers)
    x = word.evaluate(pair.group.group.generators)
    moduli = {(i, j): prod(powers[i:j]) for i, j in combinations(range(len(powers) + 1), 2)}
    reason = "Membership is divisibility of the entries."
    if any(x[at] for at, modulus in moduli.items() if not modulus):
        return element(reason, pair, word, None)

    def lies_inside(k: int) -> bool:
        power = (x**k).rational
        return not any(power[at].p % modulus for at, modulus in moduli.items() if modulus)

    exponent = prod(filter(None, moduli.values()))
    for prime in {int(p) for k in powers if k for p, _ in fmpz(k).factor()}:
        while exponent % prime == 0 and lies_inside(exponent // prime):
            exponent //= prime
    return element(reason, pair, word, exponent)


def line_element(ratio: Multiplier, ratio_power: int, shift_power: int, word: Word) -> KnownElement:
    """An element (ρ, c) of the group of ``line_pair``, for r ≠ 1 and positive powers k and l.

    Its n-th power is (ρⁿ, c(1 + ρ + … + ρ^(n-1))). That lies in H when ρⁿ is a power of r^k, and
    the shift is 0 modulo the part of l that is prime to r.

    >>> line_element(RATIONAL(1), 1, 7, Word.generator(1) * Word.generator(0)).exponent
    3
    """
    if ratio.is_root_of_unity or min(ratio_power, shift_power) < 1:
        raise ValueError("the ratio must have infinite order, and the powers must be positive")
    pair = subgroups.line_pair(ratio, 1, ratio_power, shift_power)
    x, modulus = (
        word.evaluate(pair.group.group.generators),
        subgroups.part_prime_to(ratio, shift_power),
    )
    rho, shift = (int(c.p) * pow(int(c.q), -1, modulus) % modulus for c in x.rational.tolist()[0])
    period, total = (modulus // gcd(modulus, shift), 0) if rho == 1 else (1, shift)
    while total:
        period, total = period + 1, (total * rho + shift) % modulus
    exponent = lcm(period, ratio_power // gcd(ratio_power, word.exponent_sums(2)[0]))
    return element("The shift of a power is a geometric sum.", pair, word, exponent)


def listed_element(pair: KnownPair, word: Word) -> KnownElement:
    """An element of a finite group, beside a subgroup that is small enough to list."""
    members = elements(pair.subgroup.group, pair.subgroup.order or 0)
    if members is None or not pair.group.finite:
        raise ValueError("the group must be finite, and the subgroup of known order")
    x = word.evaluate(pair.group.group.generators)
    exponent = next(k for k in count(1) if x**k in members)
    return element("The subgroup is listed in full.", pair, word, exponent)


def crystallographic_element(linear: KnownPair, power: int, word: Word) -> KnownElement:
    """An element of Zⁿ ⋊ G beside kZⁿ ⋊ H, for finite groups H ≤ G ≤ GL(n, Z) and k ≥ 0.

    Its |G|-th power translates. So if k is 0, no later power is the first in H.
    """
    pair, inner = subgroups.affine_pair(linear, 1, power), linear.subgroup
    x, axes = word.evaluate(pair.group.group.generators), range(1, inner.group.degree + 1)
    members = elements(inner.group, inner.order or 0)
    if members is None or not linear.group.order:
        raise ValueError("the linear parts must have known finite orders")

    def lies_inside(y: Matrix) -> bool:
        shifts = (y.rational[0, j].p for j in axes)
        return (
            all(gcd(int(c), power) == power for c in shifts) and y.submatrix(axes, axes) in members
        )

    candidates = range(1, linear.group.order * max(power, 1) + 1)
    exponent = next((k for k in candidates if lies_inside(x**k)), None)
    return element("The linear part and the shift are tested apart.", pair, word, exponent)


def _word(inside: KnownElement) -> Word:
    if inside.word is None:
        raise ValueError("the element must lie in the group")
    return inside.word


def sum_of_elements(left: KnownElement, right: KnownElement) -> KnownElement:
    """The element (x₁, x₂) beside H₁ × H₂ ≤ G₁ × G₂."""
    pair, before = subgroups.sum_of_pairs(left.pair, right.pair), len(letters(left.pair.group))
    word = _word(left) * _word(right).evaluate(letters(pair.group)[before:])
    exponent = left.exponent and right.exponent and lcm(left.exponent, right.exponent)
    return element("Both components must lie in their subgroups.", pair, word, exponent)


def map_element(old: KnownElement, change: Callable[[KnownGroup], KnownGroup]) -> KnownElement:
    """Apply one isomorphism, generator for generator, to an element of G and its pair."""
    pair = subgroups.map_pair(old.pair, change)
    return replace(old, pair=pair, element=_word(old).evaluate(pair.group.group.generators))


def move_generators(old: KnownElement, moves: Sequence[NielsenMove]) -> KnownElement:
    """Change the generators of G, and rewrite the word to match."""
    word = _word(old).evaluate(former_generators(old.pair.group, moves))
    return replace(old, pair=subgroups.move_group(old.pair, moves), word=word)
