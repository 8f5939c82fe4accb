"""Section 4.4: IsOfFiniteIndex."""

from finiterank.group import MatrixGroup
from finiterank.procedures.hirsch_number import hirsch_number
from finiterank.runtime import procedure


@procedure("IsOfFiniteIndex")
def is_of_finite_index(group: MatrixGroup, subgroup: MatrixGroup) -> bool:
    """Whether H has finite index in a solvable-by-finite G. As in the paper, H ≤ G is assumed.

    >>> is_of_finite_index(MatrixGroup([[[2]], [[3]]]), MatrixGroup([[[6]]]))
    False
    """
    # Step 1. By Corollary 3.3, the index is finite exactly when h(G) = h(H).
    return hirsch_number(group) == hirsch_number(subgroup)
