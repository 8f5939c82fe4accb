"""What the lists of the catalogue share."""

from __future__ import annotations

from finiterank_properties.constructions.choices import Choices
from finiterank_properties.constructions.disguises import conjugate
from finiterank_properties.constructions.multipliers import Multiplier
from finiterank_properties.constructions.triangular import triangular
from finiterank_spec.facts import KnownGroup


def dense(plain: KnownGroup, seed: int = 0) -> KnownGroup:
    """The group in a dense basis."""
    group = plain.group
    return conjugate(plain, Choices.seeded(seed).dense_basis(group.degree, group.field))


def numbers(*multipliers: Multiplier) -> KnownGroup:
    """The group of degree 1 on these numbers."""
    return triangular(multipliers[0].source, 1, [[x] for x in multipliers])


def line(*multipliers: Multiplier) -> KnownGroup:
    """The group of affine maps of a line on these multipliers and the translation by 1."""
    source = multipliers[0].source
    return triangular(source, 2, [[x, source()] for x in multipliers], [(0, 1, 1)])
