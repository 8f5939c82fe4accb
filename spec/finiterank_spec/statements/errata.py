"""Where the paper is wrong, or its argument has a gap. None of its main results fails."""

from fractions import Fraction
from itertools import product
from math import prod

import finiterank as fr
from finiterank import Field, Matrix, MatrixGroup
from finiterank.integers import rank_of_gl_3
from finiterank.linear.jordan import has_separable_eigenvalues
from finiterank_spec.conditions import Condition
from finiterank_spec.domains import GROUPS, NORMAL_SUBGROUPS, listed
from finiterank_spec.evidence import arithmetic, linear
from finiterank_spec.evidence.elements import commutator, transvection
from finiterank_spec.evidence.finite import FiniteGroup
from finiterank_spec.facts import KnownGroup
from finiterank_spec.implementation import Implementation
from finiterank_spec.statement import Origin, Statement
from finiterank_spec.statements import hypotheses as given
from finiterank_spec.statements.section_2 import abelian_rank_is_at_most_the_degree, corner_group
from finiterank_spec.statements.section_3 import deep_conjugates_have_powers_inside
from finiterank_spec.statements.section_4 import rank_bound_is_a_bound

ERRATUM_1 = Statement(
    "Erratum 1",
    Origin.ERRATUM,
    corrects="Section 4.1.1",
    problem="The formula rk(G) = RankA(G) + ε is false for abelian groups that are completely "
    "reducible but not irreducible. The diagonal sign matrices of degree 3 form C₂³, of Prüfer "
    "rank 3, where the formula gives 1. No procedure uses the formula.",
    says="rk(G) = RankA(G) + the number of invariant factors of the torsion subgroup. That number "
    "is ε when G is irreducible.",
    proof="This is the structure theorem for finitely generated abelian groups. An irreducible "
    "abelian group lies in the multiplicative group of a field, so its torsion is cyclic.",
    tested_on="Completely reducible abelian groups, with rk(G) from the construction.",
    depends_on=["PresentationA"],
    procedures=["pruefer_rank_bounds"],
)


@ERRATUM_1.claim(GROUPS, given.completely_reducible_abelian, ["presentation_a", "rank_a"])
def corrected_formula_holds(program: Implementation, known: KnownGroup) -> bool:
    """The corrected formula holds."""
    torsion = arithmetic.abelianisation(program.presentation_a(known.group)).torsion
    return program.rank_a(known.group) + len(torsion) == known.pruefer_rank


@ERRATUM_1.claim(
    GROUPS,
    given.completely_reducible_abelian
    & given.known_value("torsion_free", "ε")
    & given.degree_up_to(1),
    ["rank_a"],
    essential=[given.degree_up_to(1)],
)
def printed_formula_holds_in_degree_1(program: Implementation, known: KnownGroup) -> bool:
    """The printed formula holds in degree 1, where each group is irreducible."""
    return program.rank_a(known.group) + (not known.torsion_free) == known.pruefer_rank


ERRATUM_2 = Statement(
    "Erratum 2",
    Origin.ERRATUM,
    corrects="Remark 2.10 (i)",
    problem="The bound rk(GL(n,p)) ≤ n²/4 + 1 is false for n = 4 and p = 5. The Pauli matrices "
    "generate a subgroup of GL(2,5) of order 16 that maps onto C₂³. Two copies give a subgroup of "
    "GL(4,5) of order 256 that maps onto C₂⁶, and 6 > 5. The same works for each p ≡ 1 (mod 4).",
    says="A subgroup of GL(n,p) of order prime to p has rank at most ⌊3n/2⌋, which is at most "
    "n²/4 + 1 from n = 5 on. The use that the remark makes of its bound stands: a "
    "solvable-by-finite G ≤ GL(n,Z) has rk(G) ≤ n(n + 1)/2 + n²/4 + 1.",
    proof="The first part is Maschke's theorem and that of Kovács and Robinson, which the proof of "
    "Proposition 2.9 cites. The second is that proposition's bound on h(G), with Erratum 3.",
    tested_on="Finite groups in characteristic 0, which embed in GL(n,q) for large primes, and "
    "integral groups.",
    depends_on=["Proposition 2.9", "Erratum 3"],
)


@ERRATUM_2.claim(GROUPS, given.small_finite)
def rank_is_at_most_three_halves(program: Implementation, known: KnownGroup) -> bool:
    """A finite group of degree n has rank at most ⌊3n/2⌋."""
    return FiniteGroup.of(known.group).pruefer_rank() <= 3 * known.group.degree // 2


@ERRATUM_2.claim(GROUPS, given.integral & given.finite_rank, ["rank_bound"])
def improved_bound_holds(program: Implementation, known: KnownGroup) -> bool:
    """The improved bound holds for an integral group, with nm for n."""
    n, bound = given.rational_degree(known), program.rank_bound(known.group)
    return given.least_rank(known) <= bound <= n * (n + 1) // 2 + n * n // 4 + 1


@ERRATUM_2.near_miss(GROUPS, given.small_finite & given.degree_up_to(2) & ~given.abelian)
def three_halves_is_not_attained(program: Implementation, known: KnownGroup) -> bool:
    """A finite group of degree n has rank below ⌊3n/2⌋."""
    return FiniteGroup.of(known.group).pruefer_rank() < 3 * known.group.degree // 2


ERRATUM_3 = Statement(
    "Erratum 3",
    Origin.ERRATUM,
    corrects="RankBound",
    problem="RankBound adds rk(GL(nm,3)), but Remark 2.4 gives that only when 3 is admissible. It "
    "is not for the group on 3, or over Q(√-3). Another prime p gives rk(GL(nm,p)), which can be "
    "larger: by Erratum 2 it is at least 6 for nm = 4 and p = 5. The bound is true all the same.",
    says="With N = nm, always rk(G) ≤ h(G) + ⌊N²/4⌋ + 1 ≤ h(G) + rk(GL(N,3)). The middle term is "
    "what rank_bound returns; for N = 1, 2, 3 it adds 1, 2, 3, which is exactly rk(GL(N,3)).",
    proof="GL(N,3) holds the elementary abelian group of Remark 2.10 (ii) and an involution that "
    "inverts it. Together they need ⌊N²/4⌋ + 1 generators, which gives the second inequality.\n\n"
    "By Extension (Prüfer bounds), for almost all p we have rk(G) ≤ h(G) + d(X), where X is a "
    "subgroup of order prime to p in GL(n,q), the residue field has q elements, and d(X) ≤ ⌊3n/2⌋ "
    "counts generators. That suffices unless m = 1 and n is 2, 3 or 4. Then take p ≡ 11 (mod 24). "
    "The odd Sylow subgroups of X are abelian, of rank at most n. A Sylow 2-subgroup of GL(n,p) is "
    "SD₁₆, SD₁₆ × C₂ or SD₁₆ wr C₂, of rank n. (In the last, a subgroup outside the base is "
    "generated by one outer element, its intersection A with a factor, and lifts of B/A, where B "
    "is the projection of its base. If B/A needs two generators, A is cyclic.) So each Sylow "
    "subgroup of X has n generators.\n\n"
    "For n = 4, the theorem of Guralnick and Lucchini gives d(X) ≤ 5. For n = 2 and 3, let Z be "
    "the scalars in X. As Z is central, d(X) is the larger of d(X/Z) and d(X/X′), and the latter "
    "is at most n by the Sylow subgroups. In degree 2, X/Z is cyclic, dihedral, A₄, S₄ or A₅, and "
    "has two generators. In degree 3, a reducible X has 2 + 1 generators. Otherwise, over the "
    "algebraic closure, X is abelian, or primitive, with X/Z one of Blichfeldt's six groups on two "
    "generators, or monomial. In that case the diagonal part of X/Z is a submodule of a quotient "
    "of Z[ω], hence a cyclic module, and d(X/Z) ≤ 1 + 2.",
    tested_on="Groups for which 3 is not admissible; GL(1,3) and GL(2,3) by brute force. That "
    "rk(GL(3,3)) is no more than 3 was computed in GAP, and the bound does not rest on it.",
    depends_on=["Extension (Prüfer bounds)", "Remark 2.10 (ii)"],
    procedures=["rank_bound"],
)

ERRATUM_3.claim(
    GROUPS,
    given.finite_rank
    & Condition("3 is not admissible", lambda known: next(fr.admissible_primes(known.group)) != 3),
    ["rank_bound"],
)(rank_bound_is_a_bound)


@ERRATUM_3.check(GROUPS, given.finite_rank)
def reference_adds_the_middle_term(program: Implementation, known: KnownGroup) -> bool:
    """The reference returns h(G) + ⌊N²/4⌋ + 1."""
    size = given.rational_degree(known)
    return fr.rank_bound(known.group) - (size * size // 4 + 1) == known.hirsch_number


@ERRATUM_3.claim(listed("N up to 3", lambda: (1, 2, 3)))
def small_degrees_are_exact(program: Implementation, size: int) -> bool:
    """A subgroup of GL(N,3) needs N generators; for N ≤ 2, none needs more."""
    field, places = Field(characteristic=3), range(size)
    sign = Matrix.from_rows([[(i == j) * (1 if i else -1) for j in places] for i in places], field)
    others = corner_group(size, 3).generators if size > 1 else ()
    whole = [transvection(2, 1, 0, field)] if size == 2 else []
    group = FiniteGroup.of(MatrixGroup([sign, *others, *whole]))
    return len(group.table) == (2, 48, 18)[size - 1] and group.pruefer_rank() == rank_of_gl_3(size)


@ERRATUM_3.claim(listed("n and m below 50", lambda: [range(1, 50)]))
def only_three_cases_are_hard(program: Implementation, degrees: range) -> bool:
    """⌊3n/2⌋ exceeds what RankBound adds only for m = 1 and n = 2, 3, 4."""
    hard = [(n, m) for n, m in product(degrees, degrees) if 3 * n // 2 > rank_of_gl_3(n * m)]
    return hard == [(2, 1), (3, 1), (4, 1)]


@ERRATUM_3.near_miss(GROUPS, given.finite_rank)
def a_quarter_square_suffices(program: Implementation, known: KnownGroup) -> bool:
    """rk(G) ≤ h(G) + ⌊N²/4⌋."""
    quarter = given.rational_degree(known) ** 2 // 4
    return given.least_rank(known) <= (known.hirsch_number or 0) + quarter


ERRATUM_4 = Statement(
    "Erratum 4",
    Origin.ERRATUM,
    corrects="Fixed-space loop",
    problem="Section 4.2 allows any field whose characteristic does not divide |G:G_ρ|, but over "
    "an imperfect field a Jordan decomposition need not exist. Over F₂(x) let h have the rows "
    "(1, x) and (x², 1), and ρ = (x). Then G = ⟨h⟩ = G_ρ and (h - 1)² = x³, which is no square. So "
    "h has one eigenvalue, outside the field. Its unipotent part is not over the field and fixes "
    "no nonzero vector of it, so U = 0 and passing to V/U never ends.",
    says="CompletelyReduciblePart also needs the eigenvalues of the normal generators to be "
    "separable, as they are in characteristic 0 or above n. Otherwise the radical of the "
    "enveloping algebra gives the blocks.",
    proof="An inseparable eigenvalue has degree at least p over the field. For the last sentence, "
    "see Function fields (blocks).",
    tested_on="The example, and the like in characteristic 3 and 5.",
    depends_on=["Function fields (blocks)"],
    procedures=["completely_reducible_form"],
)


def _inseparable() -> list[Matrix]:
    """For each p the matrix 1 + xC, where C is the companion matrix of X^p - x."""
    matrices = []
    for p in (2, 3, 5):
        x = Field(characteristic=p, variables=["x"]).variable("x")
        rows = [[x * int(j == i + 1) + int(i == j) for j in range(p)] for i in range(p)]
        rows[-1][0] = x * x
        matrices.append(Matrix.from_rows(rows, x.field))
    return matrices


_INSEPARABLE = listed("inseparable matrices", _inseparable)


@ERRATUM_4.claim(_INSEPARABLE)
def eigenvalue_is_inseparable(program: Implementation, h: Matrix) -> bool:
    """(h - 1)^p is the scalar x^(p+1), which is no p-th power, and the reference notices."""
    p, x = h.height, h.field.variable("x")
    scalar = Matrix.block_diagonal([Matrix.from_rows([[x ** (p + 1)]], h.field)] * p)
    return (h - h.one()) ** p == scalar and not has_separable_eigenvalues(h)


@ERRATUM_4.check(_INSEPARABLE, needs=["completely_reducible_form"])
def inseparable_group_is_one_block(program: Implementation, h: Matrix) -> bool:
    """The group on h is irreducible, so it is its own completely reducible part."""
    return program.completely_reducible_form(MatrixGroup([h])).block_sizes == (h.height,)


@ERRATUM_4.near_miss(_INSEPARABLE)
def eigenvalues_are_separable(program: Implementation, h: Matrix) -> bool:
    """The further hypothesis is needless: eigenvalues are always separable."""
    return has_separable_eigenvalues(h)


ERRATUM_5 = Statement(
    "Erratum 5",
    Origin.ERRATUM,
    corrects="Congruence kernel (ii)",
    problem="The recipe for p in Section 2 assumes, without saying so, that α is an algebraic "
    "integer. Let α = 1/3 + i, whose monic minimal polynomial X² - 2X/3 + 10/9 has discriminant "
    "-4, and let S hold only the transvection with entry α. The recipe allows p = 3. But "
    "1 = 3(2α - 3α² - 3), so the ring Z[α] has no quotient of characteristic 3.\n\n"
    "This depends on reading “denominator” as that of an entry's coordinates in powers of α, by "
    "which α has denominator 1. If it means the least positive integer whose product with the "
    "entry is an algebraic integer, then α has denominator 3, and the recipe excludes this p.",
    says="The prime must also divide no denominator of the monic minimal polynomial of α.",
    proof="Then α is integral at p, and as p does not divide the discriminant it is unramified.",
    tested_on="The example, and the first admissible primes of groups over number fields.",
    procedures=["admissible_primes"],
)


_NOT_AN_INTEGER = listed("α = 1/3 + i", lambda: [Field((10, -6, 9)).alpha])


@ERRATUM_5.claim(_NOT_AN_INTEGER)
def recipe_allows_a_unit(program: Implementation, alpha: fr.Element) -> bool:
    """The discriminant is -4 and yet 3 is a unit of Z[α]; the reference passes over 3."""
    c, b, _ = alpha.field.rational_polynomial
    group = MatrixGroup([Matrix.from_rows([[1, alpha], [0, 1]], alpha.field)])
    return (
        b * b - 4 * c == Fraction(-4)
        and 3 * (2 * alpha - 3 * alpha**2 - 3) == alpha.field.element(1)
        and next(fr.admissible_primes(group)) == 5
    )


@ERRATUM_5.check(GROUPS, given.over_larger_field)
def reduction_is_a_homomorphism(program: Implementation, known: KnownGroup) -> bool:
    """At the least admissible prime, φ_ρ respects products and inverses."""
    group, phi = known.group, fr.congruence_homomorphism(known.group)
    images = [phi(g) for g in group.generators]
    whole = prod(group.generators, start=group.identity)
    return phi(whole.inverse()) == prod(images, start=images[0].one()).inverse()


@ERRATUM_5.near_miss(_NOT_AN_INTEGER)
def the_discriminant_suffices(program: Implementation, alpha: fr.Element) -> bool:
    """An odd prime that is prime to the discriminant divides no denominator of the polynomial."""
    c, b, _ = alpha.field.rational_polynomial
    return (b * b - 4 * c).numerator % 3 == 0 or (b.denominator * c.denominator) % 3 != 0


ERRATUM_6 = Statement(
    "Erratum 6",
    Origin.ERRATUM,
    corrects="Remark 3.2",
    problem="The remark says that for linear groups the proof of Theorem 3.1 needs only its case "
    "D = 1. But that case applies the induction to quotients such as G/A, which need not be "
    "residually finite. Let G be generated by diag(1, 2, 1) and UT(3,Z). Its centre is Z[1/2], and "
    "A = Z is a choice that the proof allows. Then G/A contains the quasicyclic group Z[1/2]/Z.",
    says="Corollary 3.3 rests on the whole proof of Theorem 3.1, and is true as stated.",
    tested_on="The example, and two of its subgroups.",
    depends_on=["Theorem 3.1"],
)


def _central_extension() -> list[MatrixGroup]:
    scaling = Matrix.from_rows([[1, 0, 0], [0, 2, 0], [0, 0, 1]])
    return [MatrixGroup([scaling, *(transvection(3, i, i + 1, Field()) for i in range(2))])]


_CENTRAL_EXTENSION = listed("a group with centre Z[1/2]", _central_extension)


@ERRATUM_6.claim(_CENTRAL_EXTENSION)
def quotient_is_not_residually_finite(program: Implementation, group: MatrixGroup) -> bool:
    """G holds central elements z_k with entry 1/2^k. So in G/⟨z₀⟩ the involution z₁ has a root of
    each order 2^k, and dies in each finite quotient."""
    a, x, y = group.generators
    z = [commutator(x.conjugate(a**-k), y) for k in range(12)]
    return all(
        z_k == Matrix.from_rows([[1, 0, Fraction(1, 2**k)], [0, 1, 0], [0, 0, 1]])
        and all(z_k * g == g * z_k for g in group.generators)
        for k, z_k in enumerate(z)
    )


@ERRATUM_6.check(_CENTRAL_EXTENSION, needs=["is_of_finite_index"])
def criterion_still_holds(program: Implementation, group: MatrixGroup) -> bool:
    """The criterion is right on a subgroup of index 9, and on one that meets the centre in A."""
    a, x, y = group.generators
    finite, infinite = MatrixGroup([a, x, y**3]), MatrixGroup([a, x, commutator(x, y)])
    return program.is_of_finite_index(group, finite) and not program.is_of_finite_index(
        group, infinite
    )


@ERRATUM_6.near_miss(_CENTRAL_EXTENSION, needs=["contains"])
def the_centre_is_cyclic(program: Implementation, group: MatrixGroup) -> bool:
    """A is the whole centre, so that no quasicyclic group is left in G/A."""
    a, x, y = group.generators
    return program.contains(MatrixGroup([commutator(x, y)]), commutator(x.conjugate(a**-1), y))


ERRATUM_7 = Statement(
    "Erratum 7",
    Origin.ERRATUM,
    corrects="Lemma 3.9",
    problem="The proof shows that the conjugates of the generators of H_t lie in I_G(H_t), and "
    "concludes that their products do. But I_G(H_t) need not be a subgroup. In G = D∞ × Z, with "
    "H_t = Z the unipotent second factor, it holds two reflections and not their product.",
    says="The conjugates lie in I_N(H_t), which is a subgroup because N is nilpotent. With that "
    "the proof is complete, and the lemma is true as stated.",
    tested_on="The example, and products of conjugates in unipotent normal subgroups.",
    depends_on=["Lemma 3.5"],
)


def _dihedral_times_integers() -> list[MatrixGroup]:
    one, shift = Matrix.identity(2), transvection(2, 0, 1, Field())
    reflections = ([Matrix.from_rows([[-1, c], [0, 1]]), one] for c in (0, 1))
    return [MatrixGroup(map(Matrix.block_diagonal, (*reflections, [one, shift])))]


_DIHEDRAL_TIMES_INTEGERS = listed("D∞ × Z", _dihedral_times_integers)


@ERRATUM_7.claim(_DIHEDRAL_TIMES_INTEGERS)
def isolator_is_no_subgroup(program: Implementation, group: MatrixGroup) -> bool:
    """Two involutions have a unipotent product, whose logarithm is no multiple of that of Z."""
    r, s, t = group.generators
    return (
        (r * r).is_identity()
        and (s * s).is_identity()
        and linear.is_unipotent(r * s)
        and len(linear.lie_algebra([r * s, t])) == 2
    )


ERRATUM_7.claim(NORMAL_SUBGROUPS, given.unipotent_closure, ["isolator_exponent", "word_for"])(
    deep_conjugates_have_powers_inside
)


@ERRATUM_7.near_miss(_DIHEDRAL_TIMES_INTEGERS, needs=["in_isolator"])
def isolator_is_a_subgroup(program: Implementation, group: MatrixGroup) -> bool:
    """If two elements lie in I_G(H), so does their product."""
    r, s, t = group.generators
    first, second, both = (program.in_isolator(group, MatrixGroup([t]), x) for x in (r, s, r * s))
    return both or not (first and second)


ERRATUM_8 = Statement(
    "Erratum 8",
    Origin.ERRATUM,
    corrects="Proposition 2.9",
    problem="Step (ii) of the proof prints Σ rk(μ_i(G)) = Σ n_i. A quarter turn generates an "
    "irreducible subgroup of GL(2,Z) of rank 1, not 2.",
    says="The sign should be ≤, which is all that the proof uses.",
    tested_on="The example, and completely reducible abelian groups over rings of integers.",
)


_QUARTER_TURN = listed("a quarter turn", lambda: [MatrixGroup([[[0, 1], [-1, 0]]])])


@ERRATUM_8.claim(_QUARTER_TURN)
def quarter_turn_has_rank_1(program: Implementation, group: MatrixGroup) -> bool:
    """The generator has no rational eigenvector, as its square is -1, and the rank is 1."""
    return group.generators[0] ** 2 == -group.identity and FiniteGroup.of(group).pruefer_rank() == 1


ERRATUM_8.claim(GROUPS, given.integral & given.completely_reducible_abelian)(
    abelian_rank_is_at_most_the_degree
)


@ERRATUM_8.near_miss(_QUARTER_TURN)
def printed_equality_holds(program: Implementation, group: MatrixGroup) -> bool:
    """An irreducible abelian subgroup of GL(n,Z) has rank n."""
    return FiniteGroup.of(group).pruefer_rank() == group.degree


STATEMENTS = (
    ERRATUM_1,
    ERRATUM_2,
    ERRATUM_3,
    ERRATUM_4,
    ERRATUM_5,
    ERRATUM_6,
    ERRATUM_7,
    ERRATUM_8,
)
