"""The constructors of groups."""

from collections.abc import Sequence

from flint import fmpq

from finiterank.entries.language.calls import Call
from finiterank.entries.language.dialects import OSCAR
from finiterank.entries.language.elements import coerce, generators_of, space_of
from finiterank.entries.language.matrices import ONE, Matrices
from finiterank.entries.language.values import (
    Group,
    Space,
    Value,
    as_integer,
    depth,
    kind,
)
from finiterank.entries.messages import at
from finiterank.errors import BadShapeError, ParseError
from finiterank.formats.sessions.vocabulary.table import word
from finiterank.linear.matrix import Matrix

GROUPS = "Group GroupWithGenerators GroupByGenerators MatrixGroup matrix_group " + " ".join(
    f"AffineCrystGroup{side}{check}" for side in ("", "OnLeft", "OnRight") for check in ("", "NC")
)
GROUPS += " FinitelyGeneratedMatrixGroup_generic"  # what we write for Sage
SUBGROUPS = "sub Subgroup SubgroupNC subgroup"


def read_generators(
    matrices: Matrices, given: Sequence[Value], space: Space | None = None
) -> tuple[Matrix, ...]:
    """Matrices, lists of them and groups, as one list. A space lets matrices be flat lists."""
    items: list[Value] = []
    for value in given:
        if isinstance(value, Group):
            items += value.generators
        elif isinstance(value, tuple) and (depth(value) > 2 or not value or _flats(value, space)):
            items += value
        else:
            items.append(value)
        matrices.limits.check("entries", len(items) * 16, "the number of generators")
    generators = []
    for number, item in enumerate(items, 1):
        with at(f"generator {number}"):
            if space is None:
                generators.append(matrices.of(item))
            else:
                generators.append(
                    matrices.sized(item, space.degree, space.degree, space.ring.field)
                )
        matrices.spend(generators[-1].height ** 2 if generators[-1] is item else 0)
    return tuple(generators)


def _flats(value: tuple[Value, ...], space: Space | None) -> bool:
    """Whether this is a list of flat matrices, and not the rows of one."""
    return space is not None and isinstance(value[0], tuple) and len(value[0]) == space.degree**2


def _generated(call: Call, space: Space | None, parent: Group | None = None) -> Group:
    generators = read_generators(call.matrices, call.rest(), space)
    if not generators and space is None:
        raise BadShapeError("a group needs a generator; for the trivial group, give the identity")
    if not generators and space is not None:
        generators = (call.matrices.scalar(space.degree, ONE, space.ring.field),)
    return Group(generators, parent)


@word("GL GeneralLinearGroup general_linear_group SL SpecialLinearGroup special_linear_group")
@word("MatrixAlgebra MatrixRing MatrixSpace matrix_space matrix_ring KMatrixSpace RMatrixSpace")
def _space(call: Call) -> Value:
    ring, degree = call.take_ring(), as_integer(call.take(), least=1)
    call.matrices.reserve(degree, degree)
    if ring is None:
        ring = call.ring_of_size(call.take())
    elif call.arguments and as_integer(call.take()) != degree:
        raise BadShapeError("the matrices of a group must be square")
    return Space(degree, ring, is_group="matrix" not in call.name.lower())


@word(GROUPS)
def _group(call: Call) -> Value:
    ring = call.take_ring()
    if ring is not None or (call.arguments and isinstance(call.arguments[0], fmpq)):
        degree = as_integer(call.take(), least=1)
        return _generated(call, Space(degree, ring or call.ring_of_size(call.take())))
    given = call.arguments
    # GAP's Group(generators, identity)
    with_identity = "matrix" not in call.name.lower() and len(given) == 2 and depth(given[0]) == 3
    if with_identity and not call.matrices.of(given.pop()).is_identity():
        raise ParseError("after a list of generators, only the identity may follow")
    return _generated(call, None)


@word(SUBGROUPS)
def _subgroup(call: Call) -> Value:
    parent = call.take()
    if isinstance(parent, Group):
        group = _generated(call, space_of(call.matrices, parent), parent)
    elif isinstance(parent, Space):
        group = _generated(call, parent)
    else:
        raise ParseError(f"{call.name} needs a group, but this is {kind(parent)}")
    # OSCAR returns the inclusion map as well.
    return (group, None) if call.evaluator.dialect is OSCAR else group


@word("elt")
def _element(call: Call) -> Value:
    return coerce(call.matrices, call.take(), tuple(call.rest()))


@word("objgen objgens")
def _with_generators(call: Call) -> Value:
    ring = call.take()
    generators = generators_of(ring)
    return ring, generators[0] if call.name == "objgen" and generators else generators
