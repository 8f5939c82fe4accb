"""Answers that are subgroups. The reference decides membership and indices for these judges."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from math import gcd

from flint import fmpq, fmpq_poly, fmpz, nmod_poly

import finiterank as fr
from finiterank import CongruenceHomomorphism, Field, Matrix, MatrixGroup
from finiterank_properties.conformance.judges.verdicts import require
from finiterank_spec.evidence import OutOfReachError
from finiterank_spec.evidence.linear import is_unipotent

MOST_GENERATORS = 24
# The prime is looked for among factors of so many bits, and then of more.
FACTOR_BITS = (12, 32)


def _require_members(group: MatrixGroup, matrices: Sequence[Matrix], flaw: str) -> None:
    listed = set(group.generators)
    for number, x in enumerate(matrices, 1):
        require(x in listed or fr.contains(group, x), flaw.format(number))


def judge_radical_subgroup(group: MatrixGroup, answer: MatrixGroup, rank: int) -> None:
    """The answer must lie in U(G), and have its rank."""
    _require_members(group, answer.generators, "matrix {} is not in the group")
    diagonals = map(fr.completely_reducible_form(group).diagonal, answer.generators)
    require(all(x.is_identity() for x in diagonals), "it is not in the unipotent radical")
    found = fr.rank_u(answer)
    require(found == rank, f"its rank is {found}, and that of the unipotent radical is {rank}")


def judge_isolator(isolator: MatrixGroup, answer: MatrixGroup) -> None:
    """The answer must be this group, on any generators."""
    _require_members(isolator, answer.generators, "matrix {} is not in the isolator")
    _require_members(answer, isolator.generators, "it lacks generator {} of the isolator")


def judge_normal_generators(group: MatrixGroup, answer: Sequence[Matrix]) -> None:
    """The normal closure N must be a congruence kernel: in one, and of the same index.

    >>> judge_normal_generators(MatrixGroup([[[2]]]), [Matrix.from_rows([[16]])])
    """
    if not (seeds := [x for x in dict.fromkeys(answer) if not x.is_identity()]):
        # In characteristic 0 each congruence kernel is torsion-free.
        return require(fr.is_finite(group), "the group is infinite, so no kernel is trivial")
    _require_members(group, answer, "matrix {} is not in the group")
    index = _index_of_closure(seeds, group)
    require(index, "their normal closure has infinite index")
    for bits in FACTOR_BITS:
        primes, are_all = _primes_under(seeds, bits)
        images = (_image_without(seeds, group, prime) for prime in primes)
        if any(image and fr.order(image) == index for image in images):
            return None
        require(not are_all, f"their normal closure has index {index}, and is no congruence kernel")
    raise OutOfReachError("the prime was not found")


def _primes_under(seeds: Sequence[Matrix], bits: int) -> tuple[list[int], bool]:
    """Primes that divide the norm of each entry of each x - 1, and whether they are all such."""
    entries = (entry for x in seeds for row in (x - x.one()).rows() for entry in row)
    norms = (Matrix.from_rows([[entry]], entry.field).rational.det() for entry in entries)
    factors = [p for p, _ in fmpz(gcd(*(int(norm.p) for norm in norms))).factor_smooth(bits)]
    primes = sorted(int(p) for p in factors if p.is_probable_prime())
    return primes, len(primes) == len(factors)


def _image_without(seeds: Sequence[Matrix], group: MatrixGroup, prime: int) -> MatrixGroup | None:
    """The image of G modulo all the ideals above an admissible prime that make the seeds 1."""
    with suppress(fr.InadmissiblePrimeError):
        fr.congruence_homomorphism(group, prime)
        maps = _reductions(group.field, prime)
        if fitting := [phi for phi in maps if all(phi(x).is_identity() for x in seeds)]:
            blocks = ([phi(g).restrict_scalars() for phi in fitting] for g in group.generators)
            return MatrixGroup(map(Matrix.block_diagonal, blocks))
    return None


def _reductions(field: Field, prime: int) -> Iterator[CongruenceHomomorphism]:
    coefficients = [fmpq(c.numerator, c.denominator) for c in field.rational_polynomial]
    for factor, _ in nmod_poly(fmpq_poly(coefficients).numer(), prime).factor()[1]:
        lowest = [int(c) for c in factor.coeffs()]
        residues = Field(lowest, characteristic=prime)
        root = residues.alpha if len(lowest) > 2 else residues.element(-lowest[0])
        yield CongruenceHomomorphism(field, root)


def _index_of_closure(seeds: Sequence[Matrix], group: MatrixGroup) -> int | None:
    try:
        return fr.index(group, _normal_closure(seeds, group))
    except OutOfReachError:
        # A closure of infinite index may have no finite generating set. Modulo U(G) it has.
        diagonal = fr.completely_reducible_form(group).diagonal
        part = MatrixGroup(map(diagonal, group.generators))
        if fr.is_of_finite_index(part, _normal_closure([*map(diagonal, seeds)], part)):
            raise
        return None


def _normal_closure(seeds: Sequence[Matrix], group: MatrixGroup) -> MatrixGroup:
    # Unipotent elements come last, as the others may spread a few of them over all the rest.
    closure, pending = MatrixGroup([group.identity]), sorted(seeds, key=is_unipotent)
    for x in pending:
        if x not in closure.generators and not fr.contains(closure, x):
            closure = MatrixGroup([*closure.generators, x])
            pending += [x.conjugate(g) for g in (*group.generators, *group.inverses)]
        if len(closure.generators) > MOST_GENERATORS:
            raise OutOfReachError("the normal closure needs too many generators")
    return closure
