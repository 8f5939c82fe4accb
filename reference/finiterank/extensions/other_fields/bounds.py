"""Bounds on the Prüfer rank in characteristic p."""

from contextlib import suppress

from flint import fmpz

from finiterank.errors import LimitReachedError
from finiterank.extensions.other_fields.layers import Layers
from finiterank.extensions.other_fields.spans import constant_span
from finiterank.extensions.pruefer import RankBounds
from finiterank.finite.words import exponent_sums
from finiterank.integers import completely_reducible_generator_bound
from finiterank.linear.lattices import hermite, torsion_invariants
from finiterank.linear.matrix import commute
from finiterank.runtime import settings

# τ(G) is presented only if it fits into this many points, whatever the settings are.
SMALL = 600


def rank_bounds(layers: Layers) -> RankBounds:
    """Bounds from the three layers (Lemma 1.6), which agree for an abelian G with small orbits.

    A subgroup of τ(G) is completely reducible modulo a normal p-subgroup, and so it needs at most
    ⌊3n/2⌋ generators and those of the p-subgroup.
    """
    group, rank = layers.group, layers.hirsch_number
    abelian = commute(group.generators)
    lower = max(rank, 2 - abelian - all(g.is_identity() for g in group.generators))
    reducible = completely_reducible_generator_bound(group.degree)
    torsion = reducible + _algebra_dimension(layers) - 1
    with suppress(LimitReachedError), settings(orbit_limit=SMALL):
        small, count = layers.find_torsion(), len(group.generators)
        relations = hermite(list(set(exponent_sums(layers.presentation(small).relators, count))))
        lower = max(lower, count - len(relations) + len(torsion_invariants(relations)))
        if abelian:
            return RankBounds(lower, lower)
        factors = dict(fmpz(small.group.order).factor())
        p_part = factors.get(fmpz(group.field.characteristic), 0)
        torsion = min(torsion, sum(factors.values()), reducible + p_part)
    upper = rank + sum(exponent for _, exponent in fmpz(layers.point_order).factor()) + torsion
    return RankBounds(lower, min(upper, len(group.generators)) if abelian else upper)


def _algebra_dimension(layers: Layers) -> int:
    """The dimension of the span of τ(G) over F_p. A p-subgroup lies in 1 + a proper subspace."""
    generators, seeds = layers.plain.generators, (t.value for t in layers.normal_generators)
    conjugates = constant_span(seeds, lambda t: map(t.conjugate, generators))
    return len(constant_span([generators[0].one()], lambda a: (a * t for t in conjugates)))
