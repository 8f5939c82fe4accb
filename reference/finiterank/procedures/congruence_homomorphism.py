"""Section 2: the congruence homomorphism φ_ρ."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from typing import cast

from flint import fmpq, fmpq_poly, fmpz, nmod, nmod_poly

from finiterank.errors import BadFieldError, InadmissiblePrimeError
from finiterank.fields.element import Element
from finiterank.fields.field import Field
from finiterank.group import MatrixGroup
from finiterank.integers import is_admissible
from finiterank.linear.matrix import Matrix
from finiterank.linear.modular import denominator, prime_field, primes
from finiterank.runtime import cached, current_settings, procedure


@dataclass(frozen=True)
class CongruenceHomomorphism:
    """Reduction modulo p, which sends α to a root β of its minimal polynomial modulo p."""

    field: Field
    root: Element

    @property
    def prime(self) -> int:
        """The prime p."""
        return self.root.field.characteristic

    @property
    def residue_field(self) -> Field:
        """The finite field F_p(β)."""
        return self.root.field

    def __call__(self, matrix: Matrix) -> Matrix:
        """The image of a matrix whose denominators are prime to p."""
        if matrix.field != self.field:
            raise BadFieldError(f"the matrix is over {matrix.field}, not over {self.field}")
        rows = [[self._residue(entry) for entry in row] for row in matrix.rows()]
        return Matrix.from_rows(rows, self.residue_field)

    def _residue(self, entry: Element) -> Element:
        value = self.residue_field.element(0)
        for coefficient in reversed(cast("tuple[fmpq, ...]", entry.coefficients)):
            if coefficient.q % self.prime == 0:
                raise InadmissiblePrimeError(f"{self.prime} divides a denominator of the matrix")
            value = value * self.root + int(nmod(coefficient.p, self.prime) / coefficient.q)
        return value


@procedure("admissible primes")
def admissible_primes(group: MatrixGroup) -> Iterator[int]:
    """The odd primes that divide neither the discriminant nor a denominator, in order.

    The denominators are those of S ∪ S⁻¹ and of the monic minimal polynomial of α.

    >>> next(admissible_primes(MatrixGroup([[[15]]])))
    7
    """
    excluded = _excluded(group)
    return (prime for prime in primes(2) if is_admissible(prime, excluded))


@procedure("the congruence homomorphism")
def congruence_homomorphism(group: MatrixGroup, prime: int | None = None) -> CongruenceHomomorphism:
    """The homomorphism φ_ρ at an admissible prime, by default the least.

    Its kernel G_ρ is torsion-free, and is unipotent-by-abelian if G is solvable-by-finite.

    >>> G = MatrixGroup([[[2, 7], [0, 1]]])
    >>> congruence_homomorphism(G, 5)(G.generators[0])
    [[2, 2], [0, 1]]
    """
    if prime is None:
        start = current_settings().first_prime or 2
        prime = next(p for p in primes(start) if is_admissible(p, _excluded(group)))
    if not (is_admissible(prime, _excluded(group)) and fmpz(prime).is_prime()):
        raise InadmissiblePrimeError(
            f"{prime} is not an odd prime that is prime to the discriminant and the denominators"
        )
    factors = nmod_poly(_minimal_polynomial(group.field).numer(), prime).factor()[1]
    # The smallest residue field gives the smallest image.
    factor = min(([int(c) for c in f.coeffs()] for f, _ in factors), key=lambda f: (len(f), f))
    root = prime_field(prime).element(-factor[0])
    if len(factor) > 2:
        root = Field(factor, "b", prime).alpha
    return CongruenceHomomorphism(group.field, root)


@cached
def _excluded(group: MatrixGroup) -> int:
    """A number that an admissible prime does not divide."""
    f = _minimal_polynomial(group.field)
    denominators = lcm(int(f.denom()), denominator([*group.generators, *group.inverses]))
    return abs(int(f.numer().discriminant())) * denominators


def _minimal_polynomial(field: Field) -> fmpq_poly:
    return fmpq_poly([fmpq(*Fraction(c).as_integer_ratio()) for c in field.minimal_polynomial])
