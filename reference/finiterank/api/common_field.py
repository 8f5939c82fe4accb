"""Bringing groups that were read separately over one field."""

from dataclasses import replace

from finiterank.entries.limits import DEFAULT_LIMITS, InputLimits
from finiterank.entries.python_values import read_matrices
from finiterank.errors import BadFieldError
from finiterank.fields.field import Field
from finiterank.group import MatrixGroup
from finiterank.linear.matrix import Matrix


def over_common_field(
    *groups: MatrixGroup, limits: InputLimits = DEFAULT_LIMITS
) -> tuple[MatrixGroup, ...]:
    """The same groups, over a field that contains the fields of all.

    Generators with a value, such as ``sqrt(2)``, are matched by it. A generator with no value
    is matched with one that has the same minimal polynomial, and with nothing else.

    >>> G, H = over_common_field(MatrixGroup([[["sqrt(2)"]]]), MatrixGroup([[["E(8)"]]]))
    >>> G.field, G.generators
    (Q(a) where a = E(8), ([[-a^3 + a]],))
    """
    fields = list(dict.fromkeys(group.field for group in groups))
    if len(fields) <= 1:
        return groups
    if len({field.characteristic for field in fields}) > 1:
        raise BadFieldError(f"{' and '.join(map(str, fields))} differ in characteristic")
    matched = {field: _matched(field, fields) for field in fields}
    given = [Matrix(matched[g.field], g.grid) for group in groups for g in group.generators]
    stream = iter(read_matrices(given, None, limits))
    return tuple(MatrixGroup([next(stream) for _ in group.generators]) for group in groups)


def _matched(field: Field, fields: list[Field]) -> Field:
    """The field, with the value that the others give to a root of its minimal polynomial."""
    if field.degree == 1 or field.generator_value or field.characteristic:
        return field
    others = [other for other in fields if other.degree > 1]
    values = {other.generator_value for other in others} - {None}
    if len(values) > 1 or any(f.minimal_polynomial != field.minimal_polynomial for f in others):
        raise BadFieldError(
            f"cannot tell how {field} meets the other fields; write the groups over one field"
        )
    return replace(field, generator_value=next(iter(values), None))
