"""Radicals, roots of unity and the other functions that give numbers."""

from flint import fmpq, fmpq_poly, fmpz, fmpz_poly

from finiterank.entries.language.calls import Call, builtin
from finiterank.entries.language.dialects import GAP, MATHEMATICA, OSCAR
from finiterank.entries.language.values import (
    Angle,
    Value,
    as_integer,
    as_list,
    as_number,
    as_rational,
)
from finiterank.entries.numbers.domain import Domain, Number
from finiterank.entries.numbers.extensions import rational_coefficients, variable_of
from finiterank.entries.numbers.radicals import (
    numbered_root,
    rational_power,
    real_root,
    root_of_unity,
)
from finiterank.errors import BadEntryError, ParseError

HALF = fmpq(1, 2)


@builtin("Sqrt sqrt SquareRoot ER")
def _square_root(call: Call) -> Value:
    return rational_power(call.domain, as_number(call.take()), HALF)


@builtin("EI")
def _imaginary_root(call: Call) -> Value:
    root = rational_power(call.domain, fmpq(as_integer(call.take())), HALF)
    return call.domain.multiply(root_of_unity(call.domain, fmpq(1, 4)), root)


@builtin("cbrt CubeRoot Surd real_root root sqrtn")
def _root(call: Call) -> Value:
    radicand = as_number(call.take())
    index = 3 if call.name in ("cbrt", "CubeRoot") else as_integer(call.take(), least=1)
    if call.name in ("CubeRoot", "Surd", "real_root") or call.evaluator.dialect is OSCAR:
        return real_root(call.domain, radicand, fmpz(index))
    return rational_power(call.domain, radicand, fmpq(1, index))


@builtin("Root CRootOf rootof")
def _numbered_root(call: Call) -> Value:
    first, number = as_number(call.take()), as_integer(call.take(), least=0)
    if call.name == "Root" and call.evaluator.dialect is not MATHEMATICA:
        return real_root(call.domain, first, fmpz(as_integer(fmpq(number), least=1)))
    if call.name == "Root" and call.arguments:  # how roots are isolated, which changes nothing
        as_integer(call.take())
    polynomial = fmpq_poly(rational_coefficients(call.domain, first, variable_of(first)))
    return numbered_root(call.domain, polynomial, number - (call.name == "Root"))


@builtin("E RootOfUnity")
def _root_of_unity(call: Call) -> Value:
    order, ring = as_integer(call.take(), least=1), call.take_ring()
    root = root_of_unity(call.domain, fmpq(1, order))
    return call.domain.multiply(root, ring.field.element(1)) if ring else root


@builtin("EB EC ED EE EF EG EH EY")
def _atlas_irrationality(call: Call) -> Value:
    """The Atlas's bₙ = (−1 + √±n)/2, its periods cₙ to hₙ, and yₙ = ζ + 1/ζ."""
    n, domain = as_integer(call.take(), least=1), call.domain
    if call.name == "EY":
        return _cosine_twice(domain, fmpq(1, n))
    k = "BCDEFGH".index(call.name[1]) + 2
    if n % k != 1:
        raise BadEntryError(f"{call.name}(n) needs n to be 1 modulo {k}")
    if k == 2:
        root = rational_power(domain, fmpq(n if n % 4 == 1 else -n), HALF)
        return domain.multiply(domain.add(root, fmpq(-1)), HALF)
    total: Number = fmpq(0)
    for j in range(1, n):
        total = domain.add(total, root_of_unity(domain, fmpq(pow(j, k, n), n)))
    return domain.divide(total, fmpq(k))


@builtin("exp Exp")
def _exponential(call: Call) -> Value:
    return call.evaluator.operators.exponential(call.take())


@builtin("cos Cos sin Sin tan Tan cot Cot sec Sec csc Csc")
def _trigonometric(call: Call) -> Value:
    angle, domain = call.take(), call.domain
    if not isinstance(angle, Angle) and as_number(angle):
        raise BadEntryError(f"{call.name} is read only at a rational multiple of π")
    turn = as_rational(angle.factor) / 2 if isinstance(angle, Angle) else fmpq(0)
    turns = {"c": turn, "s": fmpq(1, 4) - turn, "1": fmpq(0)}
    ratio = {"cos": "c1", "sin": "s1", "tan": "sc", "cot": "cs", "sec": "1c", "csc": "1s"}
    above, below = (_cosine_twice(domain, turns[part]) for part in ratio[call.name.lower()])
    return domain.divide(above, below)


def _cosine_twice(domain: Domain, turn: fmpq) -> Number:
    return domain.add(root_of_unity(domain, turn), root_of_unity(domain, -turn))


@builtin("RotationMatrix")
def _rotation(call: Call) -> Value:
    angle = call.take()
    cos, sin = (as_number(_trigonometric(Call(f, [angle], call.evaluator))) for f in ("cos", "sin"))
    return call.matrices.build([[cos, -sin], [sin, cos]])


@builtin("simplify Simplify expand Expand")
def _unchanged(call: Call) -> Value:
    return call.take()


@builtin("Power")
def _power(call: Call) -> Value:
    return call.evaluator.operators.power(call.take(), call.take())


@builtin("Complex")
def _complex(call: Call) -> Value:
    real, i = as_number(call.take()), root_of_unity(call.domain, fmpq(1, 4))
    return call.domain.add(real, call.domain.multiply(i, as_number(call.take())))


@builtin("Rational Fraction")
def _fraction(call: Call) -> Value:
    above = call.matrices.entry(call.take())
    return call.domain.divide(above, as_number(call.take())) if call.arguments else above


@builtin("Integer S QQFieldElem ZZRingElem big BigInt")
def _number(call: Call) -> Value:
    number = call.matrices.entry(call.take())
    return fmpq(as_integer(number)) if call.name == "Integer" else number


@builtin("Polynomial UnivariatePolynomial Polrev")
def _polynomial(call: Call) -> Value:
    """A polynomial from its coefficients, constant term first."""
    ring, domain = call.take_ring(), call.domain
    x = domain.variable("x_1" if call.evaluator.dialect is GAP else "x")
    total: Number = ring.field.element(0) if ring else fmpq(0)
    for coefficient in reversed(as_list(call.take())):
        total = domain.add(domain.multiply(total, x), as_number(coefficient))
    return total


@builtin("CyclotomicPolynomial cyclotomic_polynomial cyclotomic_poly polcyclo")
def _cyclotomic_polynomial(call: Call) -> Value:
    ring, names, domain = call.take_ring(), call.take_names(), call.domain
    order = as_integer(call.take(), least=1)
    if order > 2:
        domain.tower.cyclotomic(order)  # checks the limit
    x = as_number(call.take()) if call.arguments else domain.variable(names[0] if names else "x")
    if len(names) > 1:
        raise ParseError(f"{call.name} needs one variable")
    total: Number = ring.field.element(0) if ring else fmpq(0)
    for coefficient in reversed(fmpz_poly.cyclotomic(order).coeffs()):
        total = domain.add(domain.multiply(total, x), fmpq(coefficient))
    return total
