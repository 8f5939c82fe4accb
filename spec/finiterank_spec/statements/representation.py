"""Ours: Proposition 1.4 as a procedure, and the ranks over other fields; see docs/fields.md."""

from itertools import combinations

from finiterank import Field, Matrix, MatrixGroup, rational_representation
from finiterank.extensions.other_fields.length import squared_length
from finiterank.integers import rank_of_gl_3
from finiterank_spec.domains import OTHER_FIELD_GROUPS, listed
from finiterank_spec.evidence import arithmetic
from finiterank_spec.evidence.elements import agree_on_short_words, ball
from finiterank_spec.evidence.finite import FiniteGroup, cayley_graph
from finiterank_spec.evidence.torsion import has_finite_order
from finiterank_spec.facts import KnownGroup
from finiterank_spec.implementation import Implementation
from finiterank_spec.statement import Origin, Statement
from finiterank_spec.statements import hypotheses as given
from finiterank_spec.statements.shortcuts import DEFAULT

_RANKS = ["hirsch_number", "rank_of_unipotent_radical"]
_ZERO = given.known_hirsch_number & given.characteristic_zero
_P = given.known_hirsch_number & given.characteristic_p


def _shears() -> list[MatrixGroup]:
    x = Field(characteristic=2, variables=["x"]).variable("x")
    return [MatrixGroup([[[1, x**i], [0, 1]] for i in range(k)], x.field) for k in (3, 4)]


SHEARS = listed("shears by 1, x, x², … over F₂(x)", _shears)


def has_the_constructed_ranks(program: Implementation, known: KnownGroup) -> bool:
    """The Hirsch numbers of G and of U(G) are the constructed ones."""
    found = program.hirsch_number(known.group), program.rank_of_unipotent_radical(known.group)
    return found == (known.hirsch_number, known.unipotent_radical_rank)


SPECIALISATION = Statement(
    "Function fields (specialisation)",
    Origin.OURS,
    says="Let G have finite rank in characteristic 0, and let σ be the direct sum of its values at "
    "some rational points. Suppose that relators of the completely reducible part at the first "
    "point have unipotent values in G, and that σ is injective on the span L over Q of the "
    "conjugates of their logarithms. Then σ is faithful, and maps U(G) onto U(σG). Such points "
    "exist, and x lies in G exactly when σ(x) lies in σG and a word for it has the value x.",
    proof="In a solvable-by-finite group of characteristic 0 the unipotent elements are just those "
    "of U(G). So the normal closure N of those values lies in U(G). It is the preimage of the "
    "radical at the first point, which holds U(G). Hence N = U(G) holds the kernel of σ, and L is "
    "its Lie algebra. As σ commutes with the logarithm, the kernel is trivial. For the existence, "
    "see Theorem 5 of docs/fields.md.",
    tested_on="Groups over function fields of characteristic 0, against the constructed ranks "
    "and the relations among short words.",
    depends_on=["Function fields (finite rank)", "Unipotent radical"],
    procedures=["rational_representation", *_RANKS, "contains", "word_for", "index"],
)


@SPECIALISATION.claim(OTHER_FIELD_GROUPS, _ZERO)
def the_image_is_a_copy(program: Implementation, known: KnownGroup) -> bool:
    """The image has the short relations of G, and both parts of its Hirsch number."""
    image = rational_representation(known.group)
    ranks = DEFAULT.hirsch_number(image), DEFAULT.rank_of_unipotent_radical(image)
    expected = known.hirsch_number, known.unipotent_radical_rank
    return agree_on_short_words(known.group, image, 20) and ranks == expected


SPECIALISATION.check(OTHER_FIELD_GROUPS, _ZERO, _RANKS)(has_the_constructed_ranks)


@SPECIALISATION.near_miss(OTHER_FIELD_GROUPS, _ZERO & given.unipotent)
def the_relators_suffice(program: Implementation, known: KnownGroup) -> bool:
    """The condition on L is needless: a point that is faithful modulo U(G) is faithful."""
    return DEFAULT.hirsch_number(arithmetic.rational_image(known.group)) == known.hirsch_number


SPACE_GROUP = Statement(
    "Function fields (space group)",
    Origin.OURS,
    says="In characteristic p, let q(g) be the sum of deg(v)·v(λ)² over the eigenvalues λ of g and "
    "the hypersurfaces v. It vanishes just on the elements of finite order, and is a quadratic "
    "form on a triangular group H. Let H be normal and of finite index in a G of finite rank, and "
    "let V be H modulo torsion, tensored with Q. Then h(G) = dim V, U(G) is finite, and G/τ(G) is "
    "an extension of a lattice in V by the finite group P by which G acts on V. The index of a "
    "subgroup of the same rank is the ratio of the covolumes times that of the numbers |P|·|τ|.",
    proof="On H each v(λ) is a homomorphism to Q, so q is a sum of squares of linear forms. If all "
    "of them vanish, the characteristic polynomial is constant, and the order is finite. So q "
    "makes V Euclidean. The kernel T of the action centralises a subgroup of finite index, so by "
    "Schur's theorem its torsion is a finite group τ(G), with a free abelian quotient. That "
    "quotient is a lattice in V, as a power of each element lies in H. See Theorem 6 of "
    "docs/fields.md.",
    tested_on="Groups over function fields of characteristic p and over finite fields, against the "
    "constructed ranks, the relations among short words, and lists of elements.",
    depends_on=["Function fields (finite rank)", "Theorem 1.1"],
    procedures=["rational_representation", *_RANKS, "contains", "word_for", "index", "order"],
)


def _is_quadratic(a: Matrix, b: Matrix) -> bool:
    lengths = [squared_length(x) for x in (a * b, a * b.inverse(), a, b)]
    return lengths[0] + lengths[1] == 2 * (lengths[2] + lengths[3])


@SPACE_GROUP.claim(OTHER_FIELD_GROUPS, given.characteristic_p & ~given.finite)
def the_length_finds_finite_order(program: Implementation, known: KnownGroup) -> bool:
    """The length is 0 just for the elements of finite order, and doubles on squaring."""
    return all(
        (squared_length(g) == 0) == has_finite_order(g)
        and squared_length(g * g) == 4 * squared_length(g)
        for g in ball(known.group, 6)
    )


@SPACE_GROUP.claim(
    OTHER_FIELD_GROUPS,
    given.characteristic_p & ~given.finite & given.abelian,
    essential=[given.abelian],
)
def the_length_is_quadratic(program: Implementation, known: KnownGroup) -> bool:
    """The parallelogram law holds."""
    return all(_is_quadratic(a, b) for a, b in combinations(ball(known.group, 5), 2))


@SPACE_GROUP.claim(OTHER_FIELD_GROUPS, _P)
def the_space_group_and_the_permutations_are_a_copy(
    program: Implementation, known: KnownGroup
) -> bool:
    """The representation has the short relations of G, and its Hirsch number."""
    image = rational_representation(known.group)
    same_rank = DEFAULT.hirsch_number(image) == known.hirsch_number
    return same_rank and agree_on_short_words(known.group, image, 20)


SPACE_GROUP.check(OTHER_FIELD_GROUPS, _P, _RANKS)(has_the_constructed_ranks)


@SPACE_GROUP.check(
    OTHER_FIELD_GROUPS, given.characteristic_p & given.small_finite, ["contains", "index"]
)
def subgroups_agree_with_the_list(program: Implementation, known: KnownGroup) -> bool:
    """The group on the first generator holds what its list holds, and has the index to match."""
    cyclic = MatrixGroup(known.group.generators[:1])
    whole, part = (cayley_graph(group, 64)[0] for group in (known.group, cyclic))
    members = all(program.contains(cyclic, x) == (x in part) for x in whole[:12])
    return members and program.index(known.group, cyclic) == len(whole) // len(part)


@SPACE_GROUP.near_miss(OTHER_FIELD_GROUPS, _P & ~given.finite)
def the_radical_is_that_of_the_image(program: Implementation, known: KnownGroup) -> bool:
    """The representation keeps the rank of the unipotent radical in characteristic p too."""
    image = rational_representation(known.group)
    return DEFAULT.rank_of_unipotent_radical(image) == known.unipotent_radical_rank


BOUNDS = Statement(
    "Function fields (rank bound)",
    Origin.OURS,
    says="In characteristic 0, RankBound holds as printed, with m the degree over the field of the "
    "variables. In characteristic p, rk(G) ≤ h(G) + Ω(|P|) + ⌊3n/2⌋ + e, where Ω counts prime "
    "factors and pᵉ is the order of a Sylow p-subgroup of τ(G).",
    proof="In characteristic 0, one point makes G/U(G) a subgroup of GL(nm,Q), and rk(U(G)) = "
    "h(U(G)); apply Lemma 1.6. In characteristic p apply it to P, the lattice and τ(G). A subgroup "
    "of τ(G) is completely reducible modulo a normal p-subgroup, and Kovács and Robinson's theorem "
    "gives that quotient ⌊3n/2⌋ generators.",
    tested_on="The ranks of sections that the constructions know, and small finite groups, whose "
    "Prüfer rank is found from their subgroups.",
    depends_on=[SPECIALISATION.id, SPACE_GROUP.id, "Lemma 1.6 (i)"],
    procedures=["rank_bound", "pruefer_rank_bounds"],
)
_BOUNDS = ["rank_bound", "pruefer_rank_bounds"]


def _are_bounds(program: Implementation, group: MatrixGroup, lower: int, upper: int) -> bool:
    bounds = program.pruefer_rank_bounds(group)
    return bounds.lower <= upper and lower <= min(bounds.upper, program.rank_bound(group))


@BOUNDS.claim(OTHER_FIELD_GROUPS, given.known_value("pruefer_upper", "a bound on rk(G)"), _BOUNDS)
def the_bounds_meet_the_constructed_ones(program: Implementation, known: KnownGroup) -> bool:
    """No bound contradicts those of the construction."""
    return _are_bounds(program, known.group, known.pruefer_lower or 0, known.pruefer_upper or 0)


@BOUNDS.claim(SHEARS, needs=_BOUNDS)
def the_bounds_hold_a_large_radical(program: Implementation, group: MatrixGroup) -> bool:
    """They hold where a finite unipotent radical has a large rank."""
    rank = FiniteGroup.of(group).pruefer_rank()
    return _are_bounds(program, group, rank, rank)


@BOUNDS.near_miss(SHEARS)
def the_printed_bound_holds(program: Implementation, group: MatrixGroup) -> bool:
    """The printed RankBound holds in characteristic p too."""
    return FiniteGroup.of(group).pruefer_rank() <= rank_of_gl_3(group.degree)


STATEMENTS = (SPECIALISATION, SPACE_GROUP, BOUNDS)
