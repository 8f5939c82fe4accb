"""The least n with (hw)ⁿ in H, for h in H and w in the hull of U(H); Section 5 of the proofs.

Write (hw)ⁿ = hⁿwₙ. At each prime the n with wₙ in the closure of U(H) are the multiples of one
number, which is found as the order of an element of a finite group is: by cutting down a multiple.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from math import gcd, lcm

from flint import fmpq, fmpq_poly, fmpz, fmpz_mod_poly_ctx

from finiterank.errors import UndecidedError
from finiterank.extensions.budget import Budget
from finiterank.extensions.radical.elements import Element, product
from finiterank.extensions.radical.lie_algebra import Row, mapped, stacked
from finiterank.extensions.radical.operator import Operator
from finiterank.extensions.radical.uniform import UniformLattice
from finiterank.extensions.radical.unipotent_radical import UnipotentRadical
from finiterank.extensions.radical.unit_roots import reduced, unit_projector, unit_root_factor
from finiterank.fields.polynomials import expanded, monomial, product_modulo
from finiterank.integers import coprime_base, coprime_part, least_power_divisible_by
from finiterank.linear.jordan import is_nilpotent, unipotent_part
from finiterank.linear.logarithm import unipotent_power
from finiterank.linear.matrix import Matrix
from finiterank.linear.modular import denominator

# Prime factors of this many bits are looked for in any number; a rest of this size is factored.
SMOOTH_BITS, FACTORED_BITS = 32, 160


def least_exponent(radical: UnipotentRadical, h: Matrix, w: Matrix, budget: Budget) -> int:
    """The least n > 0 with (hw)ⁿ in the group H whose radical is given."""
    whole = radical.algebra.whole
    action, row = whole.adjoint(h), whole.logarithm(w)
    assert row is not None, "w lies in the hull"
    if is_nilpotent(action - action.one()):
        return _unipotent_exponent(radical, unipotent_part(h), unipotent_part(h * w), budget)
    primes = {p for number in radical.obstructions(row, budget) for p in prime_factors(number)}
    return lcm(*(_LocalPowers(radical, action, row, p, budget).order() for p in sorted(primes)))


def least_divisor(multiple: int, factors: Iterable[int], works: Callable[[int], bool]) -> int:
    """Divide by the given numbers for as long as the quotient still works."""
    for factor in factors:
        while multiple % factor == 0 and works(multiple // factor):
            multiple //= factor
    return multiple


def prime_factors(number: int) -> list[int]:
    """The prime divisors, or ``UndecidedError`` if they are out of reach."""
    primes: list[int] = []
    for factor, _ in fmpz(number).factor_smooth(SMOOTH_BITS):
        if factor.bit_length() > FACTORED_BITS and not factor.is_probable_prime():
            raise UndecidedError(
                f"the least power depends on the factors of a number of {factor.bit_length()} bits"
            )
        primes += [int(p) for p, _ in factor.factor()]
    return primes


def _unipotent_exponent(radical: UnipotentRadical, h: Matrix, y: Matrix, budget: Budget) -> int:
    """Here wₙ is a polynomial in n, and denominators show the answer but for small primes."""

    def obstruction(n: int) -> int:
        row = radical.algebra.whole.logarithm(unipotent_power(h, -n) * unipotent_power(y, n))
        assert row is not None, "the semisimple parts are equal and central"
        return next(radical.obstructions(row, budget), 1)

    exponent = 1
    while (factor := obstruction(exponent)) > 1:
        exponent *= factor
    small = range(2, len(radical.algebra.basis) + 2)
    return least_divisor(exponent, small, lambda n: obstruction(n) == 1)


class _LocalPowers:
    """The elements wₙ modulo D, at one prime and to a precision that decides their membership.

    Modulo D, only the subalgebra on which h has unit eigenvalues matters. There the powers of h are
    integral polynomials in h of low degree, so all the wₙ lie in one uniform group.
    """

    def __init__(
        self, radical: UnipotentRadical, action: Matrix, w: Row, prime: int, budget: Budget
    ) -> None:
        self._radical, self._prime, self._budget = radical, prime, budget
        self._locality = next(place for place in radical.localities if place.part_of(prime) > 1)
        section = self._locality.section
        self._action, self._w = section.induced(action), section.image(w)
        self._polynomial = expanded(Operator(self._action).factors).numer()
        core, powers = radical.local_core(self._locality), [self._action.one()]
        while len(powers) < self._polynomial.degree():
            powers.append(powers[-1] * self._action)
        rows = [*(x.row for x in core.sequence), *(mapped([self._w], a)[0] for a in powers)]
        uniform = UniformLattice(section, prime, rows)
        self._scale, self._depth = max(uniform.denominators), uniform.depth_of(core)
        # How many digits are lost, at most, each time a polynomial in h is applied.
        self._loss = least_power_divisible_by(denominator(powers) * self._scale, prime)

    def order(self) -> int:
        """The least n. The units of a finite ring give a multiple, up to a power of the prime."""
        p, factor = self._prime, unit_root_factor(self._polynomial, self._prime, 1)
        residue = fmpz_mod_poly_ctx(p)(factor.numer())
        orders = [p ** f.degree() - 1 for f, _ in residue.factor()[1]]
        multiple = lcm(*orders)
        while not self._lies_inside(multiple):
            multiple *= p
        for piece in coprime_base(orders):
            multiple = least_divisor(multiple, [piece], self._lies_inside)
            if (common := gcd(multiple, piece)) > 1:
                multiple = least_divisor(multiple, prime_factors(common), self._lies_inside)
        return multiple

    def _lies_inside(self, n: int) -> bool:
        row = self._term(n)
        obstructions = self._radical.local_obstructions(self._locality, row, self._budget)
        return all(number % self._prime for number in obstructions)

    def _term(self, n: int) -> Row:
        """wₙ by doubling: wₘ₊ₙ is the conjugate of wₘ by hⁿ, times wₙ."""
        precision = self._depth + self._loss * (2 * n.bit_length() + 1) + 1
        modulus, section = self._prime**precision, self._locality.section
        factor = unit_root_factor(self._polynomial, self._prime, precision)
        projector = unit_projector(self._polynomial, self._prime, precision)

        def step(a: Row, power: fmpq_poly, b: Row) -> Row:
            self._budget.spend_on_product(section.dimension, modulus.bit_length())
            moved = self._rounded(self._applied(power, a), modulus)
            both = [Element(section, moved), Element(section, b)]
            return self._rounded(product(both, [1, 1]).row, modulus)

        x = power = reduced(product_modulo(monomial(1), monomial(0), factor), modulus)
        first = term = self._rounded(self._applied(projector, self._w), modulus)
        for bit in bin(n)[3:]:
            term = step(term, power, term)
            power = reduced(product_modulo(power, power, factor), modulus)
            if bit == "1":
                term = step(term, x, first)
                power = reduced(product_modulo(power, x, factor), modulus)
        return term

    def _applied(self, polynomial: fmpq_poly, row: Row) -> Row:
        start = stacked([row])
        value = start - start
        for coefficient in reversed(polynomial.coeffs()):
            value = value * self._action + start.scaled(coefficient)
        return value.rational.entries()

    def _rounded(self, row: Row, modulus: int) -> Row:
        """A row that differs at the prime by multiples of the modulus, and is small."""

        def rounded(x: fmpq) -> fmpq:
            unit = coprime_part(int(x.q), self._prime)
            scale = int(x.q) // unit
            return fmpq(int(x.p) * pow(unit, -1, modulus * scale) % (modulus * scale), scale)

        return [rounded(x) for x in row]
