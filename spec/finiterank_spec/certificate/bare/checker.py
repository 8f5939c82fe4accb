"""The whole check, in the order of the proofs."""

from collections.abc import Sequence
from dataclasses import asdict

from . import format as kinds
from .abelian import abelian_rank, check_normal_abelian
from .chain import check_chain
from .congruence import check_outside
from .flag import TriangularGroup
from .format import Comparison, Membership, NoRanks, Ranks, Word
from .hull import ranks_by_sheets
from .infinite_rank import check_witness
from .matrices import Matrix
from .meter import Meter
from .program import Program, with_inverses
from .radical import Radical
from .refusals import BAD_INPUT, require

Claim = dict[str, bool | int]
Generators = Sequence[Matrix]

_FALSE_CLAIM = "the claim is not what the evidence proves"


def check(
    group: Generators, second: Generators, evidence: kinds.Certificate, meter: Meter
) -> Claim:
    """The claim, once it is proved. ``second`` holds a subgroup's generators, or one matrix."""
    if isinstance(evidence, kinds.OfOneGroup):
        return asdict(_ranks(group, evidence, meter))
    proved: Comparison | Membership
    if isinstance(evidence, kinds.OfSubgroup):
        require(bool(second), "this certificate is about a subgroup: give one", BAD_INPUT)
        _check_words(group, second, evidence.program, evidence.words, meter)
        whole = _hirsch_number(group, evidence.group, meter)
        part = _hirsch_number(second, evidence.subgroup, meter)
        proved = Comparison(whole == part, whole, part)
    else:
        require(len(second) == 1, "this certificate is about one matrix: give it", BAD_INPUT)
        if isinstance(evidence, kinds.ByWord):
            _check_words(group, second, evidence.program, [evidence.word], meter)
        elif isinstance(evidence, kinds.ByCongruence):
            check_outside(group, second[0], evidence, meter)
        else:
            smaller = _hirsch_number(group, evidence.group, meter)
            larger = _ranks([*group, *second], evidence.larger, meter)
            grows = not isinstance(larger, Ranks) or larger.hirsch_number > smaller
            require(grows, "the matrix does not raise the rank")
        proved = Membership(isinstance(evidence, kinds.ByWord))
    require(evidence.claim == proved, _FALSE_CLAIM)
    return asdict(proved)


def _ranks(group: Generators, evidence: kinds.OfOneGroup, meter: Meter) -> Ranks | NoRanks:
    proved: Ranks | NoRanks
    if isinstance(evidence, kinds.ByWitness):
        check_witness(group, evidence, meter)  # W
        proved = NoRanks(finite_rank=False)
    elif isinstance(evidence, kinds.BySheets):
        proved = ranks_by_sheets(group, evidence, meter)  # F, S, L
    else:
        triangular = TriangularGroup(group, evidence.flag, meter)  # F
        program = Program(triangular.pairs, evidence.program, meter)
        radical = Radical(triangular, program, evidence.radical)  # U
        check_normal_abelian(program, radical, evidence.abelian)  # A
        check_chain(program, radical.holds, evidence.abelian.generators, evidence.chain)  # C
        rank = abelian_rank(triangular, program, radical, evidence.abelian)  # R
        proved = Ranks(True, rank + len(evidence.radical), rank, len(evidence.radical))
    require(evidence.claim == proved, _FALSE_CLAIM)
    return proved


def _hirsch_number(group: Generators, evidence: kinds.OfOneGroup, meter: Meter) -> int:
    ranks = _ranks(group, evidence, meter)
    require(isinstance(ranks, Ranks), "the rank must be finite")
    return int(asdict(ranks)["hirsch_number"])


def _check_words(
    group: Generators, matrices: Generators, steps: list[Word], words: list[Word], meter: Meter
) -> None:
    """Check M: each matrix is the value of its word."""
    require(len(words) == len(matrices), "a word is missing or extra")
    program = Program(with_inverses(group, meter), steps, meter)
    for word, matrix in zip(words, matrices, strict=False):
        require(program.value(word) == matrix, "a word has the wrong value")


def sentence(claim: Claim) -> str:
    """A proved claim in words."""
    if "contains" in claim:
        text = f"the matrix {'lies' if claim['contains'] else 'does not lie'} in the group"
    elif "finite_index" in claim:
        text = f"H is a subgroup of G, of {'finite' if claim['finite_index'] else 'infinite'} index"
        text += " (Hirsch numbers {subgroup_hirsch_number} and {hirsch_number})"
    elif claim["finite_rank"]:
        text = "finite rank, Hirsch number {hirsch_number} (completely reducible part "
        text += "{completely_reducible_rank}, unipotent radical {unipotent_radical_rank})"
    else:
        text = "the group is not of finite rank"
    return "verified: " + text.format(**claim)
