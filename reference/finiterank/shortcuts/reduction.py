"""A completely reducible part and its structure, without the congruence image."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from finiterank.abelian.extension import abelian_by_finite
from finiterank.errors import NotCompletelyReducibleError
from finiterank.finite.orbits import TooManyPoints
from finiterank.finite.quotient import FiniteQuotient
from finiterank.group import MatrixGroup
from finiterank.linear.block_form import BlockForm
from finiterank.linear.matrix import commute
from finiterank.runtime import cached, current_settings, is_known, narrate, remember, step
from finiterank.shortcuts.conjugation_action import conjugation_quotient
from finiterank.shortcuts.flag import certain_form, likely_form
from finiterank.shortcuts.hull.hull import diagonal
from finiterank.unipotent.projection import block_diagonal_group

# The longest orbit of each attempt. A chain on d points keeps about d permutations of degree d.
ORBIT_LENGTHS = (300, 1500, 8000)
PATIENT_LENGTHS = (300, 1500, 300)
# The number of relators times the cube of the degree, in a presentation that is within reach.
MOST_WORK = 2 * 10**8
# Up to this degree over Q, the search for sheets is quick over any field.
SMALL_DEGREE = 48


@dataclass(frozen=True)
class Reduction:
    """A form of G, and a finite quotient of its block diagonal with abelian, semisimple kernel.

    That proves G solvable-by-finite, and by Maschke's theorem its diagonal completely reducible.
    The quotient acts through the block diagonal matrices μ(g).
    """

    form: BlockForm
    quotient: FiniteQuotient


@cached
def reduction(group: MatrixGroup) -> Reduction | None:
    """A reduction that has been checked exactly, or None if the search finds none."""
    return _search(group, _form(group), ORBIT_LENGTHS, None)


@cached
def within_reach(group: MatrixGroup, patient: bool = True) -> bool:
    """Whether a search of bounded size finds the reduction, and so a presentation.

    The bounds are counts, so the answer is the same on every machine. They come to under a minute,
    and to some minutes for a checker in plain Python; or without patience to about a second.
    """
    if is_presented_first(group) or (patient and within_reach(group, patient=False)):
        return True
    return _bounded_search(group, _form(group), patient)


@cached
def is_presented_first(group: MatrixGroup) -> bool:
    """Whether a reduction has been found in place of the hull, for small blocks over a large field.

    The search for sheets works over Q, in degree nm, and that for a reduction in degree n.
    """
    n, m = group.degree, group.field.degree
    if m <= n or m * n <= SMALL_DEGREE or is_known(diagonal, group):
        return False
    if is_known(reduction, group):
        return reduction(group) is not None
    form = likely_form(group)
    if all(map(commute, form.blocks_of_each(group.generators))):
        return False
    return _bounded_search(group, form, patient=False)


def _form(group: MatrixGroup) -> BlockForm:
    return found.form if (found := diagonal(group)) else certain_form(group)


def _bounded_search(group: MatrixGroup, form: BlockForm, patient: bool) -> bool:
    work, lengths = (MOST_WORK, PATIENT_LENGTHS) if patient else (MOST_WORK // 8, ORBIT_LENGTHS[:1])
    sifts = work // max(group.degree * group.field.degree, 16) ** 3 + 100 * len(group.generators)
    longest = work // max(form.block_sizes) ** 3
    if found := _search(group, form, [min(length, longest) for length in lengths], sifts):
        remember(reduction, group, found)
    return found is not None


def _search(
    group: MatrixGroup, form: BlockForm, lengths: Sequence[int], sifts: int | None
) -> Reduction | None:
    part, limit = block_diagonal_group(group, form), current_settings().orbit_limit
    for effort in range(len(ORBIT_LENGTHS)):
        length = min(limit, lengths[min(effort, len(lengths) - 1)])
        try:
            with step("finding a finite action"):
                quotient = conjugation_quotient(part.generators, form, length, sifts, effort)
            abelian_by_finite(part, quotient)
        except NotCompletelyReducibleError:
            continue  # The sample of the kernel was too small.
        except TooManyPoints:
            if effort + 1 >= len(lengths):
                break
        else:
            narrate(
                "In place of φ_ρ, G acts by conjugation modulo a large prime. The image has "
                "order %d.",
                quotient.chain.order,
            )
            remember(reduction, part, Reduction(BlockForm.single_block(part.identity), quotient))
            return Reduction(form, quotient)
    return None
