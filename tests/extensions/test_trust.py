"""An answer that rests on the unproved hypothesis H ≤ G says so."""

import warnings

import pytest

import finiterank as fr

GROUP = [[["2 + I", 0], [0, 1]], [[1, 1], [0, 1]]]
# Neither shear is a short word, and no finite image that the cheap proofs try excludes it.
INSIDE = [GROUP[0], [[1, "1/(2 + I)^40"], [0, 1]]]
OUTSIDE = [GROUP[0], [[1, "1/(2 - I)"], [0, 1]]]
QUESTIONS = [fr.is_of_finite_index, fr.compare_subgroup]


@pytest.mark.parametrize("ask", QUESTIONS)
@pytest.mark.parametrize("subgroup", [INSIDE, OUTSIDE])
def test_an_unfinished_check_warns_or_is_undecided(ask, subgroup):
    pair = fr.MatrixGroup(GROUP), fr.MatrixGroup(subgroup)
    with fr.settings(budget=1):
        with pytest.warns(fr.UnverifiedSubgroupWarning, match="--budget") as caught:
            answer = ask(*pair)
        with pytest.raises(fr.UndecidedError, match="H ≤ G is not proved"):
            ask(*pair, strict=True)
    assert answer in (True, fr.SubgroupComparison(True, 3, 3, False, None))
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize("ask", QUESTIONS)
def test_a_finished_check_and_a_waived_one_are_quiet(ask):
    group, inside, outside = map(fr.MatrixGroup, (GROUP, INSIDE, OUTSIDE))
    with warnings.catch_warnings(action="error"):
        assert ask(group, inside, strict=True) in (True, fr.SubgroupComparison(True, 3, 3, True, 1))
        assert ask(group, outside, check_subgroup=False)
        with pytest.raises(fr.NotASubgroupError):
            ask(group, outside)
        with pytest.raises(fr.UndecidedError, match="turned off"):
            ask(group, inside, check_subgroup=False, strict=True)
