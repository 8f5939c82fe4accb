"""Stages of a plain program, each right by default, with the places where a bug can enter."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import count, islice, permutations

from flint import fmpq, fmpq_mat, fmpz_poly

import finiterank as fr
from finiterank import Field, Matrix, MatrixGroup
from finiterank.fields.polynomials import irreducible_factors
from finiterank.finite.words import evaluate, exponent_sums
from finiterank.linear.lattices import Vector, hermite, short_basis
from finiterank.linear.logarithm import logarithm
from finiterank.linear.span import Coordinates, Span

Bracket = Callable[[Matrix, Matrix], Matrix]
# Is given matrices batch by batch, and returns those that it finds independent of all before.
Sieve = Callable[[list[Matrix]], list[Matrix]]


def bracket(x: Matrix, y: Matrix) -> Matrix:
    """The Lie bracket."""
    return x * y - y * x


def logarithms(elements: Iterable[Matrix]) -> list[Matrix]:
    """The logarithms of unipotent matrices over a number field, as matrices over Q."""
    return [logarithm(Matrix(Field(), u.rational)) for u in elements]


def lie_algebra(
    seeds: Sequence[Matrix],
    *,
    product: Bracket = bracket,
    sieve: Sieve | None = None,
    depth: int | None = None,
) -> list[Matrix]:
    """A basis of the Lie algebra on some matrices, from left-normed brackets up to some depth."""
    sieve = sieve or Span().extend
    basis = list(generators := sieve(list(seeds)))
    new = generators
    for _ in islice(count(), depth):
        if not (new := sieve([product(x, y) for x in new for y in generators])):
            break
        basis += new
    return basis


def conjugates(
    seeds: Sequence[Matrix],
    by: Sequence[Matrix],
    *,
    sieve: Sieve | None = None,
    rounds: int | None = None,
) -> list[Matrix]:
    """A basis of the span of the conjugates of rational matrices, after so many rounds."""
    sieve = sieve or Span().extend
    conjugators = [h for g in by for h in (g.restrict_scalars(), g.restrict_scalars().inverse())]
    basis = list(new := sieve(list(seeds)))
    for _ in islice(count(), rounds):
        if not (new := sieve([x.conjugate(g) for x in new for g in conjugators])):
            break
        basis += new
    return basis


def radical_generators(group: MatrixGroup) -> list[Matrix]:
    """Normal generators of U(G): the values of the relators of a completely reducible part."""
    require_number_field(group)
    relators = fr.presentation_cr(fr.completely_reducible_part(group)).relators
    return [*dict.fromkeys(evaluate(relators, group.generators))]


def closure_rank(elements: Iterable[Matrix], group: MatrixGroup) -> int:
    """The rank of the normal closure of some matrices, which must be unipotent."""
    return len(lie_algebra(conjugates(logarithms(elements), group.generators)))


def radical_algebra(group: MatrixGroup) -> list[Matrix]:
    """A basis of the Lie algebra of U(G) over Q."""
    return lie_algebra(logarithms(fr.unipotent_radical_subgroup(group).generators))


def eigenvalues_on(basis: Sequence[Matrix], group: MatrixGroup) -> list[fmpz_poly]:
    """The minimal polynomials of the eigenvalues of the generators on an invariant space."""
    if not basis:
        return []
    coordinates = Coordinates(basis)
    actions = (
        Matrix.stack([coordinates.of_member(x.conjugate(g.restrict_scalars())) for x in basis])
        for g in group.generators
    )
    return [
        f.numer() for action in actions for f, _ in irreducible_factors(action.rational.charpoly())
    ]


def relation_lattice(group: MatrixGroup) -> list[Vector]:
    """A reduced basis of the relations of a completely reducible abelian group."""
    relators = fr.presentation_a(group).relators
    return short_basis(hermite(exponent_sums(relators, len(group.generators))))


def require_number_field(group: MatrixGroup) -> None:
    """Decline a group over any other field."""
    if not group.field.is_number_field:
        raise fr.UnsupportedFieldError("this program needs a number field")


def is_diagonal(group: MatrixGroup) -> bool:
    """Whether every generator is a diagonal matrix."""
    return not any(g[at] for g in group.generators for at in permutations(range(group.degree), 2))


def is_triangular_of_degree_two(group: MatrixGroup) -> bool:
    """Whether the generators are upper triangular of degree 2."""
    return group.degree == 2 and not any(g[1, 0] for g in group.generators)


def wrapped(number: int, bits: int) -> int:
    """What a signed word of so many bits makes of an integer.

    >>> wrapped(200, 8)
    -56
    """
    return (number + (1 << bits - 1)) % (1 << bits) - (1 << bits - 1)


def numerators(x: Matrix) -> list[int]:
    """The entries of a matrix over a number field, times their common denominator."""
    return [int(entry) for entry in x.rational.numer_denom()[0].entries()]


def square(entries: Sequence[int | fmpq], like: Matrix) -> Matrix:
    """The rational matrix with these entries."""
    return Matrix(Field(), fmpq_mat(like.grid.nrows(), like.grid.ncols(), entries))


def double(x: fmpq) -> float:
    """The nearest double, which may be infinite."""
    try:
        return int(x.p) / int(x.q)
    except OverflowError:
        return float("inf") if x > 0 else float("-inf")


def modular_sieve(prime: int) -> Sieve:
    """Linear independence, as seen modulo a prime."""
    span, field = Span(), Field(characteristic=prime)

    def sieve(batch: list[Matrix]) -> list[Matrix]:
        residues = [Matrix.from_rows([numerators(x)], field) for x in batch]
        kept = {id(residue) for residue in span.extend(residues)}
        return [x for x, residue in zip(batch, residues, strict=True) if id(residue) in kept]

    return sieve


def floating_sieve(tolerance: float) -> Sieve:
    """Linear independence, by elimination in doubles on rows whose largest entry is 1."""
    echelon: list[tuple[int, list[float]]] = []

    def is_new(x: Matrix) -> bool:
        exact = numerators(x)
        largest = max(map(abs, exact)) or 1
        row = [entry / largest for entry in exact]
        for pivot, old in echelon:
            row = [a - row[pivot] * b for a, b in zip(row, old, strict=True)]
        pivot = max(range(len(row)), key=lambda i: abs(row[i]))
        if abs(row[pivot]) <= tolerance:
            return False
        echelon.append((pivot, [a / row[pivot] for a in row]))
        return True

    return lambda batch: [*filter(is_new, batch)]
