"""The projection μ of a group onto its block diagonal."""

from finiterank.group import MatrixGroup
from finiterank.linear.block_form import BlockForm
from finiterank.runtime import cached


@cached
def block_diagonal_group(group: MatrixGroup, form: BlockForm) -> MatrixGroup:
    """The group μ(Gˣ). Where that is G itself, G is returned, with all that is known about it."""
    diagonals = tuple(form.diagonal(g) for g in group.generators)
    return group if diagonals == group.generators else MatrixGroup(diagonals)
