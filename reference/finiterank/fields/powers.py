"""Powers and products of powers, in any structure with a multiplication."""

from collections.abc import Sequence
from typing import Protocol, Self, TypeVar


class Multiplicative(Protocol):
    """Anything with an associative product."""

    def __mul__(self, other: Self, /) -> Self: ...


class Invertible(Multiplicative, Protocol):
    """An element of a group."""

    def inverse(self) -> Self: ...


M = TypeVar("M", bound=Multiplicative)
G = TypeVar("G", bound=Invertible)


def power(base: M, exponent: int) -> M:
    """A positive power, by repeated squaring."""
    result = base
    for bit in bin(exponent)[3:]:
        result = result * result
        if bit == "1":
            result = result * base
    return result


def product_of_powers(bases: Sequence[G], exponents: Sequence[int], identity: G) -> G:
    """A product in which each base has the given exponent sum. The order is unspecified.

    Euclid's algorithm runs on the exponents, by aᵉbᶠ = a^(e mod f) (a^(e div f) b)ᶠ. Bases that
    cancel then do so early, where their separate powers could be too large to write down.
    """
    terms = [
        (abs(exponent), base if exponent > 0 else base.inverse())
        for base, exponent in zip(bases, exponents, strict=True)
        if exponent
    ]
    while len(terms) > 1:
        terms.sort(key=lambda term: term[0])
        (e, a), (f, b) = terms.pop(), terms.pop()
        terms.append((f, power(a, e // f) * b))
        if e % f:
            terms.append((e % f, a))
    return power(terms[0][1], terms[0][0]) if terms else identity
