"""The JSON group file, which ``group.schema.json`` describes."""

import json
from collections.abc import Mapping

from flint import fmpz

from finiterank.api.common_field import over_common_field
from finiterank.entries.decimals import Numeral
from finiterank.entries.display import json_matrices
from finiterank.entries.limits import DEFAULT_LIMITS, InputLimits
from finiterank.entries.python_values import read_matrices
from finiterank.errors import BadEntryError, BadFieldError, BadShapeError, ParseError
from finiterank.fields.field import RATIONALS, Field
from finiterank.formats.group_file import Contents, GroupFile, Request
from finiterank.formats.json_field import field_from_json, field_to_json
from finiterank.formats.json_keys import check_file_keys, normal_keys
from finiterank.group import MatrixGroup


def decode_json(text: str, limits: InputLimits) -> object:
    """Like ``json.loads``, but no number is rounded and no repeated key is lost."""

    def integer(digits: str) -> int:
        if len(digits) < min(limits.digits, 600):
            return int(digits)
        limits.check("digits", len(digits.lstrip("-")), "the length of a number")
        return int(fmpz(digits))

    try:
        return json.loads(
            text,
            parse_int=integer,
            parse_float=Numeral,
            parse_constant=Numeral,
            object_pairs_hook=normal_keys,
            strict=False,
        )
    except RecursionError:
        raise limits.reached("nesting", "the depth of brackets") from None


def from_json_object(value: object, *, limits: InputLimits = DEFAULT_LIMITS) -> GroupFile:
    """Read a decoded group file, or a bare list of matrices.

    >>> from_json_object({"generators": [[[2]]], "subgroup": [[["1/4"]]]}).subgroup
    MatrixGroup([[['1/4']]])
    """
    return json_contents(value, Request(limits=limits)).assemble()


def json_contents(value: object, request: Request) -> Contents:
    """The matrices in a decoded group file."""
    limits = request.limits
    if isinstance(value, list | tuple):
        one_matrix = bool(value) and isinstance(value[0], list) and bool(value[0])
        one_matrix = one_matrix and not isinstance(value[0][0], list | tuple)
        value = {"generators": [value] if one_matrix else value}
    if not isinstance(value, Mapping):
        raise ParseError('a group file is an object with the key "generators"')
    keys = normal_keys(value.items())
    check_file_keys(keys)
    written = keys.get("field")
    written = normal_keys(written.items()) if isinstance(written, Mapping) else written
    field = None if written is None else field_from_json(written, limits)
    generators = _matrix_list(keys, "generators")
    subgroup = [] if keys.get("subgroup") is None else _matrix_list(keys, "subgroup")
    labels = [f"generator {k}" for k in range(1, len(generators) + 1)]
    labels += [f"subgroup generator {k}" for k in range(1, len(subgroup) + 1)]
    try:
        matrices = read_matrices([*generators, *subgroup], field or request.scope, limits, labels)
    except (BadEntryError, BadFieldError):
        if field is not None or request.scope is None:
            raise
        matrices = read_matrices([*generators, *subgroup], None, limits, labels)
    if field is not None and field.degree == 1:  # a rational generator has done its work
        matrices = [matrix.restrict_scalars() for matrix in matrices]
    description = keys.get("description")
    return Contents(
        matrices[: len(generators)],
        None if keys.get("subgroup") is None else matrices[len(generators) :],
        description if isinstance(description, str) else None,
    ).chosen(request)


def _matrix_list(keys: Mapping[str, object], key: str) -> list[object]:
    value = keys[key]
    if not isinstance(value, list | tuple):
        raise BadShapeError(f'"{key}" must be a list of matrices')
    return list(value)


def to_json_object(
    group: MatrixGroup, subgroup: MatrixGroup | None = None, description: str | None = None
) -> dict[str, object]:
    """The group file, ready for ``json.dumps``.

    >>> to_json_object(MatrixGroup([[[2, "1/2"], [0, 1]]]))
    {'field': 'Q', 'generators': [[[2, '1/2'], [0, 1]]]}
    """
    if subgroup is not None:
        group, subgroup = over_common_field(group, subgroup)
    field: Field = group.field
    result: dict[str, object] = {} if description is None else {"description": description}
    result["field"] = "Q" if field == RATIONALS else field_to_json(field)
    result["generators"] = json_matrices(group.generators)
    if subgroup is not None:
        result["subgroup"] = json_matrices(subgroup.generators)
    return result
