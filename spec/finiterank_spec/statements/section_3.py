"""Section 3: subgroups of finite index, isolators, and the rank of a unipotent normal subgroup.

An index always comes from the construction. That x^k lies in H is believed only with a word in the
generators of H whose value is x^k.
"""

from itertools import islice, pairwise

import finiterank as fr
from finiterank import Matrix, MatrixGroup
from finiterank_spec.domains import GROUPS, NORMAL_SUBGROUPS, SUBGROUPS
from finiterank_spec.evidence import OutOfReachError, linear
from finiterank_spec.evidence.elements import ball, conjugation_chain, some_elements
from finiterank_spec.facts import KnownGroup, KnownNormalSubgroup, KnownPair
from finiterank_spec.implementation import Implementation
from finiterank_spec.statement import Origin, Statement
from finiterank_spec.statements import hypotheses as given

LARGEST_POWER = 36


def is_spelt(program: Implementation, group: MatrixGroup, x: Matrix) -> bool:
    """Whether the program gives a word in the generators whose value is x."""
    word = program.word_for(group, x)
    return word is not None and word.evaluate(group.generators) == x


def least_power(program: Implementation, group: MatrixGroup, x: Matrix, bound: int) -> int | None:
    """The least k ≤ bound with x^k in the group, by trying each."""
    return next((k for k in range(1, bound + 1) if is_spelt(program, group, x**k)), None)


def ranks_agree(program: Implementation, pair: KnownPair) -> bool:
    """h(H) = h(G)."""
    return program.hirsch_number(pair.subgroup.group) == program.hirsch_number(pair.group.group)


def rank_drops(program: Implementation, pair: KnownPair) -> bool:
    """If the index is infinite, then h(H) < h(G)."""
    return program.hirsch_number(pair.subgroup.group) < program.hirsch_number(pair.group.group)


def isolator_is_everything(program: Implementation, pair: KnownPair) -> bool:
    """For sample elements x of G, a search finds a k ≤ |G:H| with x^k in H."""
    subgroup, sample = pair.subgroup.group, some_elements(pair.group.group)
    return all(least_power(program, subgroup, x, pair.index or 0) for x in sample)


def isolator_is_proper(program: Implementation, pair: KnownPair) -> bool:
    """Some short word lies outside I_G(H), and a search through its first powers agrees."""
    group, subgroup = pair.group.group, pair.subgroup.group
    for x in ball(group, 60):
        if not program.in_isolator(group, subgroup, x):
            return least_power(program, subgroup, x, 6) is None
    raise OutOfReachError


THEOREM_3_1 = Statement(
    "Theorem 3.1",
    Origin.NUMBERED,
    says="(Robinson.) In a finitely generated solvable group with finite abelian ranks, a subgroup "
    "has finite index exactly when it has the same Hirsch number.",
    tested_on="Solvable groups over number fields, polycyclic or not, and finitely generated H.",
    depends_on=["Lemma 1.6 (ii)"],
)


@THEOREM_3_1.claim(SUBGROUPS, lambda p: p.group.solvable and p.finite_index, ["hirsch_number"])
def _(program: Implementation, pair: KnownPair) -> bool:
    """If the index is finite, then h(H) = h(G)."""
    return ranks_agree(program, pair)


THEOREM_3_1.claim(
    SUBGROUPS, lambda pair: pair.group.solvable and given.infinite_index(pair), ["hirsch_number"]
)(rank_drops)

REMARK_3_2 = Statement(
    "Remark 3.2",
    Origin.NUMBERED,
    says="A finitely generated linear group is residually finite. (The remark goes on to say that "
    "half the proof of Theorem 3.1 then suffices; see Erratum 6.)",
    tested_on="Short words in groups over number fields, of finite rank or not.",
)


@REMARK_3_2.claim(GROUPS, lambda known: known.order != 1)
def _(program: Implementation, known: KnownGroup) -> bool:
    """Each short word other than 1 survives in some finite congruence image."""
    group = known.group

    def survives(x: Matrix) -> bool:
        primes = islice(fr.admissible_primes(group), 100)
        return any(not fr.congruence_homomorphism(group, p)(x).is_identity() for p in primes)

    return all(survives(x) for x in some_elements(group) if not x.is_identity())


COROLLARY_3_3 = Statement(
    "Corollary 3.3",
    Origin.NUMBERED,
    says="In a finitely generated linear group of finite Prüfer rank, a subgroup has finite index "
    "exactly when it has the same Hirsch number.",
    tested_on="Groups over number fields, solvable or not, and finitely generated H.",
    depends_on=["Theorem 1.1", "Theorem 3.1"],
    procedures=["is_of_finite_index", "index", "in_isolator"],
)


@COROLLARY_3_3.claim(SUBGROUPS, given.finite_index, ["hirsch_number"])
def _(program: Implementation, pair: KnownPair) -> bool:
    """If the index is finite, then h(H) = h(G)."""
    return ranks_agree(program, pair)


COROLLARY_3_3.claim(SUBGROUPS, given.infinite_index, ["hirsch_number"])(rank_drops)

THEOREM_3_4 = Statement(
    "Theorem 3.4",
    Origin.NUMBERED,
    says="A subgroup H of a finitely generated solvable-by-finite group G has finite index exactly "
    "when its isolator I_G(H), the set of elements with a positive power in H, is all of G.",
    tested_on="Groups of finite rank over number fields. That no power lies in H is the program's "
    "answer, checked by a bounded search.",
)

THEOREM_3_4.claim(SUBGROUPS, lambda pair: given.index_at_most(pair, LARGEST_POWER), ["word_for"])(
    isolator_is_everything
)
THEOREM_3_4.claim(SUBGROUPS, given.infinite_index, ["in_isolator", "word_for"])(isolator_is_proper)


@THEOREM_3_4.claim(SUBGROUPS, given.finite_index, ["in_isolator"])
def _(program: Implementation, pair: KnownPair) -> bool:
    """However large a finite index is, sample elements lie in the isolator."""
    group, subgroup = pair.group.group, pair.subgroup.group
    return all(program.in_isolator(group, subgroup, x) for x in some_elements(group))


LEMMA_3_5 = Statement(
    "Lemma 3.5",
    Origin.NUMBERED,
    says="If G is solvable with finite abelian ranks, and a finitely generated subgroup H has "
    "h(H) = h(G), then I_G(H) = G.",
    tested_on="Solvable groups over number fields, and unipotent normal closures, which need not "
    "be finitely generated. The ranks come from the construction.",
    depends_on=["Theorem 3.1"],
)

LEMMA_3_5.claim(
    SUBGROUPS,
    lambda pair: (
        pair.group.solvable
        and pair.group.hirsch_number == pair.subgroup.hirsch_number
        and given.index_at_most(pair, LARGEST_POWER)
    ),
    ["word_for"],
)(isolator_is_everything)


@LEMMA_3_5.claim(NORMAL_SUBGROUPS, lambda n: n.unipotent, ["isolator_exponent", "word_for"])
def deep_conjugates_have_powers_inside(
    program: Implementation, normal: KnownNormalSubgroup
) -> bool:
    """A product of distant conjugates in N has a power in the first H_t of full rank."""
    group, seeds = normal.group.group, normal.normal_generators
    term = next(
        h
        for h in islice(conjugation_chain(seeds, group), 1 + (normal.hirsch_number or 0))
        if len(linear.lie_algebra(h.generators)) == normal.hirsch_number
    )
    far = some_elements(group)[-1] ** 3
    x = seeds[0].conjugate(far) * seeds[-1].conjugate(far.inverse())
    k = program.isolator_exponent(MatrixGroup([*term.generators, x]), term, x)
    return k is not None and k > 0 and is_spelt(program, term, x**k)


LEMMA_3_6 = Statement(
    "Lemma 3.6",
    Origin.NUMBERED,
    says="If G has finite torsion-free rank and I_G(H) = G, then h(H) = h(G).",
    tested_on="Nilpotent groups with the subgroup on powers of the generators, whose isolator is a "
    "subgroup that holds them all; and the contrapositive, on subgroups of smaller rank.",
)


@LEMMA_3_6.claim(GROUPS, lambda known: known.nilpotent, ["hirsch_number"])
def _(program: Implementation, known: KnownGroup) -> bool:
    """Powers of the generators of a nilpotent group generate a subgroup of the same rank."""
    powers = MatrixGroup(g ** (2 + i % 2) for i, g in enumerate(known.group.generators))
    return program.hirsch_number(powers) == known.hirsch_number


LEMMA_3_6.claim(
    SUBGROUPS,
    lambda pair: pair.subgroup.hirsch_number != pair.group.hirsch_number,
    ["in_isolator", "word_for"],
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


@LEMMA_3_7.claim(SUBGROUPS, lambda pair: pair.group.unipotent and pair.finite_index, ["rank_u"])
def _(program: Implementation, pair: KnownPair) -> bool:
    """An arithmetic subgroup has the rank of G_Q."""
    return program.rank_u(_roots(pair.subgroup.group)) == pair.group.hirsch_number


@LEMMA_3_7.claim(SUBGROUPS, lambda p: p.group.unipotent and given.infinite_index(p), ["rank_u"])
def _(program: Implementation, pair: KnownPair) -> bool:
    """Any other has a smaller rank."""
    return program.rank_u(_roots(pair.subgroup.group)) < (pair.group.hirsch_number or 0)


@LEMMA_3_7.claim(SUBGROUPS, lambda pair: pair.group.unipotent, ["is_arithmetic"])
def _(program: Implementation, pair: KnownPair) -> bool:
    """The test for arithmeticity agrees with the construction."""
    return program.is_arithmetic(pair.group.group, _roots(pair.subgroup.group)) == pair.finite_index


REMARK_3_8 = Statement(
    "Remark 3.8",
    Origin.NUMBERED,
    says="The Hirsch number of an arithmetic subgroup of such a G is the dimension of G.",
    tested_on="As Lemma 3.7, with the dimension from the brackets of the logarithms.",
    depends_on=["Lemma 3.7"],
)


@REMARK_3_8.claim(SUBGROUPS, lambda p: p.group.unipotent and p.finite_index, ["hirsch_number"])
def _(program: Implementation, pair: KnownPair) -> bool:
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


@LEMMA_3_9.claim(NORMAL_SUBGROUPS, lambda normal: normal.unipotent, ["rank_u"])
def _(program: Implementation, normal: KnownNormalSubgroup) -> bool:
    """The first rank that repeats is that of N."""
    chain = conjugation_chain(normal.normal_generators, normal.group.group)
    ranks = pairwise(map(program.rank_u, chain))
    return next(rank for rank, following in ranks if following <= rank) == normal.hirsch_number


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
