"""No fact comes from the theorem that it tests, and each witness of infinite rank is one."""

from operator import attrgetter

import pytest
from hypothesis import given

from finiterank import Matrix
from finiterank_properties import catalogue, strategies
from finiterank_properties.constructions.deduction import known, ranks

TWO = [Matrix.from_rows([[2]])]
INFINITE = [
    *(g for g in (*catalogue.groups(), *catalogue.other_field_groups()) if not g.finite_rank),
    *(g for g in catalogue.hard_groups() if not g.finite_rank),
    *(
        catalogue.hard_input(n).build()
        for n in ("distant-transvections-4", "sanov-on-many-generators-70")
    ),
]


def multiplier(x, y):
    """The scalar t with y = tx, for x ≠ 0."""
    places = [(i, j) for i in range(x.height) for j in range(x.width)]
    t = next(y[at] / x[at] for at in places if x[at])
    assert all(y[at] == t * x[at] for at in places)
    return t


def check_witness(group):
    witness = group.free_subgroup or group.growing_ranks
    a, b = (word.evaluate(group.group.generators) for word in (witness.a, witness.b))
    x, y, field = a - a.one(), b - b.one(), a.field
    assert (y * y).is_zero()
    if group.free_subgroup:
        assert (x * x).is_zero()
    t = multiplier(x, x * y * x) if group.free_subgroup else multiplier(y, y.conjugate(a))
    if field.is_number_field:
        assert abs(Matrix.from_rows([[t]], field).rational.det()) >= 4**field.degree
    else:
        assert any(name in repr(t) for name in (*field.variables, "y"))


@pytest.mark.parametrize(
    "group", [g for g in INFINITE if g.name != "free-rotations"], ids=attrgetter("name")
)
def test_named_witnesses(group):
    check_witness(group)


@given(strategies.function_field_groups().flatmap(strategies.other_generators))
def test_witnesses_follow_products_and_disguises(group):
    assert group.finite_rank == (not group.free_subgroup and not group.growing_ranks)
    if not group.finite_rank:
        check_witness(group)


def test_theorem_1_1_is_not_used():
    assert known("", "", TWO, finite_rank=True).solvable_by_finite is None
    assert known("", "", TWO, solvable_by_finite=False).finite_rank is None


def test_corollary_1_2_and_proposition_2_6_are_not_used():
    group = known("", "", TWO, completely_reducible=True, **ranks(1, 0))
    assert group.abelian_by_finite is group.finite_rank is group.solvable_by_finite is None
    assert known("", "", TWO, solvable=True).finite_rank is None


def test_theorem_1_9_stays_out_of_the_section_rank():
    group = known("", "", TWO, **ranks(2, 3))
    assert (group.section_rank, group.pruefer_lower) == (1, 5)
