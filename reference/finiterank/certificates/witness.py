"""Evidence that a group is not solvable-by-finite."""

from dataclasses import replace
from itertools import chain, combinations, islice

from finiterank.certificates.program import Program
from finiterank.errors import UndecidedError
from finiterank.finite.tracked import tracked
from finiterank.finite.words import Word, evaluate
from finiterank.group import MatrixGroup
from finiterank.linear.jordan import is_nilpotent
from finiterank.linear.matrix import Matrix
from finiterank.linear.modular import invertible_images
from finiterank.shortcuts.decision import witness
from finiterank.shortcuts.witness import Witness

EFFORTS = (0, 3, 8, 20, 50)

# The integers of a certificate stay below 2⁵³, where every reader of JSON is exact.
FIRST_TEST_PRIME = 2**31

# A person can read a witness if it is a power, up to this one, of one of so many short words.
SHORT_ORDER = 100
SHORT_WORDS = 12


def readable_witness(group: MatrixGroup) -> Witness:
    """A witness for a group of infinite rank, with short words if some will do."""
    searches = (witness(group, effort) for effort in EFFORTS)
    if (found := _short_witness(group) or next(filter(None, searches), None)) is None:
        raise UndecidedError("the rank is infinite, but no witness was found")
    # ab - ba is not nilpotent over Q, so it is nilpotent modulo only finitely many primes.
    prime = FIRST_TEST_PRIME
    while True:
        images = invertible_images(group.generators, prime + 1)
        prime = images[0].field.characteristic
        a, b = evaluate(found.words, images)
        if not is_nilpotent(a * b - b * a):
            return replace(found, test_prime=prime)


def witness_evidence(group: MatrixGroup, program: Program) -> dict[str, object]:
    """Two elements that are 1 modulo an odd prime and are not triangular together."""
    found = readable_witness(group)
    first, second = map(program.number, found.words)
    return {"first": first, "second": second, "prime": found.prime, "test_prime": found.test_prime}


def _short_witness(group: MatrixGroup) -> Witness | None:
    """A witness among the least powers in G_ρ of short words."""
    small, large = (invertible_images(group.generators, p) for p in (3, FIRST_TEST_PRIME))
    letters = tracked(small)
    products = (
        x for g, h in combinations(letters, 2) for x in (g * h, g * h.inverse(), h.conjugate(g))
    )
    short = islice(chain(letters, products), SHORT_WORDS)
    words: list[Word] = [g.word**order for g in short if (order := _small_order(g.value))]
    words.sort(key=lambda word: word.length)
    for (v, a), (w, b) in combinations(zip(words, evaluate(words, large), strict=True), 2):
        if not is_nilpotent(a * b - b * a):
            return Witness((v, w), small[0].field.characteristic, large[0].field.characteristic)
    return None


def _small_order(g: Matrix) -> int | None:
    power = g
    for order in range(1, SHORT_ORDER + 1):
        if power.is_identity():
            return order
        power = power * g
    return None
