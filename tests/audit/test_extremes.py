"""The facts of the audit's extreme groups, against the reference."""

import pytest

import finiterank as fr
from finiterank_properties.constructions.extremes import torsion_free_over_alternating_5


@pytest.mark.long
def test_the_relation_module_has_the_rank_that_schreier_gives():
    known = torsion_free_over_alternating_5()
    assert fr.hirsch_number(known.group) == known.hirsch_number == 61
    assert fr.order(fr.completely_reducible_part(known.group)) == 60
