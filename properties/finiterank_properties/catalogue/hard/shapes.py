"""Inputs of the special shapes for which programs have fast paths, on unusual generators.

Textbook generators hide many false assumptions: that reflections are simple, that blocks are
independent or else equal, that a finite abelian group of matrices is cyclic. In most of these
families the parameter is a seed.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import combinations

from flint import fmpz

from finiterank import Field, Matrix
from finiterank_properties.catalogue.hard.record import (
    FINITENESS,
    RANKS,
    STRUCTURE,
    Family,
    only,
)
from finiterank_properties.catalogue.number_fields import named
from finiterank_properties.constructions import classical, crystallographic, unipotent
from finiterank_properties.constructions.arithmetic import (
    Entry,
    diagonal,
    elements,
    permutation_matrix,
    sparse,
)
from finiterank_properties.constructions.choices import Choices
from finiterank_properties.constructions.disguises import dual, in_another_form, restrict_scalars
from finiterank_properties.constructions.elements import listed_element
from finiterank_properties.constructions.listed import listed, listed_pair
from finiterank_properties.constructions.multipliers import (
    RATIONAL,
    SQRT_2,
    coprime_integers,
)
from finiterank_properties.constructions.subgroups import product_of_powers
from finiterank_properties.constructions.triangular import triangular
from finiterank_spec.facts import KnownElement, KnownGroup, KnownPair

# The powers of the generator, or of 3 modulo 7, are all the units.
_F4, _F7, _F9 = (
    Field((1, 1, 1), characteristic=2),
    Field(characteristic=7),
    Field((2, 1, 1), characteristic=3),
)


def _transposition(degree: int, i: int, j: int) -> Matrix:
    return permutation_matrix([{i: j, j: i}.get(k, k) for k in range(degree)])


def _star(degree: int) -> KnownGroup:
    generators = (_transposition(degree, 0, j) for j in range(1, degree))
    return in_another_form(classical.symmetric(degree), generators)


def _all_transpositions(degree: int) -> KnownGroup:
    generators = (_transposition(degree, *at) for at in combinations(range(degree), 2))
    return in_another_form(classical.symmetric(degree), generators)


def _all_elements(degree: int) -> KnownGroup:
    group = classical.root_symmetric(degree - 1, degree)
    return in_another_form(group, sorted(elements(group.group, group.order or 0) or (), key=repr))


def _with_inverses(name: str, copies: int) -> KnownGroup:
    """A group of finite rank on identities, inverses, its generators, and the first again."""
    known = named(name)
    group = known.group
    return in_another_form(
        known, [*[group.identity] * copies, *group.inverses, *group.generators, group.generators[0]]
    )


def _interleaved(degree: int) -> KnownGroup:
    """UT(n, Z) with the outer transvections first, which needs brackets of two brackets."""
    order = sorted(range(degree - 1), key=lambda k: min(k, degree - 2 - k))
    return triangular(RATIONAL, degree, (), [(k, k + 1, 1) for k in order])


def _generic_unipotent(degree: int) -> KnownGroup:
    choose = Choices.seeded(degree)
    places = list(combinations(range(degree), 2))
    return unipotent.from_brackets(
        [sparse(degree, {at: choose.between(-2, 3) for at in places}) for _ in range(2)]
    )


def _colliding_weights(c: int) -> KnownGroup:
    """Two places on which g₁ + c·g₂ agrees. Only the second makes the generators independent."""
    factors = {2: 0} | {int(p): int(e) for p, e in fmpz(4 + c).factor()}
    x = coprime_integers([*factors])
    return triangular(x, 2, [[x(2), x(*factors.values())], [x(1), x()]])


def _dependent_signs(degree: int) -> KnownGroup:
    """The sign changes at neighbouring places of a cycle, whose product is 1."""
    rows = [[RATIONAL(torsion=(j - i) % degree < 2) for j in range(degree)] for i in range(degree)]
    return triangular(RATIONAL, degree, rows)


def _dependent_places(power: int) -> KnownGroup:
    return triangular(
        RATIONAL, 2, [[RATIONAL(1), RATIONAL(power)], [RATIONAL(0, 1), RATIONAL(0, -1)]]
    )


def _twin_blocks(power: int) -> KnownGroup:
    """Two rational blocks on which each generator has one characteristic polynomial."""
    u, conjugate = SQRT_2(1), SQRT_2(-1, torsion=1)
    return restrict_scalars(triangular(SQRT_2, 2, [[u, u], [u**power, conjugate**power]]))


def _random_permutation(choose: Choices, degree: int) -> Matrix:
    left = [*range(degree)]
    return permutation_matrix([left.pop(choose.between(0, len(left) - 1)) for _ in range(degree)])


def _two_orbits(choose: Choices) -> Matrix:
    return Matrix.block_diagonal([_random_permutation(choose, n) for n in (3, 4)])


def _signed_permutation(choose: Choices) -> Matrix:
    return _random_permutation(choose, 3) * diagonal([choose.one_of((1, -1)) for _ in range(3)])


def _unit(choose: Choices, field: Field) -> Entry:
    return (field.alpha if field.degree > 1 else field.element(3)) ** choose.between(0, 23)


def _diagonal(field: Field, choose: Choices) -> Matrix:
    return diagonal([_unit(choose, field), _unit(choose, field)], field)


def _triangular(field: Field, choose: Choices) -> Matrix:
    return _diagonal(field, choose) * sparse(2, {(0, 1): choose.between(0, 1)}, field)


def _invertible(field: Field, choose: Choices) -> Matrix:
    return _triangular(field, choose) * sparse(2, {(1, 0): _unit(choose, field)}, field)


_SHAPES: dict[str, Callable[[Choices], Matrix]] = {
    "permutations": partial(_random_permutation, degree=5),
    "two-orbits": _two_orbits,
    "signed-permutations": _signed_permutation,
    "diagonal-modulo-7": partial(_diagonal, _F7),
    "diagonal-over-9": partial(_diagonal, _F9),
    "triangular-modulo-7": partial(_triangular, _F7),
    "invertible-over-4": partial(_invertible, _F4),
}


def _random_group(shape: str, seed: int) -> KnownGroup:
    choose = Choices.seeded(f"{shape} {seed}")
    return listed([_SHAPES[shape](choose) for _ in range(2)])


def _random_element(shape: str, seed: int) -> KnownElement:
    """The second generator, beside the cyclic group on the first."""
    pair = listed_pair(_random_group(shape, seed), [product_of_powers([1])])
    return listed_element(pair, product_of_powers([0, 1]))


def _random_pair(shape: str, seed: int) -> KnownPair:
    return listed_pair(_random_group(shape, seed), [product_of_powers([1, 1])])


def _scalar_beside_diagonal(power: int) -> KnownElement:
    """A scalar is a polynomial in diag(2, 3) modulo 7, and its order divides that matrix's."""
    group = listed([diagonal([2, 3], _F7), diagonal([2, 2], _F7)])
    return listed_element(
        listed_pair(group, [product_of_powers([1])]), product_of_powers([power, 1])
    )


_UNUSUAL, _BLOCKS = "generators taken for the usual ones", "parts taken as equal or as independent"
_SHAPE = "a fast path for one shape of matrix"
_FACTS = only(RANKS, FINITENESS, STRUCTURE)

GROUPS: tuple[Family[KnownGroup], ...] = (
    Family("star-of-transpositions", _UNUSUAL, _star, [4]),
    Family("all-transpositions", _UNUSUAL, _all_transpositions, [3]),
    Family("all-elements", _UNUSUAL, _all_elements, [3], _FACTS),
    *(
        Family(f"{name}-with-inverses", _UNUSUAL, partial(_with_inverses, name), [1], least=0)
        for name in ("baumslag-solitar", "klein-bottle", "rationals-hidden-sign")
    ),
    Family(
        "interleaved-transvections",
        _UNUSUAL,
        _interleaved,
        [5],
        _FACTS | only("polycyclic_sequence"),
    ),
    Family(
        "generic-unipotent",
        _UNUSUAL,
        _generic_unipotent,
        [5, 7],
        only(RANKS, "polycyclic_sequence"),
    ),
    Family("lower-triangular", _SHAPE, lambda n: dual(crystallographic.screw(n)), [2], least=2),
    Family(
        "lower-affine",
        _SHAPE,
        lambda n: dual(triangular(RATIONAL, 2, [[RATIONAL(n), RATIONAL()]], [(0, 1, 1)])),
        [1],
        least=1,
    ),
    Family("colliding-weights", _BLOCKS, _colliding_weights, [1, 2, 3], only(RANKS), least=1),
    Family("dependent-signs", _BLOCKS, _dependent_signs, [3]),
    Family("dependent-places", _BLOCKS, _dependent_places, [3]),
    Family("twin-blocks", _BLOCKS, _twin_blocks, [1], least=1),
    Family("roots-of-unity-on-two-blocks", _BLOCKS, crystallographic.two_rotations, [3], _FACTS),
    *(
        Family(f"random-{shape}", _SHAPE, partial(_random_group, shape), [1, 2], _FACTS, 0)
        for shape in _SHAPES
    ),
)
PAIRS: tuple[Family[KnownPair], ...] = tuple(
    Family(f"cyclic-in-random-{shape}", _SHAPE, partial(_random_pair, shape), [3], only("index"), 0)
    for shape in _SHAPES
)
ELEMENTS: tuple[Family[KnownElement], ...] = (
    Family("scalar-beside-diagonal", _SHAPE, _scalar_beside_diagonal, [0], least=0),
    *(
        Family(f"element-of-random-{shape}", _SHAPE, partial(_random_element, shape), [1], least=0)
        for shape in _SHAPES
    ),
)
