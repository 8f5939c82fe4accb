"""Ours: ranks, orders and structure without a presentation. docs/hull.md tells the whole."""

from math import prod

from flint import fmpz

import finiterank as fr
from finiterank.extensions.from_hull import finite_order
from finiterank.extensions.pruefer import bounds_from_hull
from finiterank.shortcuts.hull.hull import Hull, hull
from finiterank_spec.domains import GROUPS, listed
from finiterank_spec.evidence import OutOfReachError, finite, linear
from finiterank_spec.evidence.elements import commute
from finiterank_spec.facts import KnownGroup
from finiterank_spec.implementation import Implementation
from finiterank_spec.statement import Origin, Statement
from finiterank_spec.statements import hypotheses as given


def _hull(known: KnownGroup) -> Hull:
    if (found := hull(known.group)) is None:
        raise OutOfReachError
    return found


SHEETS = Statement(
    "Shortcut (sheets)",
    Origin.OURS,
    says="Write G over Q. Suppose that each diagonal block of a block triangular form is spanned "
    "by finitely many sheets E, which are bases of subspaces, and that each generator g takes each "
    "sheet to another: Eg = φ·bᵉ·E′. Let the φ preserve a lattice and a positive definite form, "
    "and let the b be semisimple and multiplicatively independent, and commute with each other and "
    "with the φ. Then G has finite rank and the blocks are completely reducible.",
    proof="The φ generate a finite group. So the words that fix each sheet with φ = 1 have finite "
    "index. Such a word acts on each sheet as some bᵉ, and the sheets span, so on the diagonal "
    "these words make an abelian group of semisimple matrices. By Maschke's argument a finite "
    "extension of it is completely reducible, and the kernel of the diagonal is unipotent.",
    tested_on="Groups over number fields, by multiplying the matrices out.",
    depends_on=["Proposition 2.6"],
    procedures=["is_solvable_by_finite", "completely_reducible_form"],
)


@SHEETS.claim(GROUPS, given.finite_rank)
def the_sheets_meet_the_conditions(program: Implementation, known: KnownGroup) -> bool:
    """Each move holds, each φ preserves the form, and the paper's RankA finds the b independent."""
    found = _hull(known)
    blocks = found.triangular.form.blocks_of_each(known.group.generators)
    for generators, sheets in zip(blocks, found.blocks, strict=True):
        lattice, scalars = sheets.lattice, [sheets.space.scalar(b) for b in sheets.scalars]
        if scalars and fr.rank_a(fr.MatrixGroup(scalars), method="paper") != len(scalars):
            return False
        integral = dict(zip(sheets.finite_parts, lattice.generators, strict=True))
        for basis, moves in zip(sheets.bases, sheets.moves, strict=True):
            for g, move in zip(generators, moves, strict=True):
                x, phi = integral[move.matrix], sheets.finite_parts[move.matrix]
                image = prod(map(pow, scalars, move.exponents), start=phi)
                if (
                    basis * g.restrict_scalars() != image * sheets.bases[move.sheet]
                    or (lattice.basis * phi).rational != x * lattice.basis.rational
                    or x * lattice.form * x.transpose() != lattice.form
                    or not commute([phi, *scalars])
                ):
                    return False
    return True


@SHEETS.claim(GROUPS, given.finite_rank)
def blocks_with_sheets_are_reducible(program: Implementation, known: KnownGroup) -> bool:
    """The blocks are completely reducible."""
    return linear.has_completely_reducible_blocks(known.group, _hull(known).triangular.form)


@SHEETS.claim(GROUPS, given.infinite_rank, essential=[given.infinite_rank])
def infinite_rank_leaves_no_sheets(program: Implementation, known: KnownGroup) -> bool:
    """No sheets are found."""
    return hull(known.group) is None


HULL = Statement(
    "Shortcut (hull)",
    Origin.OURS,
    says="Given sheets, let generator g_i also permute the sheets and translate by the exponents "
    "of its moves. Write it as r_i·exp(z_i), where r_i is the permutation and the block diagonal. "
    "Let L be the Lie algebra that the conjugates of the z_i under the r_j generate. Suppose that "
    "Σ λ_i z_i is fixed by every r_j, and that L is the sum of its fixed vectors and the image of "
    "Σ λ_i (r_i - 1). Then h(G) = dim L, and h(U(G)) is the dimension of the part of L with no "
    "translation.",
    proof="The r_i generate a reductive algebraic group R, and the closure H of the enlarged G "
    "lies in R·exp L. If H were smaller, its image would be a complement in some simple quotient "
    "S of L/[L,L], so z_i = v(r_i - 1) in S. The two conditions force all these to be 0, yet they "
    "generate S. So exp L is the unipotent radical of H. On a subgroup of finite index the "
    "translation is a homomorphism with kernel in U(G), which gives h(G/U(G)). That kernel holds "
    "the derived subgroup, which is dense in that of H°, and so spans the rest of L.",
    tested_on="Groups of finite rank over number fields, against the paper's procedures.",
    depends_on=["Shortcut (sheets)", "Lemma 1.6 (ii)", "Remark 3.8"],
    procedures=["hirsch_number", "rank_cr", "rank_of_unipotent_radical"],
)


@HULL.claim(GROUPS, given.finite_rank)
def the_dimensions_are_the_ranks(program: Implementation, known: KnownGroup) -> bool:
    """The two dimensions are what the paper's procedures and the construction give."""
    found, group = _hull(known), known.group
    whole = {found.hirsch_number, fr.hirsch_number(group, method="paper"), known.hirsch_number}
    radical = fr.rank_of_unipotent_radical(group, method="paper")
    return len(whole) == 1 and found.radical_rank == radical == known.unipotent_radical_rank


@HULL.near_miss(GROUPS, given.finite_rank & given.degree_up_to(4))
def the_translations_are_not_needed(program: Implementation, known: KnownGroup) -> bool:
    """The matrix parts of the z_i generate the Lie algebra of U(G)."""
    triangular = _hull(known).triangular
    both = fr.MatrixGroup([*triangular.generators, *triangular.diagonals])
    dimension = len(linear.span_of_conjugates(triangular.logarithms, both))
    return dimension == known.unipotent_radical_rank


@HULL.near_miss(GROUPS, given.completely_reducible_of_finite_rank & given.degree_up_to(4))
def the_balance_is_not_needed(program: Implementation, known: KnownGroup) -> bool:
    """For a completely reducible G, the z_i have no matrix part in any basis of the flag."""
    form = _hull(known).triangular.form
    size, field = known.group.degree, known.group.field
    shear = fr.Matrix.from_rows([[int(i <= j) for j in range(size)] for i in range(size)], field)
    other = fr.BlockForm(form.change_of_basis * shear, form.block_sizes)
    return all(
        g.conjugate(other.change_of_basis) == other.diagonal(g) for g in known.group.generators
    )


STRUCTURE = Statement(
    "Shortcut (structure from the hull)",
    Origin.OURS,
    says="G is finite when L = 0, and completely reducible when the z_i have no matrix part. Take "
    "sheets for the action of the r_i on L. Then G is nilpotent-by-finite when they have no "
    "scalars, and polycyclic-by-finite when the scalars are units. It is abelian-by-finite when it "
    "is nilpotent-by-finite and L is abelian, and central-by-finite when L is abelian and fixed. "
    "It is solvable when the permutations of the sheets and the φ generate solvable groups.",
    proof="H° is exp L extended by a torus T, which acts with the same weights other than 1 on L "
    "as on the Lie algebra of U(G), since H° is abelian modulo the closure of U(G). The scalars "
    "give the eigenvalues of that action, so the criteria of Extension (structure) apply. A "
    "subgroup of finite index is abelian, or central, exactly when H° is; and G centralises T "
    "when it fixes the translations. The permutations with the φ make a finite quotient of G "
    "whose kernel is unipotent-by-abelian.",
    tested_on="Groups of finite rank over number fields, against the tests on a presentation.",
    depends_on=["Shortcut (hull)", "Extension (structure)"],
    procedures=[
        "is_finite",
        "is_solvable",
        "is_polycyclic_by_finite",
        "is_nilpotent_by_finite",
        "is_abelian_by_finite",
        "is_central_by_finite",
        "is_completely_reducible",
    ],
)


@STRUCTURE.claim(GROUPS, given.finite_rank & given.degree_up_to(6))
def the_two_methods_classify_alike(program: Implementation, known: KnownGroup) -> bool:
    """Each test agrees with the one that presents the congruence image."""
    _hull(known)
    tests = (getattr(fr, name) for name in STRUCTURE.procedures)
    return all(test(known.group) == test(known.group, method="paper") for test in tests)


@STRUCTURE.near_miss(GROUPS, given.fact("polycyclic_by_finite") & given.degree_up_to(2))
def the_scalars_of_g_itself_decide(program: Implementation, known: KnownGroup) -> bool:
    """The scalars in the sheets of G itself are units."""
    return all(sheets.has_unit_scalars for sheets in _hull(known).blocks)


LARGE_CHAIN = Statement(
    "Shortcut (large chain)",
    Origin.OURS,
    says="A finite G acts faithfully on its lattices modulo 3. There let H fix a point α, with "
    "orbit Ω. Suppose that t·H_β·t⁻¹ ≤ H for one β = αt in each orbit of H, and put C(βh) = Hth. "
    "Suppose that for each generator x there is a K ≤ H with Kˣ ≤ H and C(γ)x = C(γx) for one γ "
    "in each orbit of K. Then |G : H| = |Ω|.",
    proof="By Minkowski's lemma the kernel modulo 3 is torsion-free. The first condition makes C "
    "well defined, with C(γh) = C(γ)h. By the second C(γk)x = C(γ)x·kˣ = C(γkx), so C(γ)x = C(γx) "
    "on all of Ω. So G permutes at most |Ω| cosets, of which H is one.",
    tested_on="Finite groups over number fields, against the construction and a list of elements.",
    depends_on=["Shortcut (sheets)", "Congruence kernel (ii)"],
    procedures=["order"],
)


@LARGE_CHAIN.claim(GROUPS, given.known_value("order", "|G|"))
def the_chain_has_the_order(program: Implementation, known: KnownGroup) -> bool:
    """The chain gives the order of the construction."""
    return finite_order(known.group, _hull(known)) == known.order


@LARGE_CHAIN.near_miss(GROUPS, given.small_finite)
def two_serves_as_well_as_three(program: Implementation, known: KnownGroup) -> bool:
    """Only the identity is 1 modulo 2."""
    elements = finite.cayley_graph(known.group, given.LARGEST_LISTED_ORDER)[0]
    halves = ((x - x.one()).rational / 2 for x in elements if not x.is_identity())
    return all(half.numer_denom()[1] > 1 for half in halves)


FINITE_PART = Statement(
    "Shortcut (finite part)",
    Origin.OURS,
    says="Let F be the finite group that the permutations of the sheets and the φ make of G. Then "
    "rk(F) ≤ rk(G) ≤ h(G) + rk(F). Here rk(F) is at least the rank of each abelian subgroup, and "
    "at most 1 more than the largest exponent of a prime in |F|.",
    proof="F is a quotient of G, and its kernel is unipotent-by-(free abelian), so of Prüfer rank "
    "h(G). Apply Lemma 1.6. By a theorem of Guralnick and of Lucchini, a finite group whose Sylow "
    "subgroups have d generators has d + 1; and that holds for each subgroup of F.",
    tested_on="Groups of finite rank over number fields, against the bounds of the construction.",
    depends_on=["Shortcut (sheets)", "Lemma 1.6 (i)"],
    procedures=["pruefer_rank_bounds"],
)


@FINITE_PART.claim(GROUPS, given.finite_rank & ~given.abelian & given.degree_up_to(6))
def the_bounds_meet_the_construction(program: Implementation, known: KnownGroup) -> bool:
    """The bounds overlap those of the construction."""
    bounds = bounds_from_hull(known.group, _hull(known))
    lower, upper = given.least_rank(known), known.pruefer_upper or bounds.upper
    return bounds.lower <= upper and lower <= bounds.upper


def _symmetric_3() -> list[KnownGroup]:
    group = fr.MatrixGroup([[[0, 1], [1, 0]], [[0, 1], [-1, -1]]])
    return [KnownGroup("S3", "It permutes three vectors with sum 0.", group, 0, 0, order=6)]


@FINITE_PART.near_miss(listed("the symmetric group of degree 3", _symmetric_3))
def the_largest_exponent_suffices(program: Implementation, known: KnownGroup) -> bool:
    """The rank is at most the largest exponent of a prime in |G|."""
    exponents = [exponent for _, exponent in fmpz(known.order or 1).factor()]
    return finite.FiniteGroup.of(known.group).pruefer_rank() <= max(exponents, default=0)


STATEMENTS = (SHEETS, HULL, STRUCTURE, LARGE_CHAIN, FINITE_PART)
