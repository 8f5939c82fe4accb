"""Section 3: subgroups of finite index, isolators, and the rank of a unipotent normal subgroup.

An index always comes from the construction. That x^k lies in H is believed only with a word in the
generators of H whose value is x^k, wherever k is small enough for that power to be written down.
"""

from collections.abc import Iterator
from itertools import islice, pairwise

import finiterank as fr
from finiterank import Matrix, MatrixGroup
from finiterank.unipotent.pruning import subgroup_of_same_rank
from finiterank_spec.conditions import Condition
from finiterank_spec.domains import GROUPS, NORMAL_SUBGROUPS, SUBGROUPS
from finiterank_spec.evidence import linear
from finiterank_spec.evidence.elements import (
    ball,
    conjugation_chain,
    some_elements,
    varied_elements,
)
from finiterank_spec.facts import KnownGroup, KnownNormalSubgroup, KnownPair
from finiterank_spec.implementation import Implementation
from finiterank_spec.statement import Origin, Statement
from finiterank_spec.statements import hypotheses as given

LARGEST_POWER = 36
_UNIPOTENT = given.whole(given.unipotent)
FOR_EVERYTHING = ["isolator_exponent", "word_for"]
FOR_PROPER = ["in_isolator", "word_for"]


def is_spelt(program: Implementation, group: MatrixGroup, x: Matrix) -> bool:
    """Whether the program gives a word in the generators whose value is x."""
    word = program.word_for(group, x)
    return word is not None and word.evaluate(group.generators) == x


def least_power(program: Implementation, group: MatrixGroup, x: Matrix, bound: int) -> int | None:
    """The least k ≤ bound with x^k in the group, by trying each."""
    return next((k for k in range(1, bound + 1) if is_spelt(program, group, x**k)), None)


def ranks_agree(program: Implementation, pair: KnownPair) -> bool:
    """If the index is finite, then h(H) = h(G)."""
    return program.hirsch_number(pair.subgroup.group) == program.hirsch_number(pair.group.group)


def rank_drops(program: Implementation, pair: KnownPair) -> bool:
    """If the index is infinite, then h(H) < h(G)."""
    return program.hirsch_number(pair.subgroup.group) < program.hirsch_number(pair.group.group)


def search_finds_powers(program: Implementation, pair: KnownPair) -> bool:
    """For sample elements x of G, a search finds a k ≤ |G:H| with x^k in H."""
    subgroup, sample = pair.subgroup.group, some_elements(pair.group.group)
    return all(least_power(program, subgroup, x, pair.index or LARGEST_POWER) for x in sample)


def isolator_is_everything(program: Implementation, pair: KnownPair) -> bool:
    """Each sample element of G has a power in H."""
    group, subgroup = pair.group.group, pair.subgroup.group
    for x in islice(varied_elements(group), 5):
        k = program.isolator_exponent(group, subgroup, x)
        if k is None or k < 1 or (k <= LARGEST_POWER and not is_spelt(program, subgroup, x**k)):
            return False
    return True


def isolator_is_proper(program: Implementation, pair: KnownPair) -> bool:
    """Some short word lies outside I_G(H), and a search through its first powers agrees."""
    group, subgroup = pair.group.group, pair.subgroup.group
    sample = islice(varied_elements(group), 40 + len(group.generators))
    x = next((x for x in sample if not program.in_isolator(group, subgroup, x)), None)
    return x is not None and least_power(program, subgroup, x, 6) is None


THEOREM_3_1 = Statement(
    "Theorem 3.1",
    Origin.NUMBERED,
    says="(Robinson.) In a finitely generated solvable group with finite abelian ranks, a subgroup "
    "has finite index exactly when it has the same Hirsch number.",
    tested_on="Solvable groups over number fields, polycyclic or not, and finitely generated H.",
    depends_on=["Lemma 1.6 (ii)"],
)


_SOLVABLE = given.whole(given.solvable)

THEOREM_3_1.claim(
    SUBGROUPS, _SOLVABLE & given.finite_index, ["hirsch_number"], essential=[given.finite_index]
)(ranks_agree)
THEOREM_3_1.claim(
    SUBGROUPS, _SOLVABLE & given.infinite_index, ["hirsch_number"], essential=[given.infinite_index]
)(rank_drops)


REMARK_3_2 = Statement(
    "Remark 3.2",
    Origin.NUMBERED,
    says="A finitely generated linear group is residually finite. (The remark goes on to say that "
    "half the proof of Theorem 3.1 then suffices; see Erratum 6.)",
    tested_on="Short words in groups over number fields, of finite rank or not.",
)


def _first_survival(x: Matrix, group: MatrixGroup, tries: int) -> int | None:
    """How many admissible primes it takes for the image of x to differ from 1."""
    images = (fr.congruence_homomorphism(group, p)(x) for p in fr.admissible_primes(group))
    return next((i for i, y in enumerate(islice(images, tries), 1) if not y.is_identity()), None)


_NONTRIVIAL = Condition[KnownGroup]("G is not trivial", lambda known: known.order != 1)


@REMARK_3_2.claim(GROUPS, _NONTRIVIAL)
def elements_survive(program: Implementation, known: KnownGroup) -> bool:
    """Each short word other than 1 survives in some finite congruence image."""
    for x in (x for x in some_elements(known.group) if not x.is_identity()):
        # A prime at which x dies divides the norm of this entry, which has few prime factors.
        entry = next(e for row in (x - x.one()).rows() for e in row if e)
        norm = Matrix.from_rows([[entry]], x.field).rational.det()
        if not _first_survival(x, known.group, norm.p.bit_length() + 1):
            return False
    return True


@REMARK_3_2.near_miss(GROUPS, _NONTRIVIAL & given.unipotent)
def a_hundred_primes_suffice(program: Implementation, known: KnownGroup) -> bool:
    """Each element other than 1 survives at one of the first 100 admissible primes."""
    group = known.group
    return all(x.is_identity() or _first_survival(x, group, 100) for x in group.generators)


COROLLARY_3_3 = Statement(
    "Corollary 3.3",
    Origin.NUMBERED,
    says="In a finitely generated linear group of finite Prüfer rank, a subgroup has finite index "
    "exactly when it has the same Hirsch number.",
    tested_on="Groups over number fields, solvable or not, and finitely generated H.",
    depends_on=["Theorem 1.1", "Theorem 3.1"],
    procedures=["is_of_finite_index", "index", "in_isolator"],
)


COROLLARY_3_3.claim(SUBGROUPS, given.finite_index, ["hirsch_number"])(ranks_agree)
COROLLARY_3_3.claim(SUBGROUPS, given.infinite_index, ["hirsch_number"])(rank_drops)


@COROLLARY_3_3.near_miss(SUBGROUPS, given.infinite_index, ["rank_of_unipotent_radical"])
def radicals_decide(program: Implementation, pair: KnownPair) -> bool:
    """If the index is infinite, then U(H) has smaller rank than U(G)."""
    rank = program.rank_of_unipotent_radical
    return rank(pair.subgroup.group) < rank(pair.group.group)


@COROLLARY_3_3.near_miss(SUBGROUPS, given.finite_index)
def pruefer_ranks_agree(program: Implementation, pair: KnownPair) -> bool | None:
    """If the index is finite, then rk(H) = rk(G)."""
    ranks = {pair.group.pruefer_rank, pair.subgroup.pruefer_rank}
    return None if None in ranks else len(ranks) == 1


THEOREM_3_4 = Statement(
    "Theorem 3.4",
    Origin.NUMBERED,
    says="A subgroup H of a finitely generated solvable-by-finite group G has finite index exactly "
    "when its isolator I_G(H), the set of elements with a positive power in H, is all of G.",
    tested_on="Groups of finite rank over number fields, on a sample of elements. That no power "
    "lies in H is proved for unipotent groups. For the others it is the program's answer, which "
    "rests on Corollary 3.3, checked by a bounded search.",
)


THEOREM_3_4.claim(SUBGROUPS, given.index_up_to(LARGEST_POWER), ["word_for"])(search_finds_powers)
THEOREM_3_4.claim(SUBGROUPS, given.infinite_index, FOR_PROPER, essential=[given.infinite_index])(
    isolator_is_proper
)


@THEOREM_3_4.claim(SUBGROUPS, given.finite_index, ["in_isolator"], essential=[given.finite_index])
def any_finite_index_isolates(program: Implementation, pair: KnownPair) -> bool:
    """However large a finite index is, sample elements lie in the isolator."""
    group, subgroup = pair.group.group, pair.subgroup.group
    return all(program.in_isolator(group, subgroup, x) for x in some_elements(group))


@THEOREM_3_4.claim(SUBGROUPS, _UNIPOTENT & given.infinite_index, essential=[given.infinite_index])
def a_logarithm_lies_outside(program: Implementation, pair: KnownPair) -> bool:
    """Some generator has its logarithm outside the Lie algebra of H, and so no power in H."""
    hull = linear.lie_algebra(pair.subgroup.group.generators)
    return linear.span([*hull, *map(linear.logarithm, pair.group.group.generators)]) != hull


@THEOREM_3_4.near_miss(SUBGROUPS, given.infinite_index, ["in_isolator"])
def generators_decide(program: Implementation, pair: KnownPair) -> bool:
    """If the index is infinite, some generator of G lies outside the isolator."""
    group, subgroup = pair.group.group, pair.subgroup.group
    return not all(program.in_isolator(group, subgroup, x) for x in group.generators)


@THEOREM_3_4.near_miss(SUBGROUPS, given.index_up_to(LARGEST_POWER), ["word_for"])
def the_index_is_an_exponent(program: Implementation, pair: KnownPair) -> bool:
    """If k = |G:H|, then x^k lies in H for every x."""
    powers = (x ** (pair.index or 0) for x in ball(pair.group.group, 6))
    return all(is_spelt(program, pair.subgroup.group, y) for y in powers)


LEMMA_3_5 = Statement(
    "Lemma 3.5",
    Origin.NUMBERED,
    says="If G is solvable with finite abelian ranks, and a finitely generated subgroup H has "
    "h(H) = h(G), then I_G(H) = G.",
    tested_on="Solvable groups over number fields, and unipotent normal closures, which need not "
    "be finitely generated. The ranks come from the construction.",
    depends_on=["Theorem 3.1"],
)


_FULL_RANK = _SOLVABLE & given.same_hirsch_number

LEMMA_3_5.claim(SUBGROUPS, _FULL_RANK, FOR_EVERYTHING, essential=[given.same_hirsch_number])(
    isolator_is_everything
)
LEMMA_3_5.claim(SUBGROUPS, _FULL_RANK & given.index_up_to(LARGEST_POWER), ["word_for"])(
    search_finds_powers
)


def _term_of_full_rank(normal: KnownNormalSubgroup) -> MatrixGroup:
    chain = conjugation_chain(normal.normal_generators, normal.group.group)
    terms = islice(chain, 1 + (normal.hirsch_number or 0))
    return next(h for h in terms if len(linear.lie_algebra(h.generators)) == normal.hirsch_number)


def _distant_conjugates(normal: KnownNormalSubgroup) -> Matrix:
    seeds, far = normal.normal_generators, some_elements(normal.group.group)[-1] ** 3
    return seeds[0].conjugate(far) * seeds[-1].conjugate(far.inverse())


@LEMMA_3_5.claim(NORMAL_SUBGROUPS, given.unipotent_closure, FOR_EVERYTHING)
def deep_conjugates_have_powers_inside(
    program: Implementation, normal: KnownNormalSubgroup
) -> bool:
    """A product of distant conjugates in N has a power in the first H_t of full rank."""
    term, x = _term_of_full_rank(normal), _distant_conjugates(normal)
    k = program.isolator_exponent(MatrixGroup([*term.generators, x]), term, x)
    return k is not None and k > 0 and is_spelt(program, term, x**k)


@LEMMA_3_5.near_miss(SUBGROUPS, _FULL_RANK, ["isolator_exponent"])
def exponents_are_bounded(program: Implementation, pair: KnownPair) -> bool:
    """Each element has a power in H with exponent at most a million."""
    group, subgroup = pair.group.group, pair.subgroup.group
    exponents = (program.isolator_exponent(group, subgroup, x) for x in group.generators)
    return all(k is not None and k <= 10**6 for k in exponents)


LEMMA_3_6 = Statement(
    "Lemma 3.6",
    Origin.NUMBERED,
    says="If G has finite torsion-free rank and I_G(H) = G, then h(H) = h(G).",
    tested_on="Nilpotent groups with the subgroup on powers of the generators, whose isolator is a "
    "subgroup that holds them all; and the contrapositive, on subgroups of smaller rank.",
)


@LEMMA_3_6.claim(
    GROUPS, given.finite_rank & given.nilpotent, ["hirsch_number"], essential=[given.nilpotent]
)
def powers_keep_the_rank(program: Implementation, known: KnownGroup) -> bool:
    """Powers of the generators of a nilpotent group generate a subgroup of the same rank."""
    powers = MatrixGroup(g ** (2 + i % 2) for i, g in enumerate(known.group.generators))
    return program.hirsch_number(powers) == known.hirsch_number


LEMMA_3_6.claim(
    SUBGROUPS, given.smaller_hirsch_number, FOR_PROPER, essential=[given.smaller_hirsch_number]
)(isolator_is_proper)


LEMMA_3_7 = Statement(
    "Lemma 3.7",
    Origin.NUMBERED,
    says="Let G be a unipotent algebraic group defined over Q. A finitely generated subgroup L of "
    "G_Q is arithmetic exactly when rk(L) = rk(G_Q).",
    tested_on="G is the Zariski closure of a constructed group Γ, and L is generated by roots of "
    "the generators of some H ≤ Γ. So L is commensurable with H and need not lie in Γ, and it is "
    "arithmetic exactly when |Γ:H| is finite.",
    depends_on=["Theorem 3.1", "Lemma 3.6", "Lemma 2.1 (i)"],
    procedures=["is_arithmetic"],
)


def _roots(group: MatrixGroup) -> MatrixGroup:
    return MatrixGroup(linear.root(g, 2 + i % 2) for i, g in enumerate(group.generators))


@LEMMA_3_7.claim(
    SUBGROUPS, _UNIPOTENT & given.finite_index, ["rank_u"], essential=[given.finite_index]
)
def arithmetic_has_full_rank(program: Implementation, pair: KnownPair) -> bool:
    """An arithmetic subgroup has the rank of G_Q."""
    return program.rank_u(_roots(pair.subgroup.group)) == pair.group.hirsch_number


@LEMMA_3_7.claim(
    SUBGROUPS, _UNIPOTENT & given.infinite_index, ["rank_u"], essential=[given.infinite_index]
)
def others_have_smaller_rank(program: Implementation, pair: KnownPair) -> bool:
    """Any other has a smaller rank."""
    return program.rank_u(_roots(pair.subgroup.group)) < (pair.group.hirsch_number or 0)


@LEMMA_3_7.check(SUBGROUPS, _UNIPOTENT, ["is_arithmetic"])
def arithmeticity_is_found(program: Implementation, pair: KnownPair) -> bool:
    """The test for arithmeticity agrees with the construction."""
    return program.is_arithmetic(pair.group.group, _roots(pair.subgroup.group)) == pair.finite_index


REMARK_3_8 = Statement(
    "Remark 3.8",
    Origin.NUMBERED,
    says="The Hirsch number of an arithmetic subgroup of such a G is the dimension of G.",
    tested_on="As Lemma 3.7, with the dimension from the brackets of the logarithms.",
    depends_on=["Lemma 3.7"],
)


@REMARK_3_8.claim(
    SUBGROUPS, _UNIPOTENT & given.finite_index, ["hirsch_number"], essential=[given.finite_index]
)
def rank_is_the_dimension(program: Implementation, pair: KnownPair) -> bool:
    """h(L) = dim G."""
    dimension = len(linear.lie_algebra(pair.group.group.generators))
    return program.hirsch_number(pair.subgroup.group) == dimension


LEMMA_3_9 = Statement(
    "Lemma 3.9",
    Origin.NUMBERED,
    says="Let N be the normal closure in G of a finite subset Y of U(G). Put H₁ = ⟨Y⟩, and let "
    "H_(i+1) be generated by H_i and its conjugates by the generators of G and their inverses. If "
    "rk(H_t) = rk(H_(t+1)), then rk(H_t) = rk(N).",
    tested_on="The chain exactly as written, in groups over number fields, with rk(N) from the "
    "construction.",
    depends_on=["Lemma 3.5", "Lemma 3.6", "Corollary 2.2"],
    procedures=["rank_of_unipotent_radical", "unipotent_radical_subgroup"],
)


def _first_repeat(ranks: Iterator[int]) -> int:
    return next(rank for rank, following in pairwise(ranks) if following <= rank)


@LEMMA_3_9.claim(NORMAL_SUBGROUPS, given.unipotent_closure, ["rank_u"])
def first_repeat_is_the_rank(program: Implementation, normal: KnownNormalSubgroup) -> bool:
    """The first rank that repeats is that of N."""
    chain = conjugation_chain(normal.normal_generators, normal.group.group)
    return _first_repeat(map(program.rank_u, chain)) == normal.hirsch_number


@LEMMA_3_9.near_miss(NORMAL_SUBGROUPS, given.unipotent_closure, ["rank_u"])
def twenty_terms_suffice(program: Implementation, normal: KnownNormalSubgroup) -> bool:
    """One of the first 20 terms has the rank of N."""
    chain = conjugation_chain(normal.normal_generators, normal.group.group)
    return any(program.rank_u(term) == normal.hirsch_number for term in islice(chain, 20))


@LEMMA_3_9.near_miss(NORMAL_SUBGROUPS, given.unipotent_closure, ["word_for"])
def the_chain_stops(program: Implementation, normal: KnownNormalSubgroup) -> bool:
    """If rk(H_t) = rk(H_(t+1)), then H_t = N."""
    return is_spelt(program, _term_of_full_rank(normal), _distant_conjugates(normal))


PRUNED_CHAIN = Statement(
    "Lemma 3.9 (pruned)",
    Origin.OURS,
    says="In Lemma 3.9, each term may be replaced by a subgroup of the same rank before the next "
    "is formed. The ranks along the chain stay as they were. So RankOfUnipotentRadical may drop "
    "each generator that does not raise the rank; otherwise their number grows by a factor 2r + 1 "
    "in each round.",
    proof="Let K ≤ H_i have the rank of H_i. By Lemma 3.5 each generator y of H_i has a power in "
    "K. So y and its conjugates by the generators of G and their inverses have powers in the group "
    "K′ on K and its conjugates. As N is nilpotent, the isolator of K′ in N is a subgroup, and "
    "thus holds H_(i+1). By Lemma 3.6, K′ ≤ H_(i+1) has the rank of H_(i+1). Now use induction.",
    tested_on="The reference's pruning, beside the chain as written, with each rank from a Lie "
    "algebra.",
    depends_on=["Lemma 3.9", "Lemma 3.5", "Lemma 3.6"],
    procedures=["rank_of_unipotent_radical", "unipotent_radical_subgroup"],
)


def _pruned_ranks(normal: KnownNormalSubgroup, most: int | None = None) -> Iterator[int]:
    group, term = normal.group.group, list(normal.normal_generators)
    letters = (*group.generators, *group.inverses)
    while True:
        kept = subgroup_of_same_rank(term).generators[:most]
        yield len(linear.lie_algebra(kept))
        term = [*kept, *(y.conjugate(x) for y in kept for x in letters)]


@PRUNED_CHAIN.claim(NORMAL_SUBGROUPS, given.unipotent_closure)
def pruning_keeps_the_ranks(program: Implementation, normal: KnownNormalSubgroup) -> bool:
    """The first three terms have the same ranks in both chains."""
    chain = conjugation_chain(normal.normal_generators, normal.group.group)
    pairs = islice(zip(chain, _pruned_ranks(normal), strict=False), 3)
    return all(len(linear.lie_algebra(term.generators)) == rank for term, rank in pairs)


@PRUNED_CHAIN.claim(NORMAL_SUBGROUPS, given.unipotent_closure)
def pruned_chain_reaches_the_rank(program: Implementation, normal: KnownNormalSubgroup) -> bool:
    """The first rank that repeats along the pruned chain is that of N."""
    return _first_repeat(_pruned_ranks(normal)) == normal.hirsch_number


@PRUNED_CHAIN.near_miss(NORMAL_SUBGROUPS, given.unipotent_closure)
def n_generators_suffice(program: Implementation, normal: KnownNormalSubgroup) -> bool:
    """Pruning may go on until a term has n generators."""
    return _first_repeat(_pruned_ranks(normal, normal.group.group.degree)) == normal.hirsch_number


STATEMENTS = (
    THEOREM_3_1,
    REMARK_3_2,
    COROLLARY_3_3,
    THEOREM_3_4,
    LEMMA_3_5,
    LEMMA_3_6,
    LEMMA_3_7,
    REMARK_3_8,
    LEMMA_3_9,
)
