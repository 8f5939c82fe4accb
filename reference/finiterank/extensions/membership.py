"""Membership in a group of finite rank."""

from finiterank.errors import SingularMatrixError
from finiterank.extensions.arguments import cyclic_group, together
from finiterank.extensions.structure import structure
from finiterank.finite.words import Word
from finiterank.group import MatrixGroup
from finiterank.runtime import Method, procedure


@procedure("membership")
def contains(group: MatrixGroup, x: object, *, method: Method = "default") -> bool:
    """Whether a matrix, given like a generator, lies in a group of finite rank.

    Both answers are proved. ``UndecidedError`` is raised only when the budget runs out.

    >>> G = MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]])
    >>> contains(G, [[1, "5/8"], [0, 1]]), contains(G, [[1, "1/3"], [0, 1]])
    (True, False)
    """
    try:
        group, cyclic = together(group, cyclic_group(x, group))
    except SingularMatrixError:
        return False
    return structure(group, method).contains(cyclic.generators[0])


@procedure("membership")
def word_for(group: MatrixGroup, x: object, *, method: Method = "default") -> Word | None:
    """A word in the generators whose value is x, or None if x is not in the group.

    >>> G = MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]])
    >>> word_for(G, [[4, "5/8"], [0, 1]]).evaluate(G.generators)
    [[4, 5/8], [0, 1]]
    """
    try:
        group, cyclic = together(group, cyclic_group(x, group))
    except SingularMatrixError:
        return None
    return structure(group, method).word_for(cyclic.generators[0])
