"""Section 4.4: HirschNumber."""

from finiterank.group import MatrixGroup
from finiterank.procedures.completely_reducible_part import completely_reducible_part
from finiterank.procedures.rank_cr import rank_cr
from finiterank.procedures.rank_of_unipotent_radical import rank_of_unipotent_radical
from finiterank.runtime import Method, procedure


@procedure("HirschNumber")
def hirsch_number(group: MatrixGroup, *, method: Method = "default") -> int:
    """The torsion-free rank h(G) = h(G/U(G)) + h(U(G)) of a group of finite rank.

    >>> hirsch_number(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]]))
    2
    """
    reducible = completely_reducible_part(group, method=method)
    return rank_cr(reducible, method=method) + rank_of_unipotent_radical(group, method=method)
