"""Sublattices of Zⁿ, as lists of independent rows."""

from collections.abc import Sequence

from flint import fmpq, fmpq_mat, fmpz_mat

Vector = tuple[int, ...]


def as_vectors(matrix: fmpz_mat) -> list[Vector]:
    """The nonzero rows of an integer matrix."""
    return [tuple(int(x) for x in row) for row in matrix.tolist() if any(row)]


def hermite(rows: Sequence[Vector]) -> list[Vector]:
    """The basis in Hermite normal form of the lattice that the rows span."""
    return as_vectors(fmpz_mat([list(row) for row in rows]).hnf()) if rows else []


def short_basis(basis: Sequence[Vector]) -> list[Vector]:
    """An LLL-reduced basis."""
    return as_vectors(fmpz_mat([list(row) for row in basis]).lll()) if basis else []


def combinations_of(coefficients: Sequence[Vector], rows: Sequence[Vector]) -> list[Vector]:
    """The combination of independent rows that each nonzero vector of coefficients gives."""
    if not coefficients:
        return []
    return as_vectors(fmpz_mat([list(c) for c in coefficients]) * fmpz_mat([list(r) for r in rows]))


def kernel_modulo(rows: Sequence[Vector], moduli: Sequence[int]) -> list[Vector]:
    """The integer combinations of the rows that vanish, in column j modulo ``moduli[j]``.

    A modulus of 0 asks for an exact zero.
    """
    width, height = len(moduli), len(rows)
    graph = [(*row, *unit_vector(i, height)) for i, row in enumerate(rows)]
    graph += [unit_vector(j, width + height, modulus) for j, modulus in enumerate(moduli)]
    return [row[width:] for row in hermite(graph) if not any(row[:width])]


def unit_vector(position: int, length: int, value: int = 1) -> Vector:
    """The vector with one nonzero entry."""
    return tuple(value * (i == position) for i in range(length))


def leading_position(vector: Vector) -> int:
    """The position of the first nonzero entry."""
    return next(i for i, x in enumerate(vector) if x)


def nearest_integer(x: fmpq) -> int:
    """An integer at distance at most 1/2."""
    return int((2 * x.p + x.q) // (2 * x.q))


def shortened(vector: Vector, basis: Sequence[Vector]) -> Vector:
    """A short vector in the same coset of a lattice with a reduced basis, by rounding."""
    if not basis:
        return vector
    rows = fmpq_mat([list(row) for row in basis])
    nearest = (rows * rows.transpose()).solve(rows * fmpq_mat(len(vector), 1, vector))
    shift = fmpq_mat(1, len(basis), [nearest_integer(x) for x in nearest.entries()]) * rows
    return tuple(x - int(y.p) for x, y in zip(vector, shift.entries(), strict=True))


def free_quotient(relations: Sequence[Vector], size: int) -> tuple[list[Vector], list[Vector]]:
    """Zⁿ modulo a lattice and modulo torsion: linear forms that are coordinates, and a basis."""
    if not relations:
        return (standard := [unit_vector(i, size) for i in range(size)]), standard
    columns = list(zip(*relations, strict=True))
    forms = short_basis(kernel_modulo(columns, [0] * len(relations)))
    graph = [(*row, *unit_vector(i, size)) for i, row in enumerate(zip(*forms, strict=True))]
    rows = [row[len(forms) :] for row in hermite(graph)]
    return forms, [shortened(row, short_basis(rows[len(forms) :])) for row in rows[: len(forms)]]


def torsion_invariants(relations: Sequence[Vector]) -> list[int]:
    """The invariant factors d₁ | d₂ | … of the torsion subgroup of Zⁿ modulo a lattice."""
    if not relations:
        return []
    smith = fmpz_mat([list(row) for row in relations]).snf()
    return [int(smith[i, i]) for i in range(len(relations)) if smith[i, i] > 1]
