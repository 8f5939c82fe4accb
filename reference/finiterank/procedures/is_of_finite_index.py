"""Section 4.4: IsOfFiniteIndex."""

from finiterank.group import MatrixGroup
from finiterank.procedures.hirsch_number import hirsch_number
from finiterank.runtime import Method, procedure


@procedure("IsOfFiniteIndex")
def is_of_finite_index(
    group: MatrixGroup, subgroup: MatrixGroup, *, method: Method = "default"
) -> bool:
    """Whether a subgroup H of G has finite index: whether h(H) = h(G) (Corollary 3.3).

    As in the paper, H ≤ G is taken on trust. ``finiterank.is_of_finite_index`` checks it first.

    >>> is_of_finite_index(MatrixGroup([[[2]], [[3]]]), MatrixGroup([[[6]]]))
    False
    """
    return hirsch_number(group, method=method) == hirsch_number(subgroup, method=method)
