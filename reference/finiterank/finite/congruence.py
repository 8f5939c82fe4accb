"""Section 2: the congruence homomorphism φ_ρ."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, count
from math import gcd, lcm
from typing import cast

from flint import fmpq, fmpq_poly, fmpz, nmod, nmod_poly

from finiterank.errors import BadFieldError, InadmissiblePrimeError
from finiterank.fields.base import Scalar
from finiterank.fields.field import Element, Field
from finiterank.fields.finite_field import Point, random_points, root_in_extension, roots, value_at
from finiterank.fields.rational_function import RationalFunction
from finiterank.group import MatrixGroup
from finiterank.integers import is_admissible
from finiterank.linear.matrix import Matrix
from finiterank.linear.modular import denominator, primes
from finiterank.runtime import cached, current_settings, procedure

# How many points of one finite field are tried before a larger field.
POINTS_PER_FIELD = 32


@dataclass(frozen=True)
class CongruenceHomomorphism:
    """Reduction modulo p, which sends α to a root β of its minimal polynomial modulo p.

    Over a function field it also substitutes ``point`` for the variables, in that polynomial too.
    """

    field: Field
    root: Element
    point: Point = ()

    @property
    def prime(self) -> int:
        """The prime p."""
        return self.root.field.characteristic

    @property
    def residue_field(self) -> Field:
        """The finite field F_p(β), or an extension of it that holds the point."""
        return self.root.field

    def __call__(self, matrix: Matrix) -> Matrix:
        """The image of a matrix whose denominators do not reduce to zero."""
        if matrix.field != self.field:
            raise BadFieldError(f"the matrix is over {matrix.field}, not over {self.field}")
        rows = [[self._residue(entry) for entry in row] for row in matrix.rows()]
        return Matrix.from_rows(rows, self.residue_field)

    def _residue(self, entry: Element) -> Element:
        value = self.residue_field.element(0)
        for coefficient in reversed(entry.coefficients):
            value = value * self.root + self._base_residue(coefficient)
        return value

    def _base_residue(self, scalar: Scalar) -> int | Element:
        if isinstance(scalar, nmod):
            return int(scalar)
        if isinstance(scalar, fmpq):
            if scalar.q % self.prime == 0:
                raise InadmissiblePrimeError(f"{self.prime} divides a denominator of the matrix")
            return int(nmod(scalar.p, self.prime) / scalar.q)
        return _function_at(scalar, self.point)


def _function_at(function: Scalar, point: Point) -> Element:
    top, bottom = cast("RationalFunction", function).integer_terms()
    if not (divisor := value_at(bottom, point)):
        raise InadmissiblePrimeError(
            f"a denominator of the matrix vanishes at {list(point)} "
            f"modulo {divisor.field.characteristic}"
        )
    return value_at(top, point) / divisor


@procedure("admissible primes", any_field=True)
def admissible_primes(group: MatrixGroup) -> Iterator[int]:
    """The odd primes that divide neither the discriminant nor a denominator, in order.

    The denominators are those of S ∪ S⁻¹ and of the monic minimal polynomial of α. With variables,
    the primes also exceed the degree n. In characteristic p the only admissible prime is p.

    >>> next(admissible_primes(MatrixGroup([[[15]]])))
    7
    """
    return _admissible_from(group, 2)


@procedure("the congruence homomorphism", any_field=True)
def congruence_homomorphism(group: MatrixGroup, prime: int | None = None) -> CongruenceHomomorphism:
    """The homomorphism φ_ρ at an admissible prime, by default the least.

    Its kernel G_ρ is torsion-free in characteristic 0. If G is solvable-by-finite, then G_ρ is
    unipotent-by-abelian, except perhaps in characteristic p ≤ n.

    >>> G = MatrixGroup([[[2, 7], [0, 1]]])
    >>> congruence_homomorphism(G, 5)(G.generators[0])
    [[2, 2], [0, 1]]
    """
    field = group.field
    if prime is None:
        prime = next(_admissible_from(group, current_settings().first_prime or 2))
    if field.characteristic and prime != field.characteristic:
        raise InadmissiblePrimeError(f"over {field} the prime must be {field.characteristic}")
    if not (field.characteristic or (_is_admissible(group, prime) and fmpz(prime).is_prime())):
        raise InadmissiblePrimeError(
            f"{prime} is not an odd prime that is prime to the discriminant and the denominators"
            + (f" and exceeds the degree {group.degree}" if field.variables else "")
        )
    return next(chain.from_iterable(homomorphisms(group, prime, degree) for degree in count(1)))


def homomorphisms(
    group: MatrixGroup, prime: int, degree: int, *, generic: bool = False
) -> Iterator[CongruenceHomomorphism]:
    """Some φ_ρ at an admissible prime, into the extension of this degree of F_p(β).

    The points with all coordinates 1, 0 or -1 tend to give small images, and come first unless
    ``generic`` is set. A point serves if S ∪ S⁻¹ is defined at it; S is then invertible there.
    Where α depends on the variables, its polynomial must also have a root there.
    """
    field = group.field
    factors = nmod_poly(_minimal_polynomial(field).numer(), prime).factor()[1]
    # The smallest residue field gives the smallest image.
    factor = min(([int(c) for c in f.coeffs()] for f, _ in factors), key=lambda f: (len(f), f))
    root = root_in_extension(tuple(factor), prime, degree)
    if not (dimension := len(field.variables)):
        yield CongruenceHomomorphism(field, root)
        return
    values = () if generic or degree > 1 else (1, 0, -1)
    simple = dict.fromkeys((root.field.element(value),) * dimension for value in values)
    others = (a for a in random_points(root.field, dimension, POINTS_PER_FIELD) if a not in simple)
    for point in chain(simple, others):
        if not all(value_at(bottom, point) for bottom in _denominators(group)):
            continue
        if not field.is_algebraic_function_field:
            yield CongruenceHomomorphism(field, root, point)
        elif found := roots([_function_at(c, point) for c in field.modulus]):
            yield CongruenceHomomorphism(field, found[0], point)


def _admissible_from(group: MatrixGroup, start: int) -> Iterator[int]:
    if group.field.characteristic:
        return iter([group.field.characteristic])
    return (prime for prime in primes(start) if _is_admissible(group, prime))


def _is_admissible(group: MatrixGroup, prime: int) -> bool:
    large_enough = prime > group.degree or not group.field.variables
    return large_enough and is_admissible(prime, _excluded(group))


@cached
def _excluded(group: MatrixGroup) -> int:
    """A number that an admissible prime does not divide."""
    f = _minimal_polynomial(group.field)
    if group.field.variables:
        denominators = lcm(*(gcd(*bottom.values()) for bottom in _denominators(group)))
    else:
        denominators = denominator([*group.generators, *group.inverses])
    return abs(int(f.numer().discriminant())) * lcm(int(f.denom()), denominators)


@cached
def _denominators(group: MatrixGroup) -> list[dict[tuple[int, ...], int]]:
    """The denominators in S ∪ S⁻¹ over a function field, with integer coefficients.

    Where α depends on the variables, those of its polynomial f count too. In characteristic 0 so
    do those of 1/f′(α), which keeps ρ unramified.
    """
    field = group.field
    entries = [x for g in (*group.generators, *group.inverses) for x in g.grid.entries()]
    if field.is_algebraic_function_field:
        entries += field.modulus
        if not field.characteristic:
            derivative = [field.scalar(i) * c for i, c in enumerate(field.modulus)][1:]
            entries += field.polynomial(derivative).inverse().coefficients
    bottoms = (f.integer_terms()[1] for f in cast("Iterable[RationalFunction]", entries))
    return list({frozenset(bottom.items()): bottom for bottom in bottoms}.values())


def _minimal_polynomial(field: Field) -> fmpq_poly:
    """That of the constants."""
    return fmpq_poly([fmpq(*c.as_integer_ratio()) for c in field.constants.rational_polynomial])
