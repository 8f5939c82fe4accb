"""Section 4.1.1: PresentationA."""

from finiterank.abelian.normal_subgroup import as_field_elements
from finiterank.finite.words import Presentation
from finiterank.group import MatrixGroup
from finiterank.runtime import procedure


@procedure("PresentationA")
def presentation_a(group: MatrixGroup) -> Presentation:
    """A presentation of a completely reducible abelian group, on its own generators.

    >>> G = MatrixGroup([[[4]], [[-8]]])
    >>> {r.exponent_sums(2) for r in presentation_a(G).relators} - {(0, 0)}
    {(-3, 2)}
    """
    # Step 1. On each homogeneous component, the generators act as elements of a number field.
    elements = as_field_elements(group)
    # Step 2. The relators are commutators, and the multiplicative relations among those elements.
    return Presentation(len(group.generators), elements.relators)
