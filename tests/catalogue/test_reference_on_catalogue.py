"""The reference against every named group."""

from operator import attrgetter

import pytest

import finiterank as fr
from finiterank_properties import catalogue

NAME = attrgetter("name")
NAMES = [known.name for known in catalogue.groups()]


@pytest.mark.parametrize("method", ["default", "paper"])
@pytest.mark.parametrize("name", NAMES)
def test_ranks(name, method, check_ranks):
    check_ranks(catalogue.named(name), method)


@pytest.mark.parametrize("name", NAMES)
def test_structure(name, check_structure):
    check_structure(catalogue.named(name))


@pytest.mark.parametrize("pair", [*catalogue.pairs(), *catalogue.other_field_pairs()], ids=NAME)
def test_index(pair, check_pair):
    check_pair(pair)


@pytest.mark.parametrize("pair", [p for p in catalogue.pairs() if p.is_subgroup], ids=NAME)
def test_finite_index_by_the_papers_method(pair):
    group, subgroup = pair.group.group, pair.subgroup.group
    answer = fr.is_of_finite_index(group, subgroup, method="paper", check_subgroup=False)
    assert answer == pair.finite_index


@pytest.mark.parametrize("known", catalogue.other_field_groups(), ids=NAME)
def test_other_fields(known, check_ranks, check_structure):
    check_ranks(known)
    check_structure(known)


@pytest.mark.parametrize("known", catalogue.elements(), ids=NAME)
def test_elements(known, check_element):
    check_element(known)


@pytest.mark.parametrize("number", [3, 6])
def test_the_smaller_groups_of_the_paper(number, check_ranks):
    pair = catalogue.paper_pair(number, seed=1)
    check_ranks(pair.group)
    check_ranks(pair.subgroup)


@pytest.mark.parametrize("parameter", [3, 7])
@pytest.mark.parametrize(
    "family",
    [catalogue.by_degree, catalogue.by_field_degree, catalogue.by_generators, catalogue.by_digits],
)
def test_families(family, parameter, check_ranks):
    check_ranks(family(parameter))
