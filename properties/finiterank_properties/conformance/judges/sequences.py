"""Whether matrices are a polycyclic sequence of a unipotent group, by linear algebra alone."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations

from flint import fmpq, fmpq_mat

from finiterank import Matrix, MatrixGroup
from finiterank.linear.logarithm import logarithm
from finiterank_properties.conformance.judges.verdicts import require
from finiterank_properties.constructions.arithmetic import cokernel
from finiterank_spec.evidence.elements import commutator
from finiterank_spec.evidence.linear import is_unipotent


def judge_sequence(group: MatrixGroup, terms: Sequence[Matrix]) -> None:
    """The terms must generate the group, each normalising the group on the later ones.

    The factors are infinite cyclic just if the logarithms are independent. A subgroup of a
    nilpotent group is the whole if it covers the abelianisation, which the commutators give.

    >>> G = MatrixGroup([[[1, 2], [0, 1]]])
    >>> judge_sequence(G, [Matrix.from_rows([[1, 1], [0, 1]])])
    Traceback (most recent call last):
    finiterank_properties.conformance.judges.verdicts.WrongAnswerError: a term is not in the group
    """
    require(all(map(is_unipotent, terms)), "a term is not unipotent")
    sieve, rows = _Sieve(terms), []
    for (i, u), (j, v) in combinations(enumerate(terms, 1), 2):
        if not u.commutes_with(v):
            rows.append(exponents := sieve.exponents(commutator(v, u), i))
            require(exponents, f"term {i} conjugates term {j} out of the group on the later terms")
    for number, g in enumerate(group.generators, 1):
        if not g.is_identity():
            rows.append(exponents := sieve.exponents(g, 0))
            require(exponents, f"generator {number} is not a product of powers of the terms")
    quotient = cokernel(rows, len(terms))
    require(not quotient.rank and not quotient.torsion, "a term is not in the group")


class _Sieve:
    """In a true sequence, the first coordinate of log x is the first exponent of x."""

    def __init__(self, terms: Sequence[Matrix]) -> None:
        self._terms = terms
        logarithms = fmpq_mat([_logarithm(u) for u in terms])
        echelon, rank = logarithms.rref()
        require(rank == len(terms), "a factor of the series is finite")
        self._pivots = [next(j for j, x in enumerate(row) if x) for row in echelon.tolist()]
        square = [[logarithms[i, j] for j in self._pivots] for i in range(rank)]
        self._inverse = fmpq_mat(square).inv()

    def exponents(self, x: Matrix, start: int) -> list[int]:
        """The exponents of x as a product of the terms from ``start`` on, or an empty list."""
        found = [0] * len(self._terms)
        while not x.is_identity():
            if not found or not is_unipotent(x):
                return []
            entries = _logarithm(x)
            row = (fmpq_mat([[entries[j] for j in self._pivots]]) * self._inverse).entries()
            first = next((i for i, c in enumerate(row) if c), -1)
            if first < start or row[first].q != 1:
                return []
            found[first], start = int(row[first].p), first + 1
            x = self._terms[first] ** -found[first] * x
        return found


def _logarithm(u: Matrix) -> list[fmpq]:
    return logarithm(u).coefficients().rational.entries()
