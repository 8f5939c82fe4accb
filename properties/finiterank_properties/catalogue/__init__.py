"""Named groups, each given by an explicit construction, with its invariants and a reason.

Every call builds new objects, so nothing that ``finiterank`` has cached about a group carries over
from one run to the next.
"""

from finiterank_properties.catalogue.elements import elements
from finiterank_properties.catalogue.families import (
    by_degree,
    by_digits,
    by_field_degree,
    by_generators,
)
from finiterank_properties.catalogue.hard import hard_groups, hard_input, hard_inputs, hard_pairs
from finiterank_properties.catalogue.hard.record import HardInput
from finiterank_properties.catalogue.large import large_groups, paper_pair
from finiterank_properties.catalogue.number_fields import groups, named
from finiterank_properties.catalogue.other_fields import other_field_groups, other_field_pairs
from finiterank_properties.catalogue.subgroups import normal_subgroups, pairs

__all__ = [
    "HardInput",
    "by_degree",
    "by_digits",
    "by_field_degree",
    "by_generators",
    "elements",
    "groups",
    "hard_groups",
    "hard_input",
    "hard_inputs",
    "hard_pairs",
    "large_groups",
    "named",
    "normal_subgroups",
    "other_field_groups",
    "other_field_pairs",
    "pairs",
    "paper_pair",
]
