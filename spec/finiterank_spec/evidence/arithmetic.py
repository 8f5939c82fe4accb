"""Evidence from reducing and specialising entries, and from integer matrices."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import prod
from typing import TYPE_CHECKING, cast

from flint import fmpz_mat, nmod_mat

from finiterank import Element, Field, Matrix, MatrixGroup, Presentation
from finiterank.fields.polynomials import irreducible_factors
from finiterank.finite.words import exponent_sums
from finiterank_spec.evidence import OutOfReachError
from finiterank_spec.evidence.elements import commutator

if TYPE_CHECKING:
    from finiterank.fields.rational_function import RationalFunction

# A section can be too small at a prime that divides some minor, so there are two.
SECTION_PRIMES = (1_000_003, 1_299_721)
GENERAL_POINT = (1009, 2003, 3001, 4001)


def elementary_section_rank(group: MatrixGroup) -> int:
    """The rank of an elementary abelian section of a unipotent group: a lower bound on rk.

    For a large prime p each element has g^p = 1 + pX modulo p², and g^p ↦ X is a homomorphism from
    the group on those powers to the additive matrices modulo p.

    >>> elementary_section_rank(MatrixGroup([[[1, 1], [0, 1]], [[1, "I"], [0, 1]]]))
    2
    """
    ranks = [rank for p in SECTION_PRIMES if (rank := _section_rank(group, p)) is not None]
    if not ranks:
        raise OutOfReachError
    return max(ranks)


def _section_rank(group: MatrixGroup, p: int) -> int | None:
    pending, rows = list(group.generators), list[list[int]]()
    for g in pending:
        numerators, denominator = (g**p - g.one()).rational.numer_denom()
        if denominator % p == 0 or any(x % p for x in numerators.entries()):
            return None
        row = [int(x // p) for x in numerators.entries()]
        if nmod_mat([*rows, row], p).rank() > len(rows):
            rows.append(row)
            pending += [commutator(g, x) for x in group.generators]
    return len(rows)


def has_nontrivial_root_of_unity(x: Matrix) -> bool:
    """Whether an eigenvalue of a matrix over a number field is a root of unity other than 1."""
    factors = irreducible_factors(x.rational.charpoly())
    return any(factor.numer().is_cyclotomic() > 1 for factor, _ in factors)


@dataclass(frozen=True)
class Abelianisation:
    """The group Z^rank × C_t₁ × C_t₂ × …, where 1 < t₁ | t₂ | …."""

    rank: int
    torsion: tuple[int, ...]


def abelianisation(
    presentation: Presentation, relations: Sequence[tuple[int, ...]] = ()
) -> Abelianisation:
    """The largest abelian quotient of a presented group, modulo some more exponent vectors."""
    width = presentation.generator_count
    rows = {(0,) * width, *relations, *exponent_sums(presentation.relators, width)}
    smith = fmpz_mat([list(row) for row in rows]).snf()
    divisors = [d for i in range(min(len(rows), width)) if (d := int(smith[i, i]))]
    return Abelianisation(width - len(divisors), tuple(d for d in divisors if d > 1))


def rational_image(group: MatrixGroup, degree: int = 1) -> MatrixGroup:
    """An image over Q of a group in characteristic 0. Its kernel is torsion-free.

    Each variable becomes a large prime plus a root of X^degree - 2.
    """
    generators = [g.restrict_scalars() for g in group.generators]
    if not group.field.variables:
        return MatrixGroup(generators)
    field = Field((-2, *[0] * (degree - 1), 1))
    point = [field.alpha + prime for prime in GENERAL_POINT]

    def at_point(terms: Mapping[tuple[int, ...], int]) -> Element:
        values = (
            prod(map(pow, point, powers), start=field.element(c)) for powers, c in terms.items()
        )
        return sum(values, start=field.element(0))

    def value(entry: Element) -> Element:
        top, bottom = cast("RationalFunction", entry.coefficients[0]).integer_terms()
        return at_point(top) / at_point(bottom)

    tables = ([[value(x) for x in row] for row in g.rows()] for g in generators)
    return MatrixGroup(Matrix.from_rows(rows, field).restrict_scalars() for rows in tables)


def over_rational_functions(group: MatrixGroup) -> MatrixGroup:
    """A copy in GL(n, Q(x)) of a group over Q, in a basis that depends on x."""
    field, places = Field(variables=["x"]), range(group.degree)
    tables = (
        [[Fraction(int(x.p), int(x.q)) for x in row] for row in g.rational.tolist()]
        for g in group.generators
    )
    basis = [[field.variable("x") ** i * int(i == j) for j in places] for i in places]
    copy = MatrixGroup(Matrix.from_rows(rows, field) for rows in tables)
    return copy.conjugate(Matrix.from_rows(basis, field))
