"""Groups for benchmarks: those of the paper's Section 4.5, and some with huge congruence images."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from finiterank import MatrixGroup, Word
from finiterank_properties.catalogue.entries import dense, line, numbers
from finiterank_properties.constructions import classical
from finiterank_properties.constructions.arithmetic import matrices, sparse
from finiterank_properties.constructions.choices import Choices
from finiterank_properties.constructions.deduction import described, known, letters
from finiterank_properties.constructions.disguises import (
    extend_scalars,
    redundant_generators,
    restrict_scalars,
)
from finiterank_properties.constructions.free import special_linear
from finiterank_properties.constructions.multipliers import (
    GAUSSIAN,
    LEHMER,
    RATIONAL,
    SQRT_5,
    coprime_integers,
    trinomial_field,
)
from finiterank_properties.constructions.products import (
    affine_extension,
    direct_sum,
    tensor_product,
    wreath_product,
)
from finiterank_properties.constructions.subgroups import (
    commensurable,
    map_pair,
    move_group,
    move_subgroup,
    pair,
)
from finiterank_properties.constructions.triangular import (
    dense_triangular,
    triangular,
    unitriangular,
)
from finiterank_spec.facts import KnownGroup, KnownPair, Mistake

_ONTO = "It maps onto a subgroup of finite index modulo the finite factor."


def _f4() -> KnownGroup:
    """W(F₄) on two generators, each a commuting product of elements of orders 2 and 3."""
    whole = classical.weyl("F4")
    a, b, c, d = whole.group.generators
    return replace(whole, group=MatrixGroup([a * c * d, d * a * b]))


def _g3() -> KnownGroup:
    i = GAUSSIAN.field.alpha
    monomial = known(
        "G1",
        "Its diagonal is free abelian on diag(2 + i, 1), diag(1, 2 + i) and the scalar 1 + i.",
        matrices([[2 + i, 0], [0, 1]], [[0, 1 + i], [1, 0]], field=i.field),
        completely_reducible_rank=3,
        unipotent_radical_rank=0,
        pruefer_upper=4,
        completely_reducible=True,
        abelian_by_finite=True,
        solvable=True,
        nilpotent=False,
        central_by_finite=False,
    )
    finite = direct_sum(_f4(), numbers(RATIONAL(torsion=1)))
    return tensor_product(monomial, extend_scalars(finite, i.field))


def _twisted(choose: Choices, words: Sequence[Word], finite: Sequence[Word]) -> list[Word]:
    """Each word times a random word in the generators of a finite factor."""
    return [word * choose.word(len(finite)).evaluate(finite) for word in words]


def _g3_pair(choose: Choices) -> KnownPair:
    group = _g3()
    x = letters(group)
    words = _twisted(choose, x[:2], x[2:]) + [choose.word(5, 4) for _ in range(2)]
    return pair(_ONTO, group, commensurable(group, words, _ONTO), words, None)


def _g4_pair(choose: Choices) -> KnownPair:
    group = tensor_product(_g3(), extend_scalars(unitriangular(RATIONAL, [1, 1]), GAUSSIAN.field))
    x = letters(group)
    group = redundant_generators(group, [choose.word(7, 4) for _ in range(8)])
    words = _twisted(choose, [x[0], x[1], x[5] ** 2, x[6] ** 3], x[2:5])
    words += [choose.word(15) for _ in range(3)]
    return pair(_ONTO, group, commensurable(group, words, _ONTO), words, None)


def _g5_pair(choose: Choices) -> KnownPair:
    """Both groups map onto a triangular group modulo the finite factor, so have its ranks."""
    diagonals = [
        [RATIONAL(e) for e in (1, 0, 0, 0, 1, 0)],
        [RATIONAL(0, e) for e in (0, 0, 1, 0, 0, 1)],
    ]
    edges = [(0, 1, 1), (3, 4, 1), (1, 2, 1), (3, 5, 1)]
    finite = direct_sum(_f4(), classical.weyl("G2"))
    whole = tensor_product(triangular(RATIONAL, 6, diagonals, edges), finite)
    x = letters(whole)
    group = commensurable(whole, [x[0] * x[8], x[1] * x[9], *x[2:8]], _ONTO)
    words = _twisted(choose, x[:4], x[6:8])
    smaller = tensor_product(triangular(RATIONAL, 6, diagonals, edges[:2]), finite)
    y = letters(smaller)
    images = [y[0] * y[6], y[1] * y[7], y[2], y[3], Word.identity(), Word.identity(), y[4], y[5]]
    subgroup = commensurable(smaller, [word.evaluate(images) for word in words], _ONTO)
    reason = "No element of the subgroup has a power that is the transvection at (2, 3)."
    return pair(reason, group, subgroup, words, 0)


def _g6_pair(choose: Choices) -> KnownPair:
    """The first generator has distinct ratios, so the Lie algebra is spanned by matrix units.

    Those in the generators span ten of them under brackets. The same holds in the subgroup.
    """
    primes = coprime_integers([2, 3, 5, 7, 11])
    first = [primes(), *(primes(*[0] * k, 1) for k in range(5))]
    second = [primes(), primes(), primes(0, 1), primes(), primes(0, 0, 1), primes(1)]
    places = [(0, 1), (1, 2), (2, 3), (0, 5)]
    edges = [(i, j, 1) for i, j in [(2, 4), (1, 3), *places]]
    pattern = triangular(primes, 6, [first, second], edges)
    a, d, u, v = pattern.group.generators[:4]
    group = known(
        "G6",
        "Its Lie algebra is that of the group on the single transvections.",
        [a, sparse(6, dict.fromkeys(places, 1)), d, u, v],
        completely_reducible_rank=pattern.completely_reducible_rank,
        unipotent_radical_rank=pattern.unipotent_radical_rank,
        polyrational=True,
        polycyclic_by_finite=False,
    )
    group = extend_scalars(group, SQRT_5.field)
    words = [x ** choose.between(1, 3) for x in letters(group)]
    reason = "Powers of the generators give the same ranks, so Theorem 3.1 applies."
    return pair(reason, group, commensurable(group, words, reason), words, None)


_PAPER = {
    3: (_g3_pair, "A monomial group of rank 3 is tensored with W(F4) × C2, in GL(10,Q(i))."),
    4: (_g4_pair, "It is G3 ⊗ UT(3,Z) on 15 generators, in GL(30,Q(i))."),
    5: (_g5_pair, "It has finite index in a triangular group ⊗ (W(F4) × W(G2)), in GL(36,Q)."),
    6: (_g6_pair, "It is triangular in GL(6,Q(√5)), with ten entries above a diagonal Z^2."),
}


def paper_pair(number: int, seed: int = 0) -> KnownPair:
    """A group built to the description of G₃, G₄, G₅ or G₆, with a subgroup.

    These are not the authors' groups, whose generators the paper does not print. The seed chooses
    the dense basis, the generators and the subgroup, which has infinite index in G₅ alone.

    >>> paper_pair(6).group.hirsch_number
    12
    """
    if number not in _PAPER:
        raise ValueError("the paper's groups are numbered 3 to 6")
    (build, reason), choose = _PAPER[number], Choices.seeded(f"G{number} {seed}")
    plain = build(choose)
    count, fewer = len(letters(plain.group)), len(letters(plain.subgroup))
    mixed = move_subgroup(move_group(plain, choose.moves(count, count)), choose.moves(fewer, 2))
    group = described(mixed.group, f"g{number}", reason, Mistake.LARGE_IMAGE)
    subgroup = replace(mixed.subgroup, name=f"a subgroup of g{number}")
    renamed = replace(mixed, name=group.name, group=group, subgroup=subgroup)
    return map_pair(renamed, lambda member: dense(member, seed))


def _field_degree_20() -> KnownGroup:
    """The units α, α + 1 = α²⁰ and α - 1 acting on Q(α), with a translation.

    α and α - 1 are independent: at the root near i, both exceed 1 in absolute value, and at the
    positive root only α does.
    """
    source = trinomial_field(20)
    source = replace(source, units=(source.field.alpha, source.field.alpha - 1))
    return affine_extension(restrict_scalars(numbers(source(1), source(20), source(0, 1))))


def large_groups(seed: int = 0) -> tuple[KnownGroup, ...]:
    """The groups of ``paper_pair``, then eight whose congruence images are too large to list."""
    salem = line(LEHMER(1), LEHMER(0, 1), LEHMER(0, 0, 1), LEHMER(0, 1, 1))
    in_dense_bases = {
        "affine-e8": affine_extension(classical.weyl("E8")),
        "cyclotomic-units-13": classical.cyclotomic_units(13),
        "monomial-10": wreath_product(numbers(RATIONAL(1)), classical.symmetric(10)),
        "special-linear-12": special_linear(12),
        "triangular-random-8": dense_triangular(Choices.seeded(seed), 8, 3),
        "unitriangular-12": unitriangular(RATIONAL, [1] * 11),
    }
    reach = {name: dense(plain, seed) for name, plain in in_dense_bases.items()}
    reach |= {"field-degree-20": _field_degree_20(), "salem": salem}
    return (
        *(paper_pair(number, seed).group for number in _PAPER),
        *(described(g, name, g.reason, Mistake.LARGE_IMAGE) for name, g in sorted(reach.items())),
    )
