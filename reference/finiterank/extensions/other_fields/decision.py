"""IsSolvableByFinite from the image of the nonabelian blocks alone, in any characteristic."""

from collections.abc import Iterator, Sequence
from itertools import islice

from finiterank.errors import UndecidedError
from finiterank.extensions.other_fields.conjugation import conjugation_relators
from finiterank.extensions.other_fields.flag import likely_form
from finiterank.extensions.other_fields.spans import basis_of_conjugates
from finiterank.extensions.other_fields.witness import has_witness
from finiterank.finite.congruence import homomorphisms
from finiterank.finite.congruence_image import (
    CongruenceImage,
    congruence_image,
    first_small_image,
)
from finiterank.finite.words import Word, evaluate
from finiterank.group import MatrixGroup
from finiterank.linear.matrix import Matrix, commute
from finiterank.procedures.is_solvable_by_finite import abelian_form
from finiterank.runtime import cached, narrate

# In characteristic p ≤ n, we try two points in each extension of the constants up to this degree.
LARGEST_EXTENSION = 8


@cached
def triangular_subgroup(group: MatrixGroup) -> tuple[Word, ...] | None:
    """Normal generators of a unipotent-by-abelian subgroup of finite index; None if there is none.

    A group is unipotent-by-abelian if its diagonal blocks are, so abelian blocks need no thought.
    On the others we try a small finite quotient, and then G_ρ. Where the characteristic is at most
    the size of a block, G_ρ can fail at special points ρ although G is solvable-by-finite, so other
    points and witnesses take turns.
    """
    if has_witness(group, 0):
        return None
    blocks = [b for b in likely_form(group).blocks_of_each(group.generators) if not commute(b)]
    if not blocks:
        narrate("G itself is unipotent-by-abelian.")
        return tuple(map(Word.generator, range(len(group.generators))))
    if has_witness(group, 1):
        return None
    core = MatrixGroup(Matrix.block_diagonal(parts) for parts in zip(*blocks, strict=True))
    short = conjugation_relators(core)
    if short is not None and all(_is_unipotent_by_abelian(short, b) for b in blocks):
        narrate("The centraliser of some finite conjugacy classes is unipotent-by-abelian.")
        return short
    for attempt, image in enumerate(_images(core)):
        relators = image.presentation.relators
        failed = next((b for b in blocks if not _is_unipotent_by_abelian(relators, b)), None)
        if failed is None:
            narrate("G_ρ is unipotent-by-abelian on each nonabelian block.")
            return relators
        if not 0 < group.field.characteristic <= failed[0].height:
            narrate("G_ρ is not unipotent-by-abelian, so G is not solvable-by-finite.")
            return None
        if has_witness(group, 2 + attempt):
            return None
    raise UndecidedError(
        f"the characteristic {group.field.characteristic} is at most the degree, so it proves "
        "nothing that G_ρ is not unipotent-by-abelian at the points tried, and no powers of "
        "elements were found that prove G not to be solvable-by-finite"
    )


def _images(group: MatrixGroup) -> Iterator[CongruenceImage]:
    yield congruence_image(group)
    for degree in range(1, LARGEST_EXTENSION + 1):
        for phi in islice(homomorphisms(group, group.field.characteristic, degree), 2):
            yield first_small_image(group, [phi])


def _is_unipotent_by_abelian(words: Sequence[Word], generators: Sequence[Matrix]) -> bool:
    """Whether the normal closure of some words is unipotent-by-abelian."""
    spanning = basis_of_conjugates(evaluate(words, generators), generators)
    return commute(spanning) or abelian_form(generators, spanning) is not None
