"""Conclusions about infinite rank. Each checks the witness that the construction names."""

from finiterank import Matrix, Word
from finiterank_spec.evidence.infinite_rank import play_ping_pong, ranks_grow
from finiterank_spec.facts import KnownGroup
from finiterank_spec.implementation import Implementation


def values(known: KnownGroup, a: Word, b: Word) -> tuple[Matrix, Matrix]:
    """The two elements of a witness."""
    return a.evaluate(known.group.generators), b.evaluate(known.group.generators)


def has_free_subgroup(program: Implementation, known: KnownGroup) -> bool | None:
    """Two elements play ping-pong, so G has a free subgroup of rank 2."""
    if witness := known.free_subgroup:
        return play_ping_pong(*values(known, witness.a, witness.b))
    # A series with abelian and finite factors leaves no room for a free group.
    return False if known.solvable_by_finite else None


def has_subgroups_of_every_rank(program: Implementation, known: KnownGroup) -> bool | None:
    """G has a free subgroup, or abelian subgroups of every rank."""
    if witness := known.growing_ranks:
        return ranks_grow(*values(known, witness.a, witness.b))
    if known.free_subgroup:
        return has_free_subgroup(program, known)
    return False if known.finite_rank else None


def ranks_are_bounded(program: Implementation, known: KnownGroup) -> bool | None:
    """G has finite Prüfer rank."""
    unbounded = has_subgroups_of_every_rank(program, known)
    return None if unbounded is None else not unbounded
