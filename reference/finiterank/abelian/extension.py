"""Completely reducible groups of finite rank, as extensions of an abelian group by a finite one."""

from dataclasses import dataclass

from finiterank.abelian.normal_subgroup import AbelianNormalSubgroup
from finiterank.finite.quotient import FiniteQuotient
from finiterank.finite.words import Word
from finiterank.group import MatrixGroup
from finiterank.linear.matrix import Matrix
from finiterank.runtime import cached, narrate, step


@dataclass(frozen=True)
class AbelianByFinite:
    """A group, a finite quotient of it, and the kernel, which is abelian and semisimple."""

    group: MatrixGroup
    quotient: FiniteQuotient
    kernel: AbelianNormalSubgroup

    @property
    def relators(self) -> tuple[Word, ...]:
        """Defining relators of the whole group."""
        return self.kernel.relators

    def word_for(self, matrix: Matrix) -> Word | None:
        """A word for an invertible matrix, or None if it is not in the group."""
        if (top := self.quotient.word_for(matrix)) is None:
            return None
        bottom = self.kernel.word_for(matrix * top.inverse().evaluate(self.group.generators))
        return None if bottom is None else bottom * top


@cached
def abelian_by_finite(group: MatrixGroup, quotient: FiniteQuotient) -> AbelianByFinite:
    """The kernel of a finite quotient; ``NotCompletelyReducibleError`` if it is not as above."""
    with step("PresentationA"):
        kernel = AbelianNormalSubgroup(group.generators, quotient.relators)
    narrate(
        "RankA: on the diagonal blocks the kernel is abelian and semisimple, of rank %d.",
        kernel.rank,
    )
    return AbelianByFinite(group, quotient, kernel)
