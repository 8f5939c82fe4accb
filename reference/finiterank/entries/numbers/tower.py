"""One growing number field, into which the fields of a file are put when their elements meet."""

import math
import re
from itertools import count

from flint import acb, fmpq, fmpq_mat, fmpq_poly, fmpz, fmpz_poly

from finiterank.entries.limits import InputLimits
from finiterank.entries.numbers.balls import Enclosure, some_root, vanishing_factor
from finiterank.entries.numbers.polynomials import (
    T,
    coefficient_rows,
    composed,
    in_terms_of,
    modulus,
    powers,
    sums_of_roots,
)
from finiterank.entries.plain_entries import as_fraction
from finiterank.errors import BadFieldError
from finiterank.fields.field import Field, polynomial_text
from finiterank.fields.polynomials import (
    inverse_modulo,
    monomial,
    product,
    product_modulo,
    remainder,
)

# The name of every generator until the end, so that it can clash with no variable.
GENERATOR = "_generator"
RATIONAL = Field(generator=GENERATOR)


class Tower:
    """The field ``top``, with the image there of the generator of each field put in so far.

    A field with a ``generator_value`` is a subfield of C, and there is one way to put it in. A
    field without one is abstract. It may meet only fields that are linearly disjoint from it,
    for then every choice of a root gives the same group up to an isomorphism of fields.
    """

    def __init__(self, limits: InputLimits) -> None:
        self.limits = limits
        self.top = RATIONAL
        # Each generator as an element of some field that was the top at the time.
        self.places: dict[Field, tuple[Field, fmpq_poly]] = {RATIONAL: (RATIONAL, fmpq_poly())}
        self.enclosures: dict[Field, Enclosure] = {}
        self.atoms: list[Field] = []  # radicals and roots of unity: the preferred generators
        self.orders: dict[Field, int] = {}  # of the generators of cyclotomic fields
        self._fields: dict[tuple[str, str | None], Field] = {}

    def field(
        self, polynomial: fmpq_poly, value: str | None = None, root: Enclosure | None = None
    ) -> Field:
        """The field of one root of an irreducible polynomial."""
        self.limits.check("field_degree", polynomial.degree(), "the degree of the field")
        key = (str(polynomial), value)
        if key not in self._fields:
            coefficients = [as_fraction(c) for c in polynomial.coeffs()]
            self._fields[key] = Field(coefficients, GENERATOR, generator_value=value)
        if root is not None:
            self.enclosures.setdefault(self._fields[key], root)
        return self._fields[key]

    def atom(self, polynomial: fmpq_poly, value: str, root: Enclosure) -> Field:
        """The field of a radical or a root of unity."""
        field = self.field(polynomial, value, root)
        if field not in self.atoms:
            self.atoms.append(field)
        return field

    def cyclotomic(self, order: int) -> Field:
        """The field of exp(2πi/order), for an order of at least 3."""
        # φ(n) ≥ √(n/2), so a large order is refused without factoring it.
        self.limits.check("field_degree", math.isqrt(order // 2), "the degree of the field")
        self.limits.check("field_degree", fmpz(order).euler_phi(), "the degree of the field")
        field = self.atom(
            fmpq_poly(fmpz_poly.cyclotomic(order)),
            "I" if order == 4 else f"E({order})",
            lambda: acb(fmpq(2, order)).exp_pi_i(),
        )
        self.orders[field] = order
        return field

    def enclosure(self, field: Field) -> Enclosure:
        """The generator as a complex number; for an abstract field, any one root."""
        if field not in self.enclosures:
            self.enclosures[field] = some_root(modulus(field))
        return self.enclosures[field]

    def include(self, field: Field) -> None:
        """Grow until the field lies in the top."""
        if field in self.places:
            return
        if self.top.degree == 1:
            self._grow(field, fmpq_poly())
        elif field in self.orders and self.top in self.orders:
            old, new = self.orders[self.top], self.orders[field]
            both = math.lcm(old, new)
            self._grow(self.cyclotomic(both), monomial(both // old))
            self.places[field] = self.top, remainder(monomial(both // new), modulus(self.top))
        else:
            self._join(field)

    def image(self, field: Field) -> fmpq_poly:
        """The generator of an included field, as an element of the top."""
        home, element = self.places[field]
        if home != self.top:
            element = composed(element, self.image(home), modulus(self.top))
            self.places[field] = self.top, element
        return element

    def _grow(self, top: Field, old_generator: fmpq_poly) -> None:
        self.places[self.top] = top, old_generator
        self.places[top], self.top = (top, T), top

    def _join(self, field: Field) -> None:
        top, largest = self.top, self.top.degree * field.degree
        what = "the degree of the field"
        self.limits.check("field_degree", math.lcm(top.degree, field.degree), what)
        self.limits.check("field_degree", largest // 8, what)  # bounds the work of factoring
        height = field.degree * _height(top) + top.degree * _height(field)
        self.limits.check("digits", height, "the length of a number")
        a, b = self.enclosure(top), self.enclosure(field)
        for k in count(1):

            def gamma(k: int = k) -> acb:
                return a() + k * b()

            all_sums, weighted = sums_of_roots(modulus(top), modulus(field), k)
            minimal, multiplicity = vanishing_factor(all_sums, gamma)
            if multiplicity == 1:
                break
        degree = minimal.degree()
        self.limits.check("field_degree", degree, what)
        value = sum_text(top.generator_value, k, field.generator_value)
        if value is None and degree < largest:
            raise BadFieldError(
                f"cannot tell how {_describe(field)} is related to {_describe(top)}; "
                "write both in terms of one generator"
            )
        slope = remainder(all_sums.derivative(), minimal)
        new = product_modulo(weighted, inverse_modulo(slope, minimal), minimal)
        old = remainder(T - k * new, minimal)
        if degree == top.degree:
            self.places[field] = top, _rewritten(new, old, minimal)
        elif degree == field.degree:
            self._grow(field, _rewritten(old, new, minimal))
        else:
            self._grow(self.field(minimal, value, gamma), old)
            self.places[field] = self.top, new

    def extend(self, coefficients: list[fmpq_poly]) -> fmpq_poly:
        """Adjoin a root of a monic irreducible polynomial over the top, and return that root."""
        modulo, m, n = modulus(self.top), self.top.degree, len(coefficients) - 1
        self.limits.check("field_degree", m * n, "the degree of the field")

        def times_root(element: list[fmpq_poly]) -> list[fmpq_poly]:
            shifted = [fmpq_poly(), *element[:-1]]
            return [
                s - product(element[-1], c) for s, c in zip(shifted, coefficients, strict=False)
            ]

        # An element is a polynomial in the root. Few shifts fail to give a primitive element.
        for k in range(2 * m * n):
            element, rows = [fmpq_poly([1])] + [fmpq_poly()] * (n - 1), []
            for _ in range(m * n + 1):
                rows.append(fmpq_poly(coefficient_rows(element, m).entries()))
                pairs = zip(times_root(element), element, strict=True)
                element = [remainder(x + k * e.left_shift(1), modulo) for x, e in pairs]
            basis: fmpq_mat = coefficient_rows(rows[:-1], m * n)
            if basis.rank() == m * n:
                wanted = coefficient_rows([rows[-1], T, monomial(m)], m * n) * basis.inv()
                last, old, root = (fmpq_poly(row) for row in wanted.tolist())
                self._grow(self.field(monomial(m * n) - last), old)
                return root
        raise BadFieldError("the polynomial is not irreducible, so it defines no field")


def _rewritten(element: fmpq_poly, generator: fmpq_poly, modulo: fmpq_poly) -> fmpq_poly:
    """An element as a polynomial in another generator of the same field."""
    result = in_terms_of(powers(generator, modulo.degree(), modulo), element, modulo.degree())
    assert result is not None
    return result


def _height(field: Field) -> int:
    return modulus(field).numer().height_bits() * 3 // 10


def _describe(field: Field) -> str:
    return field.generator_value or f"the root of {polynomial_text(field.modulus, 'x')}"


def bracketed(text: str) -> str:
    """Text that may stand as a factor or under a power."""
    return text if re.fullmatch(r"\w+(\([^()]*\))?", text) else f"({text})"


def sum_text(first: str | None, k: int, second: str | None) -> str | None:
    """The text of first + k·second, if both have one."""
    if first is None or second is None:
        return None
    return f"{first} + {second}" if k == 1 else f"{first} + {k}*{bracketed(second)}"
