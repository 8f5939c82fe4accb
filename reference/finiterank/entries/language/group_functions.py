"""The constructors of groups, and the questions about them that change nothing."""

from collections.abc import Sequence

from flint import fmpq

from finiterank.entries.language.calls import FUNCTIONS, Call, builtin
from finiterank.entries.language.dialects import OSCAR
from finiterank.entries.language.matrices import ONE, Matrices
from finiterank.entries.language.matrix_functions import sized
from finiterank.entries.language.values import (
    Builtin,
    Group,
    Ring,
    Space,
    Value,
    as_integer,
    as_list,
    depth,
    kind,
)
from finiterank.entries.messages import at
from finiterank.errors import BadShapeError, ParseError
from finiterank.fields.field import Element
from finiterank.linear.matrix import Matrix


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
                    sized(matrices, item, space.degree, space.degree, space.ring.field)
                )
        matrices.spend(generators[-1].height ** 2 if generators[-1] is item else 0)
    return tuple(generators)


def _flats(value: tuple[Value, ...], space: Space | None) -> bool:
    """Whether this is a list of flat matrices, and not the rows of one."""
    return space is not None and isinstance(value[0], tuple) and len(value[0]) == space.degree**2


def space_of(matrices: Matrices, group: Group) -> Space:
    """The general linear group in which a group lies."""
    field = matrices.domain.common(g.field for g in group.generators)
    return Space(group.generators[0].height, Ring(field))


def _generated(call: Call, space: Space | None, parent: Group | None = None) -> Group:
    generators = read_generators(call.matrices, call.rest(), space)
    if not generators and space is None:
        raise BadShapeError("a group needs a generator; for the trivial group, give the identity")
    if not generators and space is not None:
        generators = (call.matrices.scalar(space.degree, ONE, space.ring.field),)
    return Group(generators, parent)


@builtin("GL GeneralLinearGroup general_linear_group SL SpecialLinearGroup special_linear_group")
@builtin("MatrixAlgebra MatrixRing MatrixSpace matrix_space matrix_ring KMatrixSpace RMatrixSpace")
def _space(call: Call) -> Value:
    ring, degree = call.take_ring(), as_integer(call.take(), least=1)
    call.matrices.reserve(degree, degree)
    if ring is None:
        ring = call.ring_of_size(call.take())
    elif call.arguments and as_integer(call.take()) != degree:
        raise BadShapeError("the matrices of a group must be square")
    return Space(degree, ring)


@builtin("Group GroupWithGenerators GroupByGenerators MatrixGroup matrix_group")
def _group(call: Call) -> Value:
    ring = call.take_ring()
    if ring is not None or (call.arguments and isinstance(call.arguments[0], fmpq)):
        degree = as_integer(call.take(), least=1)
        return _generated(call, Space(degree, ring or call.ring_of_size(call.take())))
    given = call.arguments
    # GAP's Group(generators, identity)
    with_identity = call.name.startswith("Group") and len(given) == 2 and depth(given[0]) == 3
    if with_identity and not call.matrices.of(given.pop()).is_identity():
        raise ParseError("after a list of generators, only the identity may follow")
    return _generated(call, None)


@builtin("sub Subgroup SubgroupNC subgroup")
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


@builtin("elt")
def _element(call: Call) -> Value:
    return coerce(call.matrices, call.take(), tuple(call.rest()))


def coerce(matrices: Matrices, target: Value, value: Value) -> Value:
    """Magma's ``target ! value``, which the other systems write as ``target(value)``."""
    domain = matrices.domain
    target = space_of(matrices, target) if isinstance(target, Group) else target
    if isinstance(target, Space):
        return sized(matrices, value, target.degree, target.degree, target.ring.field)
    if not isinstance(target, Ring):
        raise ParseError(f"nothing can be put into {kind(target)}")
    total = domain.add(fmpq(0), target.field.element(0))
    if not isinstance(value, tuple):
        return domain.add(total, matrices.entry(value))
    if len(target.generators) != 1 or not isinstance(target.generators[0], Element):
        raise ParseError("a list of coefficients needs a ring with one generator")
    for coefficient in reversed(value):
        total = domain.add(
            domain.multiply(total, target.generators[0]), matrices.entry(coefficient)
        )
    return total


def generators_of(value: Value) -> tuple[Value, ...]:
    """The generators of a group or a ring."""
    if not isinstance(value, Group | Ring):
        raise ParseError(f"{kind(value)} has no generators that we know")
    return value.generators


@builtin("GeneratorsOfGroup Generators gens IndeterminatesOfPolynomialRing")
@builtin("IndeterminatesOfFunctionField GeneratorsOfField")
def _generators(call: Call) -> Value:
    return generators_of(call.take())


@builtin("gen RootOfDefiningPolynomial")
def _generator(call: Call) -> Value:
    generators = generators_of(call.take())
    if generators == (Builtin("E"),):  # Sage's universal cyclotomic field
        return FUNCTIONS["E"](call)
    if call.arguments:
        return call.evaluator.item(generators, call.take())
    if not generators:
        raise ParseError("this ring has no generator")
    return generators[0]


@builtin("Concatenation Join concat")
def _concatenation(call: Call) -> Value:
    lists = [as_list(value) for value in call.rest()]
    if len(lists) < 2:
        raise ParseError(f"{call.name} needs two lists or more")
    call.matrices.spend(sum(map(len, lists)))
    return tuple(item for items in lists for item in items)


@builtin("objgen objgens")
def _with_generators(call: Call) -> Value:
    ring = call.take()
    generators = generators_of(ring)
    return ring, generators[0] if call.name == "objgen" and generators else generators


@builtin("LoadPackage Needs Print Display View ViewObj print println show display pprint")
@builtin("Size Order order cardinality IsFinite is_finite isfinite IsAbelian is_abelian")
@builtin("IsSolvable IsSolvableGroup is_solvable IsNilpotent IsNilpotentGroup is_nilpotent")
@builtin("HirschLength HirschNumber IsSolubleByFinite HasFiniteRank Index MatrixForm")
@builtin("IsFiniteRank IsOfFiniteIndex IsSolvableByFinite RankBound SetName nfinit bnfinit")
def _query(call: Call) -> Value:
    """A command that defines nothing. It has no value, so nothing can be built on it."""
    call.rest()
    return None
