"""Section 4.4: HirschNumber."""

from finiterank.group import MatrixGroup
from finiterank.procedures.completely_reducible_part import completely_reducible_part
from finiterank.procedures.rank_cr import rank_cr
from finiterank.procedures.rank_of_unipotent_radical import rank_of_unipotent_radical
from finiterank.runtime import procedure


@procedure("HirschNumber")
def hirsch_number(group: MatrixGroup) -> int:
    """The torsion-free rank h(G) of a solvable-by-finite group.

    >>> hirsch_number(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]]))
    2
    """
    # Step 1. Add the ranks of a completely reducible part and of the unipotent radical.
    return rank_cr(completely_reducible_part(group)) + rank_of_unipotent_radical(group)
