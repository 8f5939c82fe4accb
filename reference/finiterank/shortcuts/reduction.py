"""A completely reducible part and its structure, without the congruence image."""

from __future__ import annotations

from dataclasses import dataclass

from finiterank.abelian.extension import abelian_by_finite
from finiterank.errors import NotCompletelyReducibleError
from finiterank.finite.orbits import TooManyPoints
from finiterank.finite.quotient import FiniteQuotient
from finiterank.group import MatrixGroup
from finiterank.linear.block_form import BlockForm
from finiterank.runtime import cached, current_settings, narrate, remember, step
from finiterank.shortcuts.conjugation_action import conjugation_quotient
from finiterank.shortcuts.flag import certain_form, likely_form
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
    with step("finding a flag"):
        form, certain = likely_form(group), False
    for effort, length in enumerate(ORBIT_LENGTHS):
        try:
            return _checked(group, form, min(length, current_settings().orbit_limit), effort)
        except (TooManyPoints, NotCompletelyReducibleError) as error:
            # Long orbits are more often bad luck than a bad flag, and the certain flag is dear.
            if not certain and (effort or isinstance(error, NotCompletelyReducibleError)):
                with step("finding the radical of the enveloping algebra"):
                    form, certain = certain_form(group), True
    return None


def _checked(group: MatrixGroup, form: BlockForm, orbit_length: int, effort: int) -> Reduction:
    part = block_diagonal_group(group, form)
    with step("finding a finite action"):
        quotient = conjugation_quotient(part.generators, form, orbit_length, effort)
    narrate("The diagonal blocks have sizes %s.", list(form.block_sizes))
    narrate(
        "In place of φ_ρ, G acts by conjugation modulo a large prime. The image has order %d.",
        quotient.chain.order,
    )
    abelian_by_finite(part, quotient)
    remember(reduction, part, Reduction(BlockForm.single_block(part.identity), quotient))
    return Reduction(form, quotient)
