"""Section 2: solvable-by-finite groups over a number field P of degree m."""

from collections.abc import Sequence
from itertools import islice, product

import finiterank as fr
from finiterank import Field, Matrix, MatrixGroup
from finiterank_spec.conditions import Condition, condition
from finiterank_spec.domains import ALL_GROUPS, GROUPS, NORMAL_SUBGROUPS, OTHER_FIELD_GROUPS, listed
from finiterank_spec.evidence import OutOfReachError, arithmetic, linear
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
from finiterank_spec.statements import witnesses
from finiterank_spec.statements.section_1 import closure_looks_polyrational, has_rational_copy

LARGEST_IMAGE = 24

LEMMA_2_1_I = Statement(
    "Lemma 2.1 (i)",
    Origin.NUMBERED,
    says="Every subgroup of UT(n,Q) is polyrational.",
    tested_on="Finitely generated unipotent groups, in any basis. The series is checked on "
    "logarithms.",
    depends_on=["Central series"],
    procedures=["polycyclic_sequence"],
)


def _is_rational_series(terms: Sequence[Matrix], group: MatrixGroup) -> bool:
    logarithms = [linear.logarithm(u) for u in terms]
    for i, u in enumerate(terms):
        commutators = [linear.logarithm(commutator(v, u)) for v in terms[i + 1 :]]
        if len(linear.span([*logarithms[i + 1 :], *commutators])) != len(commutators):
            return False
    whole = linear.lie_algebra(group.generators)
    return linear.span(logarithms) == whole and len(whole) == len(terms)


@LEMMA_2_1_I.claim(GROUPS, given.unipotent & given.over_q, ["polycyclic_sequence"])
def has_rational_series(program: Implementation, known: KnownGroup) -> bool:
    """The terms of a polycyclic sequence give a subnormal series with factors inside Q."""
    return _is_rational_series(list(program.polycyclic_sequence(known.group)), known.group)


@LEMMA_2_1_I.near_miss(GROUPS, given.unipotent & given.over_q & ~given.abelian)
def generators_give_the_series(program: Implementation, known: KnownGroup) -> bool:
    """The generators themselves give such a series."""
    return _is_rational_series(known.group.generators, known.group)


LEMMA_2_1_II = Statement(
    "Lemma 2.1 (ii)",
    Origin.NUMBERED,
    says="A subgroup of UT(n,Q) has rk(G) = h(G) ≤ n(n - 1)/2.",
    tested_on="Finitely generated unipotent groups, with rk(G) from an elementary abelian section.",
    depends_on=["Lemma 2.1 (i)", "Proposition 1.8", "Lemma 1.6 (ii)"],
    procedures=["rank_u"],
)


def _places_above(size: int) -> int:
    return size * (size - 1) // 2


@LEMMA_2_1_II.claim(GROUPS, given.unipotent & given.over_q, ["rank_u"])
def ranks_agree_and_are_bounded(program: Implementation, known: KnownGroup) -> bool:
    """rk(G) = h(G) ≤ nm(nm - 1)/2."""
    bound, rank = _places_above(given.rational_degree(known)), program.rank_u(known.group)
    return arithmetic.elementary_section_rank(known.group) == rank <= bound


@LEMMA_2_1_II.claim(listed("degrees up to 7", lambda: range(2, 8)), needs=["rank_u"])
def the_bound_is_attained(program: Implementation, n: int) -> bool:
    """UT(n,Z) attains the bound."""
    group = MatrixGroup(transvection(n, i, i + 1, Field()) for i in range(n - 1))
    return program.rank_u(group) == _places_above(n)


@LEMMA_2_1_II.near_miss(GROUPS, given.unipotent & given.over_q & ~given.abelian, ["rank_u"])
def the_bound_is_strict(program: Implementation, known: KnownGroup) -> bool:
    """h(G) < n(n - 1)/2."""
    return program.rank_u(known.group) < _places_above(known.group.degree)


COROLLARY_2_2 = Statement(
    "Corollary 2.2",
    Origin.NUMBERED,
    says="A subgroup of UT(n,P) is polyrational, and has rk(G) = h(G) ≤ nm(nm - 1)/2.",
    tested_on="As Lemma 2.1, over fields of degree above 1.",
    depends_on=["Lemma 2.1 (i)", "Lemma 2.1 (ii)"],
    procedures=["rank_u"],
)


_UNIPOTENT_OVER_LARGER_FIELD = given.unipotent & given.over_larger_field

COROLLARY_2_2.claim(GROUPS, _UNIPOTENT_OVER_LARGER_FIELD, ["polycyclic_sequence"])(
    has_rational_series
)
COROLLARY_2_2.claim(GROUPS, _UNIPOTENT_OVER_LARGER_FIELD, ["rank_u"])(ranks_agree_and_are_bounded)


@COROLLARY_2_2.near_miss(GROUPS, _UNIPOTENT_OVER_LARGER_FIELD, ["rank_u"])
def the_field_does_not_count(program: Implementation, known: KnownGroup) -> bool:
    """h(G) ≤ n(n - 1)/2, as over Q."""
    return program.rank_u(known.group) <= _places_above(known.group.degree)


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


@PROPOSITION_2_3.claim(
    GROUPS, given.solvable_by_finite, ["normal_generators"], essential=[given.solvable_by_finite]
)
def kernel_is_polyrational(program: Implementation, known: KnownGroup) -> bool:
    """The congruence kernel is unipotent by free abelian."""
    return closure_looks_polyrational(program.normal_generators(known.group), known.group)


@PROPOSITION_2_3.check(GROUPS, given.solvable_by_finite, ["pruefer_rank_bounds"])
def rank_has_an_upper_bound(program: Implementation, known: KnownGroup) -> bool:
    """The Prüfer rank has a finite upper bound, which the construction does not exceed."""
    return program.pruefer_rank_bounds(known.group).upper >= given.least_rank(known)


@PROPOSITION_2_3.near_miss(GROUPS, given.solvable)
def group_is_polyrational(program: Implementation, known: KnownGroup) -> bool:
    """A solvable group is itself unipotent by free abelian."""
    return closure_looks_polyrational(known.group.generators, known.group)


REMARK_2_4 = Statement(
    "Remark 2.4",
    Origin.NUMBERED,
    says="For such a group h(G) = h(G_ρ) and rk(G) ≤ rk(G_ρ) + rk(φ_ρ(G)). With U the unipotent "
    "radical of G_ρ, also rk(G_ρ) ≤ h(G_ρ) + rk(τ(G_ρ/U)). For a suitable ρ, and for every ρ if G "
    "is completely reducible, G_ρ is polyrational, so that rk(G_ρ) = h(G_ρ).",
    tested_on="Groups with a small image, with G_ρ on its Schreier generators and rk(φ_ρ(G)) from "
    "a list of all subgroups. As τ(G_ρ/U) is trivial at an admissible prime, the inequality with "
    "τ is also tested on all unipotent-by-abelian groups, to which its proof applies.",
    depends_on=["Proposition 2.3", "Lemma 1.6 (i)", "Lemma 1.6 (ii)", "Congruence kernel (ii)"],
    procedures=["rank_cr", "hirsch_number", "rank_bound"],
)


def _congruence_image(group: MatrixGroup) -> MatrixGroup:
    return MatrixGroup(map(fr.congruence_homomorphism(group), group.generators))


def _congruence_kernel(group: MatrixGroup) -> MatrixGroup:
    return kernel_of(fr.congruence_homomorphism(group), group, limit=LARGEST_IMAGE)


def _has_small_image(known: KnownGroup) -> bool:
    try:
        return bool(cayley_graph(_congruence_image(known.group), LARGEST_IMAGE))
    except OutOfReachError:
        return False


_SMALL_IMAGE = Condition(f"φ_ρ(G) has at most {LARGEST_IMAGE} elements", _has_small_image)


@REMARK_2_4.claim(GROUPS, given.solvable_by_finite & _SMALL_IMAGE, ["hirsch_number"])
def ranks_split_at_the_kernel(program: Implementation, known: KnownGroup) -> bool:
    """h(G_ρ) = h(G), and rk(G) ≤ h(G_ρ) + rk(φ_ρ(G))."""
    rank = program.hirsch_number(_congruence_kernel(known.group))
    bound = rank + FiniteGroup.of(_congruence_image(known.group)).pruefer_rank()
    return rank == known.hirsch_number and given.least_rank(known) <= bound


_FOR_TORSION = ["hirsch_number", "completely_reducible_part", "presentation_a"]


def _rank_plus_torsion(program: Implementation, group: MatrixGroup) -> int:
    """h(K) + rk(τ(K/U(K))), for a unipotent-by-abelian group K."""
    top = program.presentation_a(program.completely_reducible_part(group))
    return program.hirsch_number(group) + len(arithmetic.abelianisation(top).torsion)


@REMARK_2_4.claim(
    GROUPS, given.solvable_by_finite & _SMALL_IMAGE, [*_FOR_TORSION, "pruefer_rank_bounds"]
)
def torsion_bounds_the_kernel(program: Implementation, known: KnownGroup) -> bool:
    """rk(G_ρ) ≤ h(G_ρ) + rk(τ(G_ρ/U))."""
    kernel = _congruence_kernel(known.group)
    return program.pruefer_rank_bounds(kernel).lower <= _rank_plus_torsion(program, kernel)


@condition
def _unipotent_by_abelian(known: KnownGroup) -> bool | None:
    """G is unipotent-by-abelian."""
    group = known.group
    return known.solvable and linear.closure_is_unipotent_by_abelian(group.generators, group)


@REMARK_2_4.claim(GROUPS, _unipotent_by_abelian, _FOR_TORSION)
def torsion_bounds_the_rank(program: Implementation, known: KnownGroup) -> bool:
    """rk(G) ≤ h(G) + rk(τ(G/U(G)))."""
    return given.least_rank(known) <= _rank_plus_torsion(program, known.group)


@REMARK_2_4.claim(
    GROUPS,
    given.completely_reducible_of_finite_rank & _SMALL_IMAGE,
    ["presentation_a"],
)
def kernel_is_free_abelian(program: Implementation, known: KnownGroup) -> bool:
    """If G is completely reducible, G_ρ is free abelian of rank h(G)."""
    kernel = _congruence_kernel(known.group)
    if not commute(kernel.generators):
        return False
    found = arithmetic.abelianisation(program.presentation_a(kernel))
    return found.rank == known.hirsch_number and not found.torsion


@REMARK_2_4.near_miss(GROUPS, given.solvable_by_finite & _SMALL_IMAGE, ["hirsch_number"])
def the_image_does_not_count(program: Implementation, known: KnownGroup) -> bool:
    """rk(G) ≤ h(G_ρ), with no term for the image."""
    return given.least_rank(known) <= program.hirsch_number(_congruence_kernel(known.group))


@REMARK_2_4.near_miss(GROUPS, _unipotent_by_abelian, ["hirsch_number"])
def torsion_adds_at_most_one(program: Implementation, known: KnownGroup) -> bool:
    """A unipotent-by-abelian group has rk(G) ≤ h(G) + 1, whatever τ(G/U(G)) is."""
    return given.least_rank(known) <= program.hirsch_number(known.group) + 1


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
    OTHER_FIELD_GROUPS, given.finite_rank & given.characteristic_zero, ["hirsch_number"]
)(has_rational_copy)


@COROLLARY_2_5.claim(GROUPS, given.over_q & given.degree_up_to(3), ["is_finite_rank"])
def rational_groups_need_only_solvability(program: Implementation, known: KnownGroup) -> bool:
    """A Q-linear group over Q(x) has finite rank exactly when it is solvable-by-finite."""
    copy = arithmetic.over_rational_functions(known.group)
    return program.is_finite_rank(copy) == known.solvable_by_finite


@COROLLARY_2_5.claim(
    OTHER_FIELD_GROUPS,
    given.solvable_by_finite & given.infinite_rank & given.characteristic_zero,
    ["is_finite_rank"],
)
def infinite_rank_does_not_embed(program: Implementation, known: KnownGroup) -> bool:
    """A solvable-by-finite group of infinite rank does not embed: its rational image has finite
    rank."""
    image = arithmetic.rational_image(known.group)
    return program.is_finite_rank(image) and not program.is_finite_rank(known.group)


COROLLARY_2_5.near_miss(
    GROUPS, given.over_q, says="Every finitely generated Q-linear group has finite rank."
)(witnesses.ranks_are_bounded)
COROLLARY_2_5.near_miss(
    OTHER_FIELD_GROUPS,
    given.solvable_by_finite & given.characteristic_zero,
    says="Every solvable-by-finite group in characteristic 0 has finite rank.",
)(witnesses.ranks_are_bounded)


PROPOSITION_2_6 = Statement(
    "Proposition 2.6",
    Origin.NUMBERED,
    says="For a finitely generated subgroup of GL(n,P) these are equivalent: (i) it is "
    "solvable-by-finite; (ii) it has finite Prüfer rank; (iii) it has finite torsion-free rank.",
    tested_on="Groups built with a series, and groups built around a free subgroup, which is "
    "checked by ping-pong. Each of the six directions is a claim.",
    depends_on=["Theorem 1.1", "Lemma 1.5", "Proposition 2.3"],
    procedures=["is_finite_rank"],
)


@PROPOSITION_2_6.claim(GROUPS, given.solvable_by_finite, ["normal_generators"])
def i_implies_ii(program: Implementation, known: KnownGroup) -> bool:
    """(i) ⇒ (ii): a subgroup of finite index is unipotent by finitely generated abelian, and each
    of the two layers has finite Prüfer rank."""
    return linear.closure_is_unipotent_by_abelian(
        program.normal_generators(known.group), known.group
    )


@PROPOSITION_2_6.claim(
    GROUPS, given.not_solvable_by_finite, essential=[given.not_solvable_by_finite]
)
def ii_implies_i(program: Implementation, known: KnownGroup) -> bool | None:
    """(ii) ⇒ (i), by its contrapositive: G has a free subgroup, so subgroups of every rank."""
    return witnesses.has_free_subgroup(program, known)


@PROPOSITION_2_6.claim(GROUPS, given.solvable_by_finite, ["hirsch_number"])
def i_implies_iii(program: Implementation, known: KnownGroup) -> bool:
    """(i) ⇒ (iii): a series is found, with as many infinite cyclic factors as the construction."""
    return program.hirsch_number(known.group) == known.hirsch_number


@PROPOSITION_2_6.claim(GROUPS, given.not_solvable_by_finite)
def iii_implies_i(program: Implementation, known: KnownGroup) -> bool | None:
    """(iii) ⇒ (i), by its contrapositive: G has a free subgroup of rank 2, and that has no finite
    series with cyclic or periodic factors."""
    return witnesses.has_free_subgroup(program, known)


@PROPOSITION_2_6.claim(GROUPS, given.finite_rank, ["hirsch_number"])
def ii_implies_iii(program: Implementation, known: KnownGroup) -> bool | None:
    """(ii) ⇒ (iii): h(G) exists, and is within the construction's bound on rk(G)."""
    bound = known.pruefer_upper
    return None if bound is None else program.hirsch_number(known.group) <= bound


@PROPOSITION_2_6.claim(GROUPS, given.known_hirsch_number, ["pruefer_rank_bounds"])
def iii_implies_ii(program: Implementation, known: KnownGroup) -> bool:
    """(iii) ⇒ (ii): a bound on rk(G) is found, and no section of the construction exceeds it."""
    return given.least_rank(known) <= program.pruefer_rank_bounds(known.group).upper


@PROPOSITION_2_6.check(GROUPS, given.solvable_by_finite, ["is_finite_rank", "hirsch_number"])
def both_ranks_are_found_finite(program: Implementation, known: KnownGroup) -> bool | None:
    """A solvable-by-finite group has both ranks finite."""
    return program.is_finite_rank(known.group) and i_implies_iii(program, known)


@PROPOSITION_2_6.check(GROUPS, given.not_solvable_by_finite, ["is_finite_rank"])
def rank_is_found_infinite(program: Implementation, known: KnownGroup) -> bool:
    """Any other group has infinite rank."""
    return not program.is_finite_rank(known.group)


@PROPOSITION_2_6.check(GROUPS, given.finite_rank, ["is_solvable_by_finite"])
def finite_ranks_pass_the_test(program: Implementation, known: KnownGroup) -> bool:
    """A group with finite ranks is solvable-by-finite."""
    return program.is_solvable_by_finite(known.group)


PROPOSITION_2_6.near_miss(
    OTHER_FIELD_GROUPS, given.solvable_by_finite, says="(i) ⇒ (ii) over any field."
)(witnesses.ranks_are_bounded)


@PROPOSITION_2_6.near_miss(GROUPS, given.finite_rank & ~given.finite, ["is_solvable"])
def finite_rank_implies_solvable(program: Implementation, known: KnownGroup) -> bool:
    """An infinite group of finite rank is solvable."""
    return program.is_solvable(known.group)


REMARK_2_7 = Statement(
    "Remark 2.7",
    Origin.NUMBERED,
    says="IsSolvableByFinite decides the Tits alternative over any field, and so finite rank over "
    "a number field. Over any field, the answer no implies infinite rank.",
    tested_on="Groups over number fields, function fields and finite fields.",
    depends_on=["Proposition 2.6", "Congruence kernel (i)"],
    procedures=["is_solvable_by_finite"],
)


@REMARK_2_7.check(
    ALL_GROUPS, given.known_value("solvable_by_finite", "the answer"), ["is_solvable_by_finite"]
)
def the_test_is_right(program: Implementation, known: KnownGroup) -> bool:
    """The test gives the answer that the construction does."""
    return program.is_solvable_by_finite(known.group) == known.solvable_by_finite


@REMARK_2_7.check(ALL_GROUPS, given.not_solvable_by_finite, ["is_finite_rank"])
def no_implies_infinite_rank(program: Implementation, known: KnownGroup) -> bool:
    """A group that fails the test has infinite rank."""
    return not program.is_finite_rank(known.group)


@REMARK_2_7.near_miss(OTHER_FIELD_GROUPS, needs=["is_solvable_by_finite"])
def yes_implies_finite_rank(program: Implementation, known: KnownGroup) -> bool | None:
    """Over any field, the answer yes implies finite rank."""
    passes = program.is_solvable_by_finite(known.group)
    return not passes or witnesses.ranks_are_bounded(program, known)


LEMMA_2_8 = Statement(
    "Lemma 2.8",
    Origin.NUMBERED,
    says="If R is a finitely generated subring of P, every solvable-by-finite subgroup of GL(n,R) "
    "has finite Prüfer rank, whether or not it is finitely generated.",
    tested_on="Normal closures, such as Z[1/2] in BS(1,2), through the first terms of an ascending "
    "chain of finitely generated subgroups that exhausts them.",
    depends_on=["Corollary 2.2", "Lemma 1.6 (i)"],
)


@LEMMA_2_8.check(NORMAL_SUBGROUPS, needs=["pruefer_rank_bounds"])
def ranks_along_a_chain_are_bounded(
    program: Implementation, normal: KnownNormalSubgroup
) -> bool | None:
    """The ranks along the chain stay below one bound, which comes from the construction."""
    chain = islice(conjugation_chain(normal.normal_generators, normal.group.group), 2)
    ranks = [program.pruefer_rank_bounds(term).lower for term in chain]
    return None if normal.pruefer_upper is None else max(ranks) <= normal.pruefer_upper


LEMMA_2_8.near_miss(
    OTHER_FIELD_GROUPS,
    given.solvable_by_finite,
    says="The same holds for Z[x, 1/x], which lies in no number field.",
)(witnesses.ranks_are_bounded)


PROPOSITION_2_9 = Statement(
    "Proposition 2.9",
    Origin.NUMBERED,
    says="A finitely generated solvable-by-finite subgroup of GL(n,O_P) has h(G) ≤ nm(nm + 1)/2 "
    "and rk(G) ≤ nm(2nm + 3)/2.",
    tested_on="Groups over rings of integers. The bounds inside the proof, which come much nearer "
    "to being attained, are tested too.",
    depends_on=["Remark 2.4", "Lemma 2.1 (ii)", "Lemma 1.6 (i)"],
)


_INTEGRAL = given.integral & given.solvable_by_finite


@PROPOSITION_2_9.claim(GROUPS, _INTEGRAL, ["hirsch_number"], essential=[given.integral])
def hirsch_number_is_bounded(program: Implementation, known: KnownGroup) -> bool:
    """h(G) ≤ nm(nm + 1)/2."""
    size = given.rational_degree(known)
    return known.hirsch_number == program.hirsch_number(known.group) <= size * (size + 1) // 2


@PROPOSITION_2_9.claim(GROUPS, _INTEGRAL, ["pruefer_rank_bounds"], essential=[given.integral])
def pruefer_rank_is_bounded(program: Implementation, known: KnownGroup) -> bool | None:
    """rk(G) ≤ nm(2nm + 3)/2, by the construction's upper bound or else by the program's."""
    size, upper = given.rational_degree(known), program.pruefer_rank_bounds(known.group).upper
    bound, best = size * (2 * size + 3) // 2, min(upper, known.pruefer_upper or upper)
    if given.least_rank(known) > min(best, bound):
        return False
    return best <= bound or None


@PROPOSITION_2_9.claim(
    GROUPS,
    given.integral & given.completely_reducible_abelian,
    essential=[given.completely_reducible],
)
def abelian_rank_is_at_most_the_degree(program: Implementation, known: KnownGroup) -> bool:
    """Steps (i) and (ii): a completely reducible abelian group has rk(G) ≤ nm."""
    return given.least_rank(known) <= given.rational_degree(known)


@PROPOSITION_2_9.claim(GROUPS, _INTEGRAL, ["rank_of_unipotent_radical", "hirsch_number"])
def both_parts_are_bounded(program: Implementation, known: KnownGroup) -> bool:
    """Step (iii): the radical contributes at most nm(nm - 1)/2, and the rest at most nm."""
    size, radical = given.rational_degree(known), program.rank_of_unipotent_radical(known.group)
    return radical <= _places_above(size) and program.hirsch_number(known.group) - radical <= size


@PROPOSITION_2_9.near_miss(GROUPS, _INTEGRAL & ~given.abelian, ["hirsch_number"])
def hirsch_number_is_much_smaller(program: Implementation, known: KnownGroup) -> bool:
    """h(G) < nm(nm - 1)/2."""
    return program.hirsch_number(known.group) < _places_above(given.rational_degree(known))


@PROPOSITION_2_9.near_miss(
    GROUPS, given.integral & given.completely_reducible_abelian & ~given.finite
)
def abelian_rank_is_below_the_degree(program: Implementation, known: KnownGroup) -> bool:
    """An infinite completely reducible abelian group has rk(G) < nm."""
    return given.least_rank(known) < given.rational_degree(known)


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
    Condition[MatrixGroup]("n ≥ 4", lambda group: group.degree >= 4),
    refutes=True,
)
def printed_bound_holds(program: Implementation, group: MatrixGroup) -> bool:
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
    Condition[tuple[int, int]](
        "p^⌊n²/4⌋ ≤ 1000", lambda case: case[1] ** (case[0] ** 2 // 4) <= 1000
    ),
)
def corner_is_elementary_abelian(program: Implementation, case: tuple[int, int]) -> bool:
    """The upper right quarter is abelian, of exponent p and of order p^⌊n²/4⌋."""
    (n, p), group = case, corner_group(*case)
    return (
        commute(group.generators)
        and all((g**p).is_identity() for g in group.generators)
        and len(cayley_graph(group, 1000)[0]) == p ** (n * n // 4)
    )


@REMARK_2_10_II.near_miss(listed("GL(2,3)", lambda: [Field(characteristic=3)]))
def the_lower_bound_is_exact(program: Implementation, field: Field) -> bool:
    """rk(GL(n,p)) = ⌊n²/4⌋."""
    group = MatrixGroup([[[1, 1], [0, 1]], [[0, 1], [1, 0]]], field)
    return FiniteGroup.of(group).pruefer_rank() <= group.degree**2 // 4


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
