"""Bugs in the answers that are not unique: presentations, generators, sequences and forms."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import combinations

import finiterank as fr
from finiterank import (
    BlockForm,
    Matrix,
    MatrixGroup,
    PolycyclicSequence,
    Presentation,
    RankBounds,
    Word,
)
from finiterank.linear.jordan import is_semisimple, semisimple_part
from finiterank.linear.logarithm import exponential, logarithm
from finiterank.linear.span import Span
from finiterank_properties.bugs import stages
from finiterank_properties.bugs.bug import Rows, bug, example
from finiterank_properties.constructions.crystallographic import affine_symmetric, long_orbit
from finiterank_properties.constructions.subgroups import product_of_powers
from finiterank_spec.facts import Mistake

_Matrices = Sequence[Matrix] | MatrixGroup | PolycyclicSequence
_SIGNS = [[[-1, 0], [0, 1]], [[1, 0], [0, -1]]]
_DIHEDRAL = [[[-1, 0], [0, 1]], [[-1, 1], [0, 1]]]
_MONOMIAL = [[[2, 0], [0, 1]], [[0, 1], [1, 0]]]
_X, _Y = [[1, 1, 0], [0, 1, 0], [0, 0, 1]], [[1, 0, 0], [0, 1, 1], [0, 0, 1]]
_SHEAR = [[1, 1], [0, 1]]


def _holds_in(images: Sequence[Rows]) -> Callable[[Presentation], bool]:
    """Whether some matrices satisfy every relator."""
    generators = MatrixGroup(images).generators
    return lambda found: all(r.evaluate(generators).is_identity() for r in found.relators)


def _listed(answer: _Matrices) -> Sequence[Matrix]:
    if isinstance(answer, PolycyclicSequence):
        return answer.elements
    return answer.generators if isinstance(answer, MatrixGroup) else answer


def _holds(rows: Rows) -> Callable[[_Matrices], bool]:
    """Whether the group on an answer holds a matrix."""
    one = MatrixGroup([rows]).identity
    return lambda answer: fr.contains(MatrixGroup([one, *_listed(answer)]), rows)


def _starts_in_the_centre(answer: _Matrices) -> bool:
    return all(map(_listed(answer)[0].commutes_with, _listed(answer)))


def _abelian(group: MatrixGroup, rows: Iterable[Sequence[int]], reach: int) -> Presentation:
    """These relations, and the commutators of generators at most ``reach`` apart."""
    count = len(group.generators)
    pairs = ((i, j) for i, j in combinations(range(count), 2) if j - i <= reach)
    commutators = (Word.generator(i).commutator(Word.generator(j)) for i, j in pairs)
    return Presentation(count, (*map(product_of_powers, rows), *commutators))


@bug(
    "presentation_a",
    Mistake.INCOMPLETE_ANSWER,
    example(
        _SIGNS,
        False,
        "C2 × C2 does not map onto the infinite dihedral group.",
        observe=_holds_in(_DIHEDRAL),
    ),
)
def no_commutator_relators(group: MatrixGroup) -> Presentation:
    """Gives the lattice of relations, and leaves out the commutators."""
    return _abelian(group, stages.relation_lattice(group), 0)


@bug(
    "presentation_a",
    Mistake.INCOMPLETE_ANSWER,
    example(
        [[[2]], [[3]], [[5]]],
        False,
        "An abelian group does not map onto the Heisenberg group.",
        observe=_holds_in([_X, [[1, 0, 0], [0, 1, 0], [0, 0, 1]], _Y]),
    ),
)
def commutators_of_neighbours(group: MatrixGroup) -> Presentation:
    """Gives the commutators of neighbouring generators only."""
    return _abelian(group, stages.relation_lattice(group), 1)


@bug(
    "presentation_a",
    Mistake.UNSATURATED_LATTICE,
    example(
        [[[2]], [[4]]],
        False,
        "The second generator is the square of the first.",
        observe=_holds_in([[[2]], [[-4]]]),
    ),
)
def relations_doubled_for_the_sign(group: MatrixGroup) -> Presentation:
    """Finds the relations up to sign, and doubles each to be safe."""
    squares = MatrixGroup(g * g for g in group.generators)
    rows = ([2 * e for e in row] for row in stages.relation_lattice(squares))
    return _abelian(group, rows, len(group.generators))


@bug(
    "presentation_a",
    Mistake.TORSION,
    example([[[2]], [[-2]]], True, "The relators must hold.", observe=_holds_in([[[2]], [[-2]]])),
)
def relations_up_to_sign(group: MatrixGroup) -> Presentation:
    """Gives the relations between the squares of the generators, which may be off by a sign."""
    squares = MatrixGroup(g * g for g in group.generators)
    return _abelian(group, stages.relation_lattice(squares), len(group.generators))


@bug(
    "presentation_a",
    Mistake.UNSATURATED_LATTICE,
    example(
        [[[-1]], [[-1]]], False, "The two generators are equal.", observe=_holds_in([[[-1]], [[1]]])
    ),
)
def orders_of_torsion_generators(group: MatrixGroup) -> Presentation:
    """For a finite group, gives the order of each generator, and no relation between them."""
    if not fr.is_finite(group):
        return fr.presentation_a(group)
    orders = [fr.order(MatrixGroup([g])) or 0 for g in group.generators]
    return _abelian(group, ([0] * i + [k] for i, k in enumerate(orders)), len(orders))


@bug(
    "presentation_cr",
    Mistake.DROPPED_RELATOR,
    example(
        _MONOMIAL,
        False,
        "Z wr C2 does not map onto PGL(2,Z), which holds a free group.",
        observe=_holds_in([_SHEAR, [[0, 1], [1, 0]]]),
    ),
)
def relators_chosen_by_exponent_sums(group: MatrixGroup) -> Presentation:
    """Unless the group is abelian, drops the relators whose exponent sums are all 0."""
    found = fr.presentation_cr(group)
    count, abelian = found.generator_count, fr.is_abelian(group)
    return Presentation(
        count, tuple(r for r in found.relators if abelian or any(r.exponent_sums(count)))
    )


@bug(
    "presentation",
    Mistake.TRUSTS_THE_IMAGE,
    example([_SHEAR], True, "The relators must hold.", observe=_holds_in([_SHEAR])),
)
def presentation_of_the_top(group: MatrixGroup) -> Presentation:
    """Presents a completely reducible part, and forgets the radical."""
    stages.require_number_field(group)
    return fr.presentation_cr(fr.completely_reducible_part(group))


@bug(
    "normal_generators",
    Mistake.INCOMPLETE_ANSWER,
    example([[[2]], [[5]]], True, "The kernel modulo 3 holds 2 · 5.", observe=_holds([[10]])),
)
def powers_as_normal_generators(group: MatrixGroup) -> list[Matrix]:
    """Gives the least power of each generator that lies in the congruence kernel."""
    phi = fr.congruence_homomorphism(group)
    return [g ** (fr.order(MatrixGroup([phi(g)])) or 1) for g in group.generators]


@bug(
    "polycyclic_sequence",
    Mistake.INCOMPLETE_ANSWER,
    example(
        [[[1, 2], [0, 1]], [[1, 3], [0, 1]]], True, "2 and 3 generate Z.", observe=_holds(_SHEAR)
    ),
)
def sequence_without_euclid(group: MatrixGroup) -> list[Matrix]:
    """For an abelian group, keeps independent generators, which may span a proper sublattice."""
    if not fr.is_abelian(group):
        return [*fr.polycyclic_sequence(group).elements]
    return [*map(exponential, Span(map(logarithm, group.generators)).basis)]


@bug(
    "polycyclic_sequence",
    Mistake.CONFUSED_PROPERTY,
    example(
        [_X, _Y],
        False,
        "The first term must not be central.",
        observe=_starts_in_the_centre,
    ),
)
def sequence_from_the_bottom(group: MatrixGroup) -> list[Matrix]:
    """Lists the sequence from the centre upwards."""
    return [*reversed(fr.polycyclic_sequence(group).elements)]


@bug(
    "unipotent_radical_subgroup",
    Mistake.UNIPOTENT_PARTS_AS_RADICAL,
    example([[[1, 2], [0, 1]]], False, "The group holds even shifts only.", observe=_holds(_SHEAR)),
)
def radical_from_an_echelon_basis(group: MatrixGroup) -> MatrixGroup:
    """Exponentiates a normalised basis of the Lie algebra, which leaves the group."""

    def normalised(u: Matrix) -> Matrix:
        x = logarithm(u)
        return exponential(x.scaled(1 / next(filter(None, x.rational.entries()))))

    stages.require_number_field(group)
    found = fr.unipotent_radical_subgroup(group).generators
    return MatrixGroup(u if u.is_identity() else normalised(u) for u in found)


@bug(
    "unipotent_radical_subgroup",
    Mistake.NO_NORMAL_CLOSURE,
    example(long_orbit(2).group, 6, "It is Z wr C6.", observe=fr.rank_u),
)
def normal_generators_of_the_radical(group: MatrixGroup) -> MatrixGroup:
    """Gives the group on the normal generators of the radical, without their conjugates."""
    return MatrixGroup([group.identity, *stages.radical_generators(group)])


@bug(
    "completely_reducible_part",
    Mistake.GENERATORS_ONLY,
    example(_DIHEDRAL, 0, "Modulo its translations the group is C2.", observe=fr.hirsch_number),
)
def semisimple_parts_of_generators(group: MatrixGroup) -> MatrixGroup:
    """Replaces each generator by its semisimple part, which is right for nilpotent groups."""
    return MatrixGroup(map(semisimple_part, group.generators))


@bug(
    "completely_reducible_form",
    Mistake.FIXED_CAP,
    example(
        [_X, _Y],
        3,
        "The invariant subspaces form one chain.",
        observe=lambda form: len(form.block_sizes),
    ),
)
def one_step_of_the_flag(group: MatrixGroup) -> BlockForm:
    """Splits off the first submodule, and does not go on to the quotient."""
    form = fr.completely_reducible_form(group)
    *upper, last = form.block_sizes
    return BlockForm(form.change_of_basis, (sum(upper), last) if upper else (last,))


@bug(
    "isolator",
    Mistake.GENERATORS_ONLY,
    example(
        [[[2]], [[3]]], True, "The square of 6 is 36.", subgroup=[[[36]]], observe=_holds([[6]])
    ),
)
def isolator_from_generators(group: MatrixGroup, subgroup: MatrixGroup) -> MatrixGroup:
    """Adds to H those generators of G that have a power in it."""
    roots = (g for g in group.generators if fr.in_isolator(group, subgroup, g))
    return MatrixGroup([*subgroup.generators, *roots])


@bug(
    "isolator",
    Mistake.CONFUSED_PROPERTY,
    example(
        [_X, _Y],
        False,
        "The powers of the first generator are isolated.",
        subgroup=[_X],
        observe=_holds([[1, 0, 1], [0, 1, 0], [0, 0, 1]]),
    ),
)
def isolator_of_the_normal_closure(group: MatrixGroup, subgroup: MatrixGroup) -> MatrixGroup:
    """Closes H under conjugation first, as for the torsion subgroup of a quotient."""
    conjugates = {h.conjugate(g): None for h in subgroup.generators for g in group.generators}
    return fr.isolator(group, MatrixGroup([*subgroup.generators, *conjugates]))


@bug(
    "pruefer_rank_bounds",
    Mistake.GENERATORS_ONLY,
    example([[[2]], [[4]]], True, "It is cyclic.", observe=lambda bounds: bounds.lower <= 1),
)
def generators_as_a_lower_bound(group: MatrixGroup) -> RankBounds:
    """Raises the lower bound to the number of distinct generators, redundant or not."""
    bounds = fr.pruefer_rank_bounds(group)
    lower = max(bounds.lower, len({*group.generators} - {group.identity}))
    return RankBounds(lower, max(lower, bounds.upper))


@bug(
    "completely_reducible_part",
    Mistake.GENERATORS_ONLY,
    example(affine_symmetric(3).group, 6, "Modulo its translations it is S3.", observe=fr.order),
)
def semisimple_products_skip_the_reduction(group: MatrixGroup) -> MatrixGroup:
    """Returns G itself if generators, their products in pairs and commutators are semisimple."""
    pairs = [*combinations(group.generators, 2)]
    short = [
        *group.generators,
        *(a * b for a, b in pairs),
        *(a.inverse() * a.conjugate(b) for a, b in pairs),
    ]
    return group if all(map(is_semisimple, short)) else fr.completely_reducible_part(group)


@bug(
    "presentation_a",
    Mistake.DEGENERATE_INPUT,
    example(
        [[[2]], [[2]]], False, "The two generators are equal.", observe=_holds_in([[[2]], [[3]]])
    ),
)
def repeated_generator_left_unrelated(group: MatrixGroup) -> Presentation:
    """Removes repeated generators before it looks for relations, and never equates the copies."""
    distinct, count = [*dict.fromkeys(group.generators)], len(group.generators)
    places = [*map(group.generators.index, distinct)]
    found = (
        dict(zip(places, row, strict=True))
        for row in stages.relation_lattice(MatrixGroup(distinct))
    )
    return _abelian(group, ([row.get(i, 0) for i in range(count)] for row in found), count)
