"""Proposition 1.4 in characteristic 0: substituting rational points for the variables."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from random import Random
from typing import cast

from flint import fmpq

from finiterank.errors import NotUnipotentError
from finiterank.extensions import membership
from finiterank.extensions.other_fields.constants import without_variables
from finiterank.extensions.other_fields.flag import likely_form, plain_group
from finiterank.extensions.other_fields.spans import constant_span
from finiterank.fields.function_field import FunctionGrid
from finiterank.finite.words import Word, evaluate
from finiterank.group import MatrixGroup
from finiterank.implementation import Implementation
from finiterank.linear.logarithm import exponential, logarithm
from finiterank.linear.matrix import Matrix
from finiterank.linear.span import Span
from finiterank.runtime import cached, narrate, step
from finiterank.unipotent.projection import block_diagonal_group

Point = tuple[fmpq, ...]


@dataclass(frozen=True, eq=False)
class Specialisation:
    """An isomorphism σ from G onto ``image``: the direct sum of the values of Gˣ at some points.

    It maps U(G) onto the unipotent radical of the image.
    """

    group: MatrixGroup
    points: tuple[Point, ...]
    image: MatrixGroup
    implementation: Implementation

    def value(self, g: Matrix) -> Matrix:
        """The image of an element of G."""
        return _value(g.conjugate(likely_form(self.group).change_of_basis), self.points)

    def word_for(self, x: Matrix) -> Word | None:
        """A word for an invertible matrix, or None if it is not in G.

        Only one element of G can have the value σ(x), so it remains to compare x with that.
        """
        plain = x.conjugate(likely_form(self.group).change_of_basis)
        if not all(_is_defined([plain, plain.inverse()], point) for point in self.points):
            return None
        word = membership.word_for(self.image, _value(plain, self.points), self.implementation)
        if word is None or word.evaluate(plain_group(self.group).generators) != plain:
            return None
        return word

    def radical(self) -> list[Matrix]:
        """Generators of a subgroup of U(G) that has its rank."""
        back = likely_form(self.group).change_of_basis.inverse()
        algebra = _radical_algebra(self.group, self.points[0], self.implementation)
        return [exponential(x).conjugate(back) for x in algebra or ()]


@cached
def specialisation(group: MatrixGroup, implementation: Implementation) -> Specialisation:
    """A faithful specialisation of a group of finite rank; Theorem 5 of docs/fields.md."""
    plain = plain_group(group)
    if all(map(without_variables, plain.generators)):
        points = [next(_points(plain, count()))]
    else:
        with step("substituting a point"):
            points = _faithful_points(group, implementation)
    narrate("Proposition 1.4: G is isomorphic to its values at %s.", [list(a) for a in points])
    return Specialisation(group, tuple(points), _image(plain, tuple(points)), implementation)


def _faithful_points(group: MatrixGroup, implementation: Implementation) -> list[Point]:
    """A point that is faithful on G/U(G), then more until they separate the logarithms of U(G)."""
    plain = plain_group(group)
    for first in _points(plain, (64**k for k in count(1))):
        if (algebra := _radical_algebra(group, first, implementation)) is not None:
            break

    def dimension(points: Sequence[Point]) -> int:
        return len(Span(_value(x, points) for x in algebra or ()).basis)

    points, others = [first], _points(plain, count(1))
    while (reached := dimension(points)) < len(algebra or ()):
        if dimension(more := [*points, next(others)]) > reached:
            points = more
    return points


@cached
def _radical_algebra(
    group: MatrixGroup, point: Point, implementation: Implementation
) -> list[Matrix] | None:
    """A basis over Q of the Lie algebra of U(Gˣ), or None if the point is not faithful modulo U(G).

    The relators of the completely reducible part at the point must have unipotent values in G.
    """
    plain = plain_group(group)
    image = _image(plain, (point,))
    top = block_diagonal_group(image, implementation.completely_reducible_form(image))
    relators = implementation.abelian_extension(top).kernel.relators
    logarithms: dict[Matrix, Matrix] = {}
    try:
        for value in evaluate(relators, plain.generators):
            if value not in logarithms:
                logarithms[value] = logarithm(value)
    except NotUnipotentError:
        return None
    return constant_span(logarithms.values(), lambda x: map(x.conjugate, plain.generators))


@cached
def _image(group: MatrixGroup, points: tuple[Point, ...]) -> MatrixGroup:
    return MatrixGroup(_value(g, points) for g in group.generators)


def _points(group: MatrixGroup, sizes: Iterable[int]) -> Iterator[Point]:
    """Points at which the group is defined, with coordinates from s to 2s for each size s."""
    rng = Random(0)
    for size in sizes:
        point = tuple(fmpq(rng.randint(size, 2 * size)) for _ in group.field.variables)
        if _is_defined([*group.generators, *group.inverses], point):
            yield point


def _is_defined(matrices: Iterable[Matrix], point: Point) -> bool:
    return all(cast("FunctionGrid", matrix.grid).denominator(*point) for matrix in matrices)


def _value(matrix: Matrix, points: Sequence[Point]) -> Matrix:
    """The direct sum of the values. A generator that depends on the variables stays a block."""
    grid, field = cast("FunctionGrid", matrix.grid), matrix.field.constants
    blocks = []
    for point in points:
        denominator = grid.denominator(*point)
        entries = [f(*point) / denominator for f in grid.numerators]
        blocks.append(Matrix(field, field.base.grid(grid.height, grid.width, entries)))
    return Matrix.block_diagonal(blocks)
