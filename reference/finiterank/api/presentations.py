"""Presentations, and the structure tests that go with them."""

from finiterank.api.methods import Method, chosen, solver
from finiterank.api.structure import is_polycyclic_by_finite, is_solvable
from finiterank.api.transfer import ask, holds
from finiterank.errors import NotPolycyclicByFiniteError, NotPolycyclicError
from finiterank.extensions import nilpotent, presentations
from finiterank.extensions.other_fields.layers import Layers
from finiterank.extensions.presentations import PolycyclicPresentation
from finiterank.finite.words import Presentation
from finiterank.group import MatrixGroup
from finiterank.linear.matrix import commute
from finiterank.runtime import procedure


@procedure("a presentation", any_field=True)
def presentation(group: MatrixGroup, *, method: Method = "default") -> Presentation:
    """A finite presentation of a polycyclic-by-finite group, on its own generators.

    >>> G = MatrixGroup([[[-1, 0], [0, 1]], [[1, 1], [0, 1]]])
    >>> all(r.evaluate(G.generators).is_identity() for r in presentation(G).relators)
    True
    """
    _require_polycyclic_by_finite(group, method)
    return ask(presentations.presentation, group, method, Layers.presentation)


@procedure("a polycyclic presentation", any_field=True)
def polycyclic_presentation(
    group: MatrixGroup, *, method: Method = "default"
) -> PolycyclicPresentation:
    """A consistent polycyclic presentation of a polycyclic group.

    >>> found = polycyclic_presentation(MatrixGroup([[[-1, 0], [0, 1]], [[1, 1], [0, 1]]]))
    >>> found.relative_orders, found.conjugates
    ((2, 0), {(1, 0): (0, -1)})
    """
    _require_polycyclic_by_finite(group, method)
    # Ask before a representation is built that could be too large.
    if group.field.characteristic and not is_solvable(group, method=method):
        raise NotPolycyclicError("the group is not solvable, so it is not polycyclic")
    return ask(presentations.polycyclic_presentation, group, method)


@procedure("a structure test", any_field=True)
def is_abelian(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether every two generators commute.

    >>> is_abelian(MatrixGroup([[[2, 0], [0, 2]], [[1, 1], [0, 1]]]))
    True
    """
    chosen(method)  # The two methods agree here.
    return commute(group.generators)


@procedure("a structure test", any_field=True)
def is_nilpotent(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether the lower central series reaches the trivial group.

    >>> is_nilpotent(MatrixGroup([[[0, -1], [1, 0]], [[0, 1], [1, 0]]]))
    True
    """
    return holds(nilpotent.is_nilpotent, group, method, Layers.is_nilpotent)


@procedure("a structure test", any_field=True)
def is_polycyclic(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether the group is solvable and polycyclic-by-finite.

    >>> is_polycyclic(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]]))
    False
    """
    return is_polycyclic_by_finite(group, method=method) and is_solvable(group, method=method)


def _require_polycyclic_by_finite(group: MatrixGroup, method: Method) -> None:
    """The error over a number field, for a group that has no representation over one."""
    if not solver(group, method).is_finite_rank(group):
        raise NotPolycyclicByFiniteError("the group is not polycyclic-by-finite")
