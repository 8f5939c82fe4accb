"""The procedures of the paper, step for step, with no shortcut. It is an ``Implementation``."""

from finiterank.procedures.completely_reducible_part import (
    completely_reducible_form,
    completely_reducible_part,
)
from finiterank.procedures.hirsch_number import hirsch_number
from finiterank.procedures.is_finite_rank import is_finite_rank
from finiterank.procedures.is_of_finite_index import is_of_finite_index
from finiterank.procedures.is_solvable_by_finite import is_solvable_by_finite
from finiterank.procedures.normal_generators import normal_generators
from finiterank.procedures.presentation_a import presentation_a
from finiterank.procedures.presentation_cr import abelian_extension, presentation_cr
from finiterank.procedures.rank_a import rank_a
from finiterank.procedures.rank_bound import rank_bound
from finiterank.procedures.rank_cr import rank_cr
from finiterank.procedures.rank_of_unipotent_radical import (
    rank_of_unipotent_radical,
    unipotent_radical_subgroup,
)
from finiterank.procedures.rank_u import rank_u

__all__ = [
    "abelian_extension",
    "completely_reducible_form",
    "completely_reducible_part",
    "hirsch_number",
    "is_finite_rank",
    "is_of_finite_index",
    "is_solvable_by_finite",
    "normal_generators",
    "presentation_a",
    "presentation_cr",
    "rank_a",
    "rank_bound",
    "rank_cr",
    "rank_of_unipotent_radical",
    "rank_u",
    "unipotent_radical_subgroup",
]
