"""The checker's ``Arithmetic`` on Python's own integers."""

from math import gcd, lcm
from operator import mul

Rows = list[list[int]]


def product(a: Rows, b: Rows) -> Rows:
    """The product of two matrices. Zeros are passed over, as most large matrices are sparse."""
    live = [k for k, row in enumerate(b) if any(row)]
    result = []
    for row in a:
        used = [k for k in live if row[k]]
        terms, columns = [row[k] for k in used], zip(*(b[k] for k in used), strict=True)
        result.append([sum(map(mul, terms, column)) for column in columns] or [0] * len(b[0]))
    return result


def echelon(rows: Rows, prime: int) -> tuple[Rows, int]:
    """Gauss–Jordan elimination without fractions, over Q if the prime is 0."""
    found: dict[int, list[int]] = {}
    for row in rows:
        for column, other in found.items():
            row = cleared(row, other, column, prime)
        pivot = next((j for j, x in enumerate(row) if x), None)
        if pivot is not None:
            found = {column: cleared(old, row, pivot, prime) for column, old in found.items()}
            found[pivot] = row
    ordered = sorted(found.items())
    if prime:
        scales = [pow(row[j], -1, prime) for j, row in ordered]
        return [
            [x * c % prime for x in row] for (_, row), c in zip(ordered, scales, strict=True)
        ], 1
    common = lcm(*(row[j] for j, row in ordered))
    return [[x * common // row[j] for x in row] for j, row in ordered], common


def cleared(row: list[int], other: list[int], column: int, prime: int) -> list[int]:
    """A nonzero multiple of the row, less the multiple of another that makes one entry zero."""
    a, b = other[column], row[column]
    if not b:
        return row
    row = [a * x - b * y for x, y in zip(row, other, strict=True)]
    if prime:
        return [x % prime for x in row]
    common = gcd(*row) or 1
    return [x // common for x in row]
