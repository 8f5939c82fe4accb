"""Evidence that a group is not solvable-by-finite."""

from finiterank.certificates.program import Program
from finiterank.errors import UndecidedError
from finiterank.finite.words import evaluate
from finiterank.group import MatrixGroup
from finiterank.linear.jordan import is_nilpotent
from finiterank.linear.modular import invertible_images
from finiterank.shortcuts.decision import witness

EFFORTS = (0, 3, 8, 20, 50)

# The integers of a certificate stay below 2⁵³, where every reader of JSON is exact.
FIRST_TEST_PRIME = 2**31


def witness_evidence(group: MatrixGroup, program: Program) -> dict[str, object]:
    """Two elements that are 1 modulo an odd prime and are not triangular together."""
    found = next(filter(None, (witness(group, effort) for effort in EFFORTS)), None)
    if found is None:
        raise UndecidedError("the rank is infinite, but no witness was found for a certificate")
    # ab - ba is not nilpotent over Q, so it is nilpotent modulo only finitely many primes.
    prime = FIRST_TEST_PRIME
    while True:
        images = invertible_images(group.generators, prime + 1)
        prime = images[0].field.characteristic
        a, b = evaluate(found.words, images)
        if not is_nilpotent(a * b - b * a):
            first, second = map(program.number, found.words)
            return {"first": first, "second": second, "prime": found.prime, "test_prime": prime}
