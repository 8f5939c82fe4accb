"""Every question about a group of finite rank that is not over a number field starts here."""

from dataclasses import dataclass

from finiterank.errors import NotFiniteRankError, UndecidedError
from finiterank.extensions.other_fields.layers import Layers, layers
from finiterank.extensions.other_fields.rank import is_plainly_infinite
from finiterank.extensions.other_fields.specialisation import Specialisation, specialisation
from finiterank.extensions.solver import NumberFieldSolver
from finiterank.finite.words import Word
from finiterank.group import MatrixGroup
from finiterank.implementation import Implementation, Reducer
from finiterank.linear.matrix import Matrix


@dataclass(frozen=True)
class OtherFieldSolver:
    """A ``Solver`` that goes through Proposition 1.4, or in characteristic p answers directly."""

    implementation: Implementation
    reducer: Reducer

    def model(self, group: MatrixGroup) -> Specialisation | Layers:
        """What holds an ``image`` of G over a number field, and finds words in G."""
        if not self.is_finite_rank(group):
            raise NotFiniteRankError("the group has infinite rank")
        if group.field.characteristic:
            return layers(group)
        return specialisation(group, self.implementation)

    def is_finite_rank(self, group: MatrixGroup) -> bool:
        return self.reducer.is_finite_rank(group)

    def may_be_finite(self, group: MatrixGroup) -> bool:
        """Whether G has finite rank; but False may also mean just that it is infinite."""
        try:
            return not is_plainly_infinite(group) and self.is_finite_rank(group)
        except UndecidedError:
            # Then some G_ρ is not unipotent, as it would be in a finite group.
            return False

    def hirsch_number(self, group: MatrixGroup) -> int:
        if isinstance(model := self.model(group), Layers):
            return model.hirsch_number
        return self.implementation.hirsch_number(model.image)

    def word_for(self, group: MatrixGroup, x: Matrix) -> Word | None:
        return self.model(group).word_for(x)

    def contains(self, group: MatrixGroup, x: Matrix) -> bool:
        return self.word_for(group, x) is not None

    def finite_index(self, group: MatrixGroup, subgroup: MatrixGroup) -> int:
        if isinstance(model := self.model(group), Layers):
            return model.index_of(layers(subgroup))
        solver = NumberFieldSolver(self.implementation)
        return solver.finite_index(model.image, MatrixGroup(map(model.value, subgroup.generators)))
