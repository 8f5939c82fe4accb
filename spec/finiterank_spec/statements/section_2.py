"""Section 2: solvable-by-finite groups over a number field P of degree m."""

from itertools import islice, product

import finiterank as fr
from finiterank import Field, Matrix, MatrixGroup
from finiterank_spec.domains import ALL_GROUPS, GROUPS, NORMAL_SUBGROUPS, OTHER_FIELD_GROUPS, listed
from finiterank_spec.evidence import arithmetic, linear
from finiterank_spec.evidence.elements import (
    commutator,
    commute,
    conjugation_chain,
    kernel_of,
    transvection,
)
from finiterank_spec.evidence.finite import FiniteGroup, cayley_graph
from finiterank_spec.facts import KnownGroup, KnownNormalSubgroup
from finiterank_spec.implementation import Implementation
from finiterank_spec.statement import Origin, Statement
from finiterank_spec.statements import hypotheses as given
from finiterank_spec.statements.section_1 import closure_looks_polyrational, has_rational_copy


def _unipotent_over_q(known: KnownGroup) -> bool | None:
    return known.unipotent and known.group.field.degree == 1


LEMMA_2_1_I = Statement(
    "Lemma 2.1 (i)",
    Origin.NUMBERED,
    says="Every subgroup of UT(n,Q) is polyrational.",
    tested_on="Finitely generated unipotent groups, in any basis. The series is checked on "
    "logarithms.",
    depends_on=["Central series"],
    procedures=["polycyclic_sequence"],
)


@LEMMA_2_1_I.claim(GROUPS, _unipotent_over_q, ["polycyclic_sequence"])
def has_rational_series(program: Implementation, known: KnownGroup) -> bool:
    """The terms of a polycyclic sequence give a subnormal series with factors inside Q."""
    terms = list(program.polycyclic_sequence(known.group))
    logarithms = [linear.logarithm(u) for u in terms]
    for i, u in enumerate(terms):
        commutators = [linear.logarithm(commutator(v, u)) for v in terms[i + 1 :]]
        if len(linear.span([*logarithms[i + 1 :], *commutators])) != len(commutators):
            return False
    whole = linear.lie_algebra(known.group.generators)
    return linear.span(logarithms) == whole and len(whole) == len(terms)


LEMMA_2_1_II = Statement(
    "Lemma 2.1 (ii)",
    Origin.NUMBERED,
    says="A subgroup of UT(n,Q) has rk(G) = h(G) ≤ n(n - 1)/2.",
    tested_on="Finitely generated unipotent groups, with rk(G) from an elementary abelian section.",
    depends_on=["Lemma 2.1 (i)", "Proposition 1.8", "Lemma 1.6 (ii)"],
    procedures=["rank_u"],
)


@LEMMA_2_1_II.claim(GROUPS, _unipotent_over_q, ["rank_u"])
def ranks_agree_and_are_bounded(program: Implementation, known: KnownGroup) -> bool:
    """rk(G) = h(G) ≤ nm(nm - 1)/2."""
    size, rank = given.rational_degree(known), program.rank_u(known.group)
    return arithmetic.elementary_section_rank(known.group) == rank <= size * (size - 1) // 2


@LEMMA_2_1_II.claim(listed("degrees up to 7", lambda: range(2, 8)), needs=["rank_u"])
def _(program: Implementation, n: int) -> bool:
    """UT(n,Z) attains the bound."""
    group = MatrixGroup(transvection(n, i, i + 1, Field()) for i in range(n - 1))
    return program.rank_u(group) == n * (n - 1) // 2


COROLLARY_2_2 = Statement(
    "Corollary 2.2",
    Origin.NUMBERED,
    says="A subgroup of UT(n,P) is polyrational, and has rk(G) = h(G) ≤ nm(nm - 1)/2.",
    tested_on="As Lemma 2.1, over fields of degree above 1.",
    depends_on=["Lemma 2.1 (i)", "Lemma 2.1 (ii)"],
    procedures=["rank_u"],
)


def _unipotent_over_larger_field(known: KnownGroup) -> bool | None:
    return known.unipotent and known.group.field.degree > 1


COROLLARY_2_2.claim(GROUPS, _unipotent_over_larger_field, ["polycyclic_sequence"])(
    has_rational_series
)
COROLLARY_2_2.claim(GROUPS, _unipotent_over_larger_field, ["rank_u"])(ranks_agree_and_are_bounded)

PROPOSITION_2_3 = Statement(
    "Proposition 2.3",
    Origin.NUMBERED,
    says="A finitely generated solvable-by-finite subgroup of GL(n,P) is polyrational-by-finite, "
    "and so has finite Prüfer rank.",
    tested_on="Groups over number fields. The kernel is proved unipotent-by-abelian; its torsion "
    "modulo the unipotent radical is only sampled.",
    depends_on=["Congruence kernel (i)", "Corollary 2.2"],
    procedures=["is_finite_rank"],
)


@PROPOSITION_2_3.claim(GROUPS, given.solvable_by_finite, ["normal_generators"])
def _(program: Implementation, known: KnownGroup) -> bool:
    """The congruence kernel is unipotent by free abelian."""
    return closure_looks_polyrational(program.normal_generators(known.group), known.group)


@PROPOSITION_2_3.claim(GROUPS, given.solvable_by_finite, ["pruefer_rank_bounds"])
def _(program: Implementation, known: KnownGroup) -> bool:
    """The Prüfer rank has a finite upper bound, which the construction does not exceed."""
    return program.pruefer_rank_bounds(known.group).upper >= (known.pruefer_lower or 0)


REMARK_2_4 = Statement(
    "Remark 2.4",
    Origin.NUMBERED,
    says="For such a group h(G) = h(G_ρ) and rk(G) ≤ rk(G_ρ) + rk(φ_ρ(G)). For a suitable ρ, and "
    "for every ρ if G is completely reducible, G_ρ is polyrational, so that rk(G_ρ) = h(G_ρ).",
    tested_on="Groups whose image has at most 24 elements, with G_ρ on its Schreier generators and "
    "rk(φ_ρ(G)) from a list of all subgroups.",
    depends_on=["Proposition 2.3", "Lemma 1.6 (i)", "Lemma 1.6 (ii)", "Congruence kernel (ii)"],
    procedures=["rank_cr", "hirsch_number", "rank_bound"],
)


def _congruence_kernel(group: MatrixGroup) -> MatrixGroup:
    return kernel_of(fr.congruence_homomorphism(group), group, limit=24)


@REMARK_2_4.claim(GROUPS, given.solvable_by_finite, ["hirsch_number"])
def _(program: Implementation, known: KnownGroup) -> bool:
    """h(G_ρ) = h(G), and rk(G) ≤ h(G_ρ) + rk(φ_ρ(G))."""
    rank = program.hirsch_number(_congruence_kernel(known.group))
    image = MatrixGroup(map(fr.congruence_homomorphism(known.group), known.group.generators))
    bound = rank + FiniteGroup.of(image).pruefer_rank()
    return rank == known.hirsch_number and (known.pruefer_lower or 0) <= bound


@REMARK_2_4.claim(GROUPS, given.completely_reducible_of_finite_rank, ["presentation_a"])
def _(program: Implementation, known: KnownGroup) -> bool:
    """If G is completely reducible, G_ρ is free abelian of rank h(G)."""
    kernel = _congruence_kernel(known.group)
    if not commute(kernel.generators):
        return False
    found = arithmetic.abelianisation(program.presentation_a(kernel))
    return found.rank == known.hirsch_number and not found.torsion


COROLLARY_2_5 = Statement(
    "Corollary 2.5",
    Origin.NUMBERED,
    says="A finitely generated linear group has finite Prüfer rank exactly when it is "
    "solvable-by-finite and embeds in some GL(d,Q).",
    tested_on="Groups over function fields of characteristic 0, and rational groups written over "
    "Q(x) in a basis that depends on x.",
    depends_on=["Theorem 1.1", "Proposition 1.4", "Proposition 2.3"],
)

COROLLARY_2_5.claim(
    OTHER_FIELD_GROUPS,
    lambda known: known.finite_rank and given.characteristic_zero(known),
    ["hirsch_number"],
)(has_rational_copy)


@COROLLARY_2_5.claim(
    GROUPS,
    lambda known: known.group.field.degree == 1 and known.group.degree in (2, 3),
    ["is_finite_rank"],
)
def _(program: Implementation, known: KnownGroup) -> bool:
    """A Q-linear group over Q(x) has finite rank exactly when it is solvable-by-finite."""
    copy = arithmetic.over_rational_functions(known.group)
    return program.is_finite_rank(copy) == known.solvable_by_finite


@COROLLARY_2_5.claim(
    OTHER_FIELD_GROUPS,
    lambda known: (
        known.solvable_by_finite and known.finite_rank is False and given.characteristic_zero(known)
    ),
    ["is_finite_rank"],
)
def _(program: Implementation, known: KnownGroup) -> bool:
    """A solvable-by-finite group of infinite rank does not embed: its rational image has finite
    rank."""
    image = arithmetic.rational_image(known.group)
    return program.is_finite_rank(image) and not program.is_finite_rank(known.group)


PROPOSITION_2_6 = Statement(
    "Proposition 2.6",
    Origin.NUMBERED,
    says="For a finitely generated subgroup of GL(n,P) these are equivalent: it is "
    "solvable-by-finite; it has finite Prüfer rank; it has finite torsion-free rank. (The bounds "
    "on the ranks are Proposition 2.9.)",
    tested_on="Groups built with a series, which have all three properties, and groups built "
    "around a free subgroup, which have none.",
    depends_on=["Theorem 1.1", "Lemma 1.5", "Proposition 2.3"],
    procedures=["is_finite_rank"],
)


@PROPOSITION_2_6.claim(GROUPS, given.solvable_by_finite, ["is_finite_rank", "hirsch_number"])
def _(program: Implementation, known: KnownGroup) -> bool:
    """A solvable-by-finite group has both ranks finite."""
    group = known.group
    return program.is_finite_rank(group) and program.hirsch_number(group) == known.hirsch_number


@PROPOSITION_2_6.claim(GROUPS, given.not_solvable_by_finite, ["is_finite_rank"])
def _(program: Implementation, known: KnownGroup) -> bool:
    """Any other group has infinite rank."""
    return not program.is_finite_rank(known.group)


@PROPOSITION_2_6.claim(GROUPS, given.finite_rank, ["is_solvable_by_finite"])
def _(program: Implementation, known: KnownGroup) -> bool:
    """A group with finite ranks is solvable-by-finite."""
    return program.is_solvable_by_finite(known.group)


REMARK_2_7 = Statement(
    "Remark 2.7",
    Origin.NUMBERED,
    says="IsSolvableByFinite decides the Tits alternative over any field, and so finite rank over "
    "a number field. Over any field, the answer no implies infinite rank.",
    tested_on="Groups over number fields, function fields and finite fields.",
    depends_on=["Proposition 2.6", "Congruence kernel (i)"],
    procedures=["is_solvable_by_finite"],
)


@REMARK_2_7.claim(ALL_GROUPS, needs=["is_solvable_by_finite"])
def _(program: Implementation, known: KnownGroup) -> bool:
    """The test gives the answer that the construction does."""
    return program.is_solvable_by_finite(known.group) == known.solvable_by_finite


@REMARK_2_7.claim(ALL_GROUPS, given.not_solvable_by_finite, ["is_finite_rank"])
def _(program: Implementation, known: KnownGroup) -> bool:
    """A group that fails the test has infinite rank."""
    return not program.is_finite_rank(known.group)


LEMMA_2_8 = Statement(
    "Lemma 2.8",
    Origin.NUMBERED,
    says="If R is a finitely generated subring of P, every solvable-by-finite subgroup of GL(n,R) "
    "has finite Prüfer rank, whether or not it is finitely generated.",
    tested_on="Normal closures, such as Z[1/2] in BS(1,2), through the first terms of an ascending "
    "chain of finitely generated subgroups that exhausts them.",
    depends_on=["Corollary 2.2", "Lemma 1.6 (i)"],
)


@LEMMA_2_8.claim(NORMAL_SUBGROUPS, needs=["pruefer_rank_bounds"])
def _(program: Implementation, normal: KnownNormalSubgroup) -> bool:
    """The ranks along the chain stay below one bound, which comes from the construction."""
    chain = islice(conjugation_chain(normal.normal_generators, normal.group.group), 2)
    ranks = [program.pruefer_rank_bounds(term).lower for term in chain]
    return normal.pruefer_upper is not None and max(ranks) <= normal.pruefer_upper


PROPOSITION_2_9 = Statement(
    "Proposition 2.9",
    Origin.NUMBERED,
    says="A finitely generated solvable-by-finite subgroup of GL(n,O_P) has h(G) ≤ nm(nm + 1)/2 "
    "and rk(G) ≤ nm(2nm + 3)/2.",
    tested_on="Groups over rings of integers. The bounds inside the proof, which come much nearer "
    "to being attained, are tested too.",
    depends_on=["Remark 2.4", "Lemma 2.1 (ii)", "Lemma 1.6 (i)"],
)


def _integral(known: KnownGroup) -> bool | None:
    return known.integral and known.solvable_by_finite


@PROPOSITION_2_9.claim(GROUPS, _integral, ["hirsch_number"])
def _(program: Implementation, known: KnownGroup) -> bool:
    """h(G) ≤ nm(nm + 1)/2."""
    size = given.rational_degree(known)
    return known.hirsch_number == program.hirsch_number(known.group) <= size * (size + 1) // 2


@PROPOSITION_2_9.claim(GROUPS, _integral, ["pruefer_rank_bounds"])
def _(program: Implementation, known: KnownGroup) -> bool:
    """rk(G) ≤ nm(2nm + 3)/2, by the construction's upper bound or else by the program's."""
    size, upper = given.rational_degree(known), program.pruefer_rank_bounds(known.group).upper
    best = min(upper, known.pruefer_upper or upper)
    return (known.pruefer_lower or 0) <= best <= size * (2 * size + 3) // 2


@PROPOSITION_2_9.claim(
    GROUPS, lambda known: known.integral and given.completely_reducible_abelian(known)
)
def abelian_rank_is_at_most_the_degree(program: Implementation, known: KnownGroup) -> bool:
    """Steps (i) and (ii): a completely reducible abelian group has rk(G) ≤ nm."""
    return (known.pruefer_rank or 0) <= given.rational_degree(known)


@PROPOSITION_2_9.claim(GROUPS, _integral, ["rank_of_unipotent_radical", "hirsch_number"])
def _(program: Implementation, known: KnownGroup) -> bool:
    """Step (iii): the radical contributes at most nm(nm - 1)/2, and the rest at most nm."""
    size, radical = given.rational_degree(known), program.rank_of_unipotent_radical(known.group)
    return (
        radical <= size * (size - 1) // 2 and program.hirsch_number(known.group) - radical <= size
    )


REMARK_2_10_I = Statement(
    "Remark 2.10 (i)",
    Origin.NUMBERED,
    says="For n ≥ 4 and a prime p, rk(GL(n,p)) ≤ n²/4 + 1.",
    tested_on="A subgroup of GL(4,5) of order 256, listed in full. See Erratum 2.",
)


def pauli_squared(field: Field, i: fr.Element) -> MatrixGroup:
    """Two copies of the group on the Pauli matrices, over a field in which i² = -1."""
    one = Matrix.identity(2, field)
    pauli = MatrixGroup([[[0, 1], [1, 0]], [[1, 0], [0, -1]], [[i, 0], [0, i]]], field).generators
    return MatrixGroup(Matrix.block_diagonal(b) for g in pauli for b in ([g, one], [one, g]))


def _pauli_squared_modulo_5() -> list[MatrixGroup]:
    field = Field(characteristic=5)
    return [pauli_squared(field, field.element(2))]


@REMARK_2_10_I.claim(
    listed("pauli-squared modulo 5", _pauli_squared_modulo_5),
    lambda group: group.degree >= 4,
    refutes=True,
)
def _(program: Implementation, group: MatrixGroup) -> bool:
    """No subgroup of GL(n,p) maps onto an elementary abelian 2-group of rank above n²/4 + 1."""
    return 4 * FiniteGroup.of(group, 256).rank_modulo_squares() <= group.degree**2 + 4


REMARK_2_10_II = Statement(
    "Remark 2.10 (ii)",
    Origin.NUMBERED,
    says="UT(n,p) has an elementary abelian subgroup of rank ⌊n²/4⌋, so rk(GL(n,p)) ≥ ⌊n²/4⌋.",
    tested_on="Each n ≥ 2 and p ≤ 7 for which that subgroup has at most 1000 elements.",
)


def corner_group(n: int, p: int) -> MatrixGroup:
    """The matrices over F_p that differ from 1 only in the upper right quarter."""
    places = product(range(n // 2), range(n // 2, n))
    return MatrixGroup(transvection(n, i, j, Field(characteristic=p)) for i, j in places)


@REMARK_2_10_II.claim(
    listed("small n and p", lambda: list(product(range(2, 7), (2, 3, 5, 7)))),
    lambda case: case[1] ** (case[0] ** 2 // 4) <= 1000,
)
def _(program: Implementation, case: tuple[int, int]) -> bool:
    """The upper right quarter is abelian, of exponent p and of order p^⌊n²/4⌋."""
    (n, p), group = case, corner_group(*case)
    return (
        commute(group.generators)
        and all((g**p).is_identity() for g in group.generators)
        and len(cayley_graph(group, 1000)[0]) == p ** (n * n // 4)
    )


STATEMENTS = (
    LEMMA_2_1_I,
    LEMMA_2_1_II,
    COROLLARY_2_2,
    PROPOSITION_2_3,
    REMARK_2_4,
    COROLLARY_2_5,
    PROPOSITION_2_6,
    REMARK_2_7,
    LEMMA_2_8,
    PROPOSITION_2_9,
    REMARK_2_10_I,
    REMARK_2_10_II,
)
