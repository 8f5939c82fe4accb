"""Section 4.1.1: RankA."""

from finiterank.abelian.normal_subgroup import as_units
from finiterank.group import MatrixGroup
from finiterank.runtime import procedure


@procedure("RankA")
def rank_a(group: MatrixGroup) -> int:
    """The torsion-free rank of a completely reducible abelian group.

    >>> rank_a(MatrixGroup([[[6]], [[10]], [[15]], [[30]], [[-1]]]))
    3
    """
    # Step 1. Read the rank off the lattice of relations that PresentationA finds.
    return as_units(group).rank
