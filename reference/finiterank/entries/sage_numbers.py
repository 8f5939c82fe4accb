"""The numbers of Sage. They are known by their classes' names, so Sage is no dependency."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from functools import reduce
from importlib import import_module

from flint import fmpq, fmpz

from finiterank.entries.decimals import read_numeral
from finiterank.entries.numbers.domain import Domain, Number
from finiterank.entries.sage_objects import Sage
from finiterank.errors import BadEntryError, BadFieldError, InexactEntryError
from finiterank.fields.base import Scalar
from finiterank.fields.field import Element, Field, polynomial_text


def from_sage(x: Sage, domain: Domain) -> Number:
    """A number, a polynomial or a rational function of Sage."""
    kinds = {base.__name__ for base in type(x).__mro__}
    if kinds & {"Integer", "Rational"}:
        return fmpq(int(x.numerator()), int(x.denominator()))
    if "GapElement" in kinds:
        return from_sage(x.sage(), domain)
    if "Expression" in kinds:
        return domain.read(str(x), domain)
    if kinds & {"RealNumber", "RealDoubleElement"}:
        return read_numeral(str(float(x)), domain.limits)
    if "Element" not in kinds or not hasattr(ring := x.parent(), "is_exact"):
        raise BadEntryError(f"cannot read Sage's {type(x).__name__} as a number")
    if not ring.is_exact():
        raise InexactEntryError(f"the elements of {ring} are not exact")
    if "UniversalCyclotomicFieldElement" in kinds:
        return from_sage(x.to_cyclotomic_field(), domain)
    if "AlgebraicNumber_base" in kinds:
        return domain.read(_named(x) or _in_parts(x), domain)
    if "NumberFieldElement" in kinds:
        return _in_number_field(x, domain)
    if kinds & {"FiniteRingElement", "FinitePolyExtElement"}:
        return _in_finite_field(x, domain)
    if kinds & {"FractionFieldElement", "FunctionFieldElement_rational", "FpTElement"}:
        return domain.divide(from_sage(x.numerator(), domain), from_sage(x.denominator(), domain))
    if "FunctionFieldElement_polymod" in kinds:
        return _in_function_field(x, domain)
    if kinds & {"Polynomial", "MPolynomial", "LaurentPolynomial"}:
        return _polynomial(x, domain)
    raise BadEntryError(f"cannot read an element of {ring}")


def _named(x: Sage) -> str | None:
    """Our spelling of an algebraic number that is real, quadratic or a root of unity."""
    f = x.minpoly()
    if f.degree() == 1:
        return str(-f[0])
    if f.degree() > 2 or (f[0] == 1 and abs(f[1]) <= 1):
        if not x.imag() or not (n := f.is_cyclotomic(certificate=True)):
            return None if x.imag() else _real_root(x, f)
        k = next(k for k in range(1, n) if x.parent().zeta(n) ** k == x)
        return f"E({n})^{k}" if k > 1 else f"E({n})"
    shift, square = -f[1] / 2, f.discriminant() / 4
    sign = "" if (x.imag() or x.real() - shift) > 0 else "-"
    return f"{shift} + " * bool(shift) + f"{sign}sqrt({square})"


def _in_parts(x: Sage) -> str:
    return f"{_named(x.real())} + I*({_named(x.imag())})"


def _real_root(x: Sage, f: Sage) -> str:
    real = x.real()
    below = sum(root < real for root in f.roots(real.parent(), multiplicities=False))
    return f"CRootOf({polynomial_text([fmpq(str(c)) for c in f.list()], 'x')}, {below})"


def _in_number_field(x: Sage, domain: Domain) -> Number:
    field = x.parent().fraction_field()
    x = field(x)
    if not field.is_absolute():
        field = field.absolute_field(field.variable_name())
        x = field.structure()[1](x)
    value = None
    if field.degree() > 1 and field.coerce_embedding() is not None:
        generator = import_module("sage.rings.qqbar").QQbar(field.gen())
        # In a larger degree the two parts generate a huge field, so the generator stays abstract.
        value = _named(generator) or (_in_parts(generator) if field.degree() <= 4 else None)
    ours = Field(_fractions(field.polynomial()), field.variable_name(), generator_value=value)
    return _element(x.list(), ours, field, domain)


def _in_finite_field(x: Sage, domain: Domain) -> Number:
    ring = x.parent()
    if not ring.is_field():
        raise BadFieldError(f"{ring} is not a field")
    prime = int(ring.characteristic())
    if ring.order() == prime:
        return _element([int(x)], Field(characteristic=prime), None, domain)
    ours = Field([int(c) for c in ring.modulus()], ring.variable_name(), prime)
    return _element([int(c) for c in x.polynomial()], ours, ring, domain)


def _in_function_field(x: Sage, domain: Domain) -> Number:
    ring, below = x.parent(), x.parent().base_field()
    base = Field(characteristic=int(ring.characteristic()), variables=[below.variable_name()])
    if below is not ring.rational_function_field() or below.constant_field().degree() > 1:
        raise BadFieldError(f"we take {ring} only as a simple extension of Q(x) or GF(p)(x)")

    def scalars(elements: Iterable[Sage]) -> list[Scalar]:
        own = domain.adopt(base)
        return [domain.convert(from_sage(c, domain), own).coefficients[0] for c in elements]

    modulus = [base.polynomial([c]) for c in scalars(ring.polynomial().list())]
    ours = replace(base, minimal_polynomial=modulus, generator=ring.variable_name())
    return domain.adopt_element(ours.polynomial(scalars(x.list())))


def _element(coefficients: Iterable[Sage], ours: Field, theirs: Sage, domain: Domain) -> Element:
    """The value at the generator. Without a value, two fields of Sage must not pass for one."""
    element = domain.adopt_element(ours.polynomial(map(ours.scalar, _fractions(coefficients))))
    mark = fmpq(hash(theirs))
    abstract = ours.degree > 1 and not ours.generator_value
    if abstract and domain.memory.setdefault(("Sage", element.field), mark) != mark:
        raise BadFieldError(f"cannot tell how {theirs} meets the other fields")
    return element


def _fractions(numbers: Iterable[Sage]) -> list[Fraction]:
    return [Fraction(int(q.p), int(q.q)) for q in (fmpq(str(x)) for x in numbers)]


def _polynomial(f: Sage, domain: Domain) -> Number:
    ring = f.parent()
    total = from_sage(ring.base_ring().zero(), domain)
    variables = [domain.variable(name) for name in ring.variable_names()]
    for exponents, coefficient in f.dict().items():
        pairs = zip(
            variables, exponents if hasattr(exponents, "__len__") else [exponents], strict=True
        )
        powers = (domain.power(variable, fmpz(int(exponent))) for variable, exponent in pairs)
        total = domain.add(total, reduce(domain.multiply, powers, from_sage(coefficient, domain)))
    return total
