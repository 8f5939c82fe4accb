"""Section 1: Prüfer rank, torsion-free rank and polyrational groups, over any field."""

from collections.abc import Sequence

import finiterank as fr
from finiterank import Field, Matrix, MatrixGroup
from finiterank_spec.domains import ALL_GROUPS, GROUPS, NORMAL_SUBGROUPS, OTHER_FIELD_GROUPS, listed
from finiterank_spec.evidence import arithmetic, linear
from finiterank_spec.evidence.elements import ball, commute, some_elements
from finiterank_spec.evidence.finite import FiniteGroup
from finiterank_spec.facts import KnownGroup, KnownNormalSubgroup
from finiterank_spec.implementation import LITERAL_ORBIT_LIMIT, Implementation
from finiterank_spec.statement import Origin, Statement
from finiterank_spec.statements import hypotheses as given

THEOREM_1_1 = Statement(
    "Theorem 1.1",
    Origin.NUMBERED,
    says="A linear group of finite Prüfer rank is solvable-by-finite. In positive characteristic "
    "it is abelian-by-finite.",
    tested_on="Finitely generated groups over number fields, function fields and finite fields.",
    procedures=["is_finite_rank"],
)


@THEOREM_1_1.claim(ALL_GROUPS, given.finite_rank, ["is_solvable_by_finite"])
def _(program: Implementation, known: KnownGroup) -> bool:
    """A group of finite rank is solvable-by-finite."""
    return program.is_solvable_by_finite(known.group)


@THEOREM_1_1.claim(
    OTHER_FIELD_GROUPS,
    lambda known: not given.characteristic_zero(known) and known.abelian_by_finite is False,
    ["is_finite_rank"],
)
def _(program: Implementation, known: KnownGroup) -> bool:
    """In characteristic p, a group that is not abelian-by-finite has infinite rank."""
    return not program.is_finite_rank(known.group)


COROLLARY_1_2 = Statement(
    "Corollary 1.2",
    Origin.NUMBERED,
    says="A finitely generated linear group that is abelian-by-finite has finite Prüfer rank. One "
    "that is completely reducible and of finite Prüfer rank is abelian-by-finite.",
    tested_on="All our fields; the second part directly over number fields, and by its "
    "contrapositive over the others.",
    depends_on=["Theorem 1.1", "Lemma 1.6 (i)"],
)


@COROLLARY_1_2.claim(ALL_GROUPS, lambda known: known.abelian_by_finite, ["is_finite_rank"])
def _(program: Implementation, known: KnownGroup) -> bool:
    """An abelian-by-finite group has finite rank."""
    return program.is_finite_rank(known.group)


@COROLLARY_1_2.claim(GROUPS, given.completely_reducible_of_finite_rank, ["is_abelian_by_finite"])
def _(program: Implementation, known: KnownGroup) -> bool:
    """A completely reducible group of finite rank is abelian-by-finite."""
    return program.is_abelian_by_finite(known.group)


@COROLLARY_1_2.claim(
    OTHER_FIELD_GROUPS,
    lambda known: known.completely_reducible and known.abelian_by_finite is False,
    ["is_finite_rank"],
)
def _(program: Implementation, known: KnownGroup) -> bool:
    """A completely reducible group that is not abelian-by-finite has infinite rank."""
    return not program.is_finite_rank(known.group)


REMARK_1_3 = Statement(
    "Remark 1.3",
    Origin.NUMBERED,
    says="A finitely generated solvable-by-finite linear group can have infinite Prüfer rank.",
    tested_on="Groups over function fields, among them Z wr Z with its free abelian subgroups.",
    procedures=["is_finite_rank"],
)


@REMARK_1_3.claim(listed("ranks up to 8", lambda: range(1, 9)))
def _(program: Implementation, rank: int) -> bool:
    """A triangular group over Q(x) on two generators has a free abelian subgroup of each rank."""
    field = Field(variables=["x"])
    a = Matrix.from_rows([[1, 0], [0, field.variable("x")]], field)
    b = Matrix.from_rows([[1, 1], [0, 1]], field)
    translations = [b.conjugate(a**k) for k in range(rank)]
    shifts = [t[0, 1] for t in translations]
    return commute(translations) and shifts == [field.variable("x") ** k for k in range(rank)]


@REMARK_1_3.claim(
    OTHER_FIELD_GROUPS,
    lambda known: known.solvable_by_finite and known.finite_rank is False,
    ["is_solvable_by_finite", "is_finite_rank"],
)
def _(program: Implementation, known: KnownGroup) -> bool:
    """The two tests differ on such a group."""
    return program.is_solvable_by_finite(known.group) and not program.is_finite_rank(known.group)


PROPOSITION_1_4 = Statement(
    "Proposition 1.4",
    Origin.NUMBERED,
    says="A finitely generated linear group of finite Prüfer rank embeds in GL(d,Q) for some d.",
    tested_on="Characteristic 0, where for our groups a specialisation of the variables and "
    "restriction of scalars give the embedding. No embedding is built in characteristic p.",
    depends_on=["Theorem 1.1"],
)


@PROPOSITION_1_4.claim(
    ALL_GROUPS,
    lambda known: known.finite_rank and given.characteristic_zero(known),
    ["hirsch_number"],
)
def has_rational_copy(program: Implementation, known: KnownGroup) -> bool:
    """Some specialisation to an algebraic point keeps the Hirsch number. Its kernel is then
    periodic as well as torsion-free, so it is an embedding."""
    images = (arithmetic.rational_image(known.group, degree) for degree in range(1, 5))
    return any(program.hirsch_number(image) == known.hirsch_number for image in images)


LEMMA_1_5 = Statement(
    "Lemma 1.5",
    Origin.NUMBERED,
    says="A solvable-by-finite group of finite Prüfer rank has finite torsion-free rank.",
    tested_on="Finitely generated groups over number fields, whose construction gives a series.",
    procedures=["hirsch_number"],
)


@LEMMA_1_5.claim(GROUPS, given.finite_rank, ["hirsch_number"])
def _(program: Implementation, known: KnownGroup) -> bool:
    """The Hirsch number exists, and counts the infinite cyclic factors of the construction."""
    return program.hirsch_number(known.group) == known.hirsch_number


LEMMA_1_6_I = Statement(
    "Lemma 1.6 (i)",
    Origin.NUMBERED,
    says="If G has finite Prüfer rank and N is normal in G, then rk(G) ≤ rk(N) + rk(G/N).",
    tested_on="Finite groups, with each rank found from a list of all subgroups; and infinite "
    "groups with a constructed normal subgroup.",
    procedures=["rank_bound", "pruefer_rank_bounds"],
)


@LEMMA_1_6_I.claim(ALL_GROUPS, given.small_finite)
def _(program: Implementation, known: KnownGroup) -> bool:
    """The inequality holds for the normal closure of each element of a finite group."""
    g = FiniteGroup.of(known.group)
    return all(
        g.pruefer_rank() <= g.section(n).pruefer_rank() + g.section(g.elements, n).pruefer_rank()
        for n in {g.normal_closure(x) for x in g.elements}
    )


@LEMMA_1_6_I.claim(NORMAL_SUBGROUPS, needs=["pruefer_rank_bounds"])
def _(program: Implementation, normal: KnownNormalSubgroup) -> bool:
    """A lower bound on rk(G) is at most the sum of upper bounds on rk(N) and rk(G/N)."""
    quotient = program.pruefer_rank_bounds(normal.quotient.group).upper
    whole = program.pruefer_rank_bounds(normal.group.group).lower
    return normal.pruefer_upper is not None and whole <= normal.pruefer_upper + quotient


LEMMA_1_6_II = Statement(
    "Lemma 1.6 (ii)",
    Origin.NUMBERED,
    says="If G has finite torsion-free rank and N is normal in G, then h(G) = h(N) + h(G/N).",
    tested_on="Groups over number fields. N need not be finitely generated, and h(N) comes from "
    "the construction.",
    procedures=["hirsch_number"],
)


@LEMMA_1_6_II.claim(NORMAL_SUBGROUPS, needs=["hirsch_number"])
def _(program: Implementation, normal: KnownNormalSubgroup) -> bool:
    """h(G) - h(G/N) = h(N)."""
    whole, quotient = normal.group.group, normal.quotient.group
    return program.hirsch_number(whole) - program.hirsch_number(quotient) == normal.hirsch_number


LEMMA_1_7 = Statement(
    "Lemma 1.7",
    Origin.NUMBERED,
    says="In a finitely generated linear group of finite Prüfer rank, the largest periodic normal "
    "subgroup τ(G) is finite.",
    tested_on="Groups over number fields whose τ(G) the construction gives.",
    depends_on=["Theorem 1.1", "Corollary 1.2", "Proposition 1.4"],
    procedures=["isolator"],
)


@LEMMA_1_7.claim(GROUPS, lambda known: known.finite_rank and bool(known.torsion_radical_order))
def _(program: Implementation, known: KnownGroup) -> bool:
    """τ(G) embeds in a finite congruence image: its order divides that of the image."""
    with fr.settings(orbit_limit=LITERAL_ORBIT_LIMIT):
        return fr.congruence_image(known.group).order % (known.torsion_radical_order or 1) == 0


@LEMMA_1_7.claim(
    GROUPS,
    lambda known: known.nilpotent and (known.torsion_radical_order or 65) <= 64,
    ["isolator"],
)
def _(program: Implementation, known: KnownGroup) -> bool:
    """In a nilpotent group τ(G) is the isolator of 1, and listing its elements comes to an end."""
    torsion = program.isolator(known.group, MatrixGroup([known.group.identity]))
    return 1 + len(list(ball(torsion, 64))) == known.torsion_radical_order


PROPOSITION_1_8 = Statement(
    "Proposition 1.8",
    Origin.NUMBERED,
    says="A polyrational group has rk(G) = h(G).",
    tested_on="Torsion-free abelian groups, whose rank is found directly, and unipotent groups, in "
    "which an elementary abelian section of rank h(G) is exhibited.",
    procedures=["rank_u", "rank_of_unipotent_radical", "pruefer_rank_bounds"],
)


@PROPOSITION_1_8.claim(
    GROUPS, lambda known: known.polyrational and known.abelian, ["hirsch_number"]
)
def _(program: Implementation, known: KnownGroup) -> bool:
    """A torsion-free abelian group needs h(G) generators, and no subgroup needs more."""
    return program.hirsch_number(known.group) == known.pruefer_rank


@PROPOSITION_1_8.claim(GROUPS, given.unipotent, ["hirsch_number"])
def _(program: Implementation, known: KnownGroup) -> bool:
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
    lambda known: known.finite_rank and given.characteristic_zero(known),
    ["normal_generators"],
)
def _(program: Implementation, known: KnownGroup) -> bool:
    """A group of finite rank has a subgroup of finite index that is unipotent by free abelian."""
    group = arithmetic.rational_image(known.group) if known.group.field.variables else known.group
    return closure_looks_polyrational(program.normal_generators(group), group)


@THEOREM_1_9.claim(ALL_GROUPS, lambda known: known.polyrational, ["is_finite_rank"])
def _(program: Implementation, known: KnownGroup) -> bool:
    """A polyrational group has finite rank."""
    return program.is_finite_rank(known.group)


@THEOREM_1_9.claim(GROUPS, lambda known: known.abelian or known.unipotent, ["hirsch_number"])
def _(program: Implementation, known: KnownGroup) -> bool:
    """h(G) ≤ rk(G)."""
    at_least = (
        known.pruefer_lower if known.abelian else arithmetic.elementary_section_rank(known.group)
    )
    return at_least is not None and program.hirsch_number(known.group) <= at_least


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
