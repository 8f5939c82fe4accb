"""Section 4.1.1: RankA."""

from finiterank.abelian.normal_subgroup import as_field_elements
from finiterank.group import MatrixGroup
from finiterank.runtime import procedure


@procedure("RankA")
def rank_a(group: MatrixGroup) -> int:
    """The torsion-free rank of a completely reducible abelian group.

    The formula for rk(G) that follows in the paper is not used; Erratum 1 corrects it.

    >>> rank_a(MatrixGroup([[[6]], [[10]], [[15]], [[30]], [[-1]]]))
    3
    """
    # Step 1. Read the rank off the lattice of relations that PresentationA finds.
    return as_field_elements(group).rank
