"""Ours: membership, indices, isolators, Prüfer bounds and structure, over number fields.

docs/membership.md has the proofs in full; each declaration names its section there.
"""

from collections.abc import Callable
from fractions import Fraction
from itertools import count, product
from math import gcd

from finiterank import Field, Matrix, MatrixGroup
from finiterank_spec.conditions import Condition
from finiterank_spec.domains import CHAINS, GROUPS, NON_SUBGROUPS, SUBGROUPS, listed
from finiterank_spec.evidence import arithmetic, linear
from finiterank_spec.evidence.cosets import count_cosets
from finiterank_spec.evidence.elements import ball, some_elements
from finiterank_spec.evidence.finite import FiniteGroup, cayley_graph
from finiterank_spec.facts import KnownChain, KnownGroup, KnownPair
from finiterank_spec.implementation import Implementation
from finiterank_spec.statement import Origin, Statement
from finiterank_spec.statements import hypotheses as given
from finiterank_spec.statements.section_2 import pauli_squared
from finiterank_spec.statements.section_3 import LARGEST_POWER, is_spelt, least_power

MEMBERSHIP = Statement(
    "Extension (membership)",
    Origin.OURS,
    says="Membership in a group of finite rank over a number field is decidable, with a word for "
    "each member.",
    proof="G has three layers: a finite group Q, an abelian group K and U(G). A matrix lies in G "
    "exactly when it fits the block form and sifts through each. The stabiliser chain decides Q, "
    "the relation lattice decides K, and Extension (closures) decides U(G). A short word "
    "that evaluates to the matrix, or a finite image of G that lacks it, settles the question "
    "sooner. See Section 1 of docs/membership.md.",
    tested_on="Words, which are members; groups that are larger by construction; finite groups.",
    depends_on=["PresentationCR", "Relation lattice", "Extension (closures)"],
    procedures=["contains", "word_for", "is_of_finite_index"],
)


@MEMBERSHIP.check(GROUPS, given.finite_rank, ["contains", "word_for"])
def products_are_spelt_members(program: Implementation, known: KnownGroup) -> bool:
    """Products of generators are members, and the word that is returned evaluates to them."""
    group = known.group
    return all(
        program.contains(group, x) and is_spelt(program, group, x) for x in some_elements(group)
    )


@MEMBERSHIP.check(NON_SUBGROUPS, needs=["contains"])
def outsiders_are_refused(program: Implementation, pair: KnownPair) -> bool:
    """Some generator of a group outside G is no member."""
    return not all(program.contains(pair.group.group, x) for x in pair.subgroup.group.generators)


@MEMBERSHIP.check(GROUPS, given.small_finite, ["contains"])
def members_of_finite_subgroups_are_listed(program: Implementation, known: KnownGroup) -> bool:
    """In a finite group, the members of a subgroup are those on its list of elements."""
    subgroup = MatrixGroup(some_elements(known.group)[-1:])
    members = cayley_graph(subgroup, 64)[0]
    return all(program.contains(subgroup, x) == (x in members) for x in ball(known.group, 8))


@MEMBERSHIP.near_miss(NON_SUBGROUPS, given.same_hirsch_number, ["contains"])
def equal_ranks_make_members(program: Implementation, pair: KnownPair) -> bool:
    """If a group has the Hirsch number of G, its generators lie in G."""
    return all(program.contains(pair.group.group, x) for x in pair.subgroup.group.generators)


CLOSURES = Statement(
    "Extension (closures)",
    Origin.OURS,
    says="A rational point lies in U = U(G) exactly when it lies in each p-adic closure U_p. Let 𝔡 "
    "be the least ideal of the p-adic Lie algebra of U modulo which a triangular subgroup of "
    "finite index has unit eigenvalues, and D = exp 𝔡. Then U_p = (H_i)_p·D for some term H_i of "
    "the chain of Lemma 3.9, the same for all p.",
    proof="For each generator k of the abelian layer, its generalised eigenspaces with non-unit "
    "eigenvalues generate an ideal, as the others normalise their sum, and 𝔡 is the sum of these "
    "ideals. Powers of k or k⁻¹ contract those eigenspaces into the open normal subgroup U_p, so "
    "D ≤ U_p. Modulo 𝔡 the group preserves a lattice, so U_p/D is compact and the chain stops. See "
    "Sections 2 to 4 of docs/membership.md.",
    tested_on="Affine groups of a line, whose translations are known rings: Z[1/ab] for the "
    "multiplier a/b, and Z[i, 1/π] for a Gaussian prime π, where D is not rational; and "
    "Heisenberg groups over Z[α, 1/α], whose centres owe their D to brackets.",
    depends_on=["Lemma 3.9"],
    procedures=["contains", "index", "is_polycyclic_by_finite"],
)


def _rational_cases() -> list[tuple[Fraction, int]]:
    ratios = (Fraction(2), Fraction(-3), Fraction(2, 3), Fraction(10, 7), Fraction(-1))
    return list(product(ratios, (2, 3, 8, 14, 36, 55)))


@CLOSURES.claim(listed("multipliers and denominators", _rational_cases), needs=["contains"])
def rational_translations(program: Implementation, case: tuple[Fraction, int]) -> bool:
    """The translation by 1/d is a member exactly when d divides a power of ab."""
    ratio, d = case
    group = MatrixGroup([[[ratio, 0], [0, 1]], [[1, 1], [0, 1]]])
    expected = gcd(d, (ratio.numerator * ratio.denominator) ** d) == d
    return program.contains(group, Matrix.from_rows([[1, Fraction(1, d)], [0, 1]])) == expected


@CLOSURES.claim(
    listed("split primes and exponents", lambda: list(product((2, 4, 6), (0, 1, 3), (0, 1, 2)))),
    needs=["contains"],
)
def gaussian_translations(program: Implementation, case: tuple[int, int, int]) -> bool:
    """For π = c + i, the translation by 1/(π^j·π̄^k) is a member exactly when k = 0."""
    (c, j, k), field = case, Field((1, 0, 1))
    prime, conjugate = c + field.alpha, c - field.alpha
    scaling = Matrix.from_rows([[prime, 0], [0, 1]], field)
    shift, x = (Matrix.from_rows([[1, t], [0, 1]], field) for t in (1, prime**-j * conjugate**-k))
    return program.contains(MatrixGroup([scaling, shift]), x) == (k == 0)


@CLOSURES.near_miss(listed("split primes", lambda: [2, 4, 6]), needs=["contains"])
def divisible_ideal_is_rational(program: Implementation, c: int) -> bool:
    """𝔡 is rational, so that inverting π = c + i inverts its conjugate too."""
    field = Field((1, 0, 1))
    scaling = Matrix.from_rows([[c + field.alpha, 0], [0, 1]], field)
    shift, x = (Matrix.from_rows([[1, t], [0, 1]], field) for t in (1, (c - field.alpha) ** -1))
    return program.contains(MatrixGroup([scaling, shift]), x)


@CLOSURES.claim(
    listed("polynomials with constant term 2", lambda: [(2, 1, 1), (2, 0, 1, 1), (2, 1, 0, 0, 1)]),
    needs=["index"],
)
def heisenberg_over_a_ring(program: Implementation, polynomial: tuple[int, ...]) -> bool:
    """Over R = Z[α, 1/α], doubling one shear of the Heisenberg group gives the index |R : 2R|²."""
    field = Field(polynomial)

    def group(first: int) -> MatrixGroup:
        triples = ((field.alpha, 0, 0), (1, first, 0), (1, 0, 1))
        rows = ([[1, b, 0], [0, a, c], [0, 0, 1]] for a, b, c in triples)
        return MatrixGroup(rows, field)

    # R/2R is F₂[x] modulo what is left of the polynomial without its factors x.
    zeros = next(i for i, coefficient in enumerate(polynomial) if coefficient % 2)
    return program.index(group(1), group(2)) == 1 << 2 * (field.degree - zeros)


INDEX = Statement(
    "Extension (index)",
    Origin.OURS,
    says="For H ≤ G of finite rank, |G:H| is the product of the indices in the three layers, and "
    "each of them is computable.",
    proof="For N normal in G, |G:H| = |G:HN|·|N:H ∩ N|; apply this twice. The first factor is a "
    "ratio of orders and the second a determinant. A subgroup of finite index has the same D, so "
    "the third is, prime by prime, an index of finitely generated groups modulo D. See Section 4 "
    "of docs/membership.md.",
    tested_on="Pairs and chains with constructed indices, and coset enumeration up to index 12.",
    depends_on=["Corollary 3.3", "Extension (membership)"],
    procedures=["index", "compare_subgroup"],
)


@INDEX.claim(
    SUBGROUPS,
    Condition[KnownPair](
        "|G:H| is known, or is infinite", lambda pair: bool(pair.index) or not pair.finite_index
    ),
    ["index"],
)
def index_is_as_constructed(program: Implementation, pair: KnownPair) -> bool:
    """The index is the constructed one, or infinite where that is."""
    return program.index(pair.group.group, pair.subgroup.group) == pair.index


@INDEX.claim(SUBGROUPS, given.index_up_to(12), ["index", "word_for"])
def index_is_the_number_of_cosets(program: Implementation, pair: KnownPair) -> bool:
    """It is the number of cosets, where two are merged only on the evidence of a word."""
    group, subgroup = pair.group.group, pair.subgroup.group
    cosets = count_cosets(group, lambda x: is_spelt(program, subgroup, x), 12)
    return program.index(group, subgroup) == cosets


@INDEX.claim(CHAINS, needs=["index"])
def index_is_multiplicative(program: Implementation, chain: KnownChain) -> bool:
    """|G:K| = |G:H|·|H:K|."""
    pairs = (chain.upper, chain.lower, chain.whole)
    upper, lower, whole = (program.index(p.group.group, p.subgroup.group) for p in pairs)
    return whole == (upper * lower if upper and lower else None) == chain.whole.index


def _baumslag_solitar(shift: int) -> MatrixGroup:
    return MatrixGroup([[[2, 0], [0, 1]], [[1, shift], [0, 1]]])


@INDEX.near_miss(listed("translations", lambda: [3, 5, 6]), needs=["index"])
def cores_give_the_index(program: Implementation, shift: int) -> bool:
    """D can be ignored: in BS(1,2), the translation by m and the scaling give the index m."""
    return program.index(_baumslag_solitar(1), _baumslag_solitar(shift)) == shift


ISOLATORS = Statement(
    "Extension (isolators)",
    Origin.OURS,
    says="Whether x lies in I_G(H) is decidable, and the least k with x^k in H is computable. For "
    "nilpotent G the isolator is a subgroup, and generators for it are computable.",
    proof="Take a power y = hw of x with h in H and w in U(G), none of whose eigenvalues on the "
    "Lie algebra of U(G) is a root of unity other than 1. If w lies in the rational hull of U(H), "
    "then H has finite index in ⟨H, w⟩ by Corollary 3.3. If not, then in the first layer where it "
    "does not, yⁿ differs from hⁿ by w(1 + h + … + hⁿ⁻¹), and that operator is invertible. At "
    "each prime p, the least n is the length of an orbit on a finite set, and divides a power of p "
    "times the exponent of the units of a finite ring. See Section 5 of docs/membership.md.",
    tested_on="Pairs over number fields, against a search through the powers.",
    depends_on=["Corollary 3.3", "Extension (membership)", "Lemma 1.7"],
    procedures=["in_isolator", "isolator_exponent", "isolator"],
)


@ISOLATORS.claim(SUBGROUPS, needs=["isolator_exponent", "word_for"])
def exponent_is_the_first_found(program: Implementation, pair: KnownPair) -> bool:
    """The exponent is the first that a search finds; if the search finds none, it is larger."""
    group, subgroup = pair.group.group, pair.subgroup.group
    x = some_elements(group)[-1]
    k = program.isolator_exponent(group, subgroup, x)
    bound = min(k or 6, LARGEST_POWER)
    return least_power(program, subgroup, x, bound) == (k if k == bound else None) and (
        k is not None or not pair.finite_index
    )


@ISOLATORS.claim(SUBGROUPS, given.whole(given.unipotent), ["isolator", "word_for"])
def isolator_is_the_hull(program: Implementation, pair: KnownPair) -> bool:
    """In a unipotent group, the isolator holds just the elements with logarithm in the Lie algebra
    of H."""
    group, isolator = pair.group.group, program.isolator(pair.group.group, pair.subgroup.group)
    hull = linear.lie_algebra(pair.subgroup.group.generators)
    inside = (x for x in ball(group, 12) if linear.span([*hull, linear.logarithm(x)]) == hull)
    return (
        linear.lie_algebra(isolator.generators) == hull
        and all(is_spelt(program, group, x) for x in isolator.generators)
        and all(is_spelt(program, isolator, x) for x in inside)
    )


@ISOLATORS.claim(
    SUBGROUPS, given.whole(given.nilpotent) & given.finite_index, ["isolator", "word_for"]
)
def isolator_of_finite_index_is_all(program: Implementation, pair: KnownPair) -> bool:
    """In a nilpotent group, the isolator of a subgroup of finite index holds every generator."""
    isolator = program.isolator(pair.group.group, pair.subgroup.group)
    return all(is_spelt(program, isolator, g) for g in pair.group.group.generators)


ODD_MODULI = listed("odd moduli", lambda: [3, 7, 45, 1093**2, 10007])
SCALING_AND_SHIFT = Matrix.from_rows([[2, 1], [0, 1]])


@ISOLATORS.claim(ODD_MODULI, needs=["isolator_exponent"])
def exponent_is_a_multiplicative_order(program: Implementation, m: int) -> bool:
    """In BS(1,2), the least power of t ↦ 2t + 1 that translates by a multiple of m is the order of
    2 modulo m."""
    found = program.isolator_exponent(_baumslag_solitar(1), _baumslag_solitar(m), SCALING_AND_SHIFT)
    return found == next(k for k in count(1) if pow(2, k, m) == 1)


@ISOLATORS.near_miss(ODD_MODULI, needs=["isolator_exponent"])
def exponent_divides_the_index(program: Implementation, m: int) -> bool:
    """The least exponent divides the index, as it does for a normal subgroup."""
    found = program.isolator_exponent(_baumslag_solitar(1), _baumslag_solitar(m), SCALING_AND_SHIFT)
    return found is not None and m % found == 0


PRUEFER_BOUNDS = Statement(
    "Extension (Prüfer bounds)",
    Origin.OURS,
    says="rk(G) ≤ h(G) + ⌊3n/2⌋, and some groups attain this. The bounds that are returned enclose "
    "rk(G), are no worse than that, and are equal for abelian and for unipotent groups.",
    proof="U(G) is polyrational, so by Lemma 1.6 we may take G completely reducible, with an "
    "abelian semisimple subgroup K of finite index. For almost all p, the generators of K stay "
    "semisimple modulo p and p does not divide |G:K|. Then φ_ρ(G) has order prime to p, so its "
    "subgroups are completely reducible, and have ⌊3n/2⌋ generators by Kovács and Robinson. The "
    "kernel is free abelian of rank h(G). See Section 7 of docs/membership.md.",
    tested_on="Groups with constructed bounds, and finite groups with a list of all subgroups.",
    depends_on=["Lemma 1.6 (i)", "Theorem 1.9", "Remark 2.4"],
    procedures=["pruefer_rank_bounds"],
)


@PRUEFER_BOUNDS.claim(GROUPS, given.finite_rank, ["pruefer_rank_bounds"])
def bounds_are_consistent(program: Implementation, known: KnownGroup) -> bool:
    """The bounds are consistent with those of the construction, and with h(G) + ⌊3n/2⌋."""
    bounds, ceiling = program.pruefer_rank_bounds(known.group), 3 * known.group.degree // 2
    return (
        max(bounds.lower, known.pruefer_lower or 0) <= bounds.upper
        and bounds.upper <= (known.hirsch_number or 0) + ceiling
        and (known.pruefer_upper is None or bounds.lower <= known.pruefer_upper)
    )


@PRUEFER_BOUNDS.claim(GROUPS, given.small_finite, ["pruefer_rank_bounds"])
def bounds_enclose_finite_ranks(program: Implementation, known: KnownGroup) -> bool:
    """They enclose the rank of a finite group."""
    bounds = program.pruefer_rank_bounds(known.group)
    return bounds.lower <= FiniteGroup.of(known.group).pruefer_rank() <= bounds.upper


@PRUEFER_BOUNDS.claim(
    GROUPS,
    Condition[KnownGroup](
        "G is unipotent, or abelian of known rank",
        lambda known: known.unipotent or (known.abelian and known.pruefer_rank is not None),
    ),
    ["pruefer_rank_bounds"],
)
def bounds_are_exact(program: Implementation, known: KnownGroup) -> bool:
    """They are exact for abelian and for unipotent groups."""
    bounds = program.pruefer_rank_bounds(known.group)
    exact = known.pruefer_rank if known.abelian else arithmetic.elementary_section_rank(known.group)
    return bounds.lower == exact == bounds.upper


@PRUEFER_BOUNDS.claim(listed("Q(i)", lambda: [Field((1, 0, 1))]), needs=["pruefer_rank_bounds"])
def pauli_groups_attain_the_bound(program: Implementation, field: Field) -> bool:
    """Two copies of the Pauli group have degree 4 and rank 6."""
    group = pauli_squared(field, field.alpha)
    at_least = FiniteGroup.of(group, 256).rank_modulo_squares()
    return at_least == 6 == program.pruefer_rank_bounds(group).upper


@PRUEFER_BOUNDS.near_miss(listed("Q(i)", lambda: [Field((1, 0, 1))]))
def degree_bounds_the_finite_part(program: Implementation, field: Field) -> bool:
    """rk(G) ≤ h(G) + n."""
    group = pauli_squared(field, field.alpha)
    return FiniteGroup.of(group, 256).rank_modulo_squares() <= group.degree


STRUCTURE = Statement(
    "Extension (structure)",
    Origin.OURS,
    says="These are decidable: finite, with the order; solvable; polycyclic, nilpotent and "
    "abelian, and each of those by finite; central-by-finite; unipotent; completely reducible.",
    proof="Each is read off the three layers. G is polycyclic-by-finite when the abelian layer "
    "acts on the Lie algebra of U(G) with algebraic units for eigenvalues, so that every D is "
    "trivial, and nilpotent-by-finite when they are roots of unity. Section 6 of "
    "docs/membership.md has all the criteria.",
    tested_on="Groups over number fields, on which each test must say both yes and no.",
    depends_on=["Extension (closures)", "Congruence kernel (ii)"],
    procedures=[
        "order",
        "is_finite",
        "is_solvable",
        "is_polycyclic_by_finite",
        "is_nilpotent_by_finite",
        "is_abelian_by_finite",
        "is_central_by_finite",
        "is_unipotent",
        "is_completely_reducible",
        "is_polycyclic",
        "is_nilpotent",
        "is_abelian",
    ],
)


@STRUCTURE.check(
    GROUPS,
    Condition[KnownGroup](
        "|G| is known, or is infinite", lambda known: bool(known.order) or known.finite is False
    ),
    ["order"],
)
def order_is_as_constructed(program: Implementation, known: KnownGroup) -> bool:
    """The order is the constructed one."""
    return program.order(known.group) == known.order


@STRUCTURE.near_miss(GROUPS, given.finite_rank & given.degree_up_to(2), ["is_polycyclic_by_finite"])
def every_radical_is_finitely_generated(program: Implementation, known: KnownGroup) -> bool:
    """Every D is trivial, so a group of finite rank is polycyclic-by-finite."""
    return program.is_polycyclic_by_finite(known.group)


def _declare_test(operation: str, expected: bool) -> None:
    def agrees(program: Implementation, known: KnownGroup) -> bool:
        test: Callable[[MatrixGroup], bool] = getattr(program, operation)
        return test(known.group) == expected

    fact = operation.removeprefix("is_")
    agrees.__name__ = f"{operation}_says_{'yes' if expected else 'no'}"
    agrees.__doc__ = f"{operation} says {'yes' if expected else 'no'} when the construction does."
    holds = given.fact(fact)
    STRUCTURE.check(GROUPS, holds if expected else ~holds, [operation])(agrees)


for _operation, _expected in product(STRUCTURE.procedures[1:], (True, False)):
    _declare_test(_operation, _expected)

STATEMENTS = (MEMBERSHIP, CLOSURES, INDEX, ISOLATORS, PRUEFER_BOUNDS, STRUCTURE)
