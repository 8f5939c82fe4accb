"""Subgroups on random words, grown from a source of choices."""

from __future__ import annotations

from finiterank_properties.constructions.choices import Choices
from finiterank_properties.constructions.irregular import on_words
from finiterank_properties.strategies.grow_groups import group
from finiterank_spec.facts import KnownGroup

_ATTEMPTS = 4


def irregular_group(choose: Choices, size: int = 6) -> KnownGroup:
    """Two or three random words in the richest of a few groups. A certificate gives the ranks."""
    candidates = (group(choose, "finite_rank", size) for _ in range(_ATTEMPTS))
    whole = max(candidates, key=lambda known: (not known.abelian, known.hirsch_number))
    count = len(whole.group.generators)
    return on_words(whole, [choose.word(count, 6) for _ in range(choose.between(2, 3))])
