"""Section 4.2: PresentationCR."""

from finiterank.abelian.extension import AbelianByFinite, abelian_by_finite
from finiterank.finite.congruence_image import congruence_image
from finiterank.finite.words import Presentation
from finiterank.group import MatrixGroup
from finiterank.procedures.is_solvable_by_finite import form_with_abelian_blocks
from finiterank.runtime import procedure


@procedure("PresentationCR")
def presentation_cr(group: MatrixGroup) -> Presentation:
    """A presentation of a completely reducible group of finite rank, on its own generators.

    >>> G = MatrixGroup([[[2, 0], [0, "1/2"]], [[0, 1], [1, 0]]])
    >>> all(r.evaluate(G.generators).is_identity() for r in presentation_cr(G).relators)
    True
    """
    # Step 1. Present φ_ρ(G), and then its kernel G_ρ as PresentationA does.
    extension = abelian_extension(group)
    # Step 2. Combine the two: the relators of φ_ρ(G) become words in the generators of G_ρ, as do
    # the conjugates of those generators, and the relators of G_ρ are added.
    return Presentation(len(group.generators), extension.relators)


def abelian_extension(group: MatrixGroup) -> AbelianByFinite:
    """A completely reducible group as an extension of the abelian group G_ρ by φ_ρ(G).

    Its ``kernel.generators`` are true generators of G_ρ, each a word with its matrix ``value``.
    They come from M = NormalGenerators(G_ρ), by adding conjugates until the group stops growing.

    By Clifford's and Maschke's theorems, a solvable-by-finite G is completely reducible exactly
    when G_ρ is abelian and semisimple. That is checked.
    """
    form_with_abelian_blocks(group)  # Raises unless G is solvable-by-finite.
    image = congruence_image(group)._quotient  # φ_ρ, with a presentation of its image
    return abelian_by_finite(group, image)
