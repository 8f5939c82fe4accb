"""Presentations, and the structure tests that go with them."""

from finiterank.api.methods import Method, chosen
from finiterank.api.structure import is_polycyclic_by_finite, is_solvable
from finiterank.extensions import nilpotent, presentations
from finiterank.extensions.presentations import PolycyclicPresentation
from finiterank.finite.words import Presentation
from finiterank.group import MatrixGroup
from finiterank.linear.matrix import commute
from finiterank.runtime import procedure


@procedure("a presentation")
def presentation(group: MatrixGroup, *, method: Method = "default") -> Presentation:
    """A finite presentation of a polycyclic-by-finite group, on its own generators.

    >>> G = MatrixGroup([[[-1, 0], [0, 1]], [[1, 1], [0, 1]]])
    >>> all(r.evaluate(G.generators).is_identity() for r in presentation(G).relators)
    True
    """
    return presentations.presentation(group, chosen(method))


@procedure("a polycyclic presentation")
def polycyclic_presentation(
    group: MatrixGroup, *, method: Method = "default"
) -> PolycyclicPresentation:
    """A consistent polycyclic presentation of a polycyclic group.

    >>> found = polycyclic_presentation(MatrixGroup([[[-1, 0], [0, 1]], [[1, 1], [0, 1]]]))
    >>> found.relative_orders, found.conjugates
    ((2, 0), {(1, 0): (0, -1)})
    """
    return presentations.polycyclic_presentation(group, chosen(method))


@procedure("a structure test", any_field=True)
def is_abelian(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether every two generators commute.

    >>> is_abelian(MatrixGroup([[[2, 0], [0, 2]], [[1, 1], [0, 1]]]))
    True
    """
    chosen(method)  # The two methods agree here.
    return commute(group.generators)


@procedure("a structure test")
def is_nilpotent(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether the lower central series reaches the trivial group.

    >>> is_nilpotent(MatrixGroup([[[0, -1], [1, 0]], [[0, 1], [1, 0]]]))
    True
    """
    return nilpotent.is_nilpotent(group, chosen(method))


@procedure("a structure test", any_field=True)
def is_polycyclic(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether the group is solvable and polycyclic-by-finite.

    >>> is_polycyclic(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]]))
    False
    """
    return is_polycyclic_by_finite(group, method=method) and is_solvable(group, method=method)
