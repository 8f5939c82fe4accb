"""Section 4: the two remarks, and what each procedure promises."""

from collections.abc import Sequence
from itertools import combinations

from finiterank import BlockForm, Matrix, MatrixGroup, Presentation, Word
from finiterank.finite.words import evaluate
from finiterank.linear.block_form import triangularise
from finiterank.linear.jordan import unipotent_part
from finiterank.linear.subspaces import fixed_space, largest_submodule
from finiterank_spec.conditions import Condition
from finiterank_spec.domains import GROUPS, NON_SUBGROUPS, SUBGROUPS
from finiterank_spec.evidence import arithmetic, linear
from finiterank_spec.evidence.cosets import todd_coxeter
from finiterank_spec.evidence.finite import FiniteGroup
from finiterank_spec.facts import KnownGroup, KnownPair
from finiterank_spec.implementation import Implementation
from finiterank_spec.statement import Origin, Statement
from finiterank_spec.statements import hypotheses as given
from finiterank_spec.statements.section_3 import is_spelt

REMARK_4_1 = Statement(
    "Remark 4.1",
    Origin.NUMBERED,
    says="For a nilpotent-by-finite group, CompletelyReduciblePart may omit its first step, and "
    "take fixed spaces on the whole space at once.",
    tested_on="Groups over number fields; the trace form shows the blocks completely reducible.",
    depends_on=["Fixed-space loop"],
)


@REMARK_4_1.claim(
    GROUPS,
    given.finite_rank & given.nilpotent_by_finite,
    ["normal_generators"],
    essential=[given.nilpotent_by_finite],
)
def first_step_can_be_omitted(program: Implementation, known: KnownGroup) -> bool:
    """Steps 2 to 4 alone give completely reducible blocks."""
    group, count = known.group, len(known.group.generators)

    def fixed_module(matrices: Sequence[Matrix]) -> Matrix:
        return largest_submodule(fixed_space(matrices[count:], matrices[0].one()), matrices[:count])

    parts = dict.fromkeys(map(unipotent_part, program.normal_generators(group)))
    form = triangularise([*group.generators, *parts], fixed_module)
    return linear.has_completely_reducible_blocks(group, form)


REMARK_4_2 = Statement(
    "Remark 4.2",
    Origin.NUMBERED,
    says="Step 3 of RankOfUnipotentRadical ends with a finitely generated subgroup of U(G) that "
    "has the rank of U(G).",
    tested_on="Groups over number fields, with the rank from an elementary abelian section.",
    depends_on=["Lemma 3.9"],
    procedures=["unipotent_radical_subgroup"],
)


@REMARK_4_2.check(GROUPS, given.finite_rank, ["unipotent_radical_subgroup"])
def subgroup_has_full_rank(program: Implementation, known: KnownGroup) -> bool:
    """The subgroup has a unipotent normal closure, and the rank of U(G)."""
    subgroup = program.unipotent_radical_subgroup(known.group)
    differences = [u - u.one() for u in subgroup.generators]
    return (
        linear.generate_nilpotent_ideal(differences, known.group.generators)
        and arithmetic.elementary_section_rank(subgroup) == known.unipotent_radical_rank
    )


_HAS_RADICAL = Condition[KnownGroup](
    "h(U(G)) > 0", lambda known: bool(known.unipotent_radical_rank)
)


@REMARK_4_2.check(GROUPS, _HAS_RADICAL, ["unipotent_radical_subgroup", "word_for"])
def subgroup_lies_in_the_group(program: Implementation, known: KnownGroup) -> bool:
    """Its first and last generators are words in those of G."""
    generators = program.unipotent_radical_subgroup(known.group).generators
    return all(is_spelt(program, known.group, u) for u in {generators[0], generators[-1]})


@REMARK_4_2.near_miss(
    GROUPS, _HAS_RADICAL & ~given.nilpotent, ["unipotent_radical_subgroup", "word_for"]
)
def subgroup_is_the_radical(program: Implementation, known: KnownGroup) -> bool:
    """The subgroup is all of U(G), and so is normal."""
    group, subgroup = known.group, program.unipotent_radical_subgroup(known.group)
    letters = (*group.generators, *group.inverses)
    return all(
        is_spelt(program, subgroup, u.conjugate(g)) for u in subgroup.generators for g in letters
    )


def relators_hold(presentation: Presentation, group: MatrixGroup) -> bool:
    """Whether the presentation is on the generators of the group, and each relator is 1 there."""
    return presentation.generator_count == len(group.generators) and all(
        value.is_identity() for value in evaluate(presentation.relators, group.generators)
    )


PRESENTATION_A = Statement(
    "PresentationA",
    Origin.UNNUMBERED,
    says="(Section 4.1.1.) For a completely reducible abelian group, PresentationA gives a "
    "presentation, and RankA the torsion-free rank.",
    tested_on="Diagonal groups in disguise, whose relations the construction gives.",
    depends_on=["Relation lattice"],
    procedures=["presentation_a", "rank_a"],
)


@PRESENTATION_A.check(GROUPS, given.completely_reducible_abelian, ["rank_a"])
def rank_a_is_the_hirsch_number(program: Implementation, known: KnownGroup) -> bool:
    """RankA(G) = h(G)."""
    return program.rank_a(known.group) == known.hirsch_number


@PRESENTATION_A.check(GROUPS, given.abelian & given.small_finite, ["presentation_a"])
def presents_a_finite_abelian_group(program: Implementation, known: KnownGroup) -> bool:
    """For a finite group the relators hold, and coset enumeration gives the order."""
    presentation = program.presentation_a(known.group)
    return relators_hold(presentation, known.group) and todd_coxeter(presentation) == known.order


@PRESENTATION_A.near_miss(GROUPS, given.completely_reducible_abelian, ["rank_a"])
def determinants_give_the_rank(program: Implementation, known: KnownGroup) -> bool:
    """RankA(G) is that of the group of determinants over Q."""
    norms = (str(g.rational.det()) for g in known.group.generators)
    return program.rank_a(MatrixGroup([[norm]] for norm in norms)) == known.hirsch_number


RANK_U = Statement(
    "RankU",
    Origin.UNNUMBERED,
    says="(Section 4.1.2.) A finitely generated subgroup of UT(n,P) is polycyclic, and the length "
    "of a polycyclic sequence with infinite factors is h(G) = rk(G).",
    tested_on="Unipotent groups over number fields, in any basis.",
    depends_on=["Corollary 2.2"],
    procedures=["rank_u", "polycyclic_sequence"],
)


@RANK_U.check(GROUPS, given.unipotent, ["rank_u"])
def rank_u_is_the_hirsch_number(program: Implementation, known: KnownGroup) -> bool:
    """RankU(G) = h(G)."""
    return program.rank_u(known.group) == known.hirsch_number


@RANK_U.near_miss(GROUPS, given.unipotent, ["rank_u"])
def commutators_are_needless(program: Implementation, known: KnownGroup) -> bool:
    """RankU(G) is the dimension that the logarithms of the generators span."""
    logarithms = map(linear.logarithm, known.group.generators)
    return program.rank_u(known.group) == len(linear.span(logarithms))


RANK_CR = Statement(
    "RankCR",
    Origin.UNNUMBERED,
    says="(Section 4.2.) If G is completely reducible and of finite rank, G_ρ is abelian and "
    "completely reducible, and h(G) = RankA(G_ρ).",
    tested_on="Completely reducible groups over number fields.",
    depends_on=["Remark 2.4", "PresentationA"],
    procedures=["rank_cr"],
)


@RANK_CR.check(GROUPS, given.completely_reducible_of_finite_rank, ["rank_cr"])
def rank_cr_is_the_hirsch_number(program: Implementation, known: KnownGroup) -> bool:
    """RankCR(G) = h(G)."""
    return program.rank_cr(known.group) == known.hirsch_number


@RANK_CR.near_miss(
    GROUPS, given.completely_reducible_of_finite_rank & ~given.finite, ["presentation_cr"]
)
def abelianisation_gives_the_rank(program: Implementation, known: KnownGroup) -> bool:
    """h(G) is the rank of G/G′."""
    found = arithmetic.abelianisation(program.presentation_cr(known.group))
    return found.rank == known.hirsch_number


PRESENTATION_CR = Statement(
    "PresentationCR",
    Origin.UNNUMBERED,
    says="(Section 4.2.) Presentations of φ_ρ(G) and of G_ρ combine to one of a completely "
    "reducible group G of finite rank.",
    tested_on="Completely reducible groups over number fields. Coset enumeration shows that the "
    "relators suffice.",
    depends_on=["RankCR"],
    procedures=["presentation_cr"],
)


def _could_present(presentation: Presentation, known: KnownGroup) -> bool:
    rank = arithmetic.abelianisation(presentation).rank
    return relators_hold(presentation, known.group) and rank <= (known.hirsch_number or 0)


@PRESENTATION_CR.check(GROUPS, given.completely_reducible_of_finite_rank, ["presentation_cr"])
def relators_hold_and_bound_the_rank(program: Implementation, known: KnownGroup) -> bool:
    """The relators hold, and leave no abelian quotient of rank above h(G)."""
    return _could_present(program.presentation_cr(known.group), known)


@PRESENTATION_CR.check(GROUPS, given.small_finite, ["presentation_cr"])
def presents_a_finite_group(program: Implementation, known: KnownGroup) -> bool:
    """For a finite group, the presentation defines a group of the same order."""
    return todd_coxeter(program.presentation_cr(known.group)) == known.order


@PRESENTATION_CR.check(
    SUBGROUPS, given.whole(given.completely_reducible) & given.index_up_to(100), ["presentation_cr"]
)
def presentation_keeps_an_index(program: Implementation, pair: KnownPair) -> bool:
    """A subgroup has the same index in the group that the presentation defines."""
    return todd_coxeter(program.presentation_cr(pair.group.group), pair.words or ()) == pair.index


@PRESENTATION_CR.near_miss(GROUPS, given.completely_reducible_abelian)
def commutators_present_an_abelian_group(program: Implementation, known: KnownGroup) -> bool:
    """If G is abelian, the commutators of the generators suffice as relators."""
    letters = [Word.generator(i) for i in range(len(known.group.generators))]
    relators = tuple(a.commutator(b) for a, b in combinations(letters, 2))
    return _could_present(Presentation(len(letters), relators), known)


COMPLETELY_REDUCIBLE_PART = Statement(
    "CompletelyReduciblePart",
    Origin.UNNUMBERED,
    says="(Section 4.2.) The procedure finds a basis in which G is block upper triangular with "
    "completely reducible blocks.",
    tested_on="Groups over number fields. For the others, see Function fields (blocks).",
    depends_on=["Fixed-space loop", "Unipotent radical"],
    procedures=["completely_reducible_form", "completely_reducible_part"],
)


@COMPLETELY_REDUCIBLE_PART.check(GROUPS, given.finite_rank, ["completely_reducible_form"])
def blocks_are_completely_reducible(program: Implementation, known: KnownGroup) -> bool:
    """The form is block upper triangular, and the trace form of each block is nondegenerate."""
    form = program.completely_reducible_form(known.group)
    return linear.has_completely_reducible_blocks(known.group, form)


@COMPLETELY_REDUCIBLE_PART.near_miss(GROUPS, given.abelian)
def abelian_blocks_suffice(program: Implementation, known: KnownGroup) -> bool:
    """Step 3 is needless: an abelian block is completely reducible as it stands."""
    group = known.group
    return linear.has_completely_reducible_blocks(group, BlockForm(group.identity, (group.degree,)))


RANK_OF_UNIPOTENT_RADICAL = Statement(
    "RankOfUnipotentRadical",
    Origin.UNNUMBERED,
    says="(Section 4.3.) The relators of a completely reducible part give normal generators of "
    "U(G), and the chain of Lemma 3.9 then gives h(U(G)).",
    tested_on="Groups over number fields.",
    depends_on=["CompletelyReduciblePart", "PresentationCR", "RankU", "Lemma 3.9"],
    procedures=["rank_of_unipotent_radical"],
)


@RANK_OF_UNIPOTENT_RADICAL.check(GROUPS, given.finite_rank, ["rank_of_unipotent_radical"])
def gives_the_rank_of_the_radical(program: Implementation, known: KnownGroup) -> bool:
    """The result is h(U(G))."""
    return program.rank_of_unipotent_radical(known.group) == known.unipotent_radical_rank


@RANK_OF_UNIPOTENT_RADICAL.near_miss(
    GROUPS, _HAS_RADICAL & ~given.nilpotent, ["completely_reducible_part", "presentation_cr"]
)
def the_chain_is_needless(program: Implementation, known: KnownGroup) -> bool:
    """Step 3 is needless: the values of the relators generate a group of rank h(U(G))."""
    relators = program.presentation_cr(program.completely_reducible_part(known.group)).relators
    values = evaluate(relators, known.group.generators)
    return len(linear.lie_algebra(values)) == known.unipotent_radical_rank


HIRSCH_NUMBER = Statement(
    "HirschNumber",
    Origin.UNNUMBERED,
    says="(Section 4.4.) h(G) is RankCR of a completely reducible part plus the rank of U(G).",
    tested_on="Groups over number fields.",
    depends_on=["Lemma 1.6 (ii)", "RankCR", "RankOfUnipotentRadical"],
    procedures=["hirsch_number"],
)


@HIRSCH_NUMBER.check(GROUPS, given.finite_rank, ["hirsch_number"])
def gives_the_hirsch_number(program: Implementation, known: KnownGroup) -> bool:
    """The result is h(G)."""
    return program.hirsch_number(known.group) == known.hirsch_number


@HIRSCH_NUMBER.check(GROUPS, given.finite_rank, ["completely_reducible_part", "rank_cr"])
def gives_the_first_summand(program: Implementation, known: KnownGroup) -> bool:
    """The first summand is h(G/U(G))."""
    part = program.completely_reducible_part(known.group)
    return program.rank_cr(part) == known.completely_reducible_rank


@HIRSCH_NUMBER.near_miss(
    GROUPS, given.abelian & ~given.completely_reducible, ["rank_of_unipotent_radical"]
)
def unipotent_parts_give_the_radical(program: Implementation, known: KnownGroup) -> bool:
    """For abelian G, the second summand is the rank of the unipotent parts of the generators."""
    parts = linear.lie_algebra(map(unipotent_part, known.group.generators))
    return program.rank_of_unipotent_radical(known.group) == len(parts)


RANK_BOUND = Statement(
    "RankBound",
    Origin.UNNUMBERED,
    says="(Section 4.4.) rk(G) ≤ h(G) + rk(GL(nm,3)).",
    tested_on="Groups over number fields, against the construction's lower bound, and finite "
    "groups, against a list of all subgroups. Erratum 3 completes the proof.",
    depends_on=["HirschNumber", "Remark 2.4", "Erratum 3"],
    procedures=["rank_bound"],
)


@RANK_BOUND.claim(GROUPS, given.finite_rank, ["rank_bound"])
def rank_bound_is_a_bound(program: Implementation, known: KnownGroup) -> bool:
    """RankBound(G) is at least the construction's lower bound on rk(G)."""
    return program.rank_bound(known.group) >= given.least_rank(known)


@RANK_BOUND.claim(GROUPS, given.small_finite, ["rank_bound"])
def bounds_a_finite_group(program: Implementation, known: KnownGroup) -> bool:
    """RankBound(G) ≥ rk(G) for a finite group."""
    return program.rank_bound(known.group) >= FiniteGroup.of(known.group).pruefer_rank()


@RANK_BOUND.near_miss(GROUPS, given.finite_rank)
def adding_the_degree_suffices(program: Implementation, known: KnownGroup) -> bool:
    """rk(G) ≤ h(G) + n."""
    return given.least_rank(known) <= (known.hirsch_number or 0) + known.group.degree


IS_OF_FINITE_INDEX = Statement(
    "IsOfFiniteIndex",
    Origin.UNNUMBERED,
    says="(Section 4.4.) For H ≤ G, comparing Hirsch numbers decides whether |G:H| is finite.",
    tested_on="Pairs over number fields, with the index from the construction.",
    depends_on=["Corollary 3.3", "HirschNumber"],
    procedures=["is_of_finite_index"],
)


@IS_OF_FINITE_INDEX.check(
    SUBGROUPS, given.finite_index, ["is_of_finite_index"], essential=[given.finite_index]
)
def says_yes(program: Implementation, pair: KnownPair) -> bool:
    """The answer is yes for a subgroup of finite index."""
    return program.is_of_finite_index(pair.group.group, pair.subgroup.group)


@IS_OF_FINITE_INDEX.check(SUBGROUPS, given.infinite_index, ["is_of_finite_index"])
def says_no(program: Implementation, pair: KnownPair) -> bool:
    """The answer is no for any other."""
    return not program.is_of_finite_index(pair.group.group, pair.subgroup.group)


@IS_OF_FINITE_INDEX.near_miss(NON_SUBGROUPS, given.same_hirsch_number, ["contains"])
def equal_ranks_make_a_subgroup(program: Implementation, pair: KnownPair) -> bool:
    """The hypothesis H ≤ G is needless: it follows from h(H) = h(G)."""
    return all(program.contains(pair.group.group, x) for x in pair.subgroup.group.generators)


REMARKS = (REMARK_4_1, REMARK_4_2)
PROCEDURES = (
    PRESENTATION_A,
    RANK_U,
    RANK_CR,
    PRESENTATION_CR,
    COMPLETELY_REDUCIBLE_PART,
    RANK_OF_UNIPOTENT_RADICAL,
    HIRSCH_NUMBER,
    RANK_BOUND,
    IS_OF_FINITE_INDEX,
)
