"""A completely reducible part and its structure, without the congruence image."""

from __future__ import annotations

from contextlib import suppress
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
    form = found.form if (found := diagonal(group)) else certain_form(group)
    for effort, length in enumerate(ORBIT_LENGTHS):
        with suppress(TooManyPoints, NotCompletelyReducibleError):
            return _checked(group, form, min(length, current_settings().orbit_limit), effort)
    return None


def _checked(group: MatrixGroup, form: BlockForm, orbit_length: int, effort: int) -> Reduction:
    part = block_diagonal_group(group, form)
    with step("finding a finite action"):
        quotient = conjugation_quotient(part.generators, form, orbit_length, effort)
    narrate(
        "In place of φ_ρ, G acts by conjugation modulo a large prime. The image has order %d.",
        quotient.chain.order,
    )
    abelian_by_finite(part, quotient)
    remember(reduction, part, Reduction(BlockForm.single_block(part.identity), quotient))
    return Reduction(form, quotient)
