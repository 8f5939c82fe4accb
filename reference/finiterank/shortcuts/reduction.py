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
from finiterank.runtime import cached, current_settings, narrate, remember, step
from finiterank.shortcuts.conjugation_action import conjugation_quotient
from finiterank.shortcuts.flag import certain_form
from finiterank.shortcuts.hull.hull import diagonal
from finiterank.unipotent.projection import block_diagonal_group

# The longest orbit of each attempt. A chain on d points keeps about d permutations of degree d.
ORBIT_LENGTHS = (300, 1500, 8000)
PATIENT_LENGTHS = (300, 1500, 300)
# The number of relators times the cube of the degree, in a presentation that is within reach.
MOST_WORK = 2 * 10**8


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
    return _search(group, ORBIT_LENGTHS, None)


@cached
def within_reach(group: MatrixGroup, patient: bool = True) -> bool:
    """Whether a search of bounded size finds the reduction, and so a presentation.

    The bounds are counts, so the answer is the same on every machine. They come to under a minute,
    and to some minutes for a checker in plain Python; or without patience to about a second.
    """
    size = max(group.degree * group.field.degree, 16)
    work = MOST_WORK if patient else MOST_WORK // 8
    sifts = work // size**3 + 100 * len(group.generators)
    lengths = [
        min(length, work // max(_form(group).block_sizes) ** 3)
        for length in (PATIENT_LENGTHS if patient else ORBIT_LENGTHS[:1])
    ]
    if found := _search(group, lengths, sifts):
        remember(reduction, group, found)
    return found is not None


def _form(group: MatrixGroup) -> BlockForm:
    return found.form if (found := diagonal(group)) else certain_form(group)


def _search(group: MatrixGroup, lengths: Sequence[int], sifts: int | None) -> Reduction | None:
    form = _form(group)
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
