"""Hypotheses that many statements share. Each reads only what the construction tells."""

from finiterank_spec.facts import KnownGroup, KnownPair


def finite_rank(known: KnownGroup) -> bool | None:
    """G has finite Prüfer rank."""
    return known.finite_rank


def solvable_by_finite(known: KnownGroup) -> bool | None:
    """G has a solvable subgroup of finite index."""
    return known.solvable_by_finite


def not_solvable_by_finite(known: KnownGroup) -> bool:
    """G has a free subgroup of rank 2."""
    return known.solvable_by_finite is False


def unipotent(known: KnownGroup) -> bool | None:
    """G is conjugate to a group of unitriangular matrices."""
    return known.unipotent


def completely_reducible_of_finite_rank(known: KnownGroup) -> bool | None:
    """G is completely reducible and has finite Prüfer rank."""
    return known.completely_reducible and known.finite_rank


def completely_reducible_abelian(known: KnownGroup) -> bool | None:
    """G is abelian, completely reducible, and of known Prüfer rank."""
    return known.abelian and known.completely_reducible and known.pruefer_rank is not None


def small_finite(known: KnownGroup) -> bool:
    """G is finite, and small enough for a list of its subgroups."""
    return known.order is not None and known.order <= 64


def characteristic_zero(known: KnownGroup) -> bool:
    """The field contains Q."""
    return not known.group.field.characteristic


def finite_index(pair: KnownPair) -> bool | None:
    """|G:H| is finite."""
    return pair.finite_index


def infinite_index(pair: KnownPair) -> bool:
    """|G:H| is infinite."""
    return pair.finite_index is False


def index_at_most(pair: KnownPair, bound: int) -> bool:
    """|G:H| is known, and small enough to count to."""
    return pair.index is not None and pair.index <= bound


def rational_degree(known: KnownGroup) -> int:
    """The paper's nm."""
    return known.group.degree * known.group.field.degree
