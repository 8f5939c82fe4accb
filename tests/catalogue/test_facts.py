"""The stated facts against brute force, with no procedure of the reference."""

from collections import Counter
from itertools import combinations, product
from operator import attrgetter

import pytest
from flint import acb, arb_mat, fmpq, fmpq_poly
from hypothesis import find, given
from hypothesis import strategies as st

from finiterank import Field, Matrix, MatrixGroup
from finiterank_properties import KnownGroup, catalogue, strategies
from finiterank_properties.constructions import multipliers
from finiterank_properties.constructions.arithmetic import diagonal, elements
from finiterank_properties.constructions.classical import cyclic
from finiterank_properties.constructions.deduction import (
    ContradictionError,
    has_unit_eigenvalues,
    with_facts,
)
from finiterank_properties.constructions.products import tensor_product
from finiterank_properties.constructions.subgroups import reversed_pair, whole_group
from finiterank_properties.strategies.from_catalogue import fits, is_of_kind
from finiterank_spec.implementation import OPERATIONS

NAME = attrgetter("name")
LIMIT = 1200


def check_by_brute_force(known):
    group = known.group
    commuting = all(a.commutes_with(b) for a, b in combinations(group.generators, 2))
    assert known.abelian in (None, commuting)
    # G is unipotent when all products of n matrices g - 1 vanish.
    rows = group.identity
    for _ in range(group.degree):
        rows = Matrix.stack([rows * (g - group.identity) for g in group.generators])
        rows = Matrix(group.field, rows.grid.rref()[0])
        rows = rows.submatrix(range(group.degree), range(group.degree))
    assert known.unipotent in (None, rows.is_zero())
    if known.order and known.order <= LIMIT:
        assert len(elements(group, LIMIT)) == known.order
    elif not known.finite:
        assert elements(group, 20) is None


def check_words(pair):
    values = tuple(word.evaluate(pair.group.group.generators) for word in pair.words)
    assert values == pair.subgroup.group.generators
    assert pair.finite_index == (pair.group.hirsch_number == pair.subgroup.hirsch_number)
    if pair.group.order and pair.subgroup.order:
        assert pair.index * pair.subgroup.order == pair.group.order


@pytest.mark.parametrize("known", [*catalogue.groups(), *catalogue.other_field_groups()], ids=NAME)
def test_named_groups(known):
    check_by_brute_force(known)


@given(strategies.groups() | strategies.groups("finite", size=4))
def test_generated_groups(known):
    check_by_brute_force(known)


PAIRS = [*catalogue.pairs(), *catalogue.other_field_pairs(), *catalogue.hard_pairs()]


@pytest.mark.parametrize("pair", [p for p in PAIRS if p.is_subgroup], ids=NAME)
def test_words_of_named_pairs(pair):
    check_words(pair)


@pytest.mark.parametrize("hard", catalogue.hard_inputs(), ids=NAME)
def test_each_hard_family_from_its_least_parameter(hard):
    assert hard.operations is None or hard.operations <= set(OPERATIONS)
    for known in map(hard.build, (hard.least, hard.least + 1)):
        assert type(known) is hard.kind
        if hard.kind is KnownGroup:
            check_by_brute_force(known)
        else:
            check_words(getattr(known, "pair", known))
    with pytest.raises(ValueError, match="at least"):
        hard.build(hard.least - 1)


@given(strategies.elements())
def test_words_of_elements(known):
    check_words(known.pair)
    assert not known.word or known.word.evaluate(known.pair.group.group.generators) == known.element


@given(strategies.chains())
def test_words_of_generated_chains(chain):
    for pair in (chain.upper, chain.lower, chain.whole):
        check_words(pair)


@given(st.data(), st.booleans())
def test_pairs_have_the_index_asked_for(data, finite):
    pair = data.draw(strategies.pairs(finite_index=finite))
    check_words(pair)
    assert pair.finite_index == finite == (pair.index is not None)


@pytest.mark.parametrize(
    ("name", "modulus"),
    [("heisenberg-gaussian-16", 2), ("dihedral-5", 5), ("lattice-by-a5-60", 2)],
)
def test_indices_in_a_congruence_quotient(name, modulus):
    # Each of these subgroups contains the kernel of reduction modulo the given prime.
    pair = next(p for p in catalogue.pairs() if p.name == name)

    def order(known):
        tables = (g.rational.tolist() for g in known.group.generators)
        rows = ([[int(x) for x in row] for row in table] for table in tables)
        reduced = MatrixGroup(Matrix.from_rows(r, Field(characteristic=modulus)) for r in rows)
        return len(elements(reduced, LIMIT))

    assert order(pair.group) == pair.index * order(pair.subgroup)


@pytest.mark.parametrize(
    ("number", "degree", "field_degree", "generators", "hirsch_number"),
    [(3, 10, 2, 5, 3), (4, 30, 2, 15, 6), (5, 36, 1, 8, 7), (6, 6, 2, 5, 12)],
)
def test_groups_fit_the_papers_descriptions(
    number, degree, field_degree, generators, hirsch_number
):
    pair = catalogue.paper_pair(number)
    group = pair.group.group
    assert (group.degree, group.field.degree) == (degree, field_degree)
    assert (len(group.generators), pair.group.hirsch_number) == (generators, hirsch_number)
    assert pair.finite_index == (number != 5)
    check_words(pair)


@pytest.mark.parametrize("source", [*multipliers.SMALL_FIELDS, multipliers.LEHMER])
def test_multipliers_are_independent(source):
    field = source.field
    root = MatrixGroup([diagonal([source.root_of_unity], field)])
    assert len(elements(root, 20)) == source.root_order
    assert all(has_unit_eigenvalues(diagonal([unit], field)) for unit in source.units)
    for exponents in product(range(-1, 3), repeat=len(source.non_units)):
        value = source(*[0] * len(source.units), *exponents).value
        assert has_unit_eigenvalues(diagonal([value], field)) == (not any(exponents))
    if source.units:
        polynomial = fmpq_poly([fmpq(*c.as_integer_ratio()) for c in field.minimal_polynomial])
        roots = [root for root, _ in polynomial.complex_roots()]
        logarithms = arb_mat(
            [
                [abs(sum(acb(c) * z**k for k, c in enumerate(u.coefficients))).log() for z in roots]
                for u in source.units
            ]
        )
        assert (logarithms * logarithms.transpose()).det() > 0


@pytest.mark.parametrize(
    ("kind", "facts"),
    [
        ("finite_rank", ["finite_rank"]),
        ("integral", ["integral", "polycyclic_by_finite"]),
        ("completely_reducible", ["completely_reducible", "finite_rank"]),
        ("abelian", ["abelian"]),
        ("abelian_completely_reducible", ["abelian", "completely_reducible"]),
        ("unipotent", ["unipotent"]),
        ("finite", ["finite"]),
        ("nilpotent", ["nilpotent"]),
    ],
)
def test_each_kind_keeps_its_promise(kind, facts):
    for seed in range(80):
        size = 1 + seed % 8
        known = strategies.random_group(seed, kind, size=size)
        assert all(getattr(known, fact) for fact in facts), seed
        assert known.group.degree * known.group.field.degree <= size


@pytest.mark.parametrize("kind", ["not_solvable", "non_split", "not_solvable_by_finite"])
def test_kinds_that_need_room_keep_their_promise(kind):
    for seed in range(40):
        size = 4 + seed % 5
        known = strategies.random_group(seed, kind, size=size)
        assert is_of_kind(known, kind), seed
        assert fits(known.group, size)


def test_generated_groups_vary():
    sample = [strategies.random_group(seed) for seed in range(400)]
    assert len({known.group.field for known in sample}) == len(multipliers.SMALL_FIELDS)
    assert len({known.hirsch_number for known in sample}) > 10
    for flag in ("finite", "abelian", "polycyclic_by_finite", "completely_reducible", "integral"):
        counts = Counter(getattr(known, flag) for known in sample)
        assert min(counts[True], counts[False]) >= 20, flag


def test_a_seed_gives_one_group():
    assert strategies.random_group(7) == strategies.random_group(7)
    assert catalogue.paper_pair(6, 1).group == catalogue.paper_pair(6, 1).group
    assert catalogue.paper_pair(6, 1).group != catalogue.paper_pair(6, 2).group


@pytest.mark.long
def test_examples_shrink_to_readable_matrices():
    group = find(strategies.groups(), lambda known: not known.polycyclic_by_finite).group
    assert group.degree * group.field.degree <= 3
    assert len(repr(group.generators)) < 80


def test_entries_have_distinct_names_and_reasons():
    entries = [*catalogue.groups(), *catalogue.other_field_groups(), *PAIRS]
    assert len({entry.name for entry in entries}) == len(entries)
    assert all(entry.reason for entry in entries)


def test_contradictory_facts_are_refused():
    with pytest.raises(ContradictionError, match="solvable"):
        with_facts(cyclic(3), solvable=False)
    with pytest.raises(ContradictionError, match="Prüfer"):
        with_facts(cyclic(3), pruefer_lower=2)


@pytest.mark.parametrize(
    "call",
    [
        lambda: catalogue.named("monster"),
        lambda: catalogue.hard_input("monster"),
        lambda: catalogue.paper_pair(2),
        lambda: catalogue.by_degree(2),
        lambda: strategies.random_group(0, "simple"),
        lambda: strategies.random_group(0, size=0),
        lambda: strategies.random_pair(0, size=1),
        lambda: multipliers.coprime_integers([6, 10]),
        lambda: tensor_product(catalogue.named("doubling"), catalogue.named("doubling")),
        lambda: reversed_pair(whole_group(cyclic(2))),
    ],
)
def test_arguments_outside_a_proof_are_refused(call):
    with pytest.raises(ValueError, match=r"must|has no|numbered"):
        call()
