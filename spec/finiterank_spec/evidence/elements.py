"""Elements and subgroups that can be written down without any theory."""

import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations, islice
from math import prod
from random import Random

from finiterank import Field, Matrix, MatrixGroup
from finiterank_spec.evidence import OutOfReachError

LONGEST_GENERATING_SET = 150


def ball(group: MatrixGroup, count: int) -> Iterator[Matrix]:
    """The first elements other than 1 in order of word length, or all if there are fewer."""

    def by_length() -> Iterator[Matrix]:
        seen, pending = {group.identity}, [group.identity]
        for x in pending:
            for y in (x * g for g in (*group.generators, *group.inverses)):
                if y not in seen:
                    seen.add(y)
                    pending.append(y)
                    yield y

    return islice(by_length(), count)


def agree_on_short_words(first: MatrixGroup, second: MatrixGroup, count: int) -> bool:
    """Whether two groups have the same relations, as far as their first elements show.

    >>> [agree_on_short_words(MatrixGroup([[[2]]]), MatrixGroup([[[x]]]), 9) for x in (3, -1)]
    [True, False]
    """

    def steps(group: MatrixGroup) -> list[int]:
        elements = [group.identity, *ball(group, count)]
        position = {x: i for i, x in enumerate(elements)}
        return [position.get(x * g, -1) for x in elements for g in group.generators]

    return steps(first) == steps(second)


def some_elements(group: MatrixGroup) -> list[Matrix]:
    """A generator, a quotient of two, and a word in all of them."""
    first, last, mixed = group.generators[0], group.generators[-1], group.identity
    for g in group.generators:
        mixed = g * mixed
    return list(dict.fromkeys([last, first * last.inverse(), mixed * first]))


def varied_elements(group: MatrixGroup) -> Iterator[Matrix]:
    """Without end: the elements above, the generators, and then words that grow longer.

    Short words alone can all lie in an isolator, as reflections do in that of the trivial group.
    """
    yield from dict.fromkeys([*some_elements(group), *group.generators])
    letters, source = (*group.generators, *group.inverses), Random(0)
    for length in itertools.count(8):
        chosen = (letters[int(source.random() * len(letters))] for _ in range(length // 4))
        yield prod(chosen, start=group.identity)


def commutator(a: Matrix, b: Matrix) -> Matrix:
    """The element a⁻¹b⁻¹ab."""
    return a.inverse() * a.conjugate(b)


def commute(matrices: Iterable[Matrix]) -> bool:
    """Whether each two of the matrices commute."""
    return all(a * b == b * a for a, b in combinations(matrices, 2))


def conjugation_chain(seeds: Sequence[Matrix], group: MatrixGroup) -> Iterator[MatrixGroup]:
    """The subgroups H₁ ≤ H₂ ≤ … of Lemma 3.9, on the very generators that the paper lists."""
    generators = dict.fromkeys(seeds)
    while len(generators) <= LONGEST_GENERATING_SET:
        yield MatrixGroup(generators)
        letters = (*group.generators, *group.inverses)
        generators |= dict.fromkeys(y.conjugate(x) for y in generators for x in letters)
    raise OutOfReachError


def kernel_of(phi: Callable[[Matrix], Matrix], group: MatrixGroup, limit: int) -> MatrixGroup:
    """The kernel of a homomorphism with a small image, on its Schreier generators."""
    pairs = [(phi(g), g) for g in group.generators]
    pending = [phi(group.identity)]
    lift, kernel = {pending[0]: group.identity}, {group.identity: None}
    for x in pending:
        for image, g in pairs:
            if (y := x * image) not in lift:
                lift[y] = lift[x] * g
                pending.append(y)
            kernel[lift[x] * g * lift[y].inverse()] = None
        if len(pending) > limit:
            raise OutOfReachError
    return MatrixGroup(kernel)


def transvection(degree: int, row: int, column: int, field: Field) -> Matrix:
    """The matrix 1 + E_ij."""
    places = range(degree)
    rows = [[int(i == j or (i, j) == (row, column)) for j in places] for i in places]
    return Matrix.from_rows(rows, field)
