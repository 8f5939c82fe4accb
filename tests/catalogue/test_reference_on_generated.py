"""The reference against generated groups."""

from itertools import islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import finiterank as fr
from finiterank_properties import strategies

# A third of the profile's examples, for the tests that ask many questions of each.
fewer = settings(max_examples=settings().max_examples // 3)


@pytest.mark.parametrize("kind", strategies.KINDS)
@fewer
@given(data=st.data())
def test_ranks(kind, data, check_ranks):
    check_ranks(data.draw(strategies.groups(kind)))


@given(known=strategies.groups(size=3) | strategies.groups("not_solvable_by_finite", size=2))
def test_ranks_by_the_papers_method(known, check_ranks):
    check_ranks(known, "paper")


@given(known=strategies.groups())
def test_structure(known, check_structure):
    check_structure(known)


@given(known=strategies.groups().flatmap(strategies.other_bases))
def test_the_basis_does_not_matter(known, check_ranks):
    check_ranks(known)


@given(known=strategies.groups().flatmap(strategies.other_generators))
def test_the_generators_do_not_matter(known, check_ranks):
    check_ranks(known)


@given(known=strategies.groups(size=2), method=st.sampled_from(["default", "paper"]))
def test_the_prime_does_not_matter(known, method, check_ranks):
    for prime in islice(fr.admissible_primes(known.group), 3):
        with fr.settings(first_prime=prime):
            assert fr.congruence_homomorphism(known.group).prime == prime
            check_ranks(known, method)


@fewer
@given(pair=strategies.pairs() | strategies.non_subgroups())
def test_index(pair, check_pair):
    check_pair(pair)


@fewer
@given(pair=strategies.function_field_pairs(size=3))
def test_index_over_function_fields(pair, check_pair):
    check_pair(pair)


@fewer
@given(known=strategies.elements())
def test_elements(known, check_element):
    check_element(known)


@pytest.mark.parametrize("seed", range(6))
def test_irregular_groups(seed, check_ranks, check_structure):
    known = strategies.random_irregular_group(seed)
    check_ranks(known)
    check_structure(known)


@fewer
@given(chain=strategies.chains(size=4))
def test_indices_in_a_chain(chain, check_pair):
    for pair in (chain.upper, chain.lower, chain.whole):
        check_pair(pair)


@fewer
@given(strategies.normal_subgroups())
def test_hirsch_numbers_add_in_an_extension(normal):
    whole, quotient = fr.hirsch_number(normal.group.group), fr.hirsch_number(normal.quotient.group)
    assert whole - quotient == normal.hirsch_number


@fewer
@given(strategies.function_field_groups(size=3))
def test_function_fields(known):
    group = known.group
    try:
        answers = fr.is_solvable_by_finite(group), fr.is_finite_rank(group), fr.order(group)
    except fr.Undecided:
        assert 0 < group.field.characteristic <= group.degree
    else:
        assert answers == (known.solvable_by_finite, known.finite_rank, known.order)
        if known.finite_rank:
            assert fr.hirsch_number(group) == known.hirsch_number
            assert fr.rank_of_unipotent_radical(group) == known.unipotent_radical_rank
