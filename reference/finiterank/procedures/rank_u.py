"""Section 4.1.2: RankU."""

from finiterank.finite.tracked import tracked
from finiterank.group import MatrixGroup
from finiterank.runtime import Method, cached, procedure
from finiterank.shortcuts.lie_algebra import lie_algebra_of_normal_closure
from finiterank.unipotent.sequence import PolycyclicSequence
from finiterank.unipotent.triangular import superdiagonal_coordinates, unitriangular_form


@procedure("RankU")
def rank_u(group: MatrixGroup, *, method: Method = "default") -> int:
    """The Hirsch number of a unipotent group, which is also its Prüfer rank.

    >>> rank_u(MatrixGroup([[[1, 1], [0, 1]], [[1, "sqrt(2)"], [0, 1]]]))
    2
    """
    if method == "default":
        unitriangular_form(group.generators)  # Raises unless the group is unipotent.
        return len(lie_algebra_of_normal_closure(group.generators, group))
    return len(polycyclic_sequence(group))


@procedure("a polycyclic sequence")
def polycyclic_sequence(group: MatrixGroup) -> PolycyclicSequence:
    """A constructive polycyclic sequence of a unipotent group; it decides membership.

    >>> from finiterank import Matrix
    >>> G = MatrixGroup([[[1, 4], [0, 1]], [[1, 6], [0, 1]]])
    >>> [Matrix.from_rows([[1, x], [0, 1]]) in polycyclic_sequence(G) for x in (2, 3)]
    [True, False]
    """
    return _sequence(group)


@cached
def _sequence(group: MatrixGroup) -> PolycyclicSequence:
    coordinates = superdiagonal_coordinates(unitriangular_form(group.generators))
    return PolycyclicSequence(coordinates, tracked(group.generators))
