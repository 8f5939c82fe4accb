"""The checker's ``Arithmetic`` on FLINT's matrices, which is faster on large dense ones."""

from flint import fmpz_mat, nmod_mat

from finiterank_spec.certificate.bare import plain_arithmetic
from finiterank_spec.certificate.bare.matrices import Rows


def product(a: Rows, b: Rows) -> Rows:
    if _is_sparse(a) or _is_sparse(b):
        return plain_arithmetic.product(a, b)
    return _rows(fmpz_mat(a) * fmpz_mat(b), len(a))


def echelon(rows: Rows, prime: int) -> tuple[Rows, int]:
    if prime:
        return _rows(*nmod_mat(rows, prime).rref()), 1
    numerators, denominator, rank = fmpz_mat(rows).rref()
    return _rows(numerators, rank), int(denominator)


def _is_sparse(rows: Rows) -> bool:
    """Whether handing the matrix to FLINT would cost more than passing over its zeros."""
    size = len(rows) * len(rows[0])
    return size > 1000 and 20 * sum(row.count(0) for row in rows) > 19 * size


def _rows(matrix: fmpz_mat | nmod_mat, count: int) -> Rows:
    entries, width = [int(x) for x in matrix.entries()], matrix.ncols()
    return [entries[i * width : (i + 1) * width] for i in range(count)]
