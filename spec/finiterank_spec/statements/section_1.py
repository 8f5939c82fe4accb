"""Section 1: Prüfer rank, torsion-free rank and polyrational groups, over any field."""

from collections.abc import Sequence
from itertools import combinations

import finiterank as fr
from finiterank import Element, Field, Matrix, MatrixGroup
from finiterank_spec.conditions import Condition
from finiterank_spec.domains import ALL_GROUPS, GROUPS, NORMAL_SUBGROUPS, OTHER_FIELD_GROUPS, listed
from finiterank_spec.evidence import arithmetic, linear, torsion
from finiterank_spec.evidence.elements import agree_on_short_words, ball, commutator, some_elements
from finiterank_spec.evidence.finite import FiniteGroup, cayley_graph
from finiterank_spec.evidence.infinite_rank import ranks_grow
from finiterank_spec.facts import KnownGroup, KnownNormalSubgroup
from finiterank_spec.implementation import Implementation
from finiterank_spec.statement import Origin, Statement
from finiterank_spec.statements import hypotheses as given
from finiterank_spec.statements import witnesses

LARGEST_TORSION_RADICAL = 1000

THEOREM_1_1 = Statement(
    "Theorem 1.1",
    Origin.NUMBERED,
    says="A linear group of finite Prüfer rank is solvable-by-finite. In positive characteristic "
    "it is abelian-by-finite.",
    tested_on="Finitely generated groups over number fields, function fields and finite fields. "
    "Finite rank comes from a series in the construction, and infinite rank from a witness that "
    "is checked; neither uses the theorem.",
    procedures=["is_finite_rank"],
)


@THEOREM_1_1.claim(
    ALL_GROUPS, given.finite_rank, ["is_solvable_by_finite"], essential=[given.finite_rank]
)
def finite_rank_implies_solvable_by_finite(program: Implementation, known: KnownGroup) -> bool:
    """A group of finite rank is solvable-by-finite."""
    return program.is_solvable_by_finite(known.group)


THEOREM_1_1.claim(ALL_GROUPS, given.not_solvable_by_finite)(witnesses.has_subgroups_of_every_rank)
THEOREM_1_1.claim(
    ALL_GROUPS,
    given.characteristic_p & ~given.abelian_by_finite,
    essential=[given.characteristic_p],
)(witnesses.has_subgroups_of_every_rank)


@THEOREM_1_1.check(
    OTHER_FIELD_GROUPS, given.characteristic_p & ~given.abelian_by_finite, ["is_finite_rank"]
)
def infinite_rank_in_characteristic_p(program: Implementation, known: KnownGroup) -> bool:
    """In characteristic p, a group that is not abelian-by-finite has infinite rank."""
    return not program.is_finite_rank(known.group)


THEOREM_1_1.near_miss(
    ALL_GROUPS,
    given.solvable_by_finite,
    says="Conversely, a solvable-by-finite group has finite rank.",
)(witnesses.ranks_are_bounded)


COROLLARY_1_2 = Statement(
    "Corollary 1.2",
    Origin.NUMBERED,
    says="A finitely generated linear group that is abelian-by-finite has finite Prüfer rank. One "
    "that is completely reducible and of finite Prüfer rank is abelian-by-finite.",
    tested_on="All our fields; the second part directly over number fields, and by its "
    "contrapositive over the others.",
    depends_on=["Theorem 1.1", "Lemma 1.6 (i)"],
)


@COROLLARY_1_2.claim(
    ALL_GROUPS, given.abelian_by_finite, ["is_finite_rank"], essential=[given.abelian_by_finite]
)
def abelian_by_finite_has_finite_rank(program: Implementation, known: KnownGroup) -> bool:
    """An abelian-by-finite group has finite rank."""
    return program.is_finite_rank(known.group)


@COROLLARY_1_2.claim(
    GROUPS,
    given.completely_reducible_of_finite_rank,
    ["is_abelian_by_finite"],
    essential=[given.completely_reducible],
)
def reducible_is_abelian_by_finite(program: Implementation, known: KnownGroup) -> bool:
    """A completely reducible group of finite rank is abelian-by-finite."""
    return program.is_abelian_by_finite(known.group)


_REDUCIBLE_BUT_NOT_ABELIAN_BY_FINITE = given.completely_reducible & ~given.abelian_by_finite

COROLLARY_1_2.claim(ALL_GROUPS, _REDUCIBLE_BUT_NOT_ABELIAN_BY_FINITE)(
    witnesses.has_subgroups_of_every_rank
)


@COROLLARY_1_2.check(OTHER_FIELD_GROUPS, _REDUCIBLE_BUT_NOT_ABELIAN_BY_FINITE, ["is_finite_rank"])
def other_reducible_groups_have_infinite_rank(program: Implementation, known: KnownGroup) -> bool:
    """A completely reducible group that is not abelian-by-finite has infinite rank."""
    return not program.is_finite_rank(known.group)


_X = Field(variables=["x"]).variable("x")
_TRANSCENDENTAL = Condition[Element]("t is transcendental", lambda t: t == _X)

REMARK_1_3 = Statement(
    "Remark 1.3",
    Origin.NUMBERED,
    says="A finitely generated solvable-by-finite linear group can have infinite Prüfer rank.",
    tested_on="Groups over function fields, among them Z wr Z with its free abelian subgroups.",
    procedures=["is_finite_rank"],
)


@REMARK_1_3.claim(
    listed("t = x and t = 2", lambda: [_X, _X.field.element(2)]),
    _TRANSCENDENTAL,
    essential=[_TRANSCENDENTAL],
)
def translations_have_every_rank(program: Implementation, t: Element) -> bool:
    """The triangular group on diag(1, t) and a shear has a free abelian subgroup of each rank."""
    return ranks_grow(*MatrixGroup([[[1, 0], [0, t]], [[1, 1], [0, 1]]], t.field).generators)


_SOLVABLE_BY_FINITE_OF_INFINITE_RANK = given.solvable_by_finite & given.infinite_rank

REMARK_1_3.claim(OTHER_FIELD_GROUPS, _SOLVABLE_BY_FINITE_OF_INFINITE_RANK)(
    witnesses.has_subgroups_of_every_rank
)


@REMARK_1_3.check(
    OTHER_FIELD_GROUPS,
    _SOLVABLE_BY_FINITE_OF_INFINITE_RANK,
    ["is_solvable_by_finite", "is_finite_rank"],
)
def the_two_tests_differ(program: Implementation, known: KnownGroup) -> bool:
    """The two tests differ on such a group."""
    return program.is_solvable_by_finite(known.group) and not program.is_finite_rank(known.group)


PROPOSITION_1_4 = Statement(
    "Proposition 1.4",
    Origin.NUMBERED,
    says="A finitely generated linear group of finite Prüfer rank embeds in GL(d,Q) for some d.",
    tested_on="Function fields and finite fields of either characteristic, with the reference's "
    "embedding, which is checked on short words and by the Hirsch number. In characteristic 0 "
    "also by a specialisation of the variables, which does not use the reference.",
    depends_on=["Theorem 1.1"],
    procedures=["rational_representation"],
)


@PROPOSITION_1_4.claim(ALL_GROUPS, given.finite_rank & given.characteristic_zero, ["hirsch_number"])
def has_rational_copy(program: Implementation, known: KnownGroup) -> bool:
    """Some specialisation to an algebraic point keeps the Hirsch number. Its kernel is then
    periodic as well as torsion-free, so it is an embedding."""
    images = (arithmetic.rational_image(known.group, degree) for degree in range(1, 5))
    return any(program.hirsch_number(image) == known.hirsch_number for image in images)


def embeds(program: Implementation, known: KnownGroup) -> bool:
    """The rational representation of G identifies the same short words as G does, and has the
    Hirsch number and the order of G."""
    group, image = known.group, fr.rational_representation(known.group)
    return (
        image.field.is_number_field
        and agree_on_short_words(group, image, 40)
        and known.hirsch_number in (None, fr.hirsch_number(image))
        and (known.order is None or fr.order(image) == known.order)
    )


PROPOSITION_1_4.claim(OTHER_FIELD_GROUPS, given.finite_rank & given.characteristic_zero)(embeds)
PROPOSITION_1_4.claim(OTHER_FIELD_GROUPS, given.finite_rank & given.characteristic_p)(embeds)


@PROPOSITION_1_4.near_miss(
    OTHER_FIELD_GROUPS, given.finite_rank & given.characteristic_zero, ["hirsch_number"]
)
def a_rational_point_serves(program: Implementation, known: KnownGroup) -> bool:
    """Substituting a general rational point gives the embedding."""
    return program.hirsch_number(arithmetic.rational_image(known.group)) == known.hirsch_number


@PROPOSITION_1_4.near_miss(OTHER_FIELD_GROUPS, given.finite_rank & given.characteristic_p)
def a_congruence_image_serves(program: Implementation, known: KnownGroup) -> bool:
    """In characteristic p a congruence image is a copy of G, which permutations then represent."""
    image = MatrixGroup(map(fr.congruence_homomorphism(known.group), known.group.generators))
    return agree_on_short_words(known.group, image, 40)


LEMMA_1_5 = Statement(
    "Lemma 1.5",
    Origin.NUMBERED,
    says="A solvable-by-finite group of finite Prüfer rank has finite torsion-free rank.",
    tested_on="Finitely generated groups over number fields, whose construction gives a series.",
    procedures=["hirsch_number"],
)


@LEMMA_1_5.check(GROUPS, given.finite_rank, ["hirsch_number"])
def hirsch_number_exists(program: Implementation, known: KnownGroup) -> bool:
    """The Hirsch number exists, and counts the infinite cyclic factors of the construction."""
    return program.hirsch_number(known.group) == known.hirsch_number


@LEMMA_1_5.near_miss(GROUPS, given.finite_rank, ["hirsch_number"])
def generators_bound_the_rank(program: Implementation, known: KnownGroup) -> bool:
    """The torsion-free rank is at most the number of generators."""
    return program.hirsch_number(known.group) <= len(known.group.generators)


LEMMA_1_6_I = Statement(
    "Lemma 1.6 (i)",
    Origin.NUMBERED,
    says="If G has finite Prüfer rank and N is normal in G, then rk(G) ≤ rk(N) + rk(G/N).",
    tested_on="Finite groups, with each rank found from a list of all subgroups; and infinite "
    "groups with a constructed normal subgroup.",
    procedures=["rank_bound", "pruefer_rank_bounds"],
)


def _ranks_of_sections(known: KnownGroup) -> list[tuple[int, int, int]]:
    """rk(G), rk(N) and rk(G/N), where N is the normal closure of each element in turn."""
    g = FiniteGroup.of(known.group)
    return [
        (g.pruefer_rank(), g.section(n).pruefer_rank(), g.section(g.elements, n).pruefer_rank())
        for n in {g.normal_closure(x) for x in g.elements}
    ]


@LEMMA_1_6_I.claim(ALL_GROUPS, given.small_finite)
def rank_is_subadditive(program: Implementation, known: KnownGroup) -> bool:
    """The inequality holds for the normal closure of each element of a finite group."""
    return all(whole <= below + above for whole, below, above in _ranks_of_sections(known))


@LEMMA_1_6_I.check(NORMAL_SUBGROUPS, needs=["pruefer_rank_bounds"])
def bounds_are_subadditive(program: Implementation, normal: KnownNormalSubgroup) -> bool | None:
    """A lower bound on rk(G) is at most the sum of upper bounds on rk(N) and rk(G/N)."""
    quotient = program.pruefer_rank_bounds(normal.quotient.group).upper
    whole = program.pruefer_rank_bounds(normal.group.group).lower
    return None if normal.pruefer_upper is None else whole <= normal.pruefer_upper + quotient


@LEMMA_1_6_I.near_miss(ALL_GROUPS, given.small_finite)
def rank_is_additive(program: Implementation, known: KnownGroup) -> bool:
    """rk(G) = rk(N) + rk(G/N)."""
    return all(whole == below + above for whole, below, above in _ranks_of_sections(known))


@LEMMA_1_6_I.near_miss(ALL_GROUPS, given.small_finite)
def rank_is_that_of_a_part(program: Implementation, known: KnownGroup) -> bool:
    """rk(G) is the larger of rk(N) and rk(G/N)."""
    return all(whole == max(parts) for whole, *parts in _ranks_of_sections(known))


LEMMA_1_6_II = Statement(
    "Lemma 1.6 (ii)",
    Origin.NUMBERED,
    says="If G has finite torsion-free rank and N is normal in G, then h(G) = h(N) + h(G/N).",
    tested_on="Groups over number fields. N need not be finitely generated, and h(N) comes from "
    "the construction.",
    procedures=["hirsch_number"],
)


def _rank_lost(program: Implementation, normal: KnownNormalSubgroup) -> int:
    return program.hirsch_number(normal.group.group) - program.hirsch_number(normal.quotient.group)


@LEMMA_1_6_II.claim(NORMAL_SUBGROUPS, needs=["hirsch_number"])
def hirsch_number_is_additive(program: Implementation, normal: KnownNormalSubgroup) -> bool:
    """h(G) - h(G/N) = h(N)."""
    return _rank_lost(program, normal) == normal.hirsch_number


@LEMMA_1_6_II.near_miss(NORMAL_SUBGROUPS, needs=["hirsch_number"])
def normality_is_needless(program: Implementation, normal: KnownNormalSubgroup) -> bool:
    """h(G) - h(G/N) = h(H), for any subgroup H whose normal closure is N."""
    subgroup = MatrixGroup(normal.normal_generators)
    return _rank_lost(program, normal) == program.hirsch_number(subgroup)


LEMMA_1_7 = Statement(
    "Lemma 1.7",
    Origin.NUMBERED,
    says="In a finitely generated linear group of finite Prüfer rank, the largest periodic normal "
    "subgroup τ(G) is finite.",
    tested_on="Infinite groups over any field. Each short word is proved to lie inside τ(G) or "
    "outside it, from the matrices alone, and the normal subgroup on those inside is listed.",
    depends_on=["Theorem 1.1", "Corollary 1.2", "Proposition 1.4"],
    procedures=["isolator"],
)


@LEMMA_1_7.claim(ALL_GROUPS, ~given.finite & given.finite_rank, essential=[given.finite_rank])
def periodic_part_is_finite(program: Implementation, known: KnownGroup) -> bool:
    """The short words that lie in τ(G) generate a finite normal subgroup."""
    group = known.group
    if witness := known.growing_ranks:
        a, b = witnesses.values(known, witness.a, witness.b)
        if ranks_grow(a, b) and torsion.closure_is_elementary_abelian(b, group):
            return False
    sample = [
        *ball(group, 8),
        *(commutator(a, b) for a, b in combinations(group.generators[:3], 2)),
    ]
    members = dict.fromkeys(y for x in sample for y in torsion.class_if_periodic(x, group))
    order = len(cayley_graph(MatrixGroup([group.identity, *members]), LARGEST_TORSION_RADICAL)[0])
    return known.torsion_radical_order is None or known.torsion_radical_order % order == 0


_SMALL_TORSION_RADICAL = Condition[KnownGroup](
    f"τ(G) has at most {given.LARGEST_LISTED_ORDER} elements",
    lambda known: known.torsion_radical_order in range(given.LARGEST_LISTED_ORDER + 1),
)


@LEMMA_1_7.check(GROUPS, given.nilpotent & _SMALL_TORSION_RADICAL, ["isolator"])
def isolator_of_one_is_listed(program: Implementation, known: KnownGroup) -> bool:
    """In a nilpotent group τ(G) is the isolator of 1, and listing its elements comes to an end."""
    found = program.isolator(known.group, MatrixGroup([known.group.identity]))
    return 1 + len(list(ball(found, given.LARGEST_LISTED_ORDER))) == known.torsion_radical_order


@LEMMA_1_7.near_miss(GROUPS, ~given.nilpotent & given.finite_rank)
def torsion_lies_in_the_radical(program: Implementation, known: KnownGroup) -> bool:
    """Every element of finite order lies in τ(G)."""
    periodic = filter(torsion.has_finite_order, known.group.generators)
    return all(torsion.class_if_periodic(x, known.group) for x in periodic)


# The construction's ``pruefer_lower`` rests on Theorem 1.9, so the next two statements avoid it.
_ABELIAN_OF_KNOWN_RANK = given.abelian & Condition(
    "its invariant factors are known",
    lambda known: known.section_rank is not None and known.section_rank == known.pruefer_upper,
)

PROPOSITION_1_8 = Statement(
    "Proposition 1.8",
    Origin.NUMBERED,
    says="A polyrational group has rk(G) = h(G).",
    tested_on="Torsion-free abelian groups, whose rank is found directly, and unipotent groups, in "
    "which an elementary abelian section of rank h(G) is exhibited.",
    procedures=["rank_u", "rank_of_unipotent_radical", "pruefer_rank_bounds"],
)


@PROPOSITION_1_8.claim(
    GROUPS,
    given.polyrational & _ABELIAN_OF_KNOWN_RANK,
    ["hirsch_number"],
    essential=[given.polyrational],
)
def ranks_agree_if_abelian(program: Implementation, known: KnownGroup) -> bool:
    """A torsion-free abelian group needs h(G) generators, and no subgroup needs more."""
    return program.hirsch_number(known.group) == known.section_rank


@PROPOSITION_1_8.claim(GROUPS, given.unipotent, ["hirsch_number"])
def ranks_agree_if_unipotent(program: Implementation, known: KnownGroup) -> bool:
    """A unipotent group has a subgroup that needs h(G) generators, which is the most possible."""
    rank = program.hirsch_number(known.group)
    return arithmetic.elementary_section_rank(known.group) == rank == known.pruefer_upper


THEOREM_1_9 = Statement(
    "Theorem 1.9",
    Origin.NUMBERED,
    says="A finitely generated linear group has finite Prüfer rank exactly when it is "
    "polyrational-by-finite, and then h(G) ≤ rk(G).",
    tested_on="Characteristic 0, with the congruence kernel as the polyrational subgroup. The "
    "inequality is tested where rk(G) is found directly: abelian and unipotent groups.",
    depends_on=["Theorem 1.1", "Lemma 1.5", "Lemma 1.7", "Proposition 1.8"],
    procedures=["pruefer_rank_bounds"],
)


def closure_looks_polyrational(seeds: Sequence[Matrix], group: MatrixGroup) -> bool:
    """Whether ⟨seeds⟩^G is unipotent-by-abelian, and a sample shows no torsion in the quotient."""
    sample = some_elements(MatrixGroup(seeds[:4] or [group.identity]))
    sample += [x * sample[0].conjugate(g) for x in sample for g in group.generators[:2]]
    return linear.closure_is_unipotent_by_abelian(seeds, group) and not any(
        map(arithmetic.has_nontrivial_root_of_unity, sample)
    )


@THEOREM_1_9.claim(
    ALL_GROUPS,
    given.finite_rank & given.characteristic_zero,
    ["normal_generators"],
    essential=[given.finite_rank],
)
def finite_rank_implies_polyrational_by_finite(program: Implementation, known: KnownGroup) -> bool:
    """A group of finite rank has a subgroup of finite index that is unipotent by free abelian."""
    group = arithmetic.rational_image(known.group) if known.group.field.variables else known.group
    return closure_looks_polyrational(program.normal_generators(group), group)


@THEOREM_1_9.claim(ALL_GROUPS, given.polyrational, ["is_finite_rank"])
def polyrational_implies_finite_rank(program: Implementation, known: KnownGroup) -> bool:
    """A polyrational group has finite rank."""
    return program.is_finite_rank(known.group)


def _rank_of_a_section(known: KnownGroup) -> int:
    """A lower bound on the Prüfer rank of an abelian or unipotent group, which uses no theorem."""
    if known.unipotent:
        return arithmetic.elementary_section_rank(known.group)
    return known.section_rank or 0


_ABELIAN_OR_UNIPOTENT = Condition[KnownGroup](
    "G is unipotent, or abelian with known invariants",
    lambda known: known.unipotent or _ABELIAN_OF_KNOWN_RANK(known),
)


@THEOREM_1_9.claim(GROUPS, _ABELIAN_OR_UNIPOTENT, ["hirsch_number"])
def hirsch_number_is_at_most_the_rank(program: Implementation, known: KnownGroup) -> bool:
    """h(G) ≤ rk(G)."""
    return program.hirsch_number(known.group) <= _rank_of_a_section(known)


@THEOREM_1_9.near_miss(GROUPS, _ABELIAN_OR_UNIPOTENT, ["hirsch_number"])
def the_two_ranks_are_equal(program: Implementation, known: KnownGroup) -> bool:
    """h(G) = rk(G)."""
    return program.hirsch_number(known.group) == _rank_of_a_section(known)


STATEMENTS = (
    THEOREM_1_1,
    COROLLARY_1_2,
    REMARK_1_3,
    PROPOSITION_1_4,
    LEMMA_1_5,
    LEMMA_1_6_I,
    LEMMA_1_6_II,
    LEMMA_1_7,
    PROPOSITION_1_8,
    THEOREM_1_9,
)
