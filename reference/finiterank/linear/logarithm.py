"""Power series of unipotent and nilpotent matrices, in characteristic 0."""

from collections.abc import Callable
from fractions import Fraction
from math import factorial, prod

from finiterank.errors import NotUnipotentError
from finiterank.linear.matrix import Matrix


def logarithm(unipotent: Matrix) -> Matrix:
    """The nilpotent matrix log(1 + x) = x - x²/2 + x³/3 - …."""
    return _series(unipotent - unipotent.one(), lambda k: Fraction((-1) ** (k + 1), k))


def exponential(nilpotent: Matrix) -> Matrix:
    """The unipotent matrix exp(x) = 1 + x + x²/2 + …."""
    return nilpotent.one() + _series(nilpotent, lambda k: Fraction(1, factorial(k)))


def unipotent_power(u: Matrix, exponent: int | Fraction) -> Matrix:
    """Any rational power by the binomial series, whose length does not grow with the exponent."""
    if exponent == 1:
        return u

    def binomial(k: int) -> Fraction:
        return Fraction(prod(exponent - i for i in range(k)), factorial(k))

    return u.one() + _series(u - u.one(), binomial)


def _series(x: Matrix, coefficient: Callable[[int], Fraction]) -> Matrix:
    total, term = x.scaled(x.field.scalar(coefficient(1))), x
    for k in range(2, x.height + 2):
        if (term := term * x).is_zero():
            return total
        total = total + term.scaled(x.field.scalar(coefficient(k)))
    raise NotUnipotentError("the matrix is not unipotent")
