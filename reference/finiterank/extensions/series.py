"""Derived and lower central series that run inside a finite group."""

from collections.abc import Callable, Iterator, Sequence
from random import Random
from typing import Protocol, TypeVar

from finiterank.extensions.normal_closure import commutators, normal_closure
from finiterank.fields.powers import G
from finiterank.finite.words import Word

X_contra = TypeVar("X_contra", contravariant=True)


class Finite(Protocol[X_contra]):
    """A finite group that knows its elements."""

    def word_for(self, element: X_contra, /) -> Word | None: ...


def series_reaches_one(
    generators: Sequence[G], finite_group: Callable[[Sequence[G]], Finite[G]], *, derived: bool
) -> bool:
    """Whether a group with a finite derived subgroup is solvable, or else is nilpotent."""
    built: list[Finite[G]] = []

    def membership_test(elements: list[G]) -> Callable[[G], bool]:
        built[:] = [finite_group(elements)]
        return lambda x: built[0].word_for(x) is not None

    term, against = generators, generators
    while below := normal_closure(
        _stirred(commutators(term, against), against), against, membership_test
    ):
        if all(built[0].word_for(x) is not None for x in term):
            return False
        term, against = below, below if derived else against
    return True


def _stirred(elements: Sequence[G], conjugators: Sequence[G]) -> Iterator[G]:
    """Some random elements of the normal closure, which tend to generate it, then the given."""
    rng, x = Random(0), elements[0]
    for _ in range(4):
        for g in rng.choices(conjugators, k=40):
            x = g.inverse() * x * rng.choice(elements) * g
        yield x
    yield from elements
