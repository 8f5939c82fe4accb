"""Bounds on the Prüfer rank in characteristic p."""

from contextlib import suppress

from flint import fmpz

from finiterank.errors import LimitReachedError
from finiterank.extensions.other_fields.layers import Layers
from finiterank.extensions.other_fields.spans import constant_span
from finiterank.extensions.pruefer import RankBounds
from finiterank.finite.words import exponent_sums
from finiterank.group import MatrixGroup
from finiterank.integers import completely_reducible_generator_bound, coprime_part
from finiterank.linear.lattices import hermite, torsion_invariants
from finiterank.linear.matrix import Matrix, commute
from finiterank.runtime import cached, settings

# τ(G) is looked into only if it fits into this many points, whatever the settings are.
SMALL = 600


def rank_bounds(layers: Layers) -> RankBounds:
    """Proved bounds on the Prüfer rank, which are found once."""
    return _rank_bounds(layers.group, layers)


@cached
def _rank_bounds(group: MatrixGroup, layers: Layers) -> RankBounds:
    """Bounds from the three layers (Lemma 1.6), which agree for an abelian G with small orbits."""
    rank, count = layers.hirsch_number, len(layers.generators)
    abelian = commute(group.generators)
    lower = max(rank, 2 - abelian - all(g.is_identity() for g in group.generators))
    above, torsion_order = rank + _prime_factor_count(layers.point_order), None
    with suppress(LimitReachedError), settings(orbit_limit=SMALL):
        torsion = layers.find_torsion()
        torsion_order = torsion.group.order
        if abelian or torsion_order <= SMALL:
            relators = layers.presentation(torsion).relators
            relations = hermite(list(set(exponent_sums(relators, count))))
            lower = max(lower, count - len(relations) + len(torsion_invariants(relations)))
            if abelian:
                return RankBounds(lower, lower)
    upper = above + _torsion_bound(layers, torsion_order)
    return RankBounds(lower, min(upper, count) if abelian else upper)


def _torsion_bound(layers: Layers, order: int | None) -> int:
    """A subgroup of τ(G) is completely reducible modulo a normal p-subgroup.

    So it needs at most ⌊3n/2⌋ generators, and one for each factor p in the order of that subgroup.
    """
    field, n = layers.group.field, layers.group.degree
    reducible = completely_reducible_generator_bound(n)
    if order is not None:
        p_part = order // coprime_part(order, field.characteristic)
        return min(_prime_factor_count(order), reducible + _prime_factor_count(p_part))
    if not field.variables:
        return reducible + field.degree * n * (n - 1) // 2
    # The p-subgroup lies in 1 plus a proper subspace of the span of τ(G) over F_p.
    generators = layers.plain.generators
    seeds = dict.fromkeys(t.value for t in layers.normal_generators)

    def images(a: Matrix) -> list[Matrix]:
        return [*(a * t for t in seeds), *map(a.conjugate, generators)]

    return reducible + len(constant_span([layers.plain.identity], images)) - 1


def _prime_factor_count(number: int) -> int:
    return sum(exponent for _, exponent in fmpz(number).factor())
