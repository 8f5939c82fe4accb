"""Proof, in any characteristic, that a group is not solvable-by-finite."""

from collections.abc import Iterator
from itertools import chain, combinations, count, islice
from math import lcm
from random import Random

from finiterank.finite.congruence import (
    CongruenceHomomorphism,
    congruence_homomorphism,
    homomorphisms,
)
from finiterank.finite.tracked import random_words
from finiterank.finite.words import evaluate
from finiterank.group import MatrixGroup
from finiterank.linear.jordan import is_nilpotent
from finiterank.linear.matrix import Matrix
from finiterank.linear.modular import LARGE, primes
from finiterank.runtime import cached, narrate, settings


@cached
def has_witness(group: MatrixGroup, effort: int) -> bool:
    """Whether a search finds two powers of words that no solvable-by-finite group could hold.

    Let q be a power of p that is at least n. If G is solvable-by-finite, the q-th powers of the
    elements of G_ρ are triangular together over an algebraic closure. For two of them ab - ba is
    then nilpotent, and stays so in a second, larger residue field. Finding none proves nothing.
    """
    _, powers = kernel_powers(group, effort)
    if all(is_nilpotent(a * b - b * a) for a, b in combinations(powers, 2)):
        return False
    narrate("Two powers in G_ρ are not triangular together, so G is not solvable-by-finite.")
    return True


def kernel_powers(group: MatrixGroup, effort: int) -> tuple[list[Matrix], list[Matrix]]:
    """The generators, and q-th powers of random elements of G_ρ, in a large finite image."""
    phi, psi = congruence_homomorphism(group), next(generic_homomorphisms(group, effort))
    small, large = ([f(g).restrict_scalars() for g in group.generators] for f in (phi, psi))
    q = next(phi.prime**k for k in count() if phi.prime**k >= group.degree)
    words = random_words(len(small), 3 + effort, Random(effort))
    # One factor q kills the unipotent part of φ_ρ(w), and the other is that of the theorem.
    exponents = (q * q * _semisimple_exponent(g) for g in evaluate(words, small))
    return large, [g**e for g, e in zip(evaluate(words, large), exponents, strict=True)]


def generic_homomorphisms(
    group: MatrixGroup, effort: int = 0, degree: int | None = None
) -> Iterator[CongruenceHomomorphism]:
    """Reductions at random points: modulo one large prime, or in extensions from a degree on."""
    if prime := group.field.characteristic:
        degree = degree or _test_degree(congruence_homomorphism(group), effort)
    else:
        with settings(first_prime=LARGE + 1000 * effort):
            prime, degree = congruence_homomorphism(group).prime, 1
    return chain.from_iterable(homomorphisms(group, prime, d, generic=True) for d in count(degree))


def _test_degree(phi: CongruenceHomomorphism, effort: int) -> int:
    """A degree that makes a field large, and shares few element orders with that of φ_ρ."""
    constants = phi.prime**phi.field.constants.degree
    large = (d for d in primes(3) if constants**d > 2**12 and phi.residue_field.degree % d)
    return next(islice(large, effort % 2, None))


def _semisimple_exponent(g: Matrix) -> int:
    """A multiple of the orders of the eigenvalues of an invertible matrix over F_p."""
    factors = g.field.base.eigenvalue_factors(g.grid)
    return lcm(*(g.field.characteristic ** (len(f) - 1) - 1 for f in factors))
