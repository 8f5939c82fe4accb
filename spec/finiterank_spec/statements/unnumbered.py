"""Claims that the paper makes without a number, and on which its algorithms rest."""

from itertools import combinations, islice, pairwise, product

import finiterank as fr
from finiterank import Field, MatrixGroup
from finiterank.linear.jordan import unipotent_part
from finiterank.linear.subspaces import fixed_space, largest_submodule
from finiterank_spec.conditions import Condition
from finiterank_spec.domains import GROUPS, listed
from finiterank_spec.evidence import arithmetic, linear
from finiterank_spec.evidence.elements import ball, commute, some_elements, transvection
from finiterank_spec.evidence.finite import TRIVIAL, FiniteGroup, Subgroup, cayley_graph
from finiterank_spec.facts import KnownGroup
from finiterank_spec.implementation import Implementation
from finiterank_spec.statement import Origin, Statement
from finiterank_spec.statements import hypotheses as given

UNIPOTENT_RADICAL = Statement(
    "Unipotent radical",
    Origin.UNNUMBERED,
    says="(Section 1.2.) In a block triangular form with completely reducible blocks, U(G) is the "
    "kernel of the projection μ onto the diagonal. So G/U(G) is a completely reducible group.",
    tested_on="Groups over number fields, by the trace form and the character.",
    procedures=["completely_reducible_part", "rank_of_unipotent_radical"],
)


@UNIPOTENT_RADICAL.claim(GROUPS, given.finite_rank, ["completely_reducible_part"])
def diagonal_is_the_quotient(program: Implementation, known: KnownGroup) -> bool:
    """μ(G) is completely reducible and has the character of G, so that the kernel is U(G)."""
    part = program.completely_reducible_part(known.group)
    return linear.have_same_character(known.group, part) and linear.is_completely_reducible(
        part.generators
    )


@UNIPOTENT_RADICAL.near_miss(
    GROUPS, Condition[KnownGroup]("U(G) = 1", lambda known: known.unipotent_radical_rank == 0)
)
def no_radical_implies_reducible(program: Implementation, known: KnownGroup) -> bool:
    """If U(G) = 1, then G itself is completely reducible."""
    return linear.is_completely_reducible(known.group.generators)


KERNEL_I = Statement(
    "Congruence kernel (i)",
    Origin.UNNUMBERED,
    says="(Section 2.) If G is solvable-by-finite, then G_ρ is unipotent-by-abelian.",
    tested_on="Groups over number fields, at primes below the degree too. For the other fields, "
    "see Function fields (kernel).",
    procedures=["congruence_homomorphism", "normal_generators", "is_solvable_by_finite"],
    proof="The paper cites this. Over a number field it needs no p > n: as p is odd and "
    "unramified, each g in G_ρ is exp(log g) p-adically, and lies on the curve exp(t log g) inside "
    "the Zariski closure. So the closure of G_ρ is connected. If it is solvable-by-finite it is "
    "solvable, and by Lie and Kolchin triangular.",
)


@KERNEL_I.claim(
    GROUPS, given.solvable_by_finite, ["normal_generators"], essential=[given.solvable_by_finite]
)
def kernel_is_unipotent_by_abelian(program: Implementation, known: KnownGroup) -> bool:
    """The commutators in G_ρ generate a nilpotent ideal of its enveloping algebra."""
    return linear.closure_is_unipotent_by_abelian(
        program.normal_generators(known.group), known.group
    )


@KERNEL_I.claim(GROUPS, given.not_solvable_by_finite, ["normal_generators"])
def other_kernels_are_not(program: Implementation, known: KnownGroup) -> bool:
    """For any other group they do not."""
    return not linear.closure_is_unipotent_by_abelian(
        program.normal_generators(known.group), known.group
    )


@KERNEL_I.near_miss(GROUPS, given.unipotent, ["normal_generators"])
def kernel_is_abelian(program: Implementation, known: KnownGroup) -> bool:
    """G_ρ is abelian."""
    return commute(linear.span_of_conjugates(program.normal_generators(known.group), known.group))


KERNEL_II = Statement(
    "Congruence kernel (ii)",
    Origin.UNNUMBERED,
    says="(Section 2.) In characteristic 0, G_ρ is torsion-free.",
    tested_on="Finite groups at their first three admissible primes, and sample elements of "
    "infinite groups.",
    procedures=["admissible_primes", "congruence_homomorphism", "congruence_image", "order"],
)


@KERNEL_II.claim(GROUPS, given.small_finite)
def finite_groups_embed(program: Implementation, known: KnownGroup) -> bool:
    """φ_ρ is injective on a finite group, and the order of the image is found rightly."""
    group, primes = known.group, list(islice(fr.admissible_primes(known.group), 3))
    images = (map(fr.congruence_homomorphism(group, p), group.generators) for p in primes)
    orders = {len(cayley_graph(MatrixGroup(image), 64)[0]) for image in images}
    return orders == {known.order} == {fr.congruence_image(group, primes[0]).order}


@KERNEL_II.claim(GROUPS, ~given.finite, ["normal_generators"])
def kernel_shows_no_torsion(program: Implementation, known: KnownGroup) -> bool:
    """G_ρ is not trivial, and no eigenvalue of a sample is a root of unity other than 1."""
    normal = program.normal_generators(known.group)[:4]
    sample = some_elements(MatrixGroup(normal)) if normal else []
    return bool(sample) and not any(map(arithmetic.has_nontrivial_root_of_unity, sample))


@KERNEL_II.near_miss(GROUPS, given.small_finite & given.integral & given.over_q)
def the_prime_may_be_even(program: Implementation, known: KnownGroup) -> bool:
    """Reduction modulo 2 is injective on a finite group too."""
    differences = ((x - x.one()).rational.numer_denom()[0] for x in ball(known.group, 64))
    return all(any(entry % 2 for entry in d.entries()) for d in differences)


CENTRAL_SERIES = Statement(
    "Central series",
    Origin.UNNUMBERED,
    says="(Section 2.1.) The subgroups T_i of UT(n,K), whose first i - 1 superdiagonals vanish, "
    "form both its lower and its upper central series.",
    tested_on="Small prime fields K, by brute force.",
    procedures=["polycyclic_sequence"],
)


_SMALL_CASES = listed("small n and p", lambda: [(2, 5), (3, 2), (3, 3), (4, 2)])


def _series(n: int, p: int) -> tuple[FiniteGroup, list[Subgroup]]:
    """UT(n,p), and its subgroups T_1, …, T_n."""
    group = MatrixGroup(transvection(n, i, i + 1, Field(characteristic=p)) for i in range(n - 1))
    matrices, t = cayley_graph(group, 64)[0], FiniteGroup.of(group)
    places = list(combinations(range(n), 2))
    return t, [
        frozenset(
            x for x in t.elements if not any(matrices[x][a, b] for a, b in places if b - a < i)
        )
        for i in range(1, n + 1)
    ]


@CENTRAL_SERIES.claim(_SMALL_CASES)
def series_is_central(program: Implementation, case: tuple[int, int]) -> bool:
    """[T_i, T] = T_(i+1), and T_i is the centre of T modulo T_(i+1)."""
    t, series = _series(*case)
    return series[-1] == TRIVIAL and all(
        t.generated(t.commutator(x, g) for x, g in product(upper, t.elements)) == lower
        and {x for x in t.elements if all(t.commutator(x, g) in lower for g in t.elements)} == upper
        for upper, lower in pairwise(series)
    )


@CENTRAL_SERIES.near_miss(_SMALL_CASES)
def series_is_derived(program: Implementation, case: tuple[int, int]) -> bool:
    """It is also the derived series: [T_i, T_i] = T_(i+1)."""
    t, series = _series(*case)
    return all(
        t.generated(t.commutator(x, y) for x, y in product(upper, upper)) == lower
        for upper, lower in pairwise(series)
    )


FORMULA_4_1_1 = Statement(
    "Section 4.1.1",
    Origin.UNNUMBERED,
    says="A completely reducible abelian group has rk(G) = RankA(G) + ε, where ε is 0 if G is "
    "torsion-free and 1 if not.",
    tested_on="The diagonal sign matrices of degree 3, listed in full. See Erratum 1.",
)


def _signs() -> list[MatrixGroup]:
    places = range(3)
    diagonals = ([-1 if i == k else 1 for i in places] for k in places)
    return [MatrixGroup([[d[i] * (i == j) for j in places] for i in places] for d in diagonals)]


@FORMULA_4_1_1.claim(
    listed("signs", _signs),
    Condition[MatrixGroup](
        "G is abelian and completely reducible",
        lambda g: commute(g.generators) and linear.is_completely_reducible(g.generators),
    ),
    refutes=True,
)
def printed_formula_holds(program: Implementation, group: MatrixGroup) -> bool:
    """A finite group other than 1 has RankA = 0 and ε = 1, and so has Prüfer rank 1."""
    return FiniteGroup.of(group).pruefer_rank() == 1


FIXED_SPACE_LOOP = Statement(
    "Fixed-space loop",
    Origin.UNNUMBERED,
    says="(Section 4.2.) Let G_ρ = ⟨M⟩^G be abelian, and W the fixed space of the unipotent parts "
    "of M. Intersecting W with its images under the generators, until it is invariant, gives the "
    "fixed space of the unipotent parts of all G_ρ. That is a completely reducible G-module.",
    tested_on="Abelian-by-finite groups over number fields. For imperfect fields, see Erratum 4.",
    depends_on=["Congruence kernel (i)"],
    procedures=["completely_reducible_form"],
)


@FIXED_SPACE_LOOP.claim(GROUPS, given.abelian_by_finite, ["normal_generators"])
def loop_finds_the_fixed_module(program: Implementation, known: KnownGroup) -> bool:
    """The loop ends at the vectors that all conjugates fix, and G is completely reducible there."""
    group, one = known.group, known.group.identity
    parts = [unipotent_part(h) for h in program.normal_generators(group)]
    found = largest_submodule(fixed_space(parts, one), group.generators)
    differences = linear.span_of_conjugates((u - one for u in parts), group)
    rational = found.restrict_scalars()
    if fixed_space((d + d.one() for d in differences), one.restrict_scalars()) != rational:
        return False
    # On an echelon basis, the coordinates of a vector are its entries at the pivots.
    pivots = [next(j for j, x in enumerate(row) if x) for row in found.rows()]
    actions = [(found * g).submatrix(range(found.height), pivots) for g in group.generators]
    return bool(pivots) and linear.is_completely_reducible(actions)


def _swapped_shears() -> list[MatrixGroup]:
    """Z wr C₂. Modulo 3, the first generator alone is a normal generator of the kernel."""
    swap = [[int(abs(i - j) == 2) for j in range(4)] for i in range(4)]
    return [MatrixGroup([transvection(4, 0, 1, Field()) ** 3, swap])]


@FIXED_SPACE_LOOP.near_miss(listed("two shears, swapped", _swapped_shears))
def the_loop_is_needless(program: Implementation, group: MatrixGroup) -> bool:
    """W is already invariant."""
    fixed = fixed_space(group.generators[:1], group.identity)
    return largest_submodule(fixed, group.generators) == fixed


STATEMENTS = (
    UNIPOTENT_RADICAL,
    KERNEL_I,
    KERNEL_II,
    CENTRAL_SERIES,
    FORMULA_4_1_1,
    FIXED_SPACE_LOOP,
)
