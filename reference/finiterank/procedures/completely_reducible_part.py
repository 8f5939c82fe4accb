"""Section 4.2: CompletelyReduciblePart."""

from collections.abc import Sequence

from finiterank.errors import UnsupportedFieldError
from finiterank.finite.congruence_image import congruence_image
from finiterank.group import MatrixGroup
from finiterank.linear.block_form import BlockForm, triangularise
from finiterank.linear.jordan import has_separable_eigenvalues, unipotent_part
from finiterank.linear.matrix import Matrix
from finiterank.linear.subspaces import fixed_space, intersection, row_space
from finiterank.procedures.is_solvable_by_finite import form_with_abelian_blocks
from finiterank.procedures.normal_generators import normal_generators
from finiterank.runtime import ByProduct, cached, narrated, procedure
from finiterank.unipotent.projection import block_diagonal_group

_Y = ByProduct[BlockForm]()


@procedure("CompletelyReduciblePart", any_field=True)
@cached
@narrated(lambda _, G: f"The completely reducible blocks have sizes {list(_Y.of(G).block_sizes)}.")
def completely_reducible_part(group: MatrixGroup) -> MatrixGroup:
    """A completely reducible part ⟨μ(Sʸ)⟩ of a solvable-by-finite G: a copy of G/U(G).

    Remark 4.1, on nilpotent-by-finite groups, is not used.

    >>> completely_reducible_part(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]])).generators
    ([[2, 0], [0, 1]], [[1, 0], [0, 1]])
    """
    _require_good_characteristic(group)
    # Step 1. Find x such that Gˣ is block upper triangular and μ(G_ρˣ) is abelian.
    x = form_with_abelian_blocks(group)
    # Step 2. M is a set of normal generators of G_ρ.
    normal = normal_generators(group)
    # Step 3. For each block i, find xᵢ from μᵢ(Sˣ) and the fixed spaces of ⟨μᵢ(Mˣ)⟩ᵤ.
    blocks = zip(x.blocks_of_each(group.generators), x.blocks_of_each(normal), strict=True)
    x_i = [flag_of_fixed_spaces(mu_i_of_s, mu_i_of_m) for mu_i_of_s, mu_i_of_m in blocks]
    # Step 4. Return μ(Sʸ), where y = x·diag(x₁, …, x_k).
    y = _Y.keep(group, x.refined(x_i))
    return block_diagonal_group(group, y)


def completely_reducible_form(group: MatrixGroup) -> BlockForm:
    """The change of basis y of Step 4, with the sizes of the blocks.

    >>> completely_reducible_form(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]])).block_sizes
    (1, 1)
    """
    completely_reducible_part(group)
    return _Y.of(group)


def flag_of_fixed_spaces(generators: Sequence[Matrix], normal: Sequence[Matrix]) -> BlockForm:
    """Split a block on which G_ρ = ⟨normal⟩^G is abelian along U = Fix((G_ρ)ᵤ), then V/U, …."""
    count = len(generators)
    unipotent_parts = dict.fromkeys(unipotent_part(h) for h in dict.fromkeys(normal))

    def fixed_module(matrices: Sequence[Matrix]) -> Matrix:
        s, m_u = matrices[:count], matrices[count:]
        space = fixed_space(m_u, s[0].one())  # W̄ := W = Fix(⟨M⟩ᵤ)
        while g := next((g for g in s if row_space(space * g) != row_space(space)), None):
            space = intersection(space * g, space)  # W̄ := gW̄ ∩ W̄
        return space

    return triangularise([*generators, *unipotent_parts], fixed_module)


def _require_good_characteristic(group: MatrixGroup) -> None:
    # Departure (Erratum 4): M must also have Jordan decompositions over the field.
    if (p := group.field.characteristic) and (
        congruence_image(group).order % p == 0
        or not all(map(has_separable_eigenvalues, normal_generators(group)))
    ):
        raise UnsupportedFieldError(f"{p} divides |G:G_ρ|, or an eigenvalue is inseparable")
