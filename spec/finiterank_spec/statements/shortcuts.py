"""Ours: each shortcut with its proof, tested against the literal step that it replaces."""

from itertools import product
from math import prod

from finiterank import BlockForm, MatrixGroup
from finiterank.finite.words import evaluate
from finiterank.shortcuts.flag import certain_form
from finiterank.shortcuts.implementation import abelian_extension
from finiterank.shortcuts.reduction import reduction
from finiterank.shortcuts.witness import find_witness
from finiterank_spec.conditions import Condition
from finiterank_spec.domains import GROUPS
from finiterank_spec.evidence import OutOfReachError, arithmetic, linear
from finiterank_spec.evidence.elements import commute
from finiterank_spec.facts import KnownGroup
from finiterank_spec.implementation import Implementation, reference
from finiterank_spec.statement import Origin, Statement
from finiterank_spec.statements import hull
from finiterank_spec.statements import hypotheses as given
from finiterank_spec.statements.section_4 import relators_hold

DEFAULT, PAPER = reference("default"), reference("paper")

FEW_GENERATORS = Condition[KnownGroup](
    "G has at most 3 generators", lambda known: len(known.group.generators) <= 3
)

WITNESS = Statement(
    "Shortcut (witness)",
    Origin.OURS,
    says="Write G over Q. If a and b in G are 1 modulo an odd prime, and ab - ba is not nilpotent "
    "modulo some prime, then G is not solvable-by-finite. No presentation is needed.",
    proof="If G is solvable-by-finite, its kernel modulo the odd prime is triangular over C. So "
    "ab - ba is strictly triangular, hence nilpotent, and stays so modulo every prime at which it "
    "is defined.",
    tested_on="Groups over number fields, of finite rank or not.",
    depends_on=["Congruence kernel (i)"],
    procedures=["is_solvable_by_finite"],
)


@WITNESS.claim(GROUPS, given.solvable_by_finite, essential=[given.solvable_by_finite])
def solvable_by_finite_groups_have_no_witness(program: Implementation, known: KnownGroup) -> bool:
    """A solvable-by-finite group has no witness."""
    return find_witness(known.group, 1) is None


@WITNESS.claim(GROUPS, given.not_solvable_by_finite)
def the_paper_confirms_each_witness(program: Implementation, known: KnownGroup) -> bool:
    """Where a witness is found, the paper's test says no too."""
    if find_witness(known.group, 1) is None:
        raise OutOfReachError
    return not PAPER.is_solvable_by_finite(known.group)


FLAG = Statement(
    "Shortcut (flag)",
    Origin.OURS,
    says="In characteristic 0, let J be the kernel of the form tr(ab) on the enveloping algebra. "
    "The vectors that J annihilates form a nonzero completely reducible submodule. So a completely "
    "reducible part needs no finite image.",
    proof="J is an ideal in which every power of every element has trace 0, so it is nilpotent, "
    "and it annihilates a nonzero subspace. It holds every nilpotent ideal, so it is the radical, "
    "and a module for the quotient is completely reducible. All completely reducible parts have "
    "the same composition factors, so they are conjugate, generator for generator. A cheaper flag "
    "from one random element is used only after Shortcut (sheets) has proved it.",
    tested_on="Groups over number fields.",
    depends_on=["Unipotent radical"],
    procedures=["completely_reducible_form", "is_completely_reducible"],
)


@FLAG.claim(GROUPS)
def the_blocks_are_completely_reducible(program: Implementation, known: KnownGroup) -> bool:
    """The blocks are completely reducible, whether or not G is solvable-by-finite."""
    return linear.has_completely_reducible_blocks(known.group, certain_form(known.group))


@FLAG.claim(GROUPS, given.finite_rank)
def the_two_parts_are_conjugate(program: Implementation, known: KnownGroup) -> bool:
    """The two methods give conjugate completely reducible parts."""
    parts = [method.completely_reducible_part(known.group) for method in (PAPER, DEFAULT)]
    return linear.have_same_character(*parts) and all(
        linear.is_completely_reducible(part.generators) for part in parts
    )


@FLAG.near_miss(GROUPS, given.finite_rank)
def one_block_suffices(program: Implementation, known: KnownGroup) -> bool:
    """The whole space is a completely reducible block."""
    whole = BlockForm.single_block(known.group.identity)
    return linear.has_completely_reducible_blocks(known.group, whole)


CONJUGATION_ACTION = Statement(
    "Shortcut (conjugation action)",
    Origin.OURS,
    says="Let μ(G) be the diagonal of any block triangular form, and K the kernel of any action of "
    "μ(G) on a finite set. If K is abelian and consists of semisimple matrices, then G is "
    "solvable-by-finite, μ(G) is a completely reducible part, and K can stand for G_ρ in RankCR "
    "and PresentationCR.",
    proof="The kernel of μ is unipotent, so the preimage of K is solvable, and it has finite "
    "index. Commuting semisimple matrices are completely reducible, and by Maschke's argument so "
    "is a finite extension of them in characteristic 0. RankCR and PresentationCR use only that "
    "G_ρ is normal, abelian, completely reducible and of finite index. The action, on orbits of "
    "matrices modulo a prime, is found by a search that needs no proof, as K is checked exactly.",
    tested_on="Groups of finite rank over number fields.",
    depends_on=["RankCR", "PresentationCR"],
    procedures=["presentation_cr", "word_for"],
)


@CONJUGATION_ACTION.claim(GROUPS, given.finite_rank)
def the_kernel_is_abelian_and_semisimple(program: Implementation, known: KnownGroup) -> bool:
    """The kernel of the action that is found is abelian and completely reducible."""
    if (found := reduction(known.group)) is None:
        raise OutOfReachError
    part = MatrixGroup(map(found.form.diagonal, known.group.generators))
    values = {part.identity, *evaluate(found.quotient.relators, part.generators)}
    kernel = linear.span_of_conjugates(values, part)
    return commute(kernel) and linear.is_completely_reducible(kernel)


@CONJUGATION_ACTION.claim(GROUPS, given.completely_reducible_of_finite_rank)
def the_two_presentations_agree(program: Implementation, known: KnownGroup) -> bool:
    """The two methods give the same RankCR, and presentations with the same abelianisation."""
    group, methods = known.group, (PAPER, DEFAULT)
    first, second = (arithmetic.abelianisation(m.presentation_cr(group)) for m in methods)
    ranks = {PAPER.rank_cr(group), abelian_extension(group).kernel.rank}
    return first == second and ranks == {known.hirsch_number}


@CONJUGATION_ACTION.near_miss(GROUPS, given.finite_rank & given.degree_up_to(3))
def the_diagonal_is_not_needed(program: Implementation, known: KnownGroup) -> bool | None:
    """The relators of the action have commuting conjugates in G itself."""
    if (found := reduction(known.group)) is None:
        return None
    values = {known.group.identity, *evaluate(found.quotient.relators, known.group.generators)}
    return commute(linear.span_of_conjugates(values, known.group))


LIE_ALGEBRA = Statement(
    "Shortcut (Lie algebra)",
    Origin.OURS,
    says="Let N = ⟨Y⟩^G be a unipotent normal subgroup of G. Then h(N) is the dimension over Q of "
    "the span L of the conjugates of log Y. For N = G this replaces RankU.",
    proof="L is invariant under Ad(u) for each u in N, and so under log Ad(u) = ad(log u). As such "
    "logarithms span L, it is a Lie algebra. By Mal'cev's correspondence exp(L) is the rational "
    "hull of N, whose dimension is h(N).",
    tested_on="Unipotent groups over number fields.",
    depends_on=["Remark 3.8"],
    procedures=["rank_u"],
)


@LIE_ALGEBRA.claim(GROUPS, given.unipotent)
def the_dimension_is_the_length_of_the_sequence(program: Implementation, known: KnownGroup) -> bool:
    """The dimension is the length of the paper's polycyclic sequence."""
    return DEFAULT.rank_u(known.group) == PAPER.rank_u(known.group) == known.hirsch_number


@LIE_ALGEBRA.near_miss(GROUPS, given.unipotent)
def the_logarithms_span_the_algebra(program: Implementation, known: KnownGroup) -> bool:
    """The logarithms of the generators span it, without their conjugates."""
    return len(linear.span(map(linear.logarithm, known.group.generators))) == known.hirsch_number


LINEAR_CHAIN = Statement(
    "Shortcut (linear chain)",
    Origin.OURS,
    says="For normal generators X of U(G), closing the span of log X under conjugation by the "
    "generators of G replaces the chain of Lemma 3.9. Conjugates of X whose logarithms form a "
    "basis generate a subgroup as in Remark 4.2.",
    proof="A subspace that the generators map into itself has finite dimension, so they map it "
    "onto itself, and it is invariant under G. Shortcut (Lie algebra) then gives h(U(G)). The "
    "chosen conjugates lie in U(G) and have the same rational hull.",
    tested_on="Groups of finite rank over number fields.",
    depends_on=["Shortcut (Lie algebra)", "Lemma 3.9"],
    procedures=["unipotent_radical_subgroup"],
)


@LINEAR_CHAIN.claim(GROUPS, given.finite_rank)
def the_two_subgroups_have_one_lie_algebra(program: Implementation, known: KnownGroup) -> bool:
    """The two methods give the same rank, and subgroups with the same Lie algebra."""
    group, methods = known.group, (PAPER, DEFAULT)
    subgroups = (method.unipotent_radical_subgroup(group) for method in methods)
    first, second = (linear.lie_algebra(subgroup.generators) for subgroup in subgroups)
    ranks = {method.rank_of_unipotent_radical(group) for method in methods}
    return first == second and ranks == {len(first)} == {known.unipotent_radical_rank}


@LINEAR_CHAIN.near_miss(GROUPS, given.finite_rank & given.degree_up_to(4))
def unipotent_generators_suffice(program: Implementation, known: KnownGroup) -> bool:
    """The generators of G that are unipotent serve as X."""
    logarithms = map(linear.logarithm, filter(linear.is_unipotent, known.group.generators))
    return len(linear.span_of_conjugates(logarithms, known.group)) == known.unipotent_radical_rank


RELATION_LATTICE = Statement(
    "Relation lattice",
    Origin.OURS,
    says="Let Λ be the lattice of relations among r units in a product of number fields. Let L be "
    "an intersection of kernels of ℓ-th power residue symbols, for primes ℓ such that no component "
    "has a primitive ℓ-th root of unity, and s the largest rank of those symbols. Let C be the "
    "kernel of a reduction at a prime, on the span of r - s vectors of a basis of L. If C has rank "
    "r - s and its basis vectors are relations, then C = Λ.",
    proof="Symbols and reductions are homomorphisms, so Λ lies in their kernels. If ℓe is a "
    "relation then e is one, so Λ keeps its rank modulo ℓ, and that rank is at most r - s. So C "
    "has finite index in Λ. The span of part of a basis of L is pure in L, so it holds Λ, and Λ "
    "lies in C. This proves each answer. That the search ends rests on Chebotarev's theorem, and "
    "on the places that are tried giving the symbols their full rank.",
    tested_on="Completely reducible abelian groups, against the construction and a search of all "
    "short exponent vectors.",
    procedures=["presentation_a", "rank_a"],
)


@RELATION_LATTICE.claim(
    GROUPS,
    given.completely_reducible_abelian & given.known_value("torsion_radical_order", "|τ(G)|"),
    ["presentation_a"],
)
def the_relations_present_the_group(program: Implementation, known: KnownGroup) -> bool:
    """The relations hold, and Z^r modulo them has the rank and torsion of G, so it is G."""
    presentation = program.presentation_a(known.group)
    found = arithmetic.abelianisation(presentation)
    return (
        relators_hold(presentation, known.group)
        and found.rank == known.hirsch_number
        and prod(found.torsion) == known.torsion_radical_order
    )


@RELATION_LATTICE.claim(
    GROUPS,
    given.completely_reducible_abelian & FEW_GENERATORS,
    ["presentation_a"],
)
def short_relations_follow(program: Implementation, known: KnownGroup) -> bool:
    """Every relation with exponents up to 3 follows from those that are returned."""
    group, presentation = known.group, program.presentation_a(known.group)
    powers = [[(e, g**e) for e in range(-3, 4)] for g in group.generators]
    short = [
        tuple(e for e, _ in choice)
        for choice in product(*powers)
        if prod((g for _, g in choice), start=group.identity).is_identity()
    ]
    return arithmetic.abelianisation(presentation, short) == arithmetic.abelianisation(presentation)


@RELATION_LATTICE.near_miss(GROUPS, given.completely_reducible_abelian & FEW_GENERATORS)
def one_character_finds_the_rank(program: Implementation, known: KnownGroup) -> bool:
    """The determinants over Q satisfy no more relations than the matrices do."""
    determinants = ([[str(g.rational.det())]] for g in known.group.generators)
    return PAPER.rank_a(MatrixGroup(determinants)) == known.hirsch_number


STATEMENTS = (
    WITNESS,
    FLAG,
    *hull.STATEMENTS,
    CONJUGATION_ACTION,
    LIE_ALGEBRA,
    LINEAR_CHAIN,
    RELATION_LATTICE,
)
