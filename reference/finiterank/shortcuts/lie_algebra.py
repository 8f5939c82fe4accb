"""The rank of a unipotent normal subgroup, as the dimension of its Lie algebra."""

from collections.abc import Iterable

from finiterank.finite.relators import relator_values
from finiterank.finite.words import Word
from finiterank.group import MatrixGroup
from finiterank.linear.logarithm import logarithm
from finiterank.linear.matrix import Matrix
from finiterank.linear.span import span_of_conjugates
from finiterank.runtime import cached


def lie_algebra_of_normal_closure(
    elements: Iterable[Matrix], group: MatrixGroup
) -> tuple[Matrix, ...]:
    """A basis over Q of the Lie algebra of a unipotent N = ⟨elements⟩^G ≤ G; its length is h(N).

    The span L of the conjugates of the logarithms is invariant under Ad(u) for each u in N, hence
    under log Ad(u) = ad(log u). So L is a Lie algebra already, and no bracket need be formed. By
    Mal'cev's correspondence exp(L) is the rational hull of N, whose dimension is h(N).
    """
    return tuple(span_of_conjugates(map(logarithm, elements), group.generators).basis)


@cached
def lie_algebra_of_kernel(group: MatrixGroup, relators: tuple[Word, ...]) -> tuple[Matrix, ...]:
    """The same for the unipotent kernel of the map onto a quotient with these relators."""
    return lie_algebra_of_normal_closure(relator_values(group, relators), group)
