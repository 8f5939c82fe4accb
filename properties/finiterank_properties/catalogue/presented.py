"""Small groups with a known presentation, and nilpotent groups with a known isolator.

A word is written as a string: a, b, c, … are the generators, and A, B, C, … their inverses.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import prod

from finiterank import Field, Matrix, MatrixGroup, Word
from finiterank_properties.constructions.arithmetic import diagonal, matrices, sparse
from finiterank_properties.constructions.choices import Choices
from finiterank_spec.known_answers import KnownIsolator, KnownPresentation

_GAUSSIAN = Field((1, 0, 1))
_I = _GAUSSIAN.alpha
_QUATERNIONS = matrices([[_I, 0], [0, -_I]], [[0, 1], [-1, 0]], field=_GAUSSIAN)
_HEISENBERG = [sparse(3, {(0, 1): 1}), sparse(3, {(1, 2): 1})]

# A motion that keeps the direction of each axis, as the sign and shift of x ↦ ±x + t on each.
Motion = Sequence[tuple[int, int]]
# The reason, the generators, and the relators.
Entry = tuple[str, Sequence[Matrix], str]

_FLAT: dict[str, tuple[str, Sequence[Motion], str]] = {
    "plane-lattice": ("It is Z².", [[(1, 1), (1, 0)], [(1, 1), (1, 1)]], "ABab"),
    "infinite-dihedral": ("It is C2 * C2.", [[(-1, 0)], [(-1, 1)]], "aa bb"),
    "klein-bottle": (
        "It is the group of the Klein bottle.",
        [[(1, 1), (1, 0)], [(-1, 0), (1, 1)]],
        "Baba",
    ),
    "wallpaper-p2": (
        "It is the group of the sphere with four cone points of order 2.",
        [[(-1, 0), (-1, 0)], [(-1, 1), (-1, 0)], [(-1, 0), (-1, 1)]],
        "aa bb cc abcabc",
    ),
    "wallpaper-pgg": (
        "It is the group of the projective plane with two cone points of order 2.",
        [[(1, 1), (-1, 1)], [(-1, 1), (1, 1)]],
        "abab AbAb",
    ),
    "hantzsche-wendt": (
        "It is the group of the Hantzsche–Wendt manifold.",
        [[(1, 1), (-1, 1), (-1, 0)], [(-1, 0), (1, 1), (-1, 1)]],
        "Abbabb Baabaa",
    ),
}


def _words(text: str) -> tuple[Word, ...]:
    def letter(x: str) -> Word:
        return Word.generator(ord(x.lower()) - ord("a")) ** (1 if x.islower() else -1)

    return tuple(prod(map(letter, word), start=Word.identity()) for word in text.split())


def _affine(motion: Motion) -> Matrix:
    return Matrix.block_diagonal(matrices(*([[sign, 0], [t, 1]] for sign, t in motion)))


def _monomial(motion: Motion) -> Matrix:
    """The action on the pairs (2^x, 2^-x), which is faithful and completely reducible."""
    swap = {1: diagonal([1, 1]), -1: Matrix.from_rows([[0, 1], [1, 0]])}
    two = Fraction(2)
    return Matrix.block_diagonal([swap[sign] * diagonal([two**t, two**-t]) for sign, t in motion])


def _completely_reducible() -> dict[str, Entry]:
    turn, swap = matrices([[0, 1], [-1, -1]], [[0, 1], [1, 0]])
    halving = diagonal([2, Fraction(1, 2)])
    return {
        "four-group": ("It is C2 × C2.", [diagonal([-1, 1]), diagonal([1, -1])], "aa bb ABab"),
        "symmetric-3": ("It is S3.", [turn, swap], "aaa bb abab"),
        "quaternion": ("It is Q8.", _QUATERNIONS, "aaaa aaBB Baba"),
        "signed-doubling": ("It is Z × C2.", matrices([[2]], [[-2]]), "ABab aaBB"),
        "three-primes": ("It is Z³.", matrices([[2]], [[6]], [[15]]), "ABab ACac BCbc"),
        "wreath-square": ("It is Z wr C2.", [diagonal([2, 1]), swap], "bb AbAbabab"),
        "inverted-by-four": (
            "It is Z ⋊ C4.",
            [halving, Matrix.from_rows([[0, 1], [-1, 0]])],
            "bbbb Baba",
        ),
        "three-inverted": ("It is C3 ⋊ Z.", [turn, swap + swap], "aaa Baba"),
        **{
            f"{name}-monomial": (reason, [*map(_monomial, motions)], relators)
            for name, (reason, motions, relators) in _FLAT.items()
        },
    }


def _with_radical() -> dict[str, Entry]:
    shift = sparse(3, {(2, 0): 1})

    def plane(a: int, b: int, c: int, d: int) -> list[Matrix]:
        return [shift, Matrix.from_rows([[a, b, 0], [c, d, 0], [0, 0, 1]])]

    return {
        "heisenberg": ("It is free of class 2.", _HEISENBERG, "ABabABAbaa ABabBBAbab"),
        "heisenberg-with-root": (
            "It is the Heisenberg group with a cube root of the commutator.",
            [*_HEISENBERG, sparse(3, {(0, 2): Fraction(1, 3)})],
            "ABabCCC ACac BCbc",
        ),
        "sol": (
            "It is Z² ⋊ Z, where the matrix has the polynomial x² - x - 1.",
            plane(0, 1, 1, 1),
            "ABAbaBab BBabbABAb",
        ),
        "wallpaper-p4": ("It is Z[i] ⋊ C4.", plane(0, 1, -1, 0), "bbbb ABAbaBab BBabba"),
        "wallpaper-p3": ("It is Z[ω] ⋊ C3.", plane(0, 1, -1, -1), "bbb ABAbaBab BBabbBaba"),
        **{
            name: (reason, [*map(_affine, motions)], relators)
            for name, (reason, motions, relators) in _FLAT.items()
        },
    }


def presentations() -> Iterator[KnownPresentation]:
    """Each group as it is built, and with its first generator a replaced by ab.

    >>> next(presentations()).relators
    (g1*g1, g2*g2, g1^-1*g2^-1*g1*g2)
    """
    for reducible, entries in ((True, _completely_reducible()), (False, _with_radical())):
        for name, (reason, (a, b, *rest), text) in entries.items():
            plain, moved = MatrixGroup([a, b, *rest]), MatrixGroup([a * b, b, *rest])
            yield KnownPresentation(name, reason, plain, _words(text), reducible)
            relators = _words(text.replace("a", "aB").replace("A", "bA"))
            yield KnownPresentation(f"{name}-moved", reason, moved, relators, reducible)


def isolators() -> Iterator[KnownIsolator]:
    """Isolators that are larger than the subgroup and smaller than the group, in a dense basis.

    >>> next(isolators()).isolator.generators
    ([[6]],)
    """
    numbers, signed = matrices([[2]], [[3]], [[5]]), matrices([[2]], [[-2]], [[3]])
    scalars = [diagonal([n, n], _GAUSSIAN) for n in (2, 3)]
    units = matrices([[2 + _I]], [[2 - _I]], [[2 * _I - 1]], field=_GAUSSIAN)
    rooted = [*_HEISENBERG, sparse(3, {(0, 2): Fraction(1, 6)})]
    four = [sparse(4, {(i, i + 1): 1}) for i in range(3)]
    lattice = "The isolator is the saturated lattice of exponents, with all the torsion."
    hull = "The isolator holds the elements with logarithms in the Lie algebra of the subgroup."
    entries = {
        "product-of-primes": (lattice, numbers, "ab" * 12, "ab"),
        "sum-and-difference": (lattice, numbers, "abcc aB", "aB ac"),
        "large-prime-root": (lattice, numbers, "aaB" * 101, "aaB"),
        "hidden-sign": (lattice, signed, "acac", "ac aB"),
        "trivial-subgroup": (lattice, signed, "aA", "aB"),
        "gaussian-torsion": (lattice, units, "aBaBaB", "aB Ac"),
        "quaternion-torsion": (lattice, [*_QUATERNIONS, *scalars], "acdcd", "a b cd"),
        "heisenberg-product": (hull, _HEISENBERG, "ab" * 6, "ab"),
        "heisenberg-modulo-centre": (hull, _HEISENBERG, "aabb ABab", "ab ABab"),
        "heisenberg-centre": (hull, _HEISENBERG, "AABBBaabbb", "ABab"),
        "heisenberg-rooted-centre": (hull, rooted, "aaaa ABab", "a c"),
        "unitriangular-4": (hull, four, "aa bbb", "a b"),
    }
    for name, (reason, generators, *texts) in entries.items():
        plain = MatrixGroup(generators)
        group = plain.conjugate(Choices.seeded(name).dense_basis(plain.degree, plain.field))
        subgroup, isolator = (
            MatrixGroup(word.evaluate(group.generators) for word in _words(text)) for text in texts
        )
        yield KnownIsolator(name, reason, group, subgroup, isolator)
