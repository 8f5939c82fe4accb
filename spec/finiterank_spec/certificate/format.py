"""Version 1 of the format. Each class is a JSON object with exactly these keys."""

import json
import re
from collections.abc import Callable
from dataclasses import dataclass, is_dataclass
from functools import cache
from typing import TypeVar, cast, get_args, get_origin, get_type_hints

from finiterank_spec.certificate.refusals import MalformedError, require

T = TypeVar("T")

# Element i is generator i or a step of the program, counted from 1, and -i is its inverse.
Word = list[int]

_NAMES = {
    dict: "an object",
    list: "a list",
    str: "a string",
    int: "an integer",
    bool: "true or false",
}
_keys: Callable[[type], dict[str, type[object]]] = cache(get_type_hints)


@dataclass(frozen=True)
class Ranks:
    finite_rank: bool
    hirsch_number: int
    completely_reducible_rank: int
    unipotent_radical_rank: int


@dataclass(frozen=True)
class Flag:
    basis: list[list[str]]
    block_sizes: list[int]


@dataclass(frozen=True)
class Character:
    prime: int
    vector: list[int]
    root: int
    symbols: list[int]


@dataclass(frozen=True)
class Abelian:
    generators: list[int]
    conjugates: list[list[Word]]
    relations: list[Word]
    ell: int
    characters: list[Character]


@dataclass(frozen=True)
class Entry:
    word: Word
    coset: int


@dataclass(frozen=True)
class Level:
    generators: list[int]
    transversal: list[int]
    table: list[list[Entry]]


@dataclass(frozen=True)
class FiniteRankCertificate:
    format: str
    version: int
    claim: Ranks
    program: list[Word]
    flag: Flag
    radical: list[int]
    abelian: Abelian
    chain: list[Level]


@dataclass(frozen=True)
class NoRanks:
    finite_rank: bool


@dataclass(frozen=True)
class Witness:
    first: int
    second: int
    prime: int
    test_prime: int


@dataclass(frozen=True)
class InfiniteRankCertificate:
    format: str
    version: int
    claim: NoRanks
    program: list[Word]
    witness: Witness


def decode(text: str | bytes) -> object:
    """JSON in which no key is repeated, so that every reader sees the same claim."""

    def unique(pairs: list[tuple[str, object]]) -> dict[str, object]:
        require(len(dict(pairs)) == len(pairs), "a key is repeated", MalformedError)
        return dict(pairs)

    def integer(digits: str) -> int:
        require(len(digits) < 20, "an integer has too many digits", MalformedError)
        return int(digits)

    try:
        return json.loads(text, object_pairs_hook=unique, parse_int=integer)
    except (ValueError, RecursionError) as error:
        raise MalformedError(f"the certificate is not JSON: {error}") from None


def read(value: object) -> FiniteRankCertificate | InfiniteRankCertificate:
    """Decoded JSON, with the type of every part checked."""
    top = value if isinstance(value, dict) else {}
    named = top.get("format") == "finiterank-certificate"
    require(named, "this is not a finiterank certificate", MalformedError)
    require(top.get("version") == 1, "this checker knows only version 1", MalformedError)
    if "witness" in top:
        return _typed(top, InfiniteRankCertificate, "certificate")
    return _typed(top, FiniteRankCertificate, "certificate")


def _typed(value: object, kind: type[T], where: str) -> T:
    expected = dict if is_dataclass(kind) else get_origin(kind) or kind
    # Not isinstance, for which True is an integer.
    require(type(value) is expected, f"{where} must be {_NAMES[expected]}", MalformedError)
    if isinstance(value, dict):
        keys = _keys(kind)
        require(set(value) == set(keys), f"{where} needs the keys {list(keys)}", MalformedError)
        return kind(**{key: _typed(value[key], keys[key], f"{where}.{key}") for key in keys})
    if isinstance(value, list):
        (item,) = get_args(kind)
        return cast("T", [_typed(x, item, f"{where}[{i}]") for i, x in enumerate(value)])
    if isinstance(value, int):
        require(abs(value) < 2**53, f"{where} must be below 2^53 in size", MalformedError)
    elif where != "certificate.format":
        decimal = re.fullmatch("-?[0-9]+", str(value)) is not None
        require(decimal, f"{where} must be a decimal integer", MalformedError)
    return cast("T", value)
