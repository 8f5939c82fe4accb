"""The same group in another form: a new basis, new generators, another field or module."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from finiterank import Field, Matrix, MatrixGroup, Word
from finiterank.fields.powers import G
from finiterank_properties.constructions.deduction import letters, with_facts, witnesses
from finiterank_spec.facts import KnownGroup, Mistake


def in_another_form(old: KnownGroup, generators: Iterable[Matrix], *catches: Mistake) -> KnownGroup:
    """The facts of one group on the generators of a copy. Only integrality is found anew."""
    copy = replace(old, group=MatrixGroup(generators), integral=None)
    return with_facts(copy, catches=set(catches))


def conjugate(old: KnownGroup, x: Matrix) -> KnownGroup:
    """The group Gˣ."""
    generators = (g.conjugate(x) for g in old.group.generators)
    return in_another_form(old, generators, Mistake.DEPENDS_ON_THE_BASIS)


def restrict_scalars(old: KnownGroup) -> KnownGroup:
    """A group over a number field P as a group of degree nm over Q.

    Over the algebraic closure, the new module is the sum of the Galois conjugates of the old. So
    the unipotent elements are the same, and so is complete reducibility.
    """
    return in_another_form(old, (g.restrict_scalars() for g in old.group.generators))


def extend_scalars(old: KnownGroup, field: Field) -> KnownGroup:
    """A group over Q as a group over a field of characteristic 0.

    The extension is separable, so complete reducibility does not change.
    """
    if field == old.group.field:
        return old
    if old.group.field != Field() or field.characteristic:
        raise ValueError("scalars extend from Q to a field of characteristic 0 only")
    rows = (
        [[Fraction(int(x.p), int(x.q)) for x in row] for row in g.rational.tolist()]
        for g in old.group.generators
    )
    return in_another_form(old, (Matrix.from_rows(entries, field) for entries in rows))


def padded(old: KnownGroup, extra: int = 1) -> KnownGroup:
    """The group on the matrices 1 ⊕ g, where 1 has this degree."""
    one = Matrix.identity(extra, old.group.field)
    return in_another_form(old, (Matrix.block_diagonal([one, g]) for g in old.group.generators))


def dual(old: KnownGroup) -> KnownGroup:
    """G acting on V*, by inverse transposes. The same elements are unipotent there."""
    transposes = ([*zip(*g.rows(), strict=True)] for g in old.group.inverses)
    return in_another_form(old, (Matrix.from_rows(rows, old.group.field) for rows in transposes))


def with_dual(old: KnownGroup) -> KnownGroup:
    """G acting on V ⊕ V*. Unlike a direct sum, this is one copy of G, and the ranks stay.

    An element is unipotent on V* when it is on V, and V* is completely reducible when V is.
    """
    sums = map(
        Matrix.block_diagonal, zip(old.group.generators, dual(old).group.generators, strict=True)
    )
    return replace(in_another_form(old, sums), name=f"({old.name} with its dual)")


@dataclass(frozen=True)
class NielsenMove:
    """Multiply the generator ``target`` by a power of another, which leaves the group as it is.

    >>> NielsenMove(0, 1, -1)([Word.generator(0), Word.generator(1)])
    [g1*g2^-1, g2]
    """

    target: int
    other: int
    exponent: int = 1

    def __post_init__(self) -> None:
        if self.target == self.other:
            raise ValueError("a Nielsen move needs two different generators")

    def __call__(self, generators: Sequence[G]) -> list[G]:
        """The new generators."""
        moved, factor = list(generators), Word.generator(self.other) ** self.exponent
        moved[self.target] = moved[self.target] * factor.evaluate(generators)
        return moved


def former_generators(old: KnownGroup, moves: Sequence[NielsenMove]) -> list[Word]:
    """The generators before the moves, as words in those after."""
    former = letters(old)
    for move in reversed(moves):
        former = replace(move, exponent=-move.exponent)(former)
    return former


def nielsen_moves(old: KnownGroup, moves: Sequence[NielsenMove]) -> KnownGroup:
    """The same group after some Nielsen moves."""
    generators = list(old.group.generators)
    for move in moves:
        generators = move(generators)
    rewritten = witnesses(old, former_generators(old, moves))
    return replace(old, group=MatrixGroup(generators), **rewritten)


def redundant_generators(old: KnownGroup, words: Iterable[Word]) -> KnownGroup:
    """The same group, with the values of some words added to its generators."""
    generators = old.group.generators
    longer = MatrixGroup([*generators, *(word.evaluate(generators) for word in words)])
    return replace(old, group=longer, catches=old.catches | {Mistake.MISSED_RELATION})


def reversed_generators(old: KnownGroup) -> KnownGroup:
    """The same group with its generators in the opposite order."""
    backwards = MatrixGroup(reversed(old.group.generators))
    return replace(old, group=backwards, **witnesses(old, letters(old)[::-1]))


def generated_last(old: KnownGroup, count: int) -> KnownGroup:
    """The same group on at least so many generators, of which the last is still needed.

    The new ones come just before the last, and are the first one or its inverse.
    """
    *early, last = letters(old)
    words = [*early, *(early[0] ** (-1) ** k for k in range(count - len(early) - 1)), last]
    longer = MatrixGroup(word.evaluate(old.group.generators) for word in words)
    return replace(old, group=longer, **witnesses(old, [*early, Word.generator(len(words) - 1)]))
