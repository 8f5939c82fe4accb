"""What the strategies promise to those who write tests with them."""

from hashlib import sha256
from operator import attrgetter

import pytest
from hypothesis import find, given, settings
from hypothesis import strategies as st

from finiterank import MatrixGroup
from finiterank_properties import catalogue, strategies
from finiterank_properties.strategies.from_catalogue import members


def test_released_seeds_and_positions_give_the_released_groups():
    # Saved failures name their groups in this way. The digest was taken at commit 35f572a.
    groups = [*catalogue.groups()[:68], *catalogue.other_field_groups()[:23]]
    groups += [strategies.random_group(n, kind) for kind in strategies.KINDS[:8] for n in range(10)]
    groups += map(strategies.random_function_field_group, range(10))
    for pair in (*catalogue.pairs()[:24], *map(strategies.random_pair, range(10))):
        groups += [pair.group, pair.subgroup]
    text = repr([known.group.generators for known in groups])
    assert sha256(text.encode()).hexdigest()[:16] == "3b9558485e5a6ae4"


def test_named_and_hard_groups_are_drawn():
    names = set()

    @settings(max_examples=100)
    @given(strategies.groups(size=3))
    def collect(known):
        names.add(known.name.removeprefix("like "))

    collect()
    assert names & {known.name for known in catalogue.groups()}
    assert names & {hard.name for hard in catalogue.hard_inputs()}


@pytest.mark.long
def test_the_parameter_of_a_hard_family_shrinks_to_the_bound():
    family = members(catalogue.hard_input("sublattice-of-index-2^32"))
    assert find(family, lambda pair: pair.index >= 1000).index == 1000


def test_the_profile_has_no_deadline():
    assert settings.get_profile("finiterank").deadline is strategies.SETTINGS.deadline is None


@pytest.mark.parametrize("known", catalogue.other_field_groups()[::3], ids=attrgetter("name"))
@settings(max_examples=5)
@given(data=st.data())
def test_other_bases_over_other_fields(known, data):
    def trace(g):
        return sum((g[i, i] for i in range(1, g.height)), g[0, 0])

    other = data.draw(strategies.other_bases(known))
    assert [*map(trace, other.group.generators)] == [*map(trace, known.group.generators)]


def test_other_bases_needs_a_known_group():
    with pytest.raises(TypeError, match="needs a KnownGroup, not a MatrixGroup"):
        strategies.other_bases(MatrixGroup([[[2]]]))
