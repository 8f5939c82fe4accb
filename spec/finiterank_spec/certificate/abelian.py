"""Checks A and R: a normal abelian subgroup B of G/N, and its rank."""

from collections.abc import Sequence
from itertools import combinations

from flint import fmpq_mat, nmod_mat

from finiterank_spec.certificate.format import Abelian, Character, Word
from finiterank_spec.certificate.meter import Meter
from finiterank_spec.certificate.program import Program, inverse, modulo, require_prime
from finiterank_spec.certificate.radical import Radical, TriangularGroup
from finiterank_spec.certificate.refusals import require


def check_normal_abelian(program: Program[fmpq_mat], radical: Radical, abelian: Abelian) -> None:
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


def abelian_rank(group: TriangularGroup, radical: Radical, abelian: Abelian) -> int:
    """The torsion-free rank of B: relations bound it from above, and characters from below."""
    program, meter, ell = group.program, group.program.meter, abelian.ell
    count = len(abelian.generators)
    require_prime(ell, meter)
    require(ell > group.degree + 1, "ell is so small that a matrix could have that order")

    members = program.members(abelian.generators)
    for word in abelian.relations:
        require(members.issuperset(word), "a relation is not written in the abelian subgroup")
        require(radical.holds(word), "a relation does not hold")
    at_most = count - _rank(_exponent_sums(program, abelian), ell, meter)

    diagonals = [meter.keep(group.diagonal(program.value([k]))) for k in abelian.generators]
    for character in abelian.characters:
        _check_character(character, diagonals, ell, group.degree, meter)
    at_least = _rank([character.symbols for character in abelian.characters], ell, meter)
    require(at_least == at_most, "the relations and the characters leave the rank open")
    return at_least


def _exponent_sums(program: Program[fmpq_mat], abelian: Abelian) -> list[list[int]]:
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


def _check_character(
    character: Character, diagonals: Sequence[fmpq_mat], ell: int, degree: int, meter: Meter
) -> None:
    """Confirm that the symbols are the values of a homomorphism from μ(B) to Z/ℓ."""
    q, root = character.prime, character.root
    require_prime(q, meter)
    require(root % q != 1 and pow(root, ell, q) == 1, "the root of a character is not of order ell")
    shaped = (len(character.vector), len(character.symbols)) == (degree, len(diagonals))
    require(shaped, "a character has the wrong shape")
    require(any(x % q for x in character.vector), "the vector of a character is zero")
    vector = nmod_mat([character.vector], q)
    pivot = next(j for j in range(degree) if vector[0, j])
    for matrix, symbol in zip(diagonals, character.symbols, strict=False):
        image = meter.product(vector, modulo(matrix, q, meter))
        eigenvalue = image[0, pivot] / vector[0, pivot]
        require(image == vector * eigenvalue, "the vector of a character is not an eigenvector")
        residue = pow(int(eigenvalue), (q - 1) // ell, q)
        require(residue == pow(root, symbol % ell, q), "a power residue symbol is wrong")


def _rank(rows: list[list[int]], ell: int, meter: Meter) -> int:
    return meter.eliminating(nmod_mat(rows, ell)).rank() if rows and rows[0] else 0
