"""Section 4.1.1: RankA."""

from finiterank.group import MatrixGroup
from finiterank.procedures.presentation_a import abelian_structure
from finiterank.runtime import Method, procedure


@procedure("RankA")
def rank_a(group: MatrixGroup, *, method: Method = "default") -> int:
    """The torsion-free rank of a completely reducible abelian group.

    >>> rank_a(MatrixGroup([[[6]], [[10]], [[15]], [[30]], [[-1]]]))
    3
    """
    return abelian_structure(group).rank
