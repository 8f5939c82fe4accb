"""Fields that a file declares by a polynomial."""

from flint import fmpq, fmpq_poly

from finiterank.entries.numbers.domain import Domain, Number, rational_value
from finiterank.entries.numbers.functions import fraction_terms, used_variables
from finiterank.entries.numbers.polynomials import as_polynomial
from finiterank.entries.numbers.tower import GENERATOR
from finiterank.entries.plain_entries import as_fraction
from finiterank.errors import BadFieldError
from finiterank.fields.extension import adjoin_root
from finiterank.fields.field import Element, Field


def variable_of(polynomial: Number) -> str:
    """The one variable of a polynomial."""
    used = used_variables(polynomial) if isinstance(polynomial, Element) else []
    if len(used) != 1:
        raise BadFieldError(
            "a field needs a polynomial in one variable, with constant coefficients"
        )
    return used[0]


def coefficients(domain: Domain, polynomial: Number, name: str) -> list[Element]:
    """The coefficients of a polynomial in one variable, constant term first."""
    polynomial = domain.convert(polynomial, domain.field_of([polynomial]))
    field, constants = polynomial.field, domain.over(polynomial.field)
    if set(used_variables(polynomial)) - {name}:
        raise BadFieldError(f"this must be a polynomial in {name} alone")
    domain.solved_for.add(name)
    result: dict[int, Element] = {}
    for k, scalar in enumerate(polynomial.coefficients):
        above, below = fraction_terms(scalar)
        if any(any(monomial) for monomial in below):
            raise BadFieldError("this must be a polynomial, with no variable in a denominator")
        for monomial, c in above.items():
            domain.limits.check("field_degree", sum(monomial), "the degree of the polynomial")
            term = constants.alpha**k * as_fraction(c / sum(below.values(), fmpq()))
            result[sum(monomial)] = term + result.get(sum(monomial), 0)
    zero = domain.over(field).element(0)
    return [result.get(k, zero) for k in range(max(result, default=0) + 1)]


def rational_coefficients(domain: Domain, polynomial: Number, name: str) -> list[fmpq]:
    """The coefficients of a polynomial over Q."""
    values = [rational_value(c) for c in coefficients(domain, polynomial, name)]
    if any(value is None for value in values):
        raise BadFieldError("the polynomial must have rational coefficients")
    return [value for value in values if value is not None]


def root_of(domain: Domain, polynomial: Number, base: Field) -> Number:
    """A root of a polynomial that is irreducible over ``base``."""
    if base.variables:
        return _root_over_functions(domain, polynomial, base)
    name = variable_of(polynomial)
    if base.characteristic:
        polynomial = domain.multiply(polynomial, base.element(1))
    given = coefficients(domain, polynomial, name)
    if len(given) < 2:
        raise BadFieldError("the polynomial is constant, so it defines no field")
    given = [c / given[-1] for c in given]
    field = given[0].field
    if len(given) == 2:
        return -given[0]
    if field.characteristic:
        if field.degree > 1:
            raise BadFieldError("declare a finite field by a polynomial over its prime field")
        integers = [int(str(c)) for c in given]
        return domain.over(Field(integers, GENERATOR, field.characteristic)).alpha
    if field.degree == base.degree == 1:
        return domain.tower.field(fmpq_poly([as_polynomial(c)[0] for c in given])).alpha
    tower = domain.tower
    for part in (base, field):
        domain.check_value(part)
        tower.include(part)
    root = tower.extend([as_polynomial(domain.convert(c, tower.top)) for c in given])
    return tower.top.polynomial(root.coeffs())


def coefficients_over(domain: Domain, polynomial: Number, name: str, base: Field) -> list[Element]:
    """The coefficients of a polynomial over a function field, constant term first."""
    whole = domain.field_of([polynomial, base.element(1), domain.variable(name)])
    polynomial, place = domain.convert(polynomial, whole), whole.variables.index(name)
    if set(used_variables(polynomial)) - {name, *base.variables}:
        raise BadFieldError(f"this must be a polynomial in {name} over the field")
    field, result = domain.over(whole, base.variables), dict[int, Element]()
    domain.solved_for.add(name)
    for k, scalar in enumerate(polynomial.coefficients):
        above, below = fraction_terms(scalar)
        if any(monomial[place] for monomial in below):
            raise BadFieldError(f"this must be a polynomial, with no {name} in a denominator")
        factor = field.alpha**k / domain.evaluate_terms(below, whole.variables, field)
        for monomial, c in above.items():
            power, rest = monomial[place], (*monomial[:place], 0, *monomial[place + 1 :])
            domain.limits.check("field_degree", power * field.degree, "the degree of the field")
            term = factor * domain.evaluate_terms({rest: c}, whole.variables, field)
            result[power] = term + result.get(power, 0)
    return [result.get(k, field.element(0)) for k in range(max(result, default=0) + 1)]


def _root_over_functions(domain: Domain, polynomial: Number, base: Field) -> Number:
    used = used_variables(polynomial) if isinstance(polynomial, Element) else []
    if len(own := [name for name in used if name not in base.variables]) != 1:
        raise BadFieldError("a field needs a polynomial in one new variable")
    given = coefficients_over(domain, polynomial, own[0], base)
    old = given[0].field
    if len(given) == 2:
        return -given[0] / given[1]
    monic = [c / given[-1] for c in given]
    if not old.is_algebraic_function_field and not any(map(used_variables, monic)):
        return root_of(domain, domain.divide(polynomial, given[-1]), domain.over(old))
    extension = adjoin_root(monic, GENERATOR)
    new = domain.over(extension.field, extension.field.variables)
    below = {domain.over(old): old.alpha} | {
        small: domain.convert(image, old)
        for (small, large), image in domain.embeddings.items()
        if large == domain.over(old)
    }
    for small, generator in below.items():
        image = Element(new, extension.embed(generator).coefficients)
        domain.embeddings[small, domain.over(new)] = domain.convert(image, domain.over(new))
    return Element(new, extension.root.coefficients)


def substitute(domain: Domain, function: Number, name: str, value: Number) -> Number:
    """A rational function with a number in place of one variable."""
    if not isinstance(function, Element) or name not in function.field.variables:
        return function
    names, constants = function.field.variables, domain.over(function.field)
    total: Number = fmpq(0)
    for k, scalar in enumerate(function.coefficients):
        parts = []
        for terms in fraction_terms(scalar):
            part: Number = constants.element(0)
            for monomial, coefficient in terms.items():
                term: Number = coefficient
                for variable, exponent in zip(names, monomial, strict=True):
                    if exponent:
                        base = value if variable == name else domain.variable(variable)
                        term = domain.multiply(term, domain.power(base, fmpq(exponent).p))
                part = domain.add(part, term)
            parts.append(part)
        total = domain.add(total, domain.multiply(constants.alpha**k, domain.divide(*parts)))
    return total
