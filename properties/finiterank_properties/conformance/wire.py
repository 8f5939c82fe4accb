"""The JSON form of each operation's arguments and result."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import TypeVar, get_type_hints

from finiterank import (
    BlockForm,
    FiniteRankError,
    LimitReachedError,
    Matrix,
    MatrixGroup,
    Presentation,
    RankBounds,
    Word,
)
from finiterank.entries.display import json_matrices
from finiterank.entries.python_values import read_matrices
from finiterank.formats import GroupFile, from_json_object, to_json_object
from finiterank_spec.evidence import OutOfReachError
from finiterank_spec.implementation import OPERATIONS, Implementation

T = TypeVar("T")
Json = dict[str, object]
Arguments = tuple[object, ...]

# The names and types of the arguments of each operation, and of its "return" value.
SIGNATURES = {name: get_type_hints(getattr(Implementation, name)) for name in OPERATIONS}
LONGEST_WORD = 2**10_000


class BadResultError(Exception):
    """A result does not have the form that its operation promises."""


_group_file = lru_cache(16)(to_json_object)


def write_arguments(operation: str, arguments: Arguments) -> Json:
    """The ``group`` of a request: a group file, with ``subgroup`` and ``element`` if need be.

    >>> write_arguments("contains", (MatrixGroup([[[2]]]), Matrix.from_rows([[8]])))
    {'field': 'Q', 'generators': [[[2]]], 'element': [[8]]}
    """
    named = dict(zip(SIGNATURES[operation], arguments, strict=False))
    group, subgroup, element = named["group"], named.get("subgroup"), named.get("element")
    assert isinstance(group, MatrixGroup) and isinstance(subgroup, MatrixGroup | None)
    written = dict(_group_file(group, subgroup))
    return written if element is None else written | {"element": write_result(element)}


def read_arguments(
    operation: str,
    written: Mapping[str, object],
    read_file: Callable[[Mapping[str, object]], GroupFile] = from_json_object,
) -> Arguments:
    """The inverse of ``write_arguments``."""
    file, signature = read_file(written), SIGNATURES[operation]
    arguments: list[object] = [file.group]
    if "subgroup" in signature:
        arguments.append(_typed(file.subgroup, MatrixGroup, "a group file with a subgroup"))
    if "element" in signature:
        arguments.append(_matrix(written.get("element"), file.group))
    return tuple(arguments)


def write_result(value: object) -> object:
    """A result as JSON.

    >>> write_result(Presentation(1, (Word.generator(0) ** 2,)))
    {'generator_count': 1, 'relators': [{'program': [1, [0, 0]]}]}
    """
    match value:
        case Matrix():
            return json_matrices([value])[0]
        case MatrixGroup():
            return to_json_object(value)
        case Word():
            return {"program": write_result(value.program())}
        case Presentation() | BlockForm() | RankBounds():
            return {key: write_result(part) for key, part in vars(value).items()}
        case list() | tuple():
            return [write_result(part) for part in value]
    return value


def read_result(operation: str, value: object, group: MatrixGroup) -> object:
    """The result for which this JSON stands. Nothing is coerced: ``true`` is not 1, nor is 1.0.

    >>> read_result("hirsch_number", True, MatrixGroup([[[2]]]))
    Traceback (most recent call last):
    finiterank_properties.conformance.wire.BadResultError: expected an integer
    """
    try:
        return _READERS[SIGNATURES[operation]["return"]](value, group)
    except LimitReachedError as error:
        raise OutOfReachError("the result is too large to read") from error
    except FiniteRankError as error:
        raise BadResultError(str(error)) from error


def _typed(value: object, kind: type[T], name: str) -> T:
    if type(value) is not kind:
        raise BadResultError(f"expected {name}")
    return value


def _integer(value: object) -> int:
    return _typed(value, int, "an integer")


def _list(value: object) -> list[object]:
    return _typed(value, list, "a list")


def _key(value: object, key: str) -> object:
    if not isinstance(value, dict) or key not in value:
        raise BadResultError(f'expected an object with the key "{key}"')
    return value[key]


def _matrix(value: object, group: MatrixGroup) -> Matrix:
    rows = [_list(row) for row in _list(value)]
    if {len(rows), *map(len, rows)} != {group.degree}:
        raise BadResultError(f"expected a matrix of degree {group.degree}")
    if any(type(entry) not in (int, str) for row in rows for entry in row):
        raise BadResultError("expected entries that are integers or strings")
    return read_matrices([rows], group.field)[0]


def _matrices(value: object, group: MatrixGroup) -> list[Matrix]:
    listed = _key(value, "generators") if isinstance(value, dict) else value
    return [_matrix(x, group) for x in _list(listed)]


def _word(value: object, group: MatrixGroup) -> Word:
    def letter(step: object) -> Word:
        if abs(number := _integer(step)) > len(group.generators):
            raise BadResultError(f"there is no generator {abs(number)}")
        return Word.generator(abs(number) - 1) ** (1 if number > 0 else -1) if number else empty

    empty = word = Word.identity()
    if isinstance(value, list):
        for step in value:
            word *= letter(step)
        return word
    steps: list[Word] = []
    lengths: list[int] = []
    for step in _list(_key(value, "program")):
        if not isinstance(step, list):
            word, length = letter(step), 1
        elif len(step) == 2 and all(0 <= _integer(i) < len(steps) for i in step):
            word, length = steps[step[0]] * steps[step[1]], lengths[step[0]] + lengths[step[1]]
        else:
            raise BadResultError("expected a letter, or the positions of two earlier steps")
        if length > LONGEST_WORD:
            raise OutOfReachError("a word is too long")
        steps.append(word)
        lengths.append(length)
    return word


def _presentation(value: object, group: MatrixGroup) -> Presentation:
    relators = tuple(_word(word, group) for word in _list(_key(value, "relators")))
    return Presentation(_integer(_key(value, "generator_count")), relators)


def _block_form(value: object, group: MatrixGroup) -> BlockForm:
    (basis,) = MatrixGroup([_matrix(_key(value, "change_of_basis"), group)]).generators
    return BlockForm(basis, tuple(map(_integer, _list(_key(value, "block_sizes")))))


_READERS: dict[object, Callable[[object, MatrixGroup], object]] = {
    bool: lambda value, _: _typed(value, bool, "true or false"),
    int: lambda value, _: _integer(value),
    int | None: lambda value, _: None if value is None else _integer(value),
    Sequence[Matrix]: _matrices,
    MatrixGroup: lambda value, group: MatrixGroup(_matrices(value, group) or [group.identity]),
    Word | None: lambda value, group: None if value is None else _word(value, group),
    Presentation: _presentation,
    BlockForm: _block_form,
    RankBounds: lambda value, _: RankBounds(
        *(_integer(_key(value, k)) for k in ("lower", "upper"))
    ),
}
