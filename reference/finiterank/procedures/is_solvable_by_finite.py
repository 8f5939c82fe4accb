"""Section 4, before 4.1: IsSolvableByFinite.

The paper takes this procedure from the authors' earlier work on the Tits alternative.
"""

from collections.abc import Sequence
from itertools import combinations

from finiterank.errors import NotFiniteRankError, UndecidedError
from finiterank.group import MatrixGroup
from finiterank.linear.block_form import BlockForm, triangularise
from finiterank.linear.matrix import Matrix
from finiterank.linear.span import span_of_conjugates
from finiterank.linear.subspaces import common_kernel, largest_submodule
from finiterank.procedures.normal_generators import normal_generators
from finiterank.runtime import cached, narrated, procedure

INFINITE_RANK = "the group is not solvable-by-finite, so its rank is infinite"


@procedure("IsSolvableByFinite", any_field=True)
def is_solvable_by_finite(group: MatrixGroup) -> bool:
    """Whether G has a solvable subgroup of finite index.

    >>> is_solvable_by_finite(MatrixGroup([[[1, 2], [0, 1]], [[1, 0], [2, 1]]]))
    False
    """
    # Step 1. Seek a block upper triangular form of G in which G_ρ is abelian on each block.
    x = abelian_block_form(group)
    # Step 2. There is one when G_ρ is unipotent-by-abelian, and then G is solvable-by-finite. In
    # characteristic 0 or p > n the converse holds too (Section 2).
    if x is None and 0 < group.field.characteristic <= group.degree:
        raise UndecidedError("in characteristic p ≤ n, the test of G_ρ can prove only a yes")
    return x is not None


def form_with_abelian_blocks(group: MatrixGroup) -> BlockForm:
    """The form x that the test finds. It checks the hypothesis of Sections 4.2 to 4.4 too."""
    if not is_solvable_by_finite(group) or (x := abelian_block_form(group)) is None:
        raise NotFiniteRankError(INFINITE_RANK)
    return x


@cached
@narrated(
    lambda x, _: (
        f"G_ρ is abelian on diagonal blocks of sizes {list(x.block_sizes)}."
        if x
        else "G_ρ is not unipotent-by-abelian."
    )
)
def abelian_block_form(group: MatrixGroup) -> BlockForm | None:
    """A form of G in which G_ρ has abelian diagonal blocks; None if there is none."""
    spanning = span_of_conjugates(normal_generators(group), group.generators).basis
    return abelian_form(group.generators, spanning)


def abelian_form(generators: Sequence[Matrix], spanning: Sequence[Matrix]) -> BlockForm | None:
    """The same for a normal subgroup H, given the span of all conjugates of normal generators.

    If H is unipotent-by-abelian, then in every nonzero G-module the vectors that its unipotent
    radical fixes form a nonzero submodule, on which H acts as an abelian group. So the largest
    submodule that the commutators ab - ba of the span annihilate is not zero.
    """
    count = len(generators)

    def abelian_submodule(matrices: Sequence[Matrix]) -> Matrix:
        s, span = matrices[:count], matrices[count:]
        commutators = (a * b - b * a for a, b in combinations(span, 2))
        space = largest_submodule(common_kernel(commutators, s[0].one()), s)
        if not space.height:
            raise NotFiniteRankError
        return space

    try:
        return triangularise([*generators, *spanning], abelian_submodule)
    except NotFiniteRankError:
        return None
