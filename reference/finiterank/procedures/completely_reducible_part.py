"""Section 4.2: CompletelyReduciblePart."""

from collections.abc import Sequence

from finiterank.group import MatrixGroup
from finiterank.linear.block_form import BlockForm, triangularise
from finiterank.linear.jordan import has_separable_eigenvalues, unipotent_part
from finiterank.linear.matrix import Matrix
from finiterank.linear.subspaces import fixed_space, largest_submodule
from finiterank.procedures.congruence_image import congruence_image
from finiterank.procedures.is_solvable_by_finite import (
    abelian_block_form,
    require_solvable_by_finite,
)
from finiterank.procedures.normal_generators import normal_generators
from finiterank.projection import block_diagonal_group
from finiterank.runtime import Method, cached, narrate, procedure
from finiterank.shortcuts.reduction import reduction


@procedure("CompletelyReduciblePart", any_field=True)
def completely_reducible_part(group: MatrixGroup, *, method: Method = "default") -> MatrixGroup:
    """The block diagonal group μ(Gʸ), which is isomorphic to G/U(G), generator for generator.

    >>> completely_reducible_part(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]])).generators
    ([[2, 0], [0, 1]], [[1, 0], [0, 1]])
    """
    form = completely_reducible_form(group, method=method)  # Steps 1 to 3
    return block_diagonal_group(group, form)  # Step 4


@procedure("CompletelyReduciblePart", any_field=True)
def completely_reducible_form(group: MatrixGroup, *, method: Method = "default") -> BlockForm:
    """A change of basis y that makes Gʸ block upper triangular with completely reducible blocks.

    In characteristic p, where the hypotheses of Section 4.2 can fail, both methods then take the
    blocks from the radical of the enveloping algebra.

    >>> completely_reducible_form(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]])).block_sizes
    (1, 1)
    """
    require_solvable_by_finite(group, method)
    if group.field.is_number_field:
        if method == "default" and (found := reduction(group)):
            return found.form
    elif method == "default" or not _fixed_spaces_suffice(group):
        # Most runs are over a number field, and need not load this.
        from finiterank.extensions.other_fields.flag import certain_form

        return certain_form(group)
    return _form_from_fixed_spaces(group)


def _fixed_spaces_suffice(group: MatrixGroup) -> bool:
    """Whether Step 1 succeeds, p does not divide |G:G_ρ|, and M has Jordan decompositions."""
    prime = group.field.characteristic
    return not prime or (
        congruence_image(group).order % prime != 0
        and abelian_block_form(group) is not None
        and all(map(has_separable_eigenvalues, normal_generators(group)))
    )


@cached
def _form_from_fixed_spaces(group: MatrixGroup) -> BlockForm:
    x = abelian_block_form(group)  # Step 1
    assert x is not None, "the group is solvable-by-finite"
    normal = normal_generators(group)  # Step 2
    pairs = zip(x.blocks_of_each(group.generators), x.blocks_of_each(normal), strict=True)
    y = x.refined([_split_block(generators, block) for generators, block in pairs])  # Step 3
    narrate("The completely reducible blocks have sizes %s.", list(y.block_sizes))
    return y


def _split_block(generators: Sequence[Matrix], normal: Sequence[Matrix]) -> BlockForm:
    """Split a block on which G_ρ = ⟨normal⟩^G is abelian along U = Fix((G_ρ)ᵤ), then V/U, …."""
    count = len(generators)
    unipotent_parts = dict.fromkeys(unipotent_part(h) for h in dict.fromkeys(normal))

    def fixed_module(matrices: Sequence[Matrix]) -> Matrix:
        fixed = fixed_space(matrices[count:], matrices[0].one())  # W = Fix(H)
        return largest_submodule(fixed, matrices[:count])

    return triangularise([*generators, *unipotent_parts], fixed_module)
