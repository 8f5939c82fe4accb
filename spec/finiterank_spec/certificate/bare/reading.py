"""From JSON text to a certificate in which every part has its type."""

import json
import re
from collections.abc import Callable
from dataclasses import is_dataclass
from functools import cache
from types import UnionType
from typing import cast, get_args, get_origin, get_type_hints

from .format import KINDS, Certificate, Integer, Rational
from .refusals import MALFORMED, Refusal, require

_NAMES: dict[object, str] = {
    dict: "an object",
    list: "a list",
    str: "a string",
    int: "an integer",
    bool: "true or false",
}
_NUMERALS: dict[object, tuple[str, str]] = {
    Integer: ("-?[0-9]+", "a decimal integer"),
    Rational: ("-?[0-9]+(/[1-9][0-9]*)?", "a decimal integer or fraction"),
}
_keys: Callable[[type], dict[str, object]] = cache(get_type_hints)


def decode(text: str | bytes, name: str = "the certificate", code: str = MALFORMED) -> object:
    """JSON in which no key is repeated and no number is long, so that all readers agree on it."""

    def unique(pairs: list[tuple[str, object]]) -> dict[str, object]:
        require(len(dict(pairs)) == len(pairs), f"a key is repeated in {name}", code)
        return dict(pairs)

    def integer(digits: str) -> int:
        require(len(digits) < 20, f"an integer has too many digits in {name}", code)
        return int(digits)

    try:
        return json.loads(text, object_pairs_hook=unique, parse_int=integer)
    except (ValueError, RecursionError) as error:
        raise Refusal(f"{name} is not JSON: {error}", code) from None


def read(value: object) -> Certificate:
    """Decoded JSON, with the type of every part checked."""
    return cast("Certificate", _typed(value, Certificate, "certificate"))


def _kind(value: object, allowed: UnionType, where: str) -> type:
    top = value if isinstance(value, dict) else {}
    named = top.get("format") == "finiterank-certificate"
    require(named, "this is not a finiterank certificate", MALFORMED)
    require(top.get("version") in list(KINDS), "this checker knows versions 1 and 2", MALFORMED)
    kinds = KINDS[top["version"]]
    kind = next((kinds[key] for key in kinds if key in top), [*kinds.values()][-1])
    require(kind in get_args(allowed), f"{where} must be a certificate of ranks", MALFORMED)
    return kind


def _typed(value: object, kind: object, where: str) -> object:
    if isinstance(kind, UnionType):
        kind = _kind(value, kind, where)
    expected = (
        dict if is_dataclass(kind) else str if kind in _NUMERALS else get_origin(kind) or kind
    )
    # Not isinstance, for which True is an integer.
    require(type(value) is expected, f"{where} must be {_NAMES[expected]}", MALFORMED)
    if isinstance(value, dict) and isinstance(kind, type):
        keys = _keys(kind)
        require(set(value) == set(keys), f"{where} needs the keys {list(keys)}", MALFORMED)
        return kind(**{key: _typed(value[key], keys[key], f"{where}.{key}") for key in keys})
    if isinstance(value, list):
        (item,) = get_args(kind)
        return [_typed(x, item, f"{where}[{i}]") for i, x in enumerate(value)]
    if isinstance(value, int):
        require(abs(value) < 2**53, f"{where} must be below 2^53 in size", MALFORMED)
    elif kind in _NUMERALS:
        pattern, name = _NUMERALS[kind]
        require(bool(re.fullmatch(pattern, str(value))), f"{where} must be {name}", MALFORMED)
    return value
