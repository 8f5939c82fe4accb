"""The order and the structure tests, read off the hull. docs/hull.md has the criteria."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from flint import nmod_mat

from finiterank import paper
from finiterank.extensions.normal_closure import commutators, normal_closure
from finiterank.finite.large.chain import LargeChain
from finiterank.finite.large.orbit import PRIME
from finiterank.finite.large.sections import is_plainly_not_solvable
from finiterank.finite.orbits import TooManyPoints
from finiterank.group import MatrixGroup
from finiterank.implementation import Implementation
from finiterank.linear.matrix import Matrix
from finiterank.linear.modular import prime_field
from finiterank.runtime import cached, current_settings, limit_reached, narrate, step
from finiterank.shortcuts.hull.finite_part import finite_part, finite_sections
from finiterank.shortcuts.hull.hull import Hull, diagonal
from finiterank.shortcuts.hull.sheets import Sheets
from finiterank.shortcuts.implementation import chosen_hull


def hull_for(group: MatrixGroup, implementation: Implementation) -> Hull | None:
    """The hull of a group of finite rank, unless the method is the paper's."""
    if implementation is paper or not implementation.is_solvable_by_finite(group):
        return None
    return chosen_hull(group)


@cached
def finite_order(group: MatrixGroup, found: Hull) -> int:
    """The order of a finite group."""
    with step("proving a stabiliser chain"), _reporting_the_limit():
        chain = LargeChain(finite_part(found.blocks), current_settings().orbit_limit)
        order = chain.order
    narrate("Modulo 3, a stabiliser chain has orbits of lengths %s.", [*map(len, chain.levels)])
    return order


def is_solvable(found: Hull) -> bool:
    """Whether G is solvable."""
    sections = finite_sections(found.blocks)
    if any(map(is_plainly_not_solvable, sections)):
        return False
    with _reporting_the_limit():
        return all(map(_derived_series_ends, sections))


def _derived_series_ends(generators: Sequence[nmod_mat]) -> bool:
    """Each answer rests only on matrices that do sift, so the chains need no proof."""

    def sifter(elements: list[Matrix]) -> Callable[[Matrix], bool]:
        chains[:] = [LargeChain([g.modular for g in elements], current_settings().orbit_limit)]
        return lambda x: chains[0].sifts(x.modular)

    term, chains = [Matrix(prime_field(PRIME), g) for g in generators], list[LargeChain]()
    while below := normal_closure(commutators(term, term), term, sifter):
        if all(chains[0].sifts(x.modular) for x in term):
            return False
        term = below
    return True


def radical_sheets(found: Hull) -> list[Sheets] | None:
    """Sheets for the action of G on the Lie algebra, or None if the search finds none.

    Up to roots of unity, their scalars generate the eigenvalues of that action, or roots of them.
    """
    if not (found.completely_reducible_rank and found.rows):
        return []
    action = diagonal(found.action)
    return action.blocks if action else None


@contextmanager
def _reporting_the_limit() -> Iterator[None]:
    try:
        yield
    except TooManyPoints:
        limit = current_settings().orbit_limit
        raise limit_reached(
            f"no orbit of at most {limit} points was found", "orbit_limit"
        ) from None
