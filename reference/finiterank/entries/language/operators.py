"""The operators, each with the meaning that it has in the system at hand."""

from flint import fmpq

from finiterank.entries.language.dialects import (
    ENTRY,
    GAP,
    MAGMA,
    MATHEMATICA,
    NEUTRAL,
    NUMPY,
    OSCAR,
    PLAIN,
    Dialect,
)
from finiterank.entries.language.matrices import ONE, Matrices
from finiterank.entries.language.values import (
    Angle,
    Euler,
    Group,
    Value,
    as_integer,
    as_list,
    as_number,
    as_rational,
    depth,
    kind,
)
from finiterank.entries.numbers.domain import Number, rational_value
from finiterank.entries.numbers.radicals import rational_power, root_of_unity
from finiterank.errors import BadEntryError, ParseError
from finiterank.fields.field import Element
from finiterank.linear.matrix import Matrix

_NUMBER = (fmpq, Element)


class Operators:
    """Arithmetic on numbers, multiples of π, matrices and lists."""

    def __init__(self, matrices: Matrices, dialect: Dialect) -> None:
        self.matrices, self.domain, self.dialect = matrices, matrices.domain, dialect
        self.adds_scalars = dialect.adds_scalars

    def _is_matrix(self, value: Value) -> bool:
        """In Python, Magma and Julia, a list of rows is no matrix until it is made one."""
        lists_are = not self.dialect.is_python and self.dialect not in (MAGMA, OSCAR)
        return isinstance(value, Matrix) or (lists_are and depth(value) == 2)

    def _refuse(self, symbol: str, left: Value, right: Value) -> ParseError:
        return ParseError(f"cannot read {symbol!r} between {kind(left)} and {kind(right)}")

    def _check_not_entrywise(self, symbol: str, instead: str) -> None:
        if self.dialect in (MATHEMATICA, NUMPY):
            system = "NumPy" if self.dialect is NUMPY else "Mathematica"
            raise ParseError(f"in {system}, {symbol} acts entry by entry; write {instead}")

    def apply(self, symbol: str, left: Value, right: Value) -> Value:
        """The value of a sum or a product, whose symbol may be unwritten."""
        if symbol in ("+", "-"):
            return self.add(left, right if symbol == "+" else self.negate(right))
        if symbol == "cat":
            return self._joined(as_list(left), as_list(right))
        if symbol in (".", "@"):
            return self.dot(left, right)
        if symbol not in ("/", "//", "÷"):
            return self.multiply(left, right)
        if symbol == "//" and (self.dialect.is_python or self.dialect is NEUTRAL):
            raise ParseError("in Python // rounds down; write /, or give --format oscar")
        if symbol == "÷" and self.dialect not in (ENTRY, PLAIN, MATHEMATICA):
            raise ParseError("in Julia ÷ rounds to an integer; write /")
        return self.divide(left, right)

    def _joined(self, left: tuple[Value, ...], right: tuple[Value, ...]) -> Value:
        self.matrices.spend(len(left) + len(right))
        return (*left, *right)

    def negate(self, value: Value) -> Value:
        """The value of -a."""
        if isinstance(value, _NUMBER):
            return -value
        return self._scale(value, -ONE)

    def _scale(self, value: Value, factor: Number) -> Value:
        if isinstance(value, _NUMBER):
            return self.domain.multiply(factor, value)
        if isinstance(value, Angle):
            return Angle(self.domain.multiply(factor, value.factor))
        if self._is_matrix(value):
            return self.matrices.scaled(value, factor)
        if isinstance(value, tuple) and self.dialect.origin == 1 and depth(value) <= 3:
            self.matrices.spend(len(value))
            return tuple(self._scale(item, factor) for item in value)
        raise self._refuse("*", factor, value)

    def add(self, left: Value, right: Value) -> Value:
        """The value of a + b."""
        if isinstance(left, _NUMBER) and isinstance(right, _NUMBER):
            return self.domain.add(left, right)
        if isinstance(left, Angle) and isinstance(right, Angle):
            return Angle(self.domain.add(left.factor, right.factor))
        if isinstance(left, tuple) and isinstance(right, tuple) and self.dialect.is_python:
            return self._joined(left, right)
        if self.adds_scalars and isinstance(left, _NUMBER):
            left, right = right, left
        if self.adds_scalars and isinstance(left, Matrix) and isinstance(right, _NUMBER):
            right = self.matrices.scalar(left.height, right)
        if not (self._is_matrix(left) and self._is_matrix(right)):
            raise self._refuse("+", left, right)
        a, b = self.matrices.together(left, right)
        return self.matrices.checked(a + b)

    def multiply(self, left: Value, right: Value) -> Value:
        """The value of a * b."""
        if isinstance(right, _NUMBER):
            left, right = right, left
        if isinstance(left, _NUMBER):
            if isinstance(right, tuple) and self.dialect.is_python:
                times = as_integer(left, least=0)
                self.matrices.spend(max(len(right), 1) * times)
                return right * times
            return self._scale(right, left)
        self._check_not_entrywise("*", "a @ b" if self.dialect is NUMPY else "a.b")
        if self.dialect is GAP and {depth(left), depth(right)} == {2, 3}:
            raise ParseError("multiply the matrices of a list one by one")
        return self.dot(left, right)

    def dot(self, left: Value, right: Value) -> Value:
        """The product of two matrices."""
        if not (self._is_matrix(left) and self._is_matrix(right)):
            raise self._refuse("*", left, right)
        return self.matrices.multiply(left, right)

    def divide(self, left: Value, right: Value) -> Value:
        """The value of a / b."""
        if isinstance(left, _NUMBER) and isinstance(right, _NUMBER):
            return self.domain.divide(left, right)
        if isinstance(right, _NUMBER):
            return self._scale(left, self.domain.divide(ONE, right))
        if self.dialect in (MATHEMATICA, NUMPY) or not self._is_matrix(right):
            raise self._refuse("/", left, right)
        return self.multiply(left, self.matrices.inverse(right))

    def power(self, base: Value, exponent: Value) -> Value:
        """The value of a ^ b."""
        if isinstance(base, Euler):
            return self.exponential(exponent)
        if isinstance(base, _NUMBER):
            return rational_power(self.domain, base, as_rational(exponent))
        self._check_not_entrywise(
            "a power", "matrix_power" if self.dialect is NUMPY else "MatrixPower"
        )
        if self.dialect.conjugates and self._is_matrix(exponent):
            if isinstance(base, Group):
                return Group(tuple(self.matrices.conjugate(g, exponent) for g in base.generators))
            if self._is_matrix(base):
                return self.matrices.conjugate(base, exponent)
        if not (self._is_matrix(base) and isinstance(exponent, _NUMBER)):
            raise self._refuse("^", base, exponent)
        return self.matrices.power(base, fmpq(as_integer(exponent)).p)

    def exponential(self, value: Value) -> Number:
        """The root of unity exp(qπi)."""
        if isinstance(value, Angle):
            i = root_of_unity(self.domain, fmpq(1, 4))
            if (half_turns := rational_value(self.domain.divide(value.factor, i))) is not None:
                return root_of_unity(self.domain, half_turns / 2)
        elif not as_number(value):
            return ONE
        raise BadEntryError("an exponential is read only at a rational multiple of πi")
