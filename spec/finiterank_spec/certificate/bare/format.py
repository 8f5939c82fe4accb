"""The format. Each class is a JSON object with exactly these keys."""

from dataclasses import dataclass
from typing import NewType

# Element i is generator i or a step of the program, counted from 1, and -i is its inverse.
Word = list[int]
# Numbers that may be large are strings, such as "-3" and "1/2".
Integer = NewType("Integer", str)
Rational = NewType("Rational", str)


@dataclass(frozen=True)
class Header:
    format: str
    version: int


@dataclass(frozen=True)
class Ranks:
    finite_rank: bool
    hirsch_number: int
    completely_reducible_rank: int
    unipotent_radical_rank: int


@dataclass(frozen=True)
class Flag:
    basis: list[list[Integer]]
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
class ByChain(Header):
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
class ByWitness(Header):
    claim: NoRanks
    program: list[Word]
    witness: Witness


@dataclass(frozen=True)
class Move:
    sheet: int
    finite: int
    exponents: list[int]


@dataclass(frozen=True)
class Block:
    form: list[list[Integer]]
    finite: list[list[list[Integer]]]
    scalars: list[list[list[Rational]]]
    polynomials: list[list[Integer]]
    ell: int
    characters: list[Character]
    sheets: list[list[list[Rational]]]
    moves: list[list[Move]]


@dataclass(frozen=True)
class SparseRow:
    positions: list[int]
    values: list[Rational]


@dataclass(frozen=True)
class BySheets(Header):
    claim: Ranks
    flag: Flag
    prime: int
    blocks: list[Block]
    weights: list[int]
    origin: list[Rational]
    algebra: list[SparseRow]
    fixed: list[list[Rational]]


OfOneGroup = ByChain | ByWitness | BySheets


@dataclass(frozen=True)
class Comparison:
    finite_index: bool
    hirsch_number: int
    subgroup_hirsch_number: int


@dataclass(frozen=True)
class OfSubgroup(Header):
    claim: Comparison
    program: list[Word]
    words: list[Word]
    group: OfOneGroup
    subgroup: OfOneGroup


@dataclass(frozen=True)
class Membership:
    contains: bool


@dataclass(frozen=True)
class ByWord(Header):
    claim: Membership
    program: list[Word]
    word: Word


@dataclass(frozen=True)
class ByLargerRank(Header):
    claim: Membership
    group: OfOneGroup
    larger: OfOneGroup


@dataclass(frozen=True)
class ByCongruence(Header):
    claim: Membership
    basis: list[list[Integer]]
    modulus: Integer
    program: list[Word]
    chain: list[Level]
    base: list[list[Integer]]


Certificate = OfOneGroup | OfSubgroup | ByWord | ByLargerRank | ByCongruence

# For each version, the kinds of certificate, by a key that marks each. The last is the default.
KINDS: dict[int, dict[str, type]] = {
    1: {"witness": ByWitness, "chain": ByChain},
    2: {
        "subgroup": OfSubgroup,
        "word": ByWord,
        "larger": ByLargerRank,
        "modulus": ByCongruence,
        "blocks": BySheets,
    },
}
