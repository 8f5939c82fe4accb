"""The finite quotient of G that is left when the scalars are struck from the moves of the sheets.

Its kernel in G/U(G) is free abelian. So it is G/U(G) itself if that is finite, and it is solvable
exactly when G is. It consists of integer matrices, so it embeds in its image modulo 3.
"""

from collections.abc import Sequence

from flint import nmod_mat

from finiterank.finite.large.orbit import PRIME
from finiterank.linear.matrix import Matrix
from finiterank.linear.modular import prime_field
from finiterank.shortcuts.hull.sheets import Sheets


def finite_part(blocks: Sequence[Sheets]) -> list[nmod_mat]:
    """The image modulo 3 of each generator, on the direct sum of all the sheets."""
    parts = dict.fromkeys(tuple(_on_sheets(sheets, _finite_parts(sheets))) for sheets in blocks)
    return [Matrix.block_diagonal(matrices).modular for matrices in zip(*parts, strict=True)]


def finite_part_degree(blocks: Sequence[Sheets]) -> int:
    """The degree of those matrices is at most this, which can be the square of that of G."""
    return sum(basis.height for sheets in blocks for basis in sheets.bases)


def finite_sections(blocks: Sequence[Sheets]) -> list[list[nmod_mat]]:
    """Groups of small degree that are all solvable exactly when the finite part is.

    For each block they are the permutations of the sheets, and the group of the φ.
    """
    one, sections = Matrix.identity(1, prime_field(PRIME)), []
    for sheets in (sheets for sheets in blocks if len(sheets.bases) > 1):
        sections.append(_on_sheets(sheets, dict.fromkeys(sheets.finite_parts, one)))
    sections += [list(_finite_parts(sheets).values()) for sheets in blocks if not sheets.is_abelian]
    return [[g.modular for g in generators] for generators in dict.fromkeys(map(tuple, sections))]


def _finite_parts(sheets: Sheets) -> dict[Matrix, Matrix]:
    pairs = zip(sheets.finite_parts, sheets.lattice.generators, strict=True)
    return {x: Matrix(prime_field(PRIME), nmod_mat(g, PRIME)) for x, g in pairs}


def _on_sheets(sheets: Sheets, images: dict[Matrix, Matrix]) -> list[Matrix]:
    """For each generator, the block monomial matrix with the images of its moves."""
    size = next(iter(images.values())).height
    zero = Matrix.zero(size * len(sheets.bases), size * len(sheets.bases), prime_field(PRIME))
    return [
        zero.with_blocks(
            {(i * size, m.sheet * size): images[m.matrix] for i, m in enumerate(moves)}
        )
        for moves in zip(*sheets.moves, strict=True)
    ]
