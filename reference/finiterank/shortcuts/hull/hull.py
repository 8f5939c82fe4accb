"""The hull of G: the Zariski closure of G together with its affine action on the exponents.

Its unipotent radical has dimension h(G), and the part without translations has dimension h(U(G)).
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from random import Random

from flint import fmpq, fmpq_mat

from finiterank.errors import NotCompletelyReducibleError
from finiterank.fields.field import RATIONALS
from finiterank.group import MatrixGroup
from finiterank.linear.block_form import BlockForm, triangularise
from finiterank.linear.matrix import Matrix
from finiterank.linear.small_basis import basis_among
from finiterank.linear.span import combination
from finiterank.linear.subspaces import fixed_space, pivots, row_space
from finiterank.runtime import cached, narrate, step
from finiterank.shortcuts.flag import certain_form, likely_form
from finiterank.shortcuts.hull.algebra import Conjugation, generated_module
from finiterank.shortcuts.hull.balance import Balanced, TooLarge, balanced, balanced_origin
from finiterank.shortcuts.hull.sheets import Sheets, find_sheets

# How many choices of weights are tried. Almost every choice serves.
WEIGHTINGS = 5


@dataclass(frozen=True, eq=False)
class Diagonal:
    """A form of G, and sheets for each diagonal block.

    That proves G to be of finite rank, and the blocks to be completely reducible. The sheets of a
    block are written in the basis that it has in ``form``.
    """

    form: BlockForm
    blocks: list[Sheets]

    def of_reducible_part(self) -> Diagonal:
        """The same for the block diagonal group, which needs no change of basis."""
        form = BlockForm(self.form.change_of_basis.one(), self.form.block_sizes)
        return Diagonal(form, self.blocks)


@dataclass(frozen=True, eq=False)
class Hull:
    """A balanced form of G, and the Lie algebra L of the unipotent radical of the hull.

    The ``basis`` of L has a column for each entry of ``origin``, and then those for a matrix in the
    given ``rows`` and ``columns``. On it, generator i acts by ``conjugations[i]``, and its
    reductive part by ``reductive[i]``.
    """

    blocks: list[Sheets]
    triangular: Balanced
    weights: list[int]
    origin: list[fmpq]
    rows: list[int]
    columns: list[int]
    basis: Matrix
    reductive: list[Matrix]
    conjugations: list[Matrix]
    fixed: Matrix

    @property
    def hirsch_number(self) -> int:
        return self.basis.height

    @property
    def completely_reducible_rank(self) -> int:
        return sum(pivot < len(self.origin) for pivot in pivots(self.basis))

    @property
    def radical_rank(self) -> int:
        return self.hirsch_number - self.completely_reducible_rank

    @property
    def is_completely_reducible(self) -> bool:
        return not self.rows

    @property
    def has_abelian_algebra(self) -> bool:
        """Whether L is abelian: whether the unipotent parts of the generators centralise it."""
        return self.conjugations == self.reductive

    @cached_property
    def action(self) -> MatrixGroup:
        """The action of G/U(G) on L, which must not be zero."""
        return MatrixGroup(self.reductive)

    def matrices(self) -> list[Matrix]:
        """The matrix part of each basis vector, in the given rows and columns."""
        field, height = self.triangular.form.change_of_basis.field, len(self.rows)
        if not height:
            return [Matrix.zero(0, 0, field)] * self.basis.height
        parts = (row[len(self.origin) :] for row in self.basis.rational.tolist())
        grids = (fmpq_mat(height, len(part) // height, part) for part in parts)
        return [Matrix.from_coefficients(Matrix(RATIONALS, grid), field) for grid in grids]


@cached
def diagonal(group: MatrixGroup) -> Diagonal | None:
    """A form with sheets, or None if the search finds none."""
    for find_form in (likely_form, certain_form):
        with step("finding a flag"):
            form = find_form(group)
        with step("finding sheets"), suppress(NotCompletelyReducibleError):
            parts = [_diagonal(block) for block in form.blocks_of_each(group.generators)]
            form = form.refined([part.form for part in parts])
            blocks = [sheets for part in parts for sheets in part.blocks]
            narrate("The diagonal blocks have sizes %s.", list(form.block_sizes))
            narrate(
                "In place of φ_ρ: each block is a finite group times scalars, on %s sheets.",
                [len(sheets.bases) for sheets in blocks],
            )
            return Diagonal(form, blocks)
    return None


def _diagonal(generators: Sequence[Matrix]) -> Diagonal:
    field, found, forms = generators[0].field, list[Sheets](), list[BlockForm]()

    def invariant_subspace(block: Sequence[Matrix]) -> Matrix:
        sheets = find_sheets([g.restrict_scalars() for g in block])
        if isinstance(sheets, Matrix):
            space = row_space(Matrix.from_coefficients(sheets, field))
            if space.height == space.width:
                raise NotCompletelyReducibleError  # Or else the block would be left with no sheets.
            return space
        basis = block[0].one()
        if not sheets.is_abelian:
            # Short vectors of the lattice make the entries of the block small.
            short = Matrix.stack([sheets.lattice.basis * sheet for sheet in sheets.bases])
            basis = basis_among(short, field)
            sheets.bases[:] = [b * basis.inverse().restrict_scalars() for b in sheets.bases]
        found.append(sheets)
        forms.append(BlockForm(basis.inverse(), (basis.height,)))
        return block[0].one()

    return Diagonal(triangularise(generators, invariant_subspace).refined(forms), found)


@cached
def hull(group: MatrixGroup) -> Hull | None:
    """The hull, checked exactly, or None if the search finds none."""
    if (found := diagonal(group)) is None:
        return None
    rng = Random(0)
    with step("finding the Lie algebra"), suppress(TooLarge):
        for attempt in range(WEIGHTINGS):
            largest = (4 + len(found.blocks) ** 2) << 3 * attempt
            weights = [rng.randint(1, largest) for _ in group.generators]
            with suppress(ZeroDivisionError):
                if result := _hull(group, found, weights):
                    narrate(
                        "The exponents of the scalars span dimension %d, and the logarithms of "
                        "U(G) span dimension %d over Q.",
                        result.completely_reducible_rank,
                        result.radical_rank,
                    )
                    return result
    return None


def _hull(group: MatrixGroup, found: Diagonal, weights: list[int]) -> Hull | None:
    """The hull, unless these weights make D singular on a part of L that G moves."""
    triangular = balanced(group.generators, found.form, weights)
    form, logarithms = triangular.form, triangular.logarithms
    origin, sources, translations = _translations(found.blocks, weights)
    rows, columns = _support(logarithms, form)
    vectors = [
        [*t, *y.submatrix(rows, columns).coefficients().rational.entries()]
        for t, y in zip(translations, logarithms, strict=True)
    ]
    seeds = Matrix(RATIONALS, fmpq_mat(vectors))
    if seeds.is_zero():
        none = Matrix.zero(0, 0)
        return Hull(found.blocks, triangular, weights, origin, [], [], none, [], [], none)

    def conjugation(g: Matrix, permutation: list[int]) -> Conjugation:
        left, right = g.inverse().submatrix(rows, rows), g.submatrix(columns, columns)
        left, right = left.transpose().restrict_scalars(), right.restrict_scalars()
        return Conjugation(tuple(permutation), left, right, g.field.degree)

    reductive = list(map(conjugation, triangular.diagonals, sources))
    whole = list(map(conjugation, triangular.generators, sources))
    module = generated_module(seeds, [*reductive, *whole])
    operators = [module.operators[f] for f in reductive]
    one, scalars = operators[0].one(), [fmpq(weight) for weight in weights]
    fixed = fixed_space(operators, one)
    moved = combination(scalars, [r - one for r in operators])
    total = Matrix.from_rows([weights]) * seeds.submatrix(range(seeds.height), pivots(module.basis))
    if any(total * r != total for r in operators):
        return None
    if row_space(Matrix.stack([moved, fixed])).height < one.height:
        return None
    conjugations = [module.operators[f] for f in whole]
    return Hull(
        found.blocks,
        triangular,
        weights,
        origin,
        rows,
        columns,
        module.basis,
        operators,
        conjugations,
        fixed,
    )


def _translations(
    blocks: Sequence[Sheets], weights: Sequence[int]
) -> tuple[list[fmpq], list[list[int]], list[list[fmpq]]]:
    """The origin; and for each generator, where each coordinate comes from and what is added."""
    origin: list[fmpq] = []
    sources: list[list[int]] = [[] for _ in weights]
    translations: list[list[fmpq]] = [[] for _ in weights]
    for sheets in (sheets for sheets in blocks if sheets.scalars):
        offset, rank = len(origin), len(sheets.scalars)
        origin += balanced_origin(sheets, weights).rational.transpose().entries()
        for i in range(len(weights)):
            for sheet, row in sorted(enumerate(sheets.moves), key=lambda pair: pair[1][i].sheet):
                for k, exponent in enumerate(row[i].exponents):
                    source, target = offset + sheet * rank + k, len(sources[i])
                    sources[i].append(source)
                    translations[i].append(exponent + origin[target] - origin[source])
    return origin, sources, translations


def _support(logarithms: Sequence[Matrix], form: BlockForm) -> tuple[list[int], list[int]]:
    """The rows and the columns outside which all conjugates of the logarithms are 0."""
    size = logarithms[0].height
    every = range(size)
    rows = [r for r in form.ranges if not all(y.submatrix(r, every).is_zero() for y in logarithms)]
    columns = [
        r for r in form.ranges if not all(y.submatrix(every, r).is_zero() for y in logarithms)
    ]
    return [i for r in rows for i in r], [j for r in columns for j in r]
