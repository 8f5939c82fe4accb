"""Groups on which the first search of a shortcut fails, and the literal method's independence."""

import sys
from pathlib import Path

import pytest

import finiterank as fr
from finiterank.finite.orbits import TooManyPoints
from finiterank.shortcuts import decision, reduction

AFFINE = [[[0, 2, 0], [1, 0, 0], [0, 0, 1]], [[1, 0, 1], [0, 1, 0], [0, 0, 1]]]


def test_an_extension_between_galois_conjugate_factors():
    """Over Q a general element of the enveloping algebra is semisimple, yet U(G) has rank 2."""
    twisted = fr.MatrixGroup([[["2 + I", 0], [0, "2 - I"]], [["2 + I", 1], [0, "2 - I"]]])
    group = fr.MatrixGroup(g.restrict_scalars() for g in twisted.generators)
    assert fr.completely_reducible_form(group).block_sizes == (2, 2)
    assert (fr.hirsch_number(group), fr.rank_of_unipotent_radical(group)) == (3, 2)


def test_the_literal_steps_take_over_when_every_search_fails(monkeypatch):
    def give_up(*arguments):
        raise TooManyPoints

    monkeypatch.setattr(reduction, "conjugation_quotient", give_up)
    monkeypatch.setattr(decision, "find_witness", lambda *arguments: None)
    assert fr.hirsch_number(fr.MatrixGroup(AFFINE)) == 3
    assert not fr.is_finite_rank(fr.MatrixGroup([[[1, 2], [0, 1]], [[1, 0], [2, 1]]]))


@pytest.mark.parametrize(("method", "uses_shortcuts"), [("paper", False), ("default", True)])
def test_only_the_default_method_runs_a_shortcut(method, uses_shortcuts):
    group, files = fr.MatrixGroup(AFFINE), set()
    sys.setprofile(lambda frame, event, argument: files.add(frame.f_code.co_filename))
    try:
        assert fr.rank_bound(group, method=method) == 6
    finally:
        sys.setprofile(None)
    assert (
        any(Path(file).parts[-3:-1] == ("finiterank", "shortcuts") for file in files)
        == uses_shortcuts
    )
