"""Inputs over function fields and finite fields that pass a bound of those fields."""

from __future__ import annotations

from itertools import count
from math import prod

from finiterank import Element, Field
from finiterank_properties.catalogue.entries import numbers
from finiterank_properties.catalogue.hard.moduli import prime_from, primes
from finiterank_properties.catalogue.hard.record import FINITENESS, RANKS, TITS, Family, only
from finiterank_properties.constructions import other_fields as o
from finiterank_properties.constructions.elements import diagonal_element
from finiterank_properties.constructions.multipliers import Multipliers
from finiterank_properties.constructions.subgroups import diagonal_pair
from finiterank_spec.facts import KnownElement, KnownGroup, KnownPair


def _x(characteristic: int = 0) -> Element:
    return Field(characteristic=characteristic, variables=["x"]).variable("x")


def _vanishing(radius: int) -> Element:
    """A polynomial that is 0 at every integer of absolute value at most the radius."""
    x = _x()
    return prod((x * x - k * k for k in range(1, radius + 1)), start=x)


def _linear_polynomials(how_many: int) -> KnownGroup:
    source = o.coprime_polynomials([_x() + k for k in range(how_many)])
    return numbers(*(source(*[0] * k, 1) for k in range(how_many)))


def _high_powers(exponent: int) -> KnownGroup:
    source = o.coprime_polynomials([_x(5), _x(5) + 1])
    return numbers(source(exponent, 1), source(exponent + 1, 1), source(0, 1))


def _many_variables(how_many: int) -> KnownGroup:
    field = Field(variables=[f"x{k}" for k in range(how_many)])
    return o.independent_translations([*map(field.variable, field.variables)])


def _large_characteristic(start: int) -> KnownGroup:
    return o.scalars_with_shear(_x(prime_from(start)))


def _modular_heisenberg(start: int) -> KnownGroup:
    one = Field(characteristic=prime_from(start)).element(1)
    return o.heisenberg(one, one)


def _large_prime_order(start: int) -> KnownGroup:
    """A number of prime order q modulo p, where p - 1 has a second prime factor as large."""
    q = prime_from(start)
    step = 2 * q * prime_from(q + 1)
    p = next(primes(step + 1, step))
    root = next(x for a in count(2) if (x := pow(a, (p - 1) // q, p)) != 1)
    return numbers(Multipliers(Field(characteristic=p), root, q)(torsion=1))


def _frobenius_power(exponent: int) -> KnownPair:
    return diagonal_pair([[o.coprime_polynomials([_x(3) + 1])(1)]], [[3**exponent]])


def _polynomial_power(exponent: int) -> KnownElement:
    source = o.coprime_polynomials([_x(), _x() + 1])
    return diagonal_element([[source(1)], [source(0, 1)]], [[exponent, 0], [1, 1]], [0, 1])


_POINTS = "the points at which a variable is evaluated"
_FROBENIUS = "p-th powers, which have no derivative and permute a finite field"
_CHEAP = only(RANKS, TITS, FINITENESS)

GROUPS: tuple[Family[KnownGroup], ...] = (
    Family(
        "scalar-one-at-small-points", _POINTS, lambda k: o.scalars(_vanishing(k) + 1), [12], least=1
    ),
    Family(
        "lamplighter-one-at-small-points",
        _POINTS,
        lambda k: o.lamplighter(_vanishing(k) + 1),
        [12],
        least=1,
    ),
    Family(
        "free-one-at-small-points", _POINTS, lambda k: o.free_product(_vanishing(k)), [12], least=1
    ),
    Family("linear-polynomials", _POINTS, _linear_polynomials, [10], _CHEAP),
    Family(
        "polynomial-translations",
        "the degree of a polynomial",
        lambda k: o.polynomial_translations(_x(), k),
        [12],
        _CHEAP,
    ),
    Family(
        "binary-translations",
        "the order of a finite group",
        lambda k: o.polynomial_translations(_x(2), k),
        [34],
        only(FINITENESS, TITS),
    ),
    Family("high-polynomial-powers", "the degree of a polynomial", _high_powers, [130], _CHEAP),
    Family(
        "lamplighter-modulo",
        "the characteristic",
        lambda p: o.lamplighter(_x(prime_from(p))),
        {"2^61-1": 2**61 - 1},
        only(TITS),
    ),
    Family(
        "heisenberg-modulo",
        "the characteristic",
        _modular_heisenberg,
        {"2^61-1": 2**61 - 1},
        only("is_finite"),
    ),
    Family(
        "frobenius-lamplighter", _FROBENIUS, lambda k: o.lamplighter(_x(2) ** 2**k), [2], least=1
    ),
    Family(
        "frobenius-scalar",
        _FROBENIUS,
        lambda k: o.scalars_with_shear(_x(3) ** 3**k + 1),
        [1],
        least=1,
    ),
    Family(
        "frobenius-translations",
        _FROBENIUS,
        lambda k: o.independent_translations([_x(2), _x(2) ** 2**k]),
        [6, 8],
        _CHEAP,
        1,
    ),
    Family("suzuki", "a table of simple groups", o.suzuki, [1], only(FINITENESS, "is_solvable"), 1),
    Family(
        "prime-order-in-a-finite-field",
        "trial division",
        _large_prime_order,
        {"2^16": 2**16},
        only(FINITENESS),
    ),
    Family("many-variables", "the number of variables", _many_variables, [5], _CHEAP, least=1),
    Family("characteristic", "the characteristic", _large_characteristic, [101], _CHEAP),
    Family(
        "special-linear-modulo",
        "the order of a finite group",
        lambda p: o.special_linear_over_prime(2, Field(characteristic=prime_from(p))),
        [31],
        _CHEAP,
    ),
)
PAIRS: tuple[Family[KnownPair], ...] = (
    Family(
        "frobenius-power",
        "an index that the characteristic divides",
        _frobenius_power,
        [4],
        least=1,
    ),
)
ELEMENTS: tuple[Family[KnownElement], ...] = (
    Family("exponent-of-a-polynomial", "the least power in a subgroup", _polynomial_power, [37]),
)
