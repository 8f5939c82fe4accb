"""Evaluating the relators of a quotient: the most expensive step of most runs."""

from collections.abc import Mapping

from finiterank.finite.words import Word, evaluate
from finiterank.group import MatrixGroup
from finiterank.linear.matrix import Matrix
from finiterank.runtime import cached, step


@cached
def relator_values(group: MatrixGroup, relators: tuple[Word, ...]) -> Mapping[Matrix, Word]:
    """Normal generators of the kernel of the map onto the quotient, each with its first word."""
    values: dict[Matrix, Word] = {}
    with step(f"evaluating {len(relators)} relators"):
        for value, word in zip(evaluate(relators, group.generators), relators, strict=True):
            if not value.is_identity():
                values.setdefault(value, word)
    return values
