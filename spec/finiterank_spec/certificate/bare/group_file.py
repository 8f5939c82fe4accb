"""The plain group file that ``finiterank convert --to json`` writes, and no other."""

import re
from dataclasses import dataclass
from typing import cast

from .matrices import Matrix, identity
from .meter import Meter
from .reading import decode
from .refusals import BAD_INPUT, require

_ADVICE = "; give what finiterank convert --to json writes for a group over a number field"
_NUMBER = "[0-9]+(?:/[1-9][0-9]*)?"

# The entries of a matrix, as written.
Entries = list[list[str]]


def _require(holds: bool, reason: str) -> None:
    require(holds, reason + _ADVICE, BAD_INPUT)


@dataclass(frozen=True)
class Ring:
    """Q[name]/(polynomial), or Q itself. ``value`` only tells the rings of two files apart."""

    name: str = ""
    polynomial: str = ""
    value: str = ""

    def __str__(self) -> str:
        return f"Q[{self.name}]/({self.polynomial})" if self.name else "Q"


@dataclass(frozen=True)
class GroupFile:
    ring: Ring
    generators: list[Entries]
    subgroup: list[Entries]


def read_group_file(text: bytes) -> GroupFile:
    """A file in which every key is known, so that none can have been meant to change the group."""
    keys = _object(decode(text, "the group file", BAD_INPUT), "the group file")
    _require(set(keys) <= {"description", "field", "generators", "subgroup"}, "a key is unknown")
    ring = Ring()
    if keys.get("field", "Q") != "Q":
        field = {"generator_value": ""} | _object(keys["field"], "the field")
        parts = [field.get(key) for key in ("generator", "minimal_polynomial", "generator_value")]
        _require(len(field) == 3 and all(type(x) is str for x in parts), "the field is not plain")
        ring = Ring(*map(str, parts))
        _require(ring.name.isidentifier(), "the generator of the field has no plain name")
    generators = _matrices(keys.get("generators"))
    return GroupFile(ring, generators, _matrices(keys["subgroup"]) if "subgroup" in keys else [])


def _object(value: object, name: str) -> dict[str, object]:
    _require(type(value) is dict, f"{name} is not an object")
    return cast("dict[str, object]", value)


def _items(value: object) -> list[object]:
    _require(type(value) is list and bool(value), "a list of matrices is needed")
    return cast("list[object]", value)


def _matrices(value: object) -> list[Entries]:
    matrices = [[_items(row) for row in _items(matrix)] for matrix in _items(value)]
    for matrix in matrices:
        _require(all(len(row) == len(matrix) for row in matrix), "a matrix is not square")
        exact = all(type(x) in (int, str) for row in matrix for x in row)
        _require(exact, "an entry is neither an integer nor a string")
    return [[[str(x) for x in row] for row in matrix] for matrix in matrices]


def terms(text: str, name: str) -> dict[int, str]:
    """The coefficient of each power in a polynomial such as ``-1/2*a^3 + a - 4``."""
    power = rf"{re.escape(name)}(?:\^([1-9][0-9]{{0,5}}))?" if name else "(?!)()"
    found: dict[int, str] = {}
    for term in text.replace(" - ", " + -").split(" + "):
        match = re.fullmatch(rf"(-?)(?:({_NUMBER})|(?:({_NUMBER})\*)?{power})", term)
        _require(match is not None, f"cannot read {text[:50]!a}")
        sign, constant, coefficient, exponent = cast("re.Match[str]", match).groups()
        degree = 0 if constant else int(exponent or 1)
        _require(degree not in found, f"a power is repeated in {text[:50]!a}")
        found[degree] = sign + (constant or coefficient or "1")
    return found


def rational_matrices(matrices: list[Entries], ring: Ring, meter: Meter) -> list[Matrix]:
    """Each entry x replaced by the matrix whose row i holds the coordinates of αⁱx."""
    n = len(matrices[0])
    _require(all(len(matrix) == n for matrix in matrices), "the matrices differ in degree")
    f = terms(ring.polynomial, ring.name) if ring.name else {1: "1"}
    m = max(f)
    _require(m > 0 and f[m] == "1", "the minimal polynomial is not monic")
    meter.charge(len(matrices) * (n * m) ** 2, kept=True)
    lower = meter.read([[f.get(k, "0") for k in range(m)]], 1, m, "the polynomial")
    last = Matrix(lower.rows, -lower.denominator)
    alpha = meter.stack([identity(m).part(range(1, m), range(m)), last])
    return [meter.keep(_restricted(matrix, ring.name, alpha, meter)) for matrix in matrices]


def _restricted(matrix: Entries, name: str, alpha: Matrix, meter: Meter) -> Matrix:
    n, m = len(matrix), alpha.height
    entries = [terms(entry, name) for row in matrix for entry in row]
    _require(all(max(entry) < m for entry in entries), "an entry is not reduced")
    # Row i·n + j of multiples[k] holds the coordinates of αᵏ times entry (i, j).
    multiples = [meter.read([[x.get(k, "0") for k in range(m)] for x in entries], n * n, m, "")]
    for _ in range(1, m):
        multiples.append(meter.keep(meter.product(multiples[-1], alpha)))
    rows = (range(i * n, (i + 1) * n) for i in range(n))
    return meter.stack([x.part(row, range(m)).flat() for row in rows for x in multiples])
