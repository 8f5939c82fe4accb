"""Roots of unity and principal roots, each in a field of its own."""

from flint import acb, fmpq, fmpq_poly, fmpz

from finiterank.entries.numbers.balls import (
    isolated,
    roots,
    the_one,
    value_at,
    vanishing_factor,
)
from finiterank.entries.numbers.domain import Domain, Number, rational_value
from finiterank.entries.numbers.polynomials import (
    as_polynomial,
    minimal_polynomial,
    modulus,
    without_powers,
)
from finiterank.entries.numbers.settling import smallest
from finiterank.entries.numbers.subfields import element_text
from finiterank.entries.numbers.tower import bracketed
from finiterank.errors import BadEntryError
from finiterank.fields.field import Element, polynomial_text
from finiterank.fields.polynomials import monomial, remainder

_DEGREE = "the degree of the field"


def root_of_unity(domain: Domain, turn: fmpq) -> Number:
    """The number exp(2πi·turn)."""
    order, power = int(turn.q), int(turn.p % turn.q)
    if order <= 2:
        return fmpq(-1 if power else 1)
    if order % 4 == 2:  # the same field as for half the order
        return -root_of_unity(domain, turn + fmpq(1, 2))
    key = ("root of unity", order, power)
    if key not in domain.memory:
        field = domain.tower.cyclotomic(order)
        domain.memory[key] = field.polynomial(remainder(monomial(power), modulus(field)).coeffs())
    return domain.memory[key]


def rational_power(domain: Domain, base: Number, exponent: fmpq) -> Number:
    """The principal value of a power."""
    if exponent.q == 1:
        return domain.power(base, exponent.p)
    if isinstance(base, Element) and base.field.characteristic:
        raise BadEntryError("a root in a finite field has no principal value")
    rational = rational_value(base)
    if rational is not None and rational == -1:
        return root_of_unity(domain, exponent / 2)
    key = ("radical", base if rational is None else rational, exponent.q)
    if key not in domain.memory:
        if rational is not None:
            domain.memory[key] = _rational_root(domain, rational, exponent.q)
        elif isinstance(base, Element):
            domain.memory[key] = _algebraic_root(domain, base, exponent.q)
    return domain.power(domain.memory[key], exponent.p)


def _rational_root(domain: Domain, radicand: fmpq, index: fmpz) -> Number:
    if not radicand or radicand == 1:
        return radicand
    domain.limits.check("field_degree", index // 2, _DEGREE)
    n = int(index)
    top, left_above = without_powers(abs(radicand.p), n)
    bottom, left_below = without_powers(radicand.q, n)
    length = (left_above.bit_length() + left_below.bit_length()) * (n - 1) // 4
    domain.limits.check("digits", length, "the length of a number")
    more, inside = without_powers(left_above * left_below ** (n - 1), n)
    factor = fmpq(top * more, bottom * left_below)
    if inside == 1:
        unit = root_of_unity(domain, fmpq(int(radicand < 0), 2 * n))
        return domain.multiply(factor, unit)
    inside = inside if radicand > 0 else -inside

    def enclosure() -> acb:
        return acb(inside).root(n)

    minimal, _ = vanishing_factor(monomial(n) - inside, enclosure)
    field = domain.tower.atom(minimal, _radical_text(str(inside), n), enclosure)
    return domain.multiply(factor, field.alpha)


def _algebraic_root(domain: Domain, radicand: Element, index: fmpz) -> Number:
    if radicand.field.variables:
        raise BadEntryError("a root of a rational function lies in no field that we read")
    field, (radicand,) = smallest(domain, [radicand])
    if field.generator_value is None:
        raise BadEntryError(
            "the generator of this field is no particular complex number, so the root has no "
            "principal value; declare the extension by a polynomial"
        )
    polynomial = as_polynomial(radicand)
    below = minimal_polynomial(polynomial, modulus(field))
    domain.limits.check("field_degree", below.degree() * index // 2, _DEGREE)
    n, inside = int(index), value_at(polynomial, domain.tower.enclosure(field))

    def enclosure() -> acb:
        ball = inside()
        clear_of_the_cut = ball.real > 0 or not ball.imag.contains(0)
        return (ball if clear_of_the_cut else isolated(below, inside)()).root(n)

    minimal, _ = vanishing_factor(fmpq_poly(below.numer().inflate(n)), enclosure)
    text = _radical_text(element_text(polynomial, field), n)
    return domain.tower.atom(minimal, text, enclosure).alpha


def _radical_text(radicand: str, index: int) -> str:
    return f"sqrt({radicand})" if index == 2 else f"{bracketed(radicand)}^(1/{index})"


def real_root(domain: Domain, base: Number, index: fmpz) -> Number:
    """The real root of a rational number, as in Mathematica's ``Surd`` and Julia's ``cbrt``."""
    rational = rational_value(base)
    if rational is None or (rational < 0 and index % 2 == 0):
        raise BadEntryError("this root is read only for a rational number with a real root")
    root = rational_power(domain, abs(rational), fmpq(1, index))
    return -root if rational < 0 else root


def numbered_root(domain: Domain, polynomial: fmpq_poly, number: int) -> Number:
    """A real root of an irreducible polynomial, counted from 0 in increasing order."""
    abstract = domain.tower.field(polynomial)
    if abstract.degree == 1 and number == 0:
        return -polynomial[0] / polynomial[1]
    if not 0 <= number < the_one(lambda: [sum(r.imag.is_zero() for r in roots(polynomial))]):
        raise BadEntryError(
            "systems number the roots that are not real differently; declare the field"
        )
    text = f"CRootOf({polynomial_text(abstract.modulus, 'x')}, {number})"
    return domain.tower.atom(modulus(abstract), text, lambda: roots(polynomial)[number]).alpha
