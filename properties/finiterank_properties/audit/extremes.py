"""Instances that attain a bound or pass a likely one, so that a sharpened statement fails."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial, reduce
from itertools import product
from math import lcm, prod

from flint import fmpz

from finiterank import Matrix
from finiterank_properties import catalogue
from finiterank_properties.audit.sources import Shelf
from finiterank_properties.constructions.arithmetic import permutation_matrix, sparse
from finiterank_properties.constructions.classical import pauli
from finiterank_properties.constructions.deduction import known, with_facts
from finiterank_properties.constructions.disguises import NielsenMove, nielsen_moves
from finiterank_properties.constructions.multipliers import RATIONAL
from finiterank_properties.constructions.products import direct_sum
from finiterank_properties.constructions.subgroups import trivial_subgroup
from finiterank_properties.constructions.triangular import triangular, unitriangular
from finiterank_spec import domains
from finiterank_spec.facts import KnownGroup, KnownNormalSubgroup, KnownPair

# The hard inputs that strain a statement, and not only a program, and are quick for every claim.
HARD_FOR_STATEMENTS = (
    "close-reflections-moduli",
    "bad-primes-100",
    "bad-discriminant-12",
    "nilpotency-class-10",
    "cycle-of-transvections-4",
    "independent-signs-10",
    "radical-from-powers-300",
    "lamplighter-one-at-small-points-12",
    "prime-index-heisenberg-10007",
    "prime-index-numbers-1009",
    "prime-index-crystal-1009",
    "inverted-power-150",
    "deep-infinite-index-5",
)


def _long_chain(rows: int, columns: int) -> KnownNormalSubgroup:
    """The translations in Z^k ⋊ D_2k, as matrices with coprime numbers of rows and columns.

    The places form Z/k, on which the two reflections act as x ↦ -x and x ↦ 1 - x. So each round of
    conjugation reaches one more place, and the chain of Lemma 3.9 takes k terms.
    """
    k, reason = lcm(rows, columns), "A dihedral group permutes a basis of the translations."
    reflections = [
        Matrix.block_diagonal(
            [permutation_matrix([(c - x) % n for x in range(n)]) for n in (rows, columns)]
        )
        for c in (0, 1)
    ]
    seed = sparse(rows + columns, {(0, rows): 1})
    ranks = {"completely_reducible_rank": 0, "unipotent_radical_rank": k, "pruefer_upper": k + 2}
    group = known(f"Z^{k} ⋊ D{2 * k}", reason, [*reflections, seed], solvable=True, **ranks)
    top = known(f"D{2 * k}", reason, reflections, order=2 * k, pruefer_upper=2)
    return KnownNormalSubgroup(f"chain-of-{k}-terms", reason, group, (seed,), top, k, k, k, True)


def _extremes() -> list[object]:
    primes = [p for p in range(1000) if fmpz(p).is_prime()]
    dilation = triangular(RATIONAL, 2, [[RATIONAL(2), RATIONAL()]], [(0, 1, 3)])
    corner = [(i, j, 1) for i, j in product(range(2), range(2, 5))]
    entries: dict[str, KnownGroup | KnownPair] = {
        "pauli": pauli(),
        # It maps onto C₂⁹.
        "pauli-cubed": with_facts(reduce(direct_sum, [pauli()] * 3), section_rank=9),
        "trivial-modulo-168-primes": unitriangular(RATIONAL, [prod(primes)]),
        "two-dilations": nielsen_moves(dilation, [NielsenMove(1, 0)]),
        "abelian-corner": triangular(RATIONAL, 5, (), corner),
        "two-reflections": trivial_subgroup(catalogue.named("infinite-dihedral")),
    }
    return [
        *(replace(entry, name=name) for name, entry in entries.items()),
        _long_chain(3, 7),
        *(catalogue.hard_input(name).build() for name in HARD_FOR_STATEMENTS),
    ]


def _other_hard_inputs() -> list[object]:
    return [h.build() for h in catalogue.hard_inputs() if h.name not in HARD_FOR_STATEMENTS]


def _home(instance: object) -> object:
    """The narrowest domain that holds an instance, if any does."""
    match instance:
        case KnownGroup(group=group):
            return domains.GROUPS if group.field.is_number_field else domains.OTHER_FIELD_GROUPS
        case KnownPair(group=whole) if whole.group.field.is_number_field:
            return domains.SUBGROUPS if instance.is_subgroup else domains.NON_SUBGROUPS
        case KnownNormalSubgroup():
            return domains.NORMAL_SUBGROUPS
    return None


def _shelves(name: str, build: Callable[[], Sequence[object]]) -> Iterator[Shelf]:
    def of(domain: object) -> list[object]:
        return [instance for instance in build() if _home(instance) is domain]

    for groups in (domains.GROUPS, domains.OTHER_FIELD_GROUPS):
        yield Shelf(name, (groups, domains.ALL_GROUPS), partial(of, groups))
    for other in (domains.SUBGROUPS, domains.NORMAL_SUBGROUPS):
        yield Shelf(name, (other,), partial(of, other))


EXTREMES = tuple(_shelves("extremes", _extremes))
# A conjecture mostly reads facts, which cost nothing however large the group is.
FOR_CONJECTURES = tuple(_shelves("hard inputs", _other_hard_inputs))
