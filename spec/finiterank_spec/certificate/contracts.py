"""Contracts on the arithmetic and the words of the bare checker, for CrossHair.

They are written like those of the reference. CrossHair confirms each over all its paths.
"""

from fractions import Fraction

from finiterank_spec.certificate.bare import matrices, plain_arithmetic, primes, program, sheets
from finiterank_spec.contracts import concrete

Row = tuple[int, int]


def product(top: Row, bottom: Row, left: Row, right: Row) -> list[list[int]]:
    """Passing over zeros changes no product of two 2×2 matrices.

    post: _ == [[r[0] * c[0] + r[1] * c[1] for c in (left, right)] for r in (top, bottom)]
    """
    rows = [[left[0], right[0]], [left[1], right[1]]]
    return plain_arithmetic.product([list(top), list(bottom)], rows)


def echelon(a: int, b: int, c: int, d: int, over_q: bool) -> bool:
    """The echelon form of a 2×2 matrix, over Q and modulo 3, is the one that the minors give.

    pre: all(0 <= x <= 2 for x in (a, b, c, d))
    post: _
    """
    prime = 0 if over_q else 3
    a, b, c, d = (concrete(x, range(3)) - (0 if prime else 1) for x in (a, b, c, d))
    rows, denominator = plain_arithmetic.echelon([[a, b], [c, d]], prime)
    x, y = (a, b) if a or b else (c, d)
    expected: list[list[int | Fraction]] = [[0, 1]] if y else []
    if (a * d - b * c) % (prime or 100):
        expected = [[1, 0], [0, 1]]
    elif x:
        expected = [[1, y * x % 3 if prime else Fraction(y, x)]]
    return [[Fraction(entry, denominator) for entry in row] for row in rows] == expected


def cleared(row: Row, other: Row) -> list[int]:
    """A step of elimination clears the entry, and keeps the rows as independent as they were.

    pre: other[0] != 0
    post: _[0] == 0 and (_[1] == 0) == (row[0] * other[1] == row[1] * other[0])
    """
    return plain_arithmetic.cleared(list(row), list(other), 0, 0)


def integer_sum(a: Row, b: Row, multiple: int) -> list[list[int]]:
    """The sum with an integer multiple of an integer matrix is taken entry by entry.

    post: _ == [[a[0] + multiple * b[0], a[1] + multiple * b[1]]]
    """
    return matrices.Matrix([list(a)]).plus(matrices.Matrix([list(b)]), multiple).rows


def lowest_terms(numerator: int, denominator: int) -> bool:
    """A matrix is kept in lowest terms over a positive denominator, so that equality is exact.

    pre: -4 <= numerator <= 4 and 0 < abs(denominator) <= 4
    post: _
    """
    numerator, denominator = (concrete(x, range(-4, 5)) for x in (numerator, denominator))
    matrix = matrices.Matrix([[numerator]], denominator)
    expected = Fraction(numerator, denominator).as_integer_ratio()
    return (matrix.rows[0][0], matrix.denominator) == expected


def positive_definite(a: int, b: int, c: int) -> bool:
    """A binary form is positive definite exactly when a > 0 and its discriminant is negative.

    post: _ == (a > 0 and b * b < a * c)
    """
    return sheets.is_positive_definite([[a, b], [b, c]])


def is_prime(n: int) -> bool:
    """The test of primality agrees with trial division.

    pre: 0 <= n < 64
    post: _
    """
    n = concrete(n, range(64))
    return primes.is_prime(n) == (n > 1 and all(n % d for d in range(2, n)))


def inverse(word: list[int]) -> list[int]:
    """A word and its inverse cancel letter by letter.

    pre: len(word) <= 6
    post: len(_) == len(word) and all(_[i] == -word[-1 - i] for i in range(len(word)))
    """
    return program.inverse(word)


def written_in(first: Row, second: int) -> bool:
    """A step is written in generator 1 exactly when generator 2 is in no step that leads to it.

    pre: all(0 < abs(i) <= 2 for i in first) and 0 < abs(second) <= 3
    post: _
    """
    a, b, c = (concrete(i, range(-3, 4)) for i in (*first, second))
    third = abs(a) == abs(b) == 1
    inside = {1: True, 3: third, 4: abs(c) == 1 or (abs(c) == 3 and third)}
    expected = {sign * i for i in inside if inside[i] for sign in (1, -1)}
    return program.written_in([1], {3: [a, b], 4: [c, 1]}) == expected


CONFIRMED = (
    product,
    echelon,
    cleared,
    integer_sum,
    lowest_terms,
    positive_definite,
    is_prime,
    inverse,
    written_in,
)
