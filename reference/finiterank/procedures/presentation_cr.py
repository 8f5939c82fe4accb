"""Section 4.2: PresentationCR."""

from finiterank.abelian.extension import AbelianByFinite, abelian_by_finite
from finiterank.finite.words import Presentation
from finiterank.group import MatrixGroup
from finiterank.procedures.congruence_image import congruence_image
from finiterank.procedures.is_solvable_by_finite import require_solvable_by_finite
from finiterank.runtime import Method, procedure
from finiterank.shortcuts.reduction import reduction


@procedure("PresentationCR")
def presentation_cr(group: MatrixGroup, *, method: Method = "default") -> Presentation:
    """A presentation of a completely reducible group of finite rank, on its own generators.

    It joins a presentation of φ_ρ(G) to one of the abelian group G_ρ.

    >>> G = MatrixGroup([[[2, 0], [0, "1/2"]], [[0, 1], [1, 0]]])
    >>> all(r.evaluate(G.generators).is_identity() for r in presentation_cr(G).relators)
    True
    """
    return Presentation(len(group.generators), reducible_structure(group, method).kernel.relators)


def reducible_structure(group: MatrixGroup, method: Method) -> AbelianByFinite:
    """A completely reducible group as an extension of the abelian group G_ρ by φ_ρ(G).

    By Clifford's and Maschke's theorems, a solvable-by-finite G is completely reducible exactly
    when G_ρ is abelian and semisimple. That is checked.
    """
    require_solvable_by_finite(group, method)
    if method == "default" and (found := reduction(group)):
        return abelian_by_finite(group, found.quotient)
    return abelian_by_finite(group, congruence_image(group)._quotient)
