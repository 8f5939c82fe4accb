"""Ours: the criteria over fields of rational functions and finite fields; see docs/fields.md."""

from finiterank import Field, Matrix, MatrixGroup, congruence_image
from finiterank.extensions.other_fields.witness import has_witness
from finiterank_spec.conditions import Condition, condition
from finiterank_spec.domains import OTHER_FIELD_GROUPS, listed
from finiterank_spec.evidence import arithmetic, linear
from finiterank_spec.evidence.finite import cayley_graph
from finiterank_spec.evidence.infinite_rank import has_transcendental_eigenvalue
from finiterank_spec.facts import KnownGroup
from finiterank_spec.implementation import Implementation
from finiterank_spec.statement import Origin, Statement
from finiterank_spec.statements import hypotheses as given
from finiterank_spec.statements import representation
from finiterank_spec.statements.shortcuts import DEFAULT, PAPER


@condition
def _has_variables(known: KnownGroup) -> bool:
    """the field has variables."""
    return bool(known.group.field.variables)


KERNEL = Statement(
    "Function fields (kernel)",
    Origin.OURS,
    says="Let φ_ρ substitute a point and, in characteristic 0, reduce modulo an admissible prime. "
    "Let G be solvable-by-finite, and q a power of p with q ≥ n. Then the q-th powers of the "
    "elements of G_ρ are triangular together. In characteristic 0, or p > n, so is G_ρ itself. "
    "Hence two such powers with ab - ba not nilpotent prove that G is not solvable-by-finite.",
    proof="For g in G_ρ, the eigenvalues generate a torsion-free group, as they are 1 modulo ρ "
    "and p is odd and unramified, or is the characteristic. So the semisimple part of g lies in "
    "the identity component of the Zariski closure of G, which is solvable and so triangular. In "
    "characteristic 0 the unipotent part lies there too. In characteristic p its q-th power is 1. "
    "For p > n, and for a proof without algebraic groups, see Theorem 2 of docs/fields.md.",
    tested_on="Groups over function fields, with characteristic 2 and 3 among them.",
    depends_on=["Congruence kernel (i)"],
    procedures=["is_solvable_by_finite", "normal_generators"],
)


@KERNEL.claim(
    OTHER_FIELD_GROUPS,
    given.solvable_by_finite & _has_variables,
    essential=[given.solvable_by_finite],
)
def no_witness(program: Implementation, known: KnownGroup) -> bool:
    """A solvable-by-finite group has no such pair of powers."""
    return not has_witness(known.group, 1)


@KERNEL.check(OTHER_FIELD_GROUPS, given.degree_up_to(3))
def methods_agree(program: Implementation, known: KnownGroup) -> bool:
    """The test of G_ρ itself agrees with the shortcuts and with the construction."""
    answers = {method.is_solvable_by_finite(known.group) for method in (PAPER, DEFAULT)}
    return answers == {known.solvable_by_finite}


def _dihedral_in_characteristic_2() -> list[MatrixGroup]:
    x = Field(characteristic=2, variables=["x"]).variable("x")
    return [
        MatrixGroup([[[1, f], [0, 1]], [[1, 0], [f, 1]]], x.field) for f in (x, x * x + x, x**4 + x)
    ]


_DIHEDRAL = listed("D∞ over F₂(x)", _dihedral_in_characteristic_2)


@KERNEL.claim(_DIHEDRAL, needs=["is_solvable_by_finite"])
def dihedral_group_is_solvable(program: Implementation, group: MatrixGroup) -> bool:
    """For p ≤ n the restriction matters. Two involutions that are 1 at x = 0 generate a solvable
    G = G_ρ that is not triangular, and the test is not misled."""
    a, b = group.generators
    return (
        (a * a).is_identity()
        and (b * b).is_identity()
        and not ((a * b - b * a) ** 2).is_zero()
        and program.is_solvable_by_finite(group)
    )


@KERNEL.near_miss(_DIHEDRAL)
def the_kernel_is_always_triangular(program: Implementation, group: MatrixGroup) -> bool:
    """G_ρ itself is triangular in every characteristic."""
    a, b = group.generators
    return ((a * b - b * a) ** 2).is_zero()


FINITE_RANK = Statement(
    "Function fields (finite rank)",
    Origin.OURS,
    says="Let H = ⟨M⟩^G be unipotent-by-abelian and of finite index in G, and W the span of the "
    "conjugates of M. Then G has finite Prüfer rank exactly when each element of M acts on W, by "
    "conjugation, with eigenvalues that are algebraic over the prime field.",
    proof="H is triangular on its enveloping algebra A, which W generates. The weights of H on A "
    "are products of those on W, and G permutes them. So the condition says that all weights on A "
    "take algebraic values.\n\n"
    "If they do, then H acts on A through a finitely generated algebra over the prime field that "
    "has a nilpotent ideal of finite codimension, so has finite dimension. In characteristic p "
    "it is finite, so H is central-by-finite, and Corollary 1.2 applies. In characteristic 0, the "
    "logarithms of the finitely many normal generators of H′ span a module of finite dimension "
    "over Q. So H′ has finite rank, as has the finitely generated H/H′.\n\n"
    "Conversely, let the rank be finite. In characteristic p, H is polycyclic-by-finite by Theorem "
    "1.1, so the p-group H′ is finite, and H acts on A as a finite group. In characteristic 0, "
    "H acts trivially on A modulo the ideal that log H′ generates. So each weight is a product of "
    "weights on the Lie algebra of H′, which has finite dimension over Q.",
    tested_on="Groups over function fields, among them Z wr Z, and Z × BS(1,2) with a "
    "transcendental scalar.",
    depends_on=["Theorem 1.1", "Corollary 1.2", "Function fields (kernel)"],
    procedures=["is_finite_rank"],
)


@FINITE_RANK.claim(OTHER_FIELD_GROUPS, given.finite_rank, ["is_finite_rank"])
def finite_rank_meets_criterion(program: Implementation, known: KnownGroup) -> bool:
    """A group of finite rank meets the criterion."""
    return program.is_finite_rank(known.group)


@FINITE_RANK.claim(
    OTHER_FIELD_GROUPS,
    given.solvable_by_finite & given.infinite_rank,
    ["is_finite_rank"],
)
def infinite_rank_fails_criterion(program: Implementation, known: KnownGroup) -> bool:
    """A solvable-by-finite group of infinite rank does not."""
    return not program.is_finite_rank(known.group)


@FINITE_RANK.check(OTHER_FIELD_GROUPS, given.solvable_by_finite & given.degree_up_to(3))
def literal_criterion_agrees(program: Implementation, known: KnownGroup) -> bool:
    """With H = G_ρ, and no shortcut, the answer is the same."""
    return PAPER.is_finite_rank(known.group) == known.finite_rank


@FINITE_RANK.near_miss(OTHER_FIELD_GROUPS, given.finite_rank & _has_variables)
def the_eigenvalues_themselves_are_algebraic(program: Implementation, known: KnownGroup) -> bool:
    """In finite rank the elements themselves have algebraic eigenvalues."""
    return not any(map(has_transcendental_eigenvalue, known.group.generators))


@FINITE_RANK.near_miss(OTHER_FIELD_GROUPS, given.solvable_by_finite & given.infinite_rank)
def solvable_by_finite_is_enough(program: Implementation, known: KnownGroup) -> bool:
    """Every solvable-by-finite group meets the criterion, as over a number field."""
    return DEFAULT.is_finite_rank(known.group)


ORDER = Statement(
    "Function fields (order)",
    Origin.OURS,
    says="G is finite exactly when G_ρ is trivial, in characteristic 0, or unipotent, in "
    "characteristic p. Its order is then |φ_ρ(G)|·|G_ρ|.",
    proof="An element of finite order in G_ρ has roots of unity for eigenvalues, so they are 1 as "
    "in Function fields (kernel), and it is unipotent. In characteristic 0 it is then trivial. In "
    "characteristic p a finitely generated unipotent group is a nilpotent p-group, and so finite.",
    tested_on="Groups over function fields and finite fields; small ones are listed in full.",
    depends_on=["Function fields (kernel)"],
    procedures=["order", "is_finite"],
)


@ORDER.claim(OTHER_FIELD_GROUPS, given.small_finite, ["order"])
def order_counts_the_list(program: Implementation, known: KnownGroup) -> bool:
    """The order is the number of elements on the list."""
    return program.order(known.group) == len(cayley_graph(known.group, 64)[0])


@ORDER.claim(OTHER_FIELD_GROUPS, given.small_finite & _has_variables)
def the_kernel_has_the_order_of_a_p_group(program: Implementation, known: KnownGroup) -> bool:
    """In a finite group |G|/|φ_ρ(G)| is a power of p, and is 1 in characteristic 0."""
    kernel, rest = divmod(
        len(cayley_graph(known.group, 64)[0]), congruence_image(known.group).order
    )
    return not rest and (known.group.field.characteristic or 1) ** kernel % kernel == 0


@ORDER.near_miss(representation.SHEARS)
def the_image_has_the_whole_order(program: Implementation, group: MatrixGroup) -> bool:
    """A finite group is isomorphic to its congruence image in characteristic p too."""
    return congruence_image(group).order == len(cayley_graph(group, 64)[0])


@ORDER.check(
    OTHER_FIELD_GROUPS,
    Condition[KnownGroup](
        "|G| is known, or G is infinite", lambda k: bool(k.order) or k.finite is False
    ),
    ["order"],
)
def order_is_the_constructed_one(program: Implementation, known: KnownGroup) -> bool:
    """The order is the constructed one, or infinite where that is."""
    return program.order(known.group) == known.order


_REDUCIBILITY_IS_KNOWN = given.known_value("completely_reducible", "complete reducibility")

BLOCKS = Statement(
    "Function fields (blocks)",
    Origin.OURS,
    says="Over any field, the vectors that the radical of the enveloping algebra annihilates form "
    "a nonzero completely reducible submodule. So a completely reducible part exists and is "
    "computable even where the characteristic divides |G:G_ρ|, or the field is imperfect.",
    proof="The radical is nilpotent, and the quotient by it is semisimple. In characteristic 0 it "
    "is the kernel of the trace form. In characteristic p the method of Cohen, Ivanyos and Wales "
    "finds it from the coefficients of characteristic polynomials; see Theorem 4 of "
    "docs/fields.md.",
    tested_on="Characteristic 0 by the trace form at one general point. "
    "In characteristic p, only that the diagonal has a smaller algebra than G exactly when G is "
    "not completely reducible.",
    depends_on=["Unipotent radical"],
    procedures=["completely_reducible_form", "completely_reducible_part"],
)


@BLOCKS.claim(
    OTHER_FIELD_GROUPS,
    given.solvable_by_finite & given.characteristic_zero,
    ["completely_reducible_form"],
)
def blocks_in_characteristic_zero(program: Implementation, known: KnownGroup) -> bool:
    """In characteristic 0 the form is triangular, and its blocks are completely reducible at a
    general point."""
    blocks = linear.diagonal_blocks(known.group, program.completely_reducible_form(known.group))
    images = (arithmetic.rational_image(MatrixGroup(block)) for block in blocks or ())
    return bool(blocks) and all(linear.is_completely_reducible(g.generators) for g in images)


@BLOCKS.claim(
    OTHER_FIELD_GROUPS,
    given.solvable_by_finite & given.characteristic_p & _REDUCIBILITY_IS_KNOWN,
    ["completely_reducible_form"],
)
def blocks_in_characteristic_p(program: Implementation, known: KnownGroup) -> bool:
    """In characteristic p the form is triangular, and μ loses part of the enveloping algebra just
    when G is not completely reducible."""
    group, form = known.group, program.completely_reducible_form(known.group)
    whole, part = (
        linear.algebra(group.generators),
        linear.algebra([*map(form.diagonal, group.generators)]),
    )
    faithful = len(part) == len(whole)
    return bool(linear.diagonal_blocks(group, form)) and faithful == known.completely_reducible


def _scalars_of_degree_p() -> list[MatrixGroup]:
    return [MatrixGroup([-Matrix.identity(3, Field(characteristic=3))])]


@BLOCKS.near_miss(listed("the scalars of GL(3,3)", _scalars_of_degree_p))
def the_trace_form_suffices(program: Implementation, group: MatrixGroup) -> bool:
    """In characteristic p too, a completely reducible group has a nondegenerate trace form."""
    return linear.is_completely_reducible(group.generators)


STATEMENTS = (KERNEL, FINITE_RANK, ORDER, BLOCKS, *representation.STATEMENTS)
