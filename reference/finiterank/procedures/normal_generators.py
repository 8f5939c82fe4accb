"""Section 4.2: NormalGenerators."""

from finiterank.finite.congruence_image import congruence_image
from finiterank.finite.relators import relator_values
from finiterank.group import MatrixGroup
from finiterank.linear.matrix import Matrix
from finiterank.runtime import procedure


@procedure("NormalGenerators", any_field=True)
def normal_generators(group: MatrixGroup, prime: int | None = None) -> tuple[Matrix, ...]:
    """A finite set M with G_ρ = ⟨M⟩^G. It need not generate G_ρ, and is empty when that is trivial.

    If a ``prime`` is given, ρ lies over it.

    >>> normal_generators(MatrixGroup([[[1, 1], [0, 1]]]), 5)
    ([[1, 5], [0, 1]],)
    """
    # Step 1. Present the finite group φ_ρ(G) on the images of S.
    presentation = congruence_image(group, prime).presentation
    # Step 2. Evaluate the relators in S.
    return tuple(relator_values(group, presentation.relators))
