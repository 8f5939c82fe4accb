"""Check C: a subgroup B has finite index in a quotient of G."""

from collections.abc import Callable, Sequence

from .format import Level, Word
from .program import Program, inverse
from .refusals import require


def check_chain(
    program: Program, holds: Callable[[Word], bool], abelian: Word, chain: Sequence[Level]
) -> None:
    """Confirm that finitely many cosets of each subgroup cover the one before it.

    The checker forms one relator for every coset and every generator, so none can be left out.
    """
    above = program.generators
    for level in chain:
        cosets = [[], *([t] for t in level.transversal)]
        lengths = [len(row) for row in level.table]
        require(lengths == [len(above)] * len(cosets), "an entry of a table is missing or extra")
        for i in (*level.generators, *level.transversal):
            program.value([i])  # Refuses an element that does not exist.
        members = program.members([*level.generators, *abelian])
        for t, row in zip(cosets, level.table, strict=False):
            for s, entry in zip(above, row, strict=False):
                require(0 <= entry.coset < len(cosets), "an entry of a table names no coset")
                require(members.issuperset(entry.word), "an entry is not written in the subgroup")
                relator = [*t, s, *inverse(entry.word + cosets[entry.coset])]
                require(holds(relator), "an entry of a table is wrong")
        above = level.generators
    require(not above, "the chain does not end in the abelian subgroup")
