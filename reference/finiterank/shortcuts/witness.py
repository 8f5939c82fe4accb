"""Proof that a group is not solvable-by-finite, from two elements of G_ρ."""

from dataclasses import dataclass
from itertools import combinations
from random import Random

from finiterank.finite.tracked import random_words
from finiterank.finite.words import Word, evaluate
from finiterank.group import MatrixGroup
from finiterank.linear.jordan import is_nilpotent
from finiterank.linear.modular import LARGE, invertible_images, order_multiple


@dataclass(frozen=True)
class Witness:
    """Words a, b that are 1 modulo an odd prime, with ab - ba not nilpotent modulo another prime.

    If G were solvable-by-finite, the kernel modulo the odd prime would be triangular over C, and
    ab - ba strictly triangular. Reducing a nilpotent matrix leaves it nilpotent.
    """

    words: tuple[Word, Word]
    prime: int
    test_prime: int


def find_witness(group: MatrixGroup, effort: int) -> Witness | None:
    """Look for a witness among powers of random words. Finding none proves nothing."""
    small = invertible_images(group.generators, 3)
    large = invertible_images(group.generators, LARGE + 1000 * effort)
    words = random_words(len(small), 3 + 3 * effort, Random(effort))
    words = [w ** order_multiple(g) for w, g in zip(words, evaluate(words, small), strict=True)]
    for (v, a), (w, b) in combinations(zip(words, evaluate(words, large), strict=True), 2):
        if not is_nilpotent(a * b - b * a):
            return Witness((v, w), small[0].field.characteristic, large[0].field.characteristic)
    return None
