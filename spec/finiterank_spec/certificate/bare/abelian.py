"""Checks A and R: a normal abelian subgroup B of G/N, and its rank."""

from itertools import combinations

from .characters import rank_at_least
from .flag import TriangularGroup
from .format import Abelian, Word
from .matrices import Matrix
from .program import Program, inverse
from .radical import Radical
from .refusals import require


def check_normal_abelian(program: Program, radical: Radical, abelian: Abelian) -> None:
    """Confirm that B is abelian and normal in G/N."""
    generators = abelian.generators
    for a, b in combinations(generators, 2):
        require(radical.holds([-a, -b, a, b]), "two abelian generators do not commute")
    # The inverses matter: in a Baumslag–Solitar group, Bᵍ can be a proper subgroup of B.
    conjugators = [g * sign for g in program.generators for sign in (1, -1)]
    lengths = [len(row) for row in abelian.conjugates]
    require(lengths == [len(conjugators)] * len(generators), "a conjugate is missing or extra")
    members = program.members(generators)
    for k, row in zip(generators, abelian.conjugates, strict=False):
        for g, word in zip(conjugators, row, strict=False):
            require(members.issuperset(word), "a conjugate is not written in the abelian subgroup")
            require(radical.holds([-g, k, g, *inverse(word)]), "a conjugate is wrong")


def abelian_rank(
    group: TriangularGroup, program: Program, radical: Radical, abelian: Abelian
) -> int:
    """The torsion-free rank of B: characters bound it from below, and relations from above."""
    meter, members = program.meter, program.members(abelian.generators)
    for word in abelian.relations:
        require(members.issuperset(word), "a relation is not written in the abelian subgroup")
        require(radical.holds(word), "a relation does not hold")
    diagonals = [meter.keep(group.diagonal(program.value([k]))) for k in abelian.generators]
    at_least = rank_at_least(diagonals, group.degree, abelian.ell, abelian.characters, meter)
    relations = meter.echelon(Matrix(_exponent_sums(program, abelian)), abelian.ell)
    at_most = len(abelian.generators) - relations.height
    require(at_least == at_most, "the relations and the characters leave the rank open")
    return at_least


def _exponent_sums(program: Program, abelian: Abelian) -> list[list[int]]:
    """How often each relation uses each generator of B, modulo ℓ."""
    count, sums = len(abelian.generators), dict[int, list[int]]()

    def total(word: Word) -> list[int]:
        program.meter.charge(4 * count * (len(word) + 1), kept=True)
        return [sum(sums[i][j] for i in word) % abelian.ell for j in range(count)]

    for position, k in enumerate(abelian.generators):
        program.meter.charge(count, kept=True)
        sums[k] = [int(j == position) for j in range(count)]
        sums[-k] = [-x for x in sums[k]]
    for i, word in program.steps.items():
        if i not in sums and all(factor in sums for factor in word):
            sums[i], sums[-i] = total(word), total(inverse(word))
    return [total(word) for word in abelian.relations]
