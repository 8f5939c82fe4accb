"""Presentations and the structure tests that go with them, on groups with known answers."""

from functools import reduce

import pytest

import finiterank as fr
from finiterank.finite.words import evaluate
from finiterank_properties import catalogue

SMALL = [k for k in catalogue.groups() if k.group.degree * k.group.field.degree <= 6]
each = lambda groups: pytest.mark.parametrize("known", groups, ids=lambda k: k.name)  # noqa: E731


@each([k for k in SMALL if k.solvable and k.polycyclic_by_finite])
def test_the_polycyclic_relations_hold_among_the_matrices(known):
    group, found = known.group, fr.polycyclic_presentation(known.group)
    x = list(evaluate(found.words, group.generators))

    def value(exponents):
        return reduce(lambda a, b: a * b, map(pow, x, exponents), group.identity)

    assert tuple(map(value, found.images)) == group.generators
    for i, exponents in found.powers.items():
        assert x[i] ** found.relative_orders[i] == value(exponents) and not any(exponents[: i + 1])
    for sign, table in ((1, found.conjugates), (-1, found.inverse_conjugates)):
        for (j, i), exponents in table.items():
            assert x[j].conjugate(x[i] ** sign) == value(exponents) and not any(exponents[: i + 1])
    assert found.relative_orders.count(0) == known.hirsch_number
    if known.order:
        assert reduce(lambda a, b: a * b, found.relative_orders, 1) == known.order


@each([k for k in SMALL if k.polycyclic_by_finite is False])
def test_another_group_gets_a_named_error(known):
    for function in (fr.presentation, fr.polycyclic_presentation):
        with pytest.raises(fr.NotPolycyclicByFiniteError):
            function(known.group)


@each([k for k in SMALL if k.polycyclic_by_finite and k.solvable is False])
def test_a_group_that_is_not_solvable_has_one_presentation_only(known):
    relators = fr.presentation(known.group).relators
    assert all(value.is_identity() for value in evaluate(relators, known.group.generators))
    with pytest.raises(fr.NotPolycyclicError):
        fr.polycyclic_presentation(known.group)


@each(SMALL)
def test_the_structure_tests(known):
    assert known.abelian in (None, fr.is_abelian(known.group))
    assert known.nilpotent in (None, fr.is_nilpotent(known.group))
    if None not in (known.solvable, known.polycyclic_by_finite):
        assert fr.is_polycyclic(known.group) == (known.solvable and known.polycyclic_by_finite)
