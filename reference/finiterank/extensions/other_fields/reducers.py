"""The two ways to decide and reduce over a field that is not a number field."""

from contextlib import suppress
from dataclasses import dataclass

from finiterank import paper
from finiterank.errors import NotFiniteRankError, UndecidedError, UnsupportedFieldError
from finiterank.extensions.other_fields.constants import plain_decision
from finiterank.extensions.other_fields.decision import triangular_subgroup
from finiterank.extensions.other_fields.flag import certain_form
from finiterank.extensions.other_fields.rank import acts_algebraically, has_finite_rank
from finiterank.finite.congruence_image import congruence_image
from finiterank.group import MatrixGroup
from finiterank.linear.block_form import BlockForm
from finiterank.procedures.is_solvable_by_finite import INFINITE_RANK, abelian_block_form


@dataclass(frozen=True)
class Searching:
    """A ``Reducer`` that avoids the congruence image where it can."""

    def is_solvable_by_finite(self, group: MatrixGroup) -> bool:
        answer = plain_decision(group)
        return triangular_subgroup(group) is not None if answer is None else answer

    def is_finite_rank(self, group: MatrixGroup) -> bool:
        # Theorem 1.1 makes the first condition necessary, but Z wr Z shows that it is not enough.
        return self.is_solvable_by_finite(group) and has_finite_rank(group)

    def completely_reducible_form(self, group: MatrixGroup) -> BlockForm:
        if not self.is_solvable_by_finite(group):
            raise NotFiniteRankError(INFINITE_RANK)
        return certain_form(group)


class PaperFirst(Searching):
    """A ``Reducer`` that searches only where the hypotheses of the paper fail."""

    def is_solvable_by_finite(self, group: MatrixGroup) -> bool:
        with suppress(UndecidedError):
            return paper.is_solvable_by_finite(group)
        return super().is_solvable_by_finite(group)

    def is_finite_rank(self, group: MatrixGroup) -> bool:
        if group.field.variables and (form := abelian_block_form(group)):
            return acts_algebraically(group, congruence_image(group).presentation.relators, form)
        return super().is_finite_rank(group)

    def completely_reducible_form(self, group: MatrixGroup) -> BlockForm:
        with suppress(UndecidedError, UnsupportedFieldError):
            return paper.completely_reducible_form(group)
        return super().completely_reducible_form(group)
