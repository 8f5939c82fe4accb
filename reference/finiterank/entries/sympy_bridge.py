"""To and from SymPy, tree for tree. No text ever reaches SymPy's parser."""

from collections.abc import Mapping
from functools import reduce
from operator import add, mul, pow, sub, truediv

import sympy
from flint import fmpq, fmpq_poly

from finiterank.entries.decimals import read_numeral
from finiterank.entries.expressions import new_domain, parse_entry, read_number
from finiterank.entries.language.calls import FUNCTIONS, Call
from finiterank.entries.language.constants import constant
from finiterank.entries.language.dialects import SYMPY
from finiterank.entries.language.evaluator import Evaluator
from finiterank.entries.language.source import Cursor
from finiterank.entries.language.syntax import Node, branches, leaves
from finiterank.entries.language.values import Value, as_number
from finiterank.entries.limits import DEFAULT_LIMITS
from finiterank.entries.numbers.domain import Domain, Number
from finiterank.entries.numbers.functions import Terms, fraction_terms
from finiterank.entries.numbers.polynomials import as_polynomial, modulus
from finiterank.entries.numbers.radicals import numbered_root
from finiterank.entries.numbers.subfields import element_text
from finiterank.errors import BadEntryError
from finiterank.fields.field import Element, Field
from finiterank.linear.matrix import Matrix

_CONSTANTS = {sympy.I: "I", sympy.pi: "pi", sympy.E: "E", sympy.GoldenRatio: "GoldenRatio"}
_OPERATIONS = {"+": add, "-": sub, "*": mul, "/": truediv, "^": pow}
_FUNCTIONS = ("exp", "cos", "sin", "tan", "cot", "sec", "csc")


def from_sympy(entry: object, domain: Domain, names: Mapping[str, Number]) -> Number:
    """A SymPy expression as a number. A symbol that is not in ``names`` is an indeterminate."""
    evaluator = Evaluator(domain, SYMPY, Cursor())
    evaluator.variables.update(names)
    with domain.limits.recursion():
        return as_number(_value(entry, evaluator))


def _value(entry: object, evaluator: Evaluator) -> Value:
    domain, operators = evaluator.domain, evaluator.operators
    if isinstance(entry, sympy.Rational):
        return fmpq(int(entry.p), int(entry.q))
    if isinstance(entry, sympy.Float):
        return read_numeral(str(entry), domain.limits)
    if isinstance(entry, sympy.Symbol):
        if entry.name in evaluator.variables:
            return evaluator.variables[entry.name]
        if domain.memory.setdefault(("symbol", entry.name), fmpq(hash(entry))) != hash(entry):
            raise BadEntryError(f"two different symbols are called {entry.name!r}")
        return domain.variable(entry.name)
    if isinstance(entry, sympy.AlgebraicNumber):
        return _value(entry.as_expr(), evaluator)
    if isinstance(entry, sympy.CRootOf):
        return _root(entry, domain)
    if isinstance(entry, sympy.Expr):
        if entry in _CONSTANTS:
            return constant(_CONSTANTS[entry], evaluator)
        parts = (_value(part, evaluator) for part in entry.args)
        if isinstance(entry, sympy.Add):
            return reduce(operators.add, parts)
        if isinstance(entry, sympy.Mul):
            return reduce(operators.multiply, parts)
        if isinstance(entry, sympy.Pow):
            return operators.power(next(parts), next(parts))
        if (name := type(entry).__name__) in _FUNCTIONS:
            return FUNCTIONS[name](Call(name, list(parts), evaluator))
    raise BadEntryError(f"cannot read SymPy's {type(entry).__name__} as an algebraic number")


def _root(root: sympy.CRootOf, domain: Domain) -> Number:
    polynomial = fmpq_poly([fmpq(int(c.p), int(c.q)) for c in reversed(root.poly.all_coeffs())])
    if root.is_real:
        return numbered_root(domain, polynomial, root.index)
    # One root alone may be left abstract: every choice gives the same group.
    field = domain.tower.field(polynomial / polynomial.leading_coefficient())
    if domain.memory.setdefault(("root number", field), fmpq(root.index)) != root.index:
        raise BadEntryError("of the roots of a polynomial that are not real, we read only one")
    return field.alpha


def to_sympy(matrix: Matrix) -> sympy.Matrix:
    """The matrix in SymPy. In characteristic p, entries are lifted to the integers.

    A generator with a value becomes that value, one without becomes a root of its minimal
    polynomial, and that of a finite field becomes a symbol.

    >>> from finiterank import MatrixGroup
    >>> to_sympy(MatrixGroup([[["1 + sqrt(8)"]]]).generators[0])
    Matrix([[1 + 2*sqrt(2)]])
    """
    field = matrix.field
    generator, symbols = _generator(field), [sympy.Symbol(name) for name in field.variables]
    powers = [sympy.expand(generator**k) for k in range(field.degree)]

    def polynomial(terms: Terms) -> sympy.Expr:
        return sympy.Add(
            *(
                sympy.Mul(_rational(c), *(x**e for x, e in zip(symbols, monomial, strict=True)))
                for monomial, c in terms.items()
            )
        )

    def entry(element: Element) -> sympy.Expr:
        fractions = map(fraction_terms, element.coefficients)
        pairs = zip(fractions, powers, strict=True)
        return sympy.Add(*(polynomial(p) / polynomial(q) * power for (p, q), power in pairs))

    return sympy.Matrix([[entry(element) for element in row] for row in matrix.rows()])


def _rational(value: fmpq) -> sympy.Rational:
    return sympy.Rational(int(value.p), int(value.q))


def _generator(field: Field) -> sympy.Expr:
    if field.characteristic or field.degree == 1:
        return sympy.Symbol(field.generator)
    if field.generator_value is None:
        return _some_root(modulus(field))
    # Reading the value first leaves only the spellings that we write ourselves.
    value = read_number(field.generator_value, new_domain(DEFAULT_LIMITS))
    assert isinstance(value, Element)
    return _expression(parse_entry(element_text(as_polynomial(value), value.field), DEFAULT_LIMITS))


def _some_root(polynomial: fmpq_poly) -> sympy.Expr:
    """The largest real root, or else the last in SymPy's order."""
    coefficients = [_rational(c) for c in reversed(polynomial.coeffs())]
    poly = sympy.Poly(coefficients, sympy.Symbol("x"))
    last = (int(poly.count_roots()) or polynomial.degree()) - 1
    return sympy.rootof(poly, last, radicals=polynomial.degree() == 2)


def _expression(node: Node) -> sympy.Expr:
    tokens = leaves(node)
    if node.data == "number":
        return _rational(read_numeral(str(tokens[0]), DEFAULT_LIMITS))
    if node.data == "name":
        return sympy.I if tokens[0] == "I" else sympy.Symbol(str(tokens[0]))
    if node.data == "call":
        head, arguments = branches(node)
        first, *rest = map(_expression, branches(arguments))
        if leaves(head) == ["CRootOf"]:
            return sympy.rootof(sympy.Poly(first, sympy.Symbol("x")), int(rest[0]), radicals=False)
        return (
            sympy.sqrt(first)
            if leaves(head) == ["sqrt"]
            else sympy.exp(2 * sympy.pi * sympy.I / first)
        )
    total, *operands = map(_expression, branches(node))
    if node.data in ("signed", "bracketed"):
        return -total if tokens[0] == "-" else total
    for symbol, operand in zip(tokens, operands, strict=True):
        total = _OPERATIONS[str(symbol)](total, operand)
    return total
