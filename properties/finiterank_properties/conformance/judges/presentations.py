"""Whether relators define a group: they hold in it, and every relation follows from them."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from itertools import combinations

import finiterank as fr
from finiterank import MatrixGroup, Presentation, Word
from finiterank.fields.powers import product_of_powers
from finiterank.finite.words import exponent_sums
from finiterank.linear.lattices import short_basis
from finiterank_properties.conformance.judges.quotients import small_actions, survivor
from finiterank_properties.conformance.judges.rewriting import EFFORT, follow_from
from finiterank_properties.conformance.judges.verdicts import WrongAnswerError, require
from finiterank_properties.conformance.judges.words import first_that_differs
from finiterank_properties.constructions.arithmetic import cokernel, relations
from finiterank_spec.evidence import OutOfReachError
from finiterank_spec.evidence.cosets import todd_coxeter

# Up to this order, coset enumeration is tried before the comparison with another presentation.
LARGEST_ORDER = 200


def judge_relators(group: MatrixGroup, answer: Presentation) -> None:
    """The presented group must map onto the group, generator for generator."""
    count = len(group.generators)
    require(answer.generator_count == count, f"the group has {count} generators")
    number = first_that_differs(answer.relators, group, group.identity)
    require(number is None, f"relator {number} does not hold in the group")


def has_order(answer: Presentation, order: int) -> bool:
    """True if coset enumeration shows that the presented group has this order."""
    with suppress(OutOfReachError):
        if order <= LARGEST_ORDER:
            found = todd_coxeter(answer)
            require(found == order, f"the relators define a group of order {found}, not {order}")
            return True
    return False


def judge_abelian(group: MatrixGroup, answer: Presentation, rank: int) -> None:
    """For an abelian group of this torsion-free rank, in which the relators hold.

    The presented group must be abelian and of the same rank. The kernel is then finite, and is
    trivial if the torsion subgroup keeps its order.
    """
    count = len(group.generators)
    rows = [(0,) * count, *set(exponent_sums(answer.relators, count))]
    invariants = cokernel(rows, count)
    require(invariants.rank == rank, f"the relators leave rank {invariants.rank}, not {rank}")
    if (order := invariants.torsion_order) > 1:
        found = fr.order(_torsion_subgroup(group, rows))
        require(found == order, f"the relators leave {order} elements of finite order, not {found}")
    letters = map(Word.generator, range(count))
    judge_consequences(group, answer, [a.commutator(b) for a, b in combinations(letters, 2)])


def _torsion_subgroup(group: MatrixGroup, rows: Sequence[Sequence[int]]) -> MatrixGroup:
    """The group on the exponent vectors of which some multiple is a combination of the rows."""
    characters = relations(list(zip(*rows, strict=True)), [0] * len(rows))
    values = [[character[i] for character in characters] for i in range(len(rows[0]))]
    vectors = short_basis([*map(tuple, relations(values, [0] * len(characters)))])
    one = group.identity
    return MatrixGroup([one, *(product_of_powers(group.generators, v, one) for v in vectors)])


def judge_consequences(group: MatrixGroup, answer: Presentation, known: Sequence[Word]) -> None:
    """Some known relations of the group must follow from the relators, which hold in it."""
    if follow_from(answer.relators, known, EFFORT // 30):
        return
    for action in small_actions(group):
        if word := survivor(answer.relators, known, action):
            raise WrongAnswerError(
                f"{word} is trivial in the group, but not in a finite quotient of the presented one"
            )
    if not follow_from(answer.relators, known):
        raise OutOfReachError("neither a proof nor a disproof was found that the relators suffice")
