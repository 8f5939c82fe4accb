"""Bugs in fast paths for one shape of matrix or of generating set, in characteristic 0."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import combinations, permutations, product
from math import gcd, prod

from flint import fmpq_mat

import finiterank as fr
from finiterank import Field, Matrix, MatrixGroup, Presentation, Word
from finiterank.fields.polynomials import irreducible_factors
from finiterank.linear.jordan import is_semisimple
from finiterank.linear.span import Span, closed_span, enveloping_algebra
from finiterank_properties.bugs import stages
from finiterank_properties.bugs.bug import bug, example
from finiterank_properties.bugs.stages import is_diagonal, is_triangular_of_degree_two
from finiterank_properties.constructions import crystallographic
from finiterank_properties.constructions.arithmetic import permutation_matrix, sparse
from finiterank_spec.facts import Mistake


def _permutations(*images: Sequence[int]) -> MatrixGroup:
    return MatrixGroup(map(permutation_matrix, images))


def _bracket_with(x: Matrix) -> Callable[[Matrix], list[Matrix]]:
    return lambda y: [stages.bracket(y, x)]


def _homomorphisms(points: int) -> Callable[[Presentation], int]:
    """Counts the homomorphisms from a presented group to a symmetric group."""

    def count(found: Presentation) -> int:
        elements = [*map(permutation_matrix, permutations(range(points)))]
        return sum(
            all(r.evaluate(images).is_identity() for r in found.relators)
            for images in product(elements, repeat=found.generator_count)
        )

    return count


@bug(
    "is_finite",
    Mistake.FIXED_CAP,
    example(
        crystallographic.affine_symmetric(5).group,
        False,
        "The affine Weyl group of type A4 is infinite.",
    ),
)
def torsion_in_the_ball_of_radius_four(group: MatrixGroup) -> bool:
    """Takes a rational group for finite if products of up to four generators have finite order."""
    if group.field != Field() or len(group.generators) > 6:
        return fr.is_finite(group)
    layer = {group.identity}
    for _ in range(4):
        layer |= {x * g for x in layer for g in group.generators}
    factors = (factor for x in layer for factor in irreducible_factors(x.rational.charpoly()))
    return all(f.numer().is_cyclotomic() for f, _ in factors) and all(map(is_semisimple, layer))


@bug(
    "is_polycyclic_by_finite",
    Mistake.CONFUSED_PROPERTY,
    example(
        [
            [[2, 0, 0, 0], [0, 2, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]],
            [[0, 0, 1, 0], [0, 0, 0, 1], [1, 0, 0, 0], [0, 1, 0, 0]],
            [[1, 1, 0, 0], [0, 1, 0, 0], [0, 0, 1, 1], [0, 0, 0, 1]],
        ],
        True,
        "It is (Z wr C2) x Z.",
    ),
)
def units_on_the_jacobson_radical(group: MatrixGroup) -> bool:
    """Requires units on the radical of the enveloping algebra, and not just on that of U(G)."""
    if group.field != Field() or group.degree > 8 or not fr.is_finite_rank(group):
        return fr.is_polycyclic_by_finite(group)
    algebra = enveloping_algebra(group.generators).basis
    rows = fmpq_mat([a.rational.entries() for a in algebra])
    columns = fmpq_mat([a.rational.transpose().entries() for a in algebra]).transpose()
    kernel, size = (rows * columns).numer_denom()[0].nullspace()
    if not size:
        return True
    vectors = (fmpq_mat(kernel.transpose()) * rows).tolist()[:size]
    radical = [Matrix(group.field, fmpq_mat(group.degree, group.degree, v)) for v in vectors]
    return all(abs(f[0]) == abs(f[f.degree()]) == 1 for f in stages.eigenvalues_on(radical, group))


@bug(
    "is_nilpotent_by_finite",
    Mistake.FIXED_CAP,
    example(crystallographic.two_rotations(3).group, True, "It is Z^8 extended by C15."),
)
def cyclotomic_table_up_to_the_degree(group: MatrixGroup) -> bool:
    """Knows the roots of unity of degree at most nm, though those on U(G) may have more."""
    if not fr.is_nilpotent_by_finite(group):
        return False
    if not group.field.is_number_field or fr.is_unipotent(group):
        return True
    factors = stages.eigenvalues_on(stages.radical_algebra(group), group)
    return all(f.degree() <= group.degree * group.field.degree for f in factors)


@bug(
    "is_central_by_finite",
    Mistake.NO_NORMAL_CLOSURE,
    example(
        [[[0, 2, 0], [1, 0, 0], [0, 0, 1]], [[0, 1, 0], [0, 0, 1], [1, 0, 0]]],
        False,
        "diag(2, 2, 1) is in the group and no power of it is central.",
    ),
)
def commutators_of_generators_generate_a_finite_group(group: MatrixGroup) -> bool:
    """Applies Schur's criterion to the commutators of generators, without their conjugates."""
    commutators = [(b * a).inverse() * a * b for a, b in combinations(group.generators, 2)]
    return fr.is_finite(
        MatrixGroup([c for c in commutators if not c.is_identity()] or [group.identity])
    )


@bug(
    "rank_a",
    Mistake.DEGENERATE_INPUT,
    example([[[4, 0], [0, 2]], [[2, 0], [0, 3]]], 2, "2 and 3 are independent."),
)
def unchecked_primitive_element(group: MatrixGroup) -> int:
    """Separates the weights of a diagonal group by g1 + 2 g2 + …, and never checks that it does."""
    n, generators = group.degree, group.generators
    if group.field.characteristic or not is_diagonal(group):
        return fr.rank_a(group)
    places: dict[str, int] = {}
    for i in range(n):
        terms = (g[i, i] * k for k, g in enumerate(generators, 1))
        places.setdefault(str(sum(terms, group.field.element(0))), i)
    kept = list(places.values())
    return fr.rank_a(MatrixGroup(g.submatrix(kept, kept) for g in generators))


@bug(
    "rank_cr",
    Mistake.GENERATORS_ONLY,
    example(
        [[[1, 1, 0, 0], [2, 1, 0, 0], [0, 0, 1, s], [0, 0, 2 * s, 1]] for s in (1, -1)],
        2,
        "(u, u) and (u, -1/u) are independent for u = 1 + sqrt(2).",
    ),
)
def blocks_identified_by_characteristic_polynomials(group: MatrixGroup) -> int:
    """Drops a block on which each generator has the characteristic polynomial of an earlier one."""
    if group.field != Field() or not fr.is_completely_reducible(group):
        return fr.rank_cr(group)
    n, generators = group.degree, group.generators
    cuts = [
        c
        for c in range(n + 1)
        if not any(g[i, j] or g[j, i] for g in generators for i in range(c) for j in range(c, n))
    ]
    blocks: dict[str, range] = {}
    for block in map(range, cuts, cuts[1:]):
        key = str([g.submatrix(block, block).rational.charpoly() for g in generators])
        blocks.setdefault(key, block)
    kept = [i for block in blocks.values() for i in block]
    return fr.rank_cr(MatrixGroup(g.submatrix(kept, kept) for g in generators))


@bug(
    "rank_u",
    Mistake.NO_COMMUTATORS,
    example(MatrixGroup(sparse(5, {(k, k + 1): 1}) for k in (0, 3, 1, 2)), 10, "It is UT(5, Z)."),
)
def left_normed_basic_commutators_only(group: MatrixGroup) -> int:
    """Forms only the brackets [i, j, k, …] with i > j ≤ k ≤ …, as in a metabelian Lie algebra."""
    if not group.field.is_number_field or not fr.is_unipotent(group):
        return fr.rank_u(group)
    logs = stages.logarithms(group.generators)
    brackets: list[Matrix] = []
    for j, x in enumerate(logs):
        start = brackets + [y * x - x * y for y in logs[j + 1 :]]
        brackets = closed_span(start, _bracket_with(x)).basis
    return len(Span(logs + brackets).basis)


@bug(
    "rank_of_unipotent_radical",
    Mistake.DEGENERATE_INPUT,
    example(
        [[[2, 2], [0, 2]], [[2, 0], [0, 2]]], 1, "The quotient of the generators is a transvection."
    ),
)
def scalar_generators_dropped(group: MatrixGroup) -> int:
    """Drops scalar generators first, as if they could not add to the unipotent radical."""
    n = group.degree
    kept = [
        g
        for g in group.generators
        if any(g[i, j] or g[i, i] - g[j, j] for i, j in permutations(range(n), 2))
    ]
    return fr.rank_of_unipotent_radical(MatrixGroup(kept or [group.identity]))


@bug(
    "word_for",
    Mistake.FIXED_CAP,
    example(
        [[[2, 0], [0, 1]], [[1, 1], [0, 1]]],
        True,
        "Conjugate the translation 200 times.",
        element=[[1, f"1/{2**200}"], [0, 1]],
        observe=lambda word: word is not None,
    ),
)
def denominators_cleared_in_at_most_128_steps(group: MatrixGroup, x: Matrix) -> Word | None:
    """Clears the denominators of a unipotent matrix by at most 128 conjugations, or answers no."""
    if group.field == Field() and ((x - x.one()) ** x.height).is_zero():
        step = prod(int(g.rational.numer_denom()[1]) for g in group.generators + group.inverses)
        if pow(step, 128, int(x.rational.numer_denom()[1])):
            return None
    return fr.word_for(group, x)


@bug(
    "index",
    Mistake.NORMS_ONLY,
    example(
        [[["2 + i", 0], [0, 1]], [[1, 1], [0, 1]]],
        5,
        "Z[i][1/(2 + i)] modulo 5 is F_5.",
        subgroup=[[["2 + i", 0], [0, 1]], [[1, 5], [0, 1]]],
        field=Field((1, 0, 1), "i"),
    ),
)
def primes_under_a_multiplier_are_inverted(group: MatrixGroup, subgroup: MatrixGroup) -> int | None:
    """Strips from an index each prime in the norm of a multiplier, though that prime may split."""
    whole = fr.index(group, subgroup)
    if whole is None or not group.field.is_number_field or not is_triangular_of_degree_two(group):
        return whole

    def diagonal(of: MatrixGroup) -> MatrixGroup:
        return MatrixGroup(
            Matrix.from_rows([[g[0, 0], 0], [0, g[1, 1]]], of.field) for g in of.generators
        )

    top = fr.index(diagonal(group), diagonal(subgroup)) or 1
    rest = whole // top
    for g in subgroup.generators:
        norm = Matrix.from_rows([[g[0, 0] / g[1, 1]]], g.field).rational.det()
        while (common := gcd(rest, int(norm.p * norm.q))) > 1:
            rest //= common
    return top * rest


@bug(
    "presentation_a",
    Mistake.DROPPED_RELATOR,
    example(
        [[[2]], [[3]], [[6]]], 18, "Z^2 has 18 homomorphisms to S3.", observe=_homomorphisms(3)
    ),
)
def no_commutators_for_redundant_generators(group: MatrixGroup) -> Presentation:
    """Omits the commutators of each redundant generator, though not all can go at once."""
    count = len(group.generators)
    found = fr.presentation_a(group).relators
    relations = [(r, sums) for r in found if any(sums := r.exponent_sums(count))]
    needed = [Word.generator(i) for i in range(count) if all(abs(s[i]) != 1 for _, s in relations)]
    commutators = [a.commutator(b) for a, b in combinations(needed, 2)]
    return Presentation(count, (*(r for r, _ in relations), *commutators))


@bug(
    "presentation",
    Mistake.DROPPED_RELATOR,
    example(
        _permutations((1, 0, 2, 3), (2, 1, 0, 3), (3, 1, 2, 0)),
        10,
        "S4 has 10 homomorphisms to S3.",
        observe=_homomorphisms(3),
    ),
)
def independent_reflections_are_simple(group: MatrixGroup) -> Presentation:
    """Gives the Coxeter presentation for reflections in independent roots, simple or not."""
    generators, one = group.generators, group.identity
    if not (
        group.field == Field()
        and all((g * g).is_identity() and (g - one).rational.rank() == 1 for g in generators)
        and Matrix.stack([g - one for g in generators]).rational.rank() == len(generators)
        and fr.is_finite(group)
    ):
        return fr.presentation(group)
    letters = [Word.generator(i) for i in range(len(generators))]
    braids = [
        (letters[i] * letters[j]) ** (fr.order(MatrixGroup([generators[i] * generators[j]])) or 0)
        for i, j in combinations(range(len(letters)), 2)
    ]
    return Presentation(len(letters), (*(a**2 for a in letters), *braids))


@bug(
    "is_abelian",
    Mistake.GENERATORS_ONLY,
    example(_permutations((1, 0, 2), (0, 2, 1), (2, 1, 0)), False, "It is S3."),
)
def generators_commute_with_their_sum(group: MatrixGroup) -> bool:
    """Tests each generator against the sum of all, as if that were a generic element."""
    total = sum(group.generators[1:], group.generators[0])
    return all(g.commutes_with(total) for g in group.generators)
