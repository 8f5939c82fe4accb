"""The ``field`` key of the group file."""

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction

from finiterank.entries.limits import InputLimits
from finiterank.entries.plain_entries import as_fraction, plain_polynomial
from finiterank.errors import BadFieldError, InputError
from finiterank.fields.field import RATIONALS, Element, Field
from finiterank.formats.json_keys import FIELD_KEYS, check_field_keys


def field_from_json(value: object, limits: InputLimits) -> Field:
    """The field for an object whose keys are in lower case, or for a name such as ``GF(5)``."""
    try:
        if isinstance(value, Mapping):
            return _from_keys(value, limits)
        if not isinstance(value, str):
            raise BadFieldError('it must be "Q" or an object')
        if value.strip().lower() in ("q", "qq", "rationals"):
            return RATIONALS
        from finiterank.formats.sessions.program import read_field

        return read_field(value, limits)
    except InputError as error:
        raise BadFieldError(f"field: {error}") from None


def _from_keys(keys: Mapping[str, object], limits: InputLimits) -> Field:
    check_field_keys(keys)
    prime, variables = keys.get("characteristic") or 0, keys.get("variables") or []
    if isinstance(prime, str) and re.fullmatch(r"[0-9]{1,30}", prime):
        prime = int(prime)
    if not isinstance(prime, int):
        raise BadFieldError("the characteristic must be 0 or a prime")
    if not isinstance(variables, list | tuple) or not all(isinstance(v, str) for v in variables):
        raise BadFieldError('"variables" must be a list of names')
    limits.check("degree", len(variables), "the number of variables")
    name, text, value = (_text(keys, key) for key in FIELD_KEYS[1:4])
    if text is None:
        if name is not None or value is not None:
            raise BadFieldError('a generator needs a "minimal_polynomial"')
        return Field(characteristic=prime, variables=variables)
    # The polynomial may be written in a letter of its own, as in x^2 + 1 for a generator i.
    words = set(re.findall(r"[^\W\d]\w*", text))
    letters = words - set(variables)
    letter = letters.pop() if len(letters) == 1 else name or "a"
    coefficients: Sequence[Fraction | Element]
    if words & set(variables) - {letter}:
        from finiterank.entries.expressions import read_polynomial_over

        base = Field(characteristic=prime, variables=variables)
        coefficients = read_polynomial_over(text, letter, base, limits)
    else:
        coefficients = _coefficients(text, letter, limits)
    field = Field(coefficients, name or letter, prime, variables, value)
    if value is not None:
        from finiterank.entries.expressions import new_domain

        new_domain(limits).check_value(field)
    return field


def _text(keys: Mapping[str, object], key: str) -> str | None:
    value = keys.get(key)
    if value is not None and not isinstance(value, str):
        raise BadFieldError(f'"{key}" must be a string')
    return value if value is None else value.strip()


def _coefficients(text: str, name: str, limits: InputLimits) -> list[Fraction]:
    coefficients = plain_polynomial(text, name, min(limits.field_degree + 1, 1000), limits)
    if coefficients is None:
        from finiterank.entries.expressions import read_polynomial

        coefficients = read_polynomial(text, name, limits)
    return [as_fraction(c) for c in coefficients]


def field_to_json(field: Field) -> dict[str, object]:
    """The object that describes a field."""
    keys: dict[str, object] = {}
    if field.characteristic:
        keys["characteristic"] = field.characteristic
    if field.has_generator:
        keys["generator"] = field.generator
        keys["minimal_polynomial"] = field.minimal_polynomial_text
    if field.generator_value:
        keys["generator_value"] = field.generator_value
    if field.variables:
        keys["variables"] = list(field.variables)
    return keys
