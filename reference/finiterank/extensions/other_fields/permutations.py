"""Small permutation actions of a group in characteristic p that are faithful on a finite subgroup.

The search needs no proof, as the result is checked by relators.
"""

from collections.abc import Iterator, Sequence
from itertools import chain, count, islice
from math import isqrt
from random import Random

from flint import fmpz, nmod_mat

from finiterank.extensions.other_fields.finite_group import FiniteGroup
from finiterank.extensions.other_fields.line_chain import eigenvectors
from finiterank.finite.chain import StabiliserChain
from finiterank.finite.congruence import homomorphisms
from finiterank.finite.orbits import shortest_orbit
from finiterank.finite.permutation import Permutation
from finiterank.finite.words import Word, evaluate
from finiterank.group import MatrixGroup
from finiterank.integers import coprime_part
from finiterank.linear.matrix import Matrix
from finiterank.linear.subspaces import generated_submodule
from finiterank.runtime import current_settings, limit_reached

# The permutation of each generator of G.
Action = list[Permutation]
# The number of a module, a vector that leads with 1, and a power of a scalar.
Point = tuple[int, tuple[int, ...], int]


def faithful_permutations(
    group: MatrixGroup, words: Sequence[Word], subgroup: FiniteGroup
) -> list[list[Matrix]]:
    """Permutation representations of G, together faithful on the subgroup that some words give."""
    largest = isqrt(10 * current_settings().orbit_limit)
    too_large = limit_reached(f"the representation needs more than {largest} points", "orbit_limit")
    if any(prime > largest for prime, _ in fmpz(subgroup.order).factor()):
        raise too_large
    actions: list[Action] = []
    while (unseen := _in_kernel(actions, words, subgroup)) is not None:
        actions.append(_coarsened(_short_orbit(group, unseen, subgroup.order), unseen))
        if len(actions[-1][0].images) > largest:
            raise too_large
    # An early action is often a quotient of a later one.
    for action in list(actions):
        if _chain(rest := [a for a in actions if a is not action], words).order == subgroup.order:
            actions = rest
    if sum(len(action[0].images) for action in actions) > largest:
        raise too_large
    return [[_matrix(g) for g in action] for action in actions]


def _in_kernel(actions: Sequence[Action], words: Sequence[Word], group: FiniteGroup) -> Word | None:
    """A word for an element other than 1 of the finite group that moves no point, if any."""
    relators = _chain(actions, words).relators
    values = zip(evaluate(relators, group.modular.generators), relators, strict=True)
    return next((word.evaluate(words) for value, word in values if not value.is_identity()), None)


def _chain(actions: Sequence[Action], words: Sequence[Word]) -> StabiliserChain[Permutation]:
    """The group that the words generate on all the points together."""
    images: list[list[int]] = [[] for _ in words]
    for action in actions:
        offset = len(images[0])
        for image, value in zip(images, evaluate(words, action), strict=True):
            image.extend(offset + point for point in value.images)
    return StabiliserChain([Permutation(tuple(image)) for image in images], point_limit=None)


def _short_orbit(group: MatrixGroup, element: Word, exponent: int) -> Action:
    """An orbit that the element moves, of vectors modulo the scalars of order prime to its own."""
    prime, limit = group.field.characteristic, current_settings().orbit_limit
    power = coprime_part(prime - 1, exponent)
    modules = list(islice(_modules(group, element), 4 if group.field.variables else 2))

    def point(number: int, vector: nmod_mat, scalar: int) -> Point:
        entries = [int(x) for x in vector.entries()]
        leading = next(filter(None, entries))
        inverse = pow(leading, -1, prime)
        line = tuple(x * inverse % prime for x in entries)
        return number, line, scalar * pow(leading, power, prime) % prime

    def images(old: Point) -> list[Point]:
        number, line, scalar = old
        vector = nmod_mat([list(line)], prime)
        return [point(number, vector * g.modular, scalar) for g in modules[number]]

    starts = [
        point(number, vector.modular, 1)
        for number, module in enumerate(modules)
        for vector in _promising_vectors(module, element.evaluate(module))
    ]
    if (orbit := shortest_orbit(starts, images, 2 * limit // len(starts))) is None:
        raise limit_reached(f"no short orbit turns up among {2 * limit} points", "orbit_limit")
    return [Permutation(column) for column in zip(*orbit.table, strict=True)]


def _modules(group: MatrixGroup, element: Word) -> Iterator[list[Matrix]]:
    """Congruence images over F_p in which the element is not 1, and their duals."""
    prime = group.field.characteristic
    for phi in chain.from_iterable(homomorphisms(group, prime, degree) for degree in count(1)):
        images = [phi(g).restrict_scalars() for g in group.generators]
        if not element.evaluate(images).is_identity():
            yield images
            yield [Matrix(g.field, g.inverse().grid.transpose()) for g in images]


def _promising_vectors(generators: Sequence[Matrix], element: Matrix) -> Iterator[Matrix]:
    """Unit vectors and eigenvectors, which have large stabilisers, where the element is seen."""
    identity = generators[0].one()
    units = (identity.submatrix([i], range(identity.width)) for i in range(identity.height))
    for vector in dict.fromkeys([*units, *eigenvectors(generators, Random(0))]):
        if (span := generated_submodule(vector, generators)) * element != span:
            yield vector


def _coarsened(action: Action, element: Word) -> Action:
    """Pass to the action on blocks for as long as the element still moves one."""
    rng = Random(0)
    while True:
        moved = element.evaluate(action).images
        for partner in _partners(action, rng):
            block = _finest_blocks(action, partner)
            if any(block[i] != block[j] for i, j in enumerate(moved)):
                member = {number: i for i, number in enumerate(block)}.values()
                action = [Permutation(tuple(block[g.images[i]] for i in member)) for g in action]
                break
        else:
            return action


def _partners(action: Action, rng: Random) -> Iterator[int]:
    """Points that may share a block with 0: those of prime order on its cycles, then any."""
    for g in action:
        cycle = [0]
        while g.images[cycle[-1]]:
            cycle.append(g.images[cycle[-1]])
        yield from (cycle[len(cycle) // int(r)] for r, _ in fmpz(len(cycle)).factor())
    size = len(action[0].images)
    yield from rng.sample(range(1, size), min(size - 1, 24))


def _finest_blocks(action: Action, partner: int) -> list[int]:
    """The number of each point's block, in the finest invariant partition that joins two points."""
    parent = list(range(len(action[0].images)))

    def root(i: int) -> int:
        while parent[i] != i:
            parent[i] = parent[parent[i]]
            i = parent[i]
        return i

    pending = [(0, partner)]
    for i, j in pending:
        if (a := root(i)) != (b := root(j)):
            parent[a] = b
            pending += [(g.images[a], g.images[b]) for g in action]
    numbers: dict[int, int] = {}
    return [numbers.setdefault(root(i), len(numbers)) for i in range(len(parent))]


def _matrix(g: Permutation) -> Matrix:
    size = len(g.images)
    return Matrix.identity(size).submatrix(g.images, range(size))
