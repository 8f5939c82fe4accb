"""Section 4.1.1: PresentationA."""

from itertools import combinations

from finiterank.abelian.normal_subgroup import AbelianNormalSubgroup
from finiterank.errors import NotAbelianError
from finiterank.finite.words import Presentation, Word
from finiterank.group import MatrixGroup
from finiterank.runtime import Method, cached, procedure


@procedure("PresentationA")
def presentation_a(group: MatrixGroup, *, method: Method = "default") -> Presentation:
    """A presentation of a completely reducible abelian group, on its own generators.

    The exponent sums of the relators span the whole lattice of relations.

    >>> G = MatrixGroup([[[4]], [[-8]]])
    >>> {r.exponent_sums(2) for r in presentation_a(G).relators} - {(0, 0)}
    {(-3, 2)}
    """
    return Presentation(len(group.generators), abelian_structure(group).relators)


@cached
def abelian_structure(group: MatrixGroup) -> AbelianNormalSubgroup:
    """The group inside the units of its enveloping algebra, which is a product of number fields."""
    for (i, a), (j, b) in combinations(enumerate(group.generators, 1), 2):
        if not a.commutes_with(b):
            raise NotAbelianError(f"generators {i} and {j} do not commute")
    letters = [Word.generator(i) for i in range(len(group.generators))]
    return AbelianNormalSubgroup(group.generators, letters)
