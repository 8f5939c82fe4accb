"""The constructors of number fields, finite fields and function fields."""

from collections.abc import Sequence
from itertools import count

from flint import fmpq, fmpz

from finiterank.entries.language.calls import Call, builtin
from finiterank.entries.language.dialects import ENTRY, GAP, MAGMA, OSCAR, PARI, SAGE
from finiterank.entries.language.number_functions import HALF
from finiterank.entries.language.values import (
    Builtin,
    Ring,
    Value,
    as_integer,
    as_number,
    as_rational,
    depth,
)
from finiterank.entries.numbers import finite_fields
from finiterank.entries.numbers.domain import Number, rational_value
from finiterank.entries.numbers.extensions import root_of, substitute, variable_of
from finiterank.entries.numbers.polynomials import without_powers
from finiterank.entries.numbers.radicals import rational_power, root_of_unity
from finiterank.errors import BadFieldError, ParseError
from finiterank.fields.field import Element, Field


def _declared(call: Call, generators: Sequence[Number], names: Sequence[str]) -> Ring:
    """The field of the generators. If there is one, answers use the user's name for it."""
    field = call.domain.field_of(generators)
    if field.degree > 1 and len(generators) == 1 and generators[0] == field.alpha:
        call.domain.declared[call.domain.over(field)] = names[0] if names else "a"
    return Ring(field, tuple(generators))


@builtin("Rationals RationalField rational_field UniversalCyclotomicField algebraic_closure")
def _rationals(call: Call) -> Value:
    if call.name == "algebraic_closure":
        return call.take_ring()
    if call.name == "UniversalCyclotomicField":
        return Ring(call.evaluator.rationals.field, (Builtin("E"),))
    return call.evaluator.rationals


@builtin("zeta")
def _zeta(call: Call) -> Value:
    ring = call.take_ring()
    if ring is None or ring.field != call.evaluator.rationals.field:
        raise ParseError("zeta is read only for QQbar and the universal cyclotomic field")
    return root_of_unity(call.domain, fmpq(1, as_integer(call.take(), least=1)))


@builtin("abelian_closure")
def _abelian_closure(call: Call) -> Value:
    return call.take_ring(), Builtin("E")


@builtin("Integers IntegerRing Zmod IntegerModRing ResidueClassRing ZmodnZ")
def _integers(call: Call) -> Value:
    if not call.arguments:
        return call.evaluator.rationals
    return Ring(_prime_field(call, call.take()))


def _prime_field(call: Call, modulus: Value) -> Field:
    prime, degree = finite_fields.prime_power(as_integer(modulus))
    if degree > 1:
        raise BadFieldError("the integers modulo n are a field only if n is prime")
    return call.domain.over(finite_fields.conway_field(prime, 1))


@builtin("QuadraticField quadratic_field")
def _quadratic_field(call: Call) -> Value:
    names, radicand = call.take_names(), as_rational(call.take())
    if call.evaluator.dialect is MAGMA and radicand:
        radicand = fmpq(_squarefree_part(radicand.p * radicand.q))
    root = rational_power(call.domain, radicand, HALF)
    if isinstance(root, fmpq):
        raise BadFieldError("a square has no quadratic field")
    return _declared(call, [root], names)


def _squarefree_part(n: fmpz) -> fmpz:
    """Magma's generator is the root of this part, so it has to be found exactly."""
    _, rest = without_powers(abs(n), 2)
    if rest.bit_length() > 128:
        raise BadFieldError("this number is too large to factor; use NumberField(x^2 - d)")
    part = fmpz(1 if n > 0 else -1)
    for prime, power in rest.factor():
        part *= prime ** (power % 2)
    return part


@builtin("quadgen")
def _quadratic_integer(call: Call) -> Value:
    call.take_names()
    discriminant = as_integer(call.take())
    if discriminant % 4 > 1:
        raise BadFieldError("a discriminant is 0 or 1 modulo 4")
    root = rational_power(call.domain, fmpq(discriminant), HALF)
    return call.domain.multiply(call.domain.add(root, fmpq(discriminant % 4)), HALF)


@builtin("CyclotomicField cyclotomic_field CF")
def _cyclotomic_field(call: Call) -> Value:
    names, order = call.take_names(), as_integer(call.take(), least=1)
    halved = call.evaluator.dialect is GAP and order % 4 == 2  # GAP generates CF(6) by E(3)
    root = root_of_unity(call.domain, fmpq(1 + halved, order))
    return _declared(call, [root], names)


@builtin("Field")
def _generated_field(call: Call) -> Value:
    given = [x for a in call.rest() for x in (a if isinstance(a, tuple) else (a,))]
    return _declared(call, [as_number(x) for x in given], ())


@builtin("NumberField number_field AlgebraicExtension FieldExtension extension ext function_field")
def _extension(call: Call) -> Value:
    base, names = call.take_ring(), call.take_names()
    given = call.take()
    base = base or _ring_of_coefficients(call, given) or call.evaluator.rationals
    if base.field.characteristic and base.field.degree == 1 and isinstance(given, fmpq):
        return _conway_ring(call, base.field.characteristic, as_integer(given, least=1), names)
    polynomials = given if isinstance(given, tuple) else (given,)
    roots: list[Number] = []
    for polynomial in polynomials:
        field = call.domain.field_of([base.field.element(1), *roots])
        roots.append(root_of(call.domain, as_number(polynomial), field))
    ring = _declared(call, roots, names)
    return Ring(call.domain.common([ring.field, base.field]), ring.generators)


def _ring_of_coefficients(call: Call, polynomial: Value) -> Ring | None:
    """The function field over which a polynomial's one variable was declared, if there is one."""
    variables = polynomial.field.variables if isinstance(polynomial, Element) else ()
    rings = call.evaluator.coefficient_rings
    for name in variables:
        if name in rings and {name, *rings[name].field.variables} == set(variables) != {name}:
            return rings[name]
    return None


@builtin("GF FiniteField GaloisField finite_field")
def _finite_field(call: Call) -> Value:
    base, names = call.take_ring(), call.take_names()
    modulus = call.keywords.pop("modulus", None)
    if base is None and call.arguments and isinstance(call.arguments[0], Element):
        return _declared(call, [root_of(call.domain, as_number(call.take()), Field())], names)
    if base is not None and base.field.degree > 1:
        raise BadFieldError("declare a finite field over its prime field")
    size = base.field.characteristic if base else as_integer(call.take())
    prime, degree = finite_fields.prime_power(size)
    if call.arguments and isinstance(call.arguments[0], fmpq):
        degree *= as_integer(call.take(), least=1)
    elif call.arguments:
        modulus, degree = as_number(call.take()), 0 if degree == 1 else degree
    if modulus is None or modulus == "conway":
        return _conway_ring(call, prime, degree, names)
    ring = _declared(
        call, [root_of(call.domain, as_number(modulus), _prime_field(call, fmpq(prime)))], names
    )
    if degree not in (0, ring.field.degree):
        raise BadFieldError("the degree of the modulus does not fit the size of the field")
    return ring


def _conway_ring(call: Call, prime: int, degree: int, names: Sequence[str]) -> Ring:
    call.domain.limits.check("field_degree", degree, "the degree of the field")
    field = call.domain.over(finite_fields.conway_field(prime, degree))
    if degree > 1:
        return _declared(call, [field.alpha], names)
    gap = call.evaluator.dialect is GAP
    return Ring(field, (finite_fields.primitive_element(field) if gap else field.element(1),))


@builtin("Z")
def _conway_root(call: Call) -> Value:
    prime, degree = finite_fields.prime_power(as_integer(call.take()))
    degree *= as_integer(call.take(), least=1) if call.arguments else 1
    call.domain.limits.check("field_degree", degree, "the degree of the field")
    field = call.domain.over(finite_fields.conway_field(prime, degree))
    return finite_fields.primitive_element(field)


@builtin("PrimitiveElement PrimitiveRoot multiplicative_generator primitive_element")
def _primitive_element(call: Call) -> Value:
    ring = call.take_ring()
    if ring is None or not ring.field.characteristic or ring.field.variables:
        raise ParseError(f"{call.name} is read only for a finite field")
    return finite_fields.primitive_element(ring.field)


@builtin("Mod mod ZmodpZObj")
def _residue(call: Call) -> Value:
    residues = {"Mod": (PARI, SAGE, ENTRY), "mod": (SAGE, ENTRY)}
    if call.name in residues and call.evaluator.dialect not in residues[call.name]:
        raise ParseError(f"{call.name} may give an integer here, not a residue; declare the field")
    value, modulus, domain = call.take(), as_number(call.take()), call.domain
    if rational_value(modulus) is not None:
        one = _prime_field(call, modulus).element(1)
        return call.evaluator.operators.multiply(one, value)
    name = variable_of(modulus)
    key = ("root", name, repr(modulus), domain.field_of([modulus]))
    if key not in domain.memory:
        root = domain.memory[key] = root_of(domain, modulus, call.evaluator.rationals.field)
        if domain.declared.get(domain.field_of([root]), name) != name:
            raise BadFieldError("two variables have the same modulus; use one of them")
        _declared(call, [root], [name])
    root = domain.memory[key]
    zero = domain.multiply(fmpq(0), root)
    if depth(value) == 0:
        return domain.add(zero, substitute(domain, as_number(value), name, root))
    rows = call.matrices.of(value).rows()
    return call.matrices.build(
        [[domain.add(zero, substitute(domain, x, name, root)) for x in row] for row in rows]
    )


@builtin(
    "PolynomialRing polynomial_ring UnivariatePolynomialRing PolynomialAlgebra FunctionField "
    "RationalFunctionField rational_function_field LaurentPolynomialRing laurent_polynomial_ring "
    "Indeterminate X polygen"
)
def _polynomial_ring(call: Call) -> Value:
    if call.name == "FunctionField" and _ring_of_coefficients(
        call, next(iter(call.arguments), None)
    ):
        return _extension(call)
    base, names = call.take_ring(), call.take_names()
    if base is None:
        raise ParseError(f"{call.name} needs a ring of coefficients")
    single = call.name in ("Indeterminate", "X", "polygen")
    number = as_integer(call.take(), least=1) if call.arguments else None
    call.domain.limits.check("degree", number or 1, "the number of variables")
    if call.evaluator.dialect is GAP:
        names = names or [f"x_{k}" for k in range(1, (number or 1) + 1)][-1 if single else 0 :]
        call.evaluator.check_gap_names(names)
    elif not names and call.name == "polygen":
        names = ["x"]
    elif not names:
        fresh = (f"x{k}" for k in count(1) if f"x{k}" not in call.domain.variables)
        names = [next(fresh) for _ in range(number or 1)]
    elif number is not None and number > 1 and len(names) == 1 and not call.names:
        first = int(call.evaluator.dialect is OSCAR)
        names = [f"{names[0]}{k + first}" for k in range(number)]
    if not single and number not in (None, len(names)):
        raise ParseError("the number of names differs from the number of variables")
    ring = with_variables(call, base, names)
    return ring.generators[0] if single else ring


def with_variables(call: Call, base: Ring, names: Sequence[str]) -> Ring:
    """The ring of polynomials in these variables."""
    everything = [*base.field.variables, *names]
    if len(set(everything)) < len(everything):
        raise BadFieldError("the variables need distinct names")
    field = call.domain.over(base.field, everything)
    call.evaluator.undeclared -= set(names)
    if len(names) == 1:
        call.evaluator.coefficient_rings[names[0]] = base
    return Ring(field, tuple(field.variable(name) for name in names))


@builtin("var symbols Symbol")
def _symbols(call: Call) -> Value:
    names = call.take_names()
    if not names:
        raise ParseError(f"{call.name} needs names")
    call.evaluator.undeclared -= set(names)
    symbols = tuple(call.domain.variable(name) for name in names)
    if call.name == "var":
        call.evaluator.variables.update(zip(names, symbols, strict=True))
    return symbols if len(symbols) > 1 else symbols[0]


@builtin("Frac FractionField FieldOfFractions fraction_field")
def _fraction_field(call: Call) -> Value:
    if (ring := call.take_ring()) is None:
        raise ParseError(f"{call.name} needs a ring")
    return ring
