"""Linear algebra on rows of polynomials, without fractions."""

from collections.abc import Sequence

from finiterank.fields.polynomials import multivariate_product as times
from finiterank.fields.rational_function import Polynomial, without_common_factor

Row = list[Polynomial]


def dot(row: Sequence[Polynomial], column: Sequence[Polynomial], zero: Polynomial) -> Polynomial:
    """The sum of the products, as far as the shorter sequence goes."""
    return sum((times(a, b) for a, b in zip(row, column, strict=False) if a and b), zero)


def echelon_rows(rows: Sequence[Row]) -> dict[int, Row]:
    """A multiple of each nonzero row of the reduced echelon form, by its leading column.

    Small rows go first, and common factors are cancelled at once. The entries then depend only on
    the space spanned so far, which is often far simpler than the rows that span it.
    """
    echelon: dict[int, Row] = {}
    for row in sorted(rows, key=lambda row: sum(map(len, row))):
        if len(echelon) == len(row):
            break
        row = without_common_factor(row)
        for column, pivot_row in echelon.items():
            row = _cleared(row, pivot_row, column)
        if (leading := next((j for j, entry in enumerate(row) if entry), None)) is not None:
            echelon = {column: _cleared(old, row, leading) for column, old in echelon.items()}
            echelon[leading] = row
    return dict(sorted(echelon.items()))


def _cleared(row: Row, pivot_row: Row, column: int) -> Row:
    if not row[column]:
        return row
    a, b = without_common_factor([row[column], pivot_row[column]])
    row = without_common_factor(
        [times(b, x) - times(a, y) for x, y in zip(row, pivot_row, strict=True)]
    )
    leading = next((x.leading_coefficient() for x in row if x), 1)
    return row if leading == 1 else [x / leading for x in row]


def characteristic_coefficients(rows: Sequence[Row], one: Polynomial) -> Row:
    """The coefficients of det(t - A), highest first, by Berkowitz's method, which never divides."""
    zero, coefficients = one - one, [one]
    for k, row in enumerate(rows):
        series = [one, -row[k]]
        column = [above[k] for above in rows[:k]] if any(row[:k]) else []
        for _ in range(k):
            series.append(-dot(row, column, zero))
            if column and len(series) < k + 2:
                column = [dot(above, column, zero) for above in rows[:k]]
        coefficients = [dot(coefficients, series[i::-1], zero) for i in range(k + 2)]
    return coefficients
