"""The logarithm of a unipotent matrix and its inverse, in characteristic 0."""

from collections.abc import Callable
from fractions import Fraction
from math import factorial

from finiterank.errors import NotUnipotentError
from finiterank.linear.matrix import Matrix


def logarithm(unipotent: Matrix) -> Matrix:
    """The nilpotent matrix log(1 + x) = x - x²/2 + x³/3 - …."""
    return _series(unipotent - unipotent.one(), lambda k: Fraction((-1) ** (k + 1), k))


def exponential(nilpotent: Matrix) -> Matrix:
    """The unipotent matrix exp(x) = 1 + x + x²/2 + …."""
    return nilpotent.one() + _series(nilpotent, lambda k: Fraction(1, factorial(k)))


def _series(x: Matrix, coefficient: Callable[[int], Fraction]) -> Matrix:
    total, term = x, x
    for k in range(2, x.height + 2):
        if (term := term * x).is_zero():
            return total
        total = total + term.scaled(x.field.scalar(coefficient(k)))
    raise NotUnipotentError("the matrix is not unipotent")
