import pytest

import finiterank as fr

STRUCTURE_TESTS = (
    "finite",
    "solvable",
    "polycyclic_by_finite",
    "nilpotent_by_finite",
    "abelian_by_finite",
    "central_by_finite",
    "unipotent",
    "completely_reducible",
    "abelian",
    "nilpotent",
    "polycyclic",
)


def _check_ranks(known, method="default"):
    group = known.group
    assert fr.is_solvable_by_finite(group, method=method) == known.solvable_by_finite
    assert fr.is_finite_rank(group, method=method) == known.finite_rank
    if not known.finite_rank:
        with pytest.raises(fr.NotFiniteRankError):
            fr.hirsch_number(group, method=method)
        return
    part = fr.completely_reducible_part(group, method=method)
    assert fr.rank_cr(part, method=method) == known.completely_reducible_rank
    assert fr.rank_of_unipotent_radical(group, method=method) == known.unipotent_radical_rank
    assert fr.hirsch_number(group, method=method) == known.hirsch_number
    assert fr.rank_bound(group, method=method) >= known.pruefer_lower
    if known.unipotent:
        assert fr.rank_u(group, method=method) == known.hirsch_number
    if known.abelian and known.completely_reducible:
        assert fr.rank_a(group, method=method) == known.hirsch_number


def _check_structure(known):
    for name in STRUCTURE_TESTS:
        if (expected := getattr(known, name)) is not None:
            assert getattr(fr, f"is_{name}")(known.group) == expected, name
    if known.order or not known.finite:
        assert fr.order(known.group) == known.order
    if known.finite_rank:
        bounds = fr.pruefer_rank_bounds(known.group)
        assert bounds.upper >= known.pruefer_lower
        assert known.pruefer_upper is None or bounds.lower <= known.pruefer_upper


def _check_element(known):
    group, subgroup, x = known.pair.group.group, known.pair.subgroup.group, known.element
    assert fr.contains(group, x) == (known.word is not None)
    assert fr.contains(subgroup, x) == (known.exponent == 1)
    assert fr.isolator_exponent(group, subgroup, x) == known.exponent


def _check_pair(pair):
    group, subgroup = pair.group.group, pair.subgroup.group
    if not pair.is_subgroup:
        with pytest.raises(fr.NotASubgroupError):
            fr.is_of_finite_index(group, subgroup)
        return
    assert fr.is_of_finite_index(group, subgroup) == pair.finite_index
    assert fr.index(group, subgroup) == pair.index


@pytest.fixture(scope="session")
def check_ranks():
    """Asserts that the paper's procedures give the ranks known by construction."""
    return _check_ranks


@pytest.fixture(scope="session")
def check_structure():
    """Asserts that the structure tests agree with each fact that is known."""
    return _check_structure


@pytest.fixture(scope="session")
def check_pair():
    """Asserts that the subgroup test and the index agree with the construction."""
    return _check_pair


@pytest.fixture(scope="session")
def check_element():
    """Asserts that membership and the least power agree with the construction."""
    return _check_element
