"""The evidence of version 2: sheets for each diagonal block, and the Lie algebra of the hull."""

from collections.abc import Iterable

from flint import fmpq, fmpq_mat, fmpz, fmpz_mat

from finiterank.abelian.normal_subgroup import AbelianNormalSubgroup
from finiterank.certificates.characters import independent_characters
from finiterank.finite.words import Word
from finiterank.linear.minimal_polynomial import annihilating_factors
from finiterank.linear.modular import primes
from finiterank.shortcuts.hull.hull import Hull
from finiterank.shortcuts.hull.sheets import Sheets

# A prime of this size divides one of the numbers that the checker meets only by a rare accident.
CHECKING_PRIME = 2**53 - 111


def hull_evidence(hull: Hull) -> dict[str, object]:
    """Every key but the header, the claim and the flag, which is ``hull.triangular.form``."""
    return {
        "prime": CHECKING_PRIME,
        "blocks": [_block(sheets) for sheets in hull.blocks],
        "weights": hull.weights,
        "origin": _numbers(hull.origin),
        "algebra": _algebra(hull),
        "fixed": _rows(hull.fixed.rational),
    }


def _block(sheets: Sheets) -> dict[str, object]:
    """The sheets, in the basis of their lattice."""
    lattice, position = sheets.lattice, {x: i for i, x in enumerate(sheets.finite_parts)}
    scalars = [sheets.space.scalar(b).conjugate(lattice.basis.inverse()) for b in sheets.scalars]
    ell, characters = next(primes(lattice.basis.height + 2)), list[dict[str, object]]()
    if scalars:
        letters = [Word.generator(i) for i in range(len(scalars))]
        ell, characters = independent_characters(AbelianNormalSubgroup(scalars, letters))
    return {
        "form": _rows(lattice.form),
        "finite": [_rows(g) for g in lattice.generators],
        "scalars": [_rows(b.rational) for b in scalars],
        "polynomials": [_numbers(annihilating_factors(b)[0][0].coeffs()) for b in scalars],
        "ell": ell,
        "characters": characters,
        "sheets": [_rows((lattice.basis * basis).rational) for basis in sheets.bases],
        "moves": [
            [
                {"sheet": m.sheet, "finite": position[m.matrix], "exponents": list(m.exponents)}
                for m in row
            ]
            for row in sheets.moves
        ],
    }


def _algebra(hull: Hull) -> list[dict[str, object]]:
    """The basis, with each entry of a matrix spelt out over Q. It stays in reduced echelon form."""
    field, count = hull.triangular.form.change_of_basis.field, len(hull.origin)
    m, degree = field.degree, sum(hull.triangular.form.block_sizes) * field.degree
    rows, columns = (
        [i * m + k for i in part for k in range(m)] for part in (hull.rows, hull.columns)
    )
    positions = [*range(count), *(count + i * degree + j for i in rows for j in columns)]
    basis: list[dict[str, object]] = []
    for vector, y in zip(hull.basis.rational.tolist(), hull.matrices(), strict=True):
        entries = dict(zip(positions, [*vector[:count], *y.rational.entries()], strict=True))
        support = [position for position in positions if entries[position]]
        basis.append({"positions": support, "values": _numbers(map(entries.__getitem__, support))})
    return basis


def _rows(matrix: fmpq_mat | fmpz_mat) -> list[list[str]]:
    return [_numbers(row) for row in matrix.tolist()]


def _numbers(numbers: Iterable[fmpq | fmpz]) -> list[str]:
    return [str(x) for x in numbers]
