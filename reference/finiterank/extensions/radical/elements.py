"""The group of a nilpotent Lie algebra, whose elements are kept as logarithms."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from operator import mul

from flint import fmpq, fmpq_mat

from finiterank.extensions.radical.lie_algebra import Row, Section, mapped, stacked
from finiterank.fields.field import RATIONALS
from finiterank.finite.words import Word
from finiterank.linear.logarithm import logarithm
from finiterank.linear.matrix import Matrix


@dataclass(frozen=True, eq=False)
class Element:
    """The exponential of a row. It has a word only where words are wanted."""

    section: Section
    row: Row
    word: Word | None = None

    @cached_property
    def depth(self) -> int:
        """The first layer in which the row is not zero; for the identity, the number of layers."""
        first = next((i for i, x in enumerate(self.row) if x), len(self.row))
        return sum(layer.stop <= first for layer in self.section.layers)

    @cached_property
    def bits(self) -> int:
        """The size of the largest coordinate."""
        return max(x.height_bits() for x in self.row)

    def power(self, exponent: fmpq | int) -> fmpq_mat:
        """A rational power, as a matrix of the model."""
        total = self._series[-1]
        for term in reversed(self._series[:-1]):
            total = total * exponent + term
        return total

    @cached_property
    def _series(self) -> list[fmpq_mat]:
        x = self.section.in_model(self.row)
        terms = [Matrix.identity(x.nrows()).rational, x]
        while term := terms[-1] * x / len(terms):
            terms.append(term)
        return terms

    @cached_property
    def _value_and_inverse(self) -> tuple[fmpq_mat, fmpq_mat]:
        return self.power(1), self.power(-1)

    def word_of_power(self, exponent: int) -> Word:
        """A word with a step for about every third bit: all powers share their squares."""
        word, squares, bit = Word.identity(), self._squares, 0
        while exponent:
            if bit == len(squares):
                squares.append(squares[-1] * squares[-1])
            if exponent % 2:
                digit = 2 - exponent % 4
                word, exponent = word * squares[bit] ** digit, exponent - digit
            exponent, bit = exponent // 2, bit + 1
        return word

    @cached_property
    def _squares(self) -> list[Word]:
        assert self.word is not None, "the element has a word"
        return [self.word]

    def commutator(self, other: Element) -> Element:
        """The element a⁻¹b⁻¹ab."""
        (a, a_inverse), (b, b_inverse) = self._value_and_inverse, other._value_and_inverse
        word = self.word and other.word and self.word.commutator(other.word)
        return _element(self.section, a_inverse * b_inverse * a * b, word)


def product(factors: Sequence[Element], exponents: Sequence[fmpq | int]) -> Element:
    """The product of some powers, in order. It has a word if they all have one."""
    section, word = factors[0].section, word_of(factors, exponents)
    pairs = [(x, e) for x, e in zip(factors, exponents, strict=True) if e]
    if pairs and not commute([x for x, _ in pairs]):
        return _element(section, reduce(mul, (x.power(e) for x, e in pairs)), word)
    (row,) = mapped([[fmpq(e) for e in exponents]], stacked([x.row for x in factors]))
    return Element(section, row, word)


def divided(
    elements: Sequence[Element], terms: Sequence[Element], exponents: Sequence[Row]
) -> list[Element]:
    """For each element x and its row e of exponents, (t₁^e₁ ⋯ t_d^e_d)⁻¹x."""
    section, inverses = terms[0].section, [[-e for e in reversed(row)] for row in exponents]
    terms, pairs = terms[::-1], list(zip(elements, inverses, strict=True))
    if not commute([*terms, min(elements, key=lambda x: x.depth)]):
        return [product([*terms, x], [*e, 1]) if any(e) else x for x, e in pairs]
    rows = stacked([x.row for x in elements]) + stacked(inverses) * stacked([t.row for t in terms])
    return [
        Element(section, row, x.word and word_of([*terms, x], [*e, 1]))
        for (x, e), row in zip(pairs, rows.rational.tolist(), strict=True)
    ]


def commute(elements: Sequence[Element]) -> bool:
    """Whether the layers or the law show that the logarithms of the elements add."""
    section, depths = elements[0].section, sorted(x.depth for x in elements)
    return section.is_additive or len(depths) < 2 or sum(depths[:2]) + 1 >= len(section.layers)


def word_of(factors: Sequence[Element], exponents: Sequence[fmpq | int]) -> Word | None:
    """The word of that product."""
    word = Word.identity()
    for x, exponent in zip(factors, exponents, strict=True):
        if x.word is None or exponent.denominator != 1:
            return None
        word *= x.word_of_power(int(exponent))
    return word


def _element(section: Section, matrix: fmpq_mat, word: Word | None) -> Element:
    return Element(section, section.row(logarithm(Matrix(RATIONALS, matrix)).rational), word)
