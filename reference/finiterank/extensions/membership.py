"""Membership in a group of finite rank: the cheap proofs, and then the three layers."""

from contextlib import suppress

from finiterank.errors import NotFiniteRankError, UndecidedError
from finiterank.extensions.cheap_proofs import LARGE_DEGREE, is_outside_a_finite_image, short_word
from finiterank.extensions.structure import structure
from finiterank.finite.words import Word
from finiterank.group import MatrixGroup
from finiterank.implementation import Implementation
from finiterank.linear.matrix import Matrix
from finiterank.procedures.is_solvable_by_finite import INFINITE_RANK
from finiterank.runtime import is_known


def contains(group: MatrixGroup, x: Matrix, implementation: Implementation) -> bool:
    """Whether an invertible matrix lies in G."""
    _require_finite_rank(group, implementation)
    if is_outside_a_finite_image(group, x):
        return False
    if x.grid.nrows() < LARGE_DEGREE and is_known(structure, group, implementation):
        with suppress(UndecidedError):  # Once it is there, a small structure beats the search.
            return structure(group, implementation).contains(x)
    return short_word(group, x) is not None or structure(group, implementation).contains(x)


def word_for(group: MatrixGroup, x: Matrix, implementation: Implementation) -> Word | None:
    """A word for an invertible matrix, or None if it is not in G."""
    _require_finite_rank(group, implementation)
    if is_outside_a_finite_image(group, x):
        return None
    return short_word(group, x) or structure(group, implementation).word_for(x)


def _require_finite_rank(group: MatrixGroup, implementation: Implementation) -> None:
    """Refuse infinite rank even where a cheap proof would do, so that luck decides nothing."""
    if not implementation.is_finite_rank(group):
        raise NotFiniteRankError(INFINITE_RANK)
