"""Section 4.1.2: RankU."""

from finiterank.finite.tracked import tracked
from finiterank.group import MatrixGroup
from finiterank.runtime import cached, procedure
from finiterank.unipotent.sequence import PolycyclicSequence
from finiterank.unipotent.triangular import superdiagonal_coordinates, unitriangular_form


@procedure("RankU")
def rank_u(group: MatrixGroup) -> int:
    """The Hirsch number of a unipotent group, which is also its Prüfer rank.

    >>> rank_u(MatrixGroup([[[1, 1], [0, 1]], [[1, "sqrt(2)"], [0, 1]]]))
    2
    """
    # Step 1. Find a constructive polycyclic sequence. Its factors are infinite, so count them.
    return len(polycyclic_sequence(group))


@procedure("a polycyclic sequence")
@cached
def polycyclic_sequence(group: MatrixGroup) -> PolycyclicSequence:
    """A constructive polycyclic sequence of a unipotent group; it decides membership.

    >>> from finiterank import Matrix
    >>> G = MatrixGroup([[[1, 4], [0, 1]], [[1, 6], [0, 1]]])
    >>> [Matrix.from_rows([[1, x], [0, 1]]) in polycyclic_sequence(G) for x in (2, 3)]
    [True, False]
    """
    # Departure (RankU): G is first conjugated into UT(n, P). Rational coordinates on the central
    # series of Section 2.1 then stand in for the passage to UT(nm, Z).
    coordinates = superdiagonal_coordinates(unitriangular_form(group.generators))
    return PolycyclicSequence(coordinates, tracked(group.generators))  # each with its word
