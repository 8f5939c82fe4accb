"""IsSolvableByFinite, which the paper takes from the authors' work on the Tits alternative."""

from collections.abc import Sequence
from itertools import combinations

from finiterank.errors import NotFiniteRankError
from finiterank.group import MatrixGroup
from finiterank.linear.block_form import BlockForm, triangularise
from finiterank.linear.matrix import Matrix
from finiterank.linear.span import span_of_conjugates
from finiterank.linear.subspaces import common_kernel, largest_submodule
from finiterank.procedures.normal_generators import normal_generators
from finiterank.runtime import Method, cached, narrate, procedure
from finiterank.shortcuts.decision import decide_solvable_by_finite


@procedure("IsSolvableByFinite", any_field=True)
def is_solvable_by_finite(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether G has a solvable subgroup of finite index: whether G_ρ is unipotent-by-abelian.

    In characteristic p ≤ n that condition is only sufficient. Where it fails, a search for another
    proof follows, which raises ``UndecidedError`` if it finds none.

    >>> is_solvable_by_finite(MatrixGroup([[[1, 2], [0, 1]], [[1, 0], [2, 1]]]))
    False
    """
    if method == "default" and (answer := _decide_by_shortcut(group)) is not None:
        return answer
    if abelian_block_form(group) is not None:
        return True
    return 0 < group.field.characteristic <= group.degree and bool(_decide_by_shortcut(group))


def _decide_by_shortcut(group: MatrixGroup) -> bool | None:
    """A proved answer. Only over a number field can there be none."""
    if group.field.is_number_field:
        return decide_solvable_by_finite(group)
    # That module builds on this one.
    from finiterank.extensions.other_fields.decision import is_plainly_finite, triangular_subgroup

    return is_plainly_finite(group) or triangular_subgroup(group) is not None


def require_solvable_by_finite(group: MatrixGroup, method: Method) -> None:
    """Check the precondition of Sections 4.2 to 4.4."""
    if not is_solvable_by_finite(group, method=method):
        raise NotFiniteRankError("the group is not solvable-by-finite, so its rank is infinite")


@cached
def abelian_block_form(group: MatrixGroup) -> BlockForm | None:
    """A form of G in which G_ρ has abelian diagonal blocks; None if there is none."""
    spanning = span_of_conjugates(normal_generators(group), group.generators).basis
    if (form := abelian_form(group.generators, spanning)) is None:
        narrate("G_ρ is not unipotent-by-abelian.")
    else:
        narrate("G_ρ is abelian on diagonal blocks of sizes %s.", list(form.block_sizes))
    return form


def abelian_form(generators: Sequence[Matrix], spanning: Sequence[Matrix]) -> BlockForm | None:
    """The same for a normal subgroup H, given the span of all conjugates of normal generators.

    If H is unipotent-by-abelian, then in every nonzero G-module the vectors that its unipotent
    radical fixes form a nonzero submodule, on which H acts as an abelian group. So the largest
    submodule that the commutators ab - ba of the span annihilate is not zero.
    """
    count = len(generators)

    def abelian_submodule(matrices: Sequence[Matrix]) -> Matrix:
        commutators = (a * b - b * a for a, b in combinations(matrices[count:], 2))
        space = largest_submodule(common_kernel(commutators, matrices[0].one()), matrices[:count])
        if not space.height:
            raise NotFiniteRankError
        return space

    try:
        return triangularise([*generators, *spanning], abelian_submodule)
    except NotFiniteRankError:
        return None
