"""Proof, in any characteristic, that a group is not solvable-by-finite."""

from itertools import chain, combinations, count, islice
from math import lcm
from random import Random

from finiterank.finite.tracked import random_words
from finiterank.finite.words import evaluate
from finiterank.group import MatrixGroup
from finiterank.linear.jordan import is_nilpotent
from finiterank.linear.matrix import Matrix
from finiterank.linear.modular import LARGE, primes
from finiterank.procedures.congruence_homomorphism import (
    CongruenceHomomorphism,
    congruence_homomorphism,
    homomorphisms,
)
from finiterank.runtime import cached, narrate, settings


@cached
def has_witness(group: MatrixGroup, effort: int) -> bool:
    """Whether a search finds two powers of words that no solvable-by-finite group could hold.

    Let q be a power of p that is at least n. If G is solvable-by-finite, the q-th powers of the
    elements of G_ρ are triangular together over an algebraic closure. For two of them ab - ba is
    then nilpotent, and stays so in a second, larger residue field. Finding none proves nothing.
    """
    phi = congruence_homomorphism(group)
    psi = generic_homomorphism(group, _test_degree(phi, effort))
    small, large = ([f(g).restrict_scalars() for g in group.generators] for f in (phi, psi))
    q = next(phi.prime**k for k in count() if phi.prime**k >= group.degree)
    words = random_words(len(small), 3 + effort, Random(effort))
    # One factor q kills the unipotent part of φ_ρ(w), and the other is that of the theorem.
    exponents = (q * q * _semisimple_exponent(g) for g in evaluate(words, small))
    powers = [g**exponent for g, exponent in zip(evaluate(words, large), exponents, strict=True)]
    if all(is_nilpotent(a * b - b * a) for a, b in combinations(powers, 2)):
        return False
    narrate("Two powers in G_ρ are not triangular together, so G is not solvable-by-finite.")
    return True


def generic_homomorphism(group: MatrixGroup, degree: int) -> CongruenceHomomorphism:
    """Reduction at a random point: modulo a large prime, or in an extension of this degree."""
    prime = group.field.characteristic
    if not prime:
        with settings(first_prime=LARGE):
            prime, degree = congruence_homomorphism(group).prime, 1
    found = (homomorphisms(group, prime, d, generic=True) for d in count(degree))
    return next(chain.from_iterable(found))


def _test_degree(phi: CongruenceHomomorphism, effort: int) -> int:
    """A degree that makes a field large, and shares few element orders with that of φ_ρ."""
    constants = phi.prime**phi.field.degree
    large = (d for d in primes(3) if constants**d > 2**12 and phi.residue_field.degree % d)
    return next(islice(large, effort % 2, None))


def _semisimple_exponent(g: Matrix) -> int:
    """A multiple of the orders of the eigenvalues of an invertible matrix over F_p."""
    factors = g.field.base.eigenvalue_factors(g.grid)
    return lcm(*(g.field.characteristic ** (len(f) - 1) - 1 for f in factors))
