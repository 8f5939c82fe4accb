"""The keys of a group file, and those that must not be ignored as unknown."""

import re
from collections.abc import Iterable, Mapping
from difflib import get_close_matches

from finiterank.entries.messages import quoted
from finiterank.errors import BadFieldError, ParseError

KEYS = ("description", "field", "generators", "subgroup")
FIELD_KEYS = ("characteristic", "generator", "minimal_polynomial", "generator_value", "variables")

_NAMES_A_FIELD = re.compile(
    r".*field.*|(.*_|base|coeff.*|scalar|ground)?(ring|domain)s?(_name)?|p|q|gf|over|base|prime"
    r"|char(act.*ic)?|mod(ulo|ulus)?|coeff(s|icients?)?|scalars|(min|def).*poly.*|poly(nomial)?"
    r"|vars?|indeterminates?"
)
_A_FIELD = re.compile(r"(?i)(GF|F|𝔽|FiniteField|Zmod|Integers) ?[_(]?\{?\d[\d^, ]*[)}]?|ZZ?/\d+Z*")


def normal_keys(pairs: Iterable[tuple[object, object]]) -> dict[str, object]:
    """An object with each key in lower case. A key that we read may come only once."""
    result: dict[str, object] = {}
    for key, value in pairs:
        name = re.sub(r"[-\s]+", "_", str(key).strip().lower())
        name = "minimal_polynomial" if name == "minimalpolynomial" else name
        if name in result and name in (*KEYS, *FIELD_KEYS):
            raise ParseError(f'the key "{name}" is given twice')
        result[name] = value
    return result


def check_file_keys(keys: Mapping[str, object]) -> None:
    """Refuse a key that may have been meant to change the group."""
    for key, value in keys.items():
        if key in KEYS:
            continue
        if key in FIELD_KEYS and (key != "generator" or "generators" in keys):
            raise BadFieldError(f'the key "{key}" belongs inside "field"')
        if meant := _misspelt(key, (*KEYS, *FIELD_KEYS)):
            raise ParseError(f'the key {quoted(key)} is unknown; is "{meant}" meant?')
        names_one = key != "name" and isinstance(value, str) and _A_FIELD.fullmatch(value.strip())
        if names_one or _NAMES_A_FIELD.fullmatch(key):
            raise BadFieldError(f'the key {quoted(key)} seems to name the field; use "field"')
    if "generators" not in keys:
        raise ParseError('the group file has no key "generators"')


def check_field_keys(keys: Iterable[str]) -> None:
    """Refuse every key of ``field`` that we don't read."""
    for key in keys:
        if key not in FIELD_KEYS:
            meant = _misspelt(key, FIELD_KEYS)
            hint = f'is "{meant}" meant?' if meant else f"the keys are {', '.join(FIELD_KEYS)}"
            raise BadFieldError(f"the key {quoted(key)} is unknown; {hint}")


def _misspelt(key: str, known: Iterable[str]) -> str | None:
    """The known key that has about the length of this one, and nearly its letters."""
    near = [name for name in known if name != key and abs(len(name) - len(key)) <= 2]
    cutoff = max(0.8, 1 - 2 / max(len(key), 1))  # two letters may differ, but no whole word
    return next(iter(get_close_matches(key, near, n=1, cutoff=cutoff)), None)
