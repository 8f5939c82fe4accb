"""NormalGenerators of the congruence subgroup G_ρ."""

from finiterank.group import MatrixGroup
from finiterank.linear.matrix import Matrix
from finiterank.procedures.congruence_image import congruence_image
from finiterank.relators import relator_values
from finiterank.runtime import procedure


@procedure("NormalGenerators", any_field=True)
def normal_generators(group: MatrixGroup, prime: int | None = None) -> tuple[Matrix, ...]:
    """A finite set M with G_ρ = ⟨M⟩^G: the relators of φ_ρ(G), evaluated in G.

    M need not generate G_ρ, and is empty when G_ρ is trivial.

    >>> normal_generators(MatrixGroup([[[1, 1], [0, 1]]]), 5)
    ([[1, 5], [0, 1]],)
    """
    return tuple(relator_values(group, congruence_image(group, prime).presentation.relators))
