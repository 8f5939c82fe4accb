"""What is known about a group from the way it was built, and never from an implementation.

Throughout, ``None`` means that the construction does not tell.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import StrEnum
from typing import Protocol

from finiterank import Matrix, MatrixGroup, Word


class Mistake(StrEnum):
    """A kind of mistake that an example is good at catching."""

    NO_NORMAL_CLOSURE = "no_normal_closure"
    ONE_ROUND_OF_CONJUGATION = "one_round_of_conjugation"
    NO_COMMUTATORS = "no_commutators"
    RANK_OVER_THE_FIELD = "rank_over_the_field"
    ABSOLUTE_VALUES_ONLY = "absolute_values_only"
    NORMS_ONLY = "norms_only"
    MISSED_RELATION = "missed_relation"
    UNSATURATED_LATTICE = "unsaturated_lattice"
    TORSION = "torsion"
    INADMISSIBLE_PRIME = "inadmissible_prime"
    FLOATING_POINT = "floating_point"
    FACTORING = "factoring"
    DROPPED_RELATOR = "dropped_relator"
    GENERATORS_ONLY = "generators_only"
    UNIPOTENT_PARTS_AS_RADICAL = "unipotent_parts_as_radical"
    ASSUMES_POLYCYCLIC = "assumes_polycyclic"
    ASSUMES_SOLVABLE = "assumes_solvable"
    ASSUMES_FINITE_RANK = "assumes_finite_rank"
    TRUSTS_THE_IMAGE = "trusts_the_image"
    TRUSTS_THE_SUBGROUP = "trusts_the_subgroup"
    DEPENDS_ON_THE_BASIS = "depends_on_the_basis"
    LARGE_IMAGE = "large_image"
    DEGENERATE_INPUT = "degenerate_input"
    WORD_SIZE = "word_size"
    FAVOURITE_MODULUS = "favourite_modulus"
    FIXED_CAP = "fixed_cap"
    INCOMPLETE_ANSWER = "incomplete_answer"
    NOT_LEAST = "not_least"
    CONFUSED_PROPERTY = "confused_property"
    ASSUMES_SPLIT = "assumes_split"
    CHARACTERISTIC = "characteristic"


@dataclass(frozen=True)
class PingPong:
    """Words for two elements of G that generate Z * Z, or C_p * C_p for an odd prime p.

    On some plane they act as [[1, t], [0, 1]] and [[1, 0], [1, 1]], where t is transcendental or
    has a conjugate of absolute value at least 4. In any basis this shows as X² = Y² = 0 for
    X = a - 1 and Y = b - 1, with t an eigenvalue of XY. So G has a free subgroup of each rank.
    """

    a: Word
    b: Word


@dataclass(frozen=True)
class GrowingRanks:
    """Words a and b such that the first r conjugates of b by a generate Z^r or C_p^r, for each r.

    For Y = b - 1 ≠ 0, they have Y² = 0 and a⁻¹Ya = tY, where t is transcendental.
    """

    a: Word
    b: Word


class _Printer(Protocol):
    def text(self, text: str, /) -> None: ...


class _Brief:
    """Makes Hypothesis print the short ``repr`` in a counterexample, and not every field."""

    def _repr_pretty_(self, printer: _Printer, cycle: bool) -> None:
        printer.text(repr(self))


@dataclass(frozen=True, repr=False)
class KnownGroup(_Brief):
    """A matrix group G with its true invariants.

    The two ranks are h(G/U(G)) and h(U(G)). They and the bounds on the Prüfer rank are ``None``
    for a group of infinite rank, as ``order`` is for an infinite group. ``integral`` says whether
    G, in the basis given, lies in GL(n, O_P). ``torsion_radical_order`` is the order of τ(G).

    ``pruefer_upper`` counts the generators of the factors of a series, and ``section_rank`` those
    that some section needs. ``pruefer_lower`` is the larger of that and h(G): it is the one fact
    that rests on a theorem of the paper, Theorem 1.9. A group of infinite rank has a witness in
    ``free_subgroup`` or ``growing_ranks``, unless it is built on a free group of rotations.

    >>> G = MatrixGroup([[[2]]])
    >>> KnownGroup("doubling", "2 has infinite order.", G, 1, 0).hirsch_number
    1
    """

    name: str
    reason: str
    group: MatrixGroup
    completely_reducible_rank: int | None = None
    unipotent_radical_rank: int | None = None
    finite_rank: bool | None = None
    solvable_by_finite: bool | None = None
    pruefer_lower: int | None = None
    pruefer_upper: int | None = None
    finite: bool | None = None
    order: int | None = None
    abelian: bool | None = None
    nilpotent: bool | None = None
    solvable: bool | None = None
    polycyclic_by_finite: bool | None = None
    nilpotent_by_finite: bool | None = None
    abelian_by_finite: bool | None = None
    central_by_finite: bool | None = None
    unipotent: bool | None = None
    completely_reducible: bool | None = None
    integral: bool | None = None
    polyrational: bool | None = None
    torsion_free: bool | None = None
    torsion_radical_order: int | None = None
    catches: frozenset[Mistake] = frozenset()
    polycyclic: bool | None = None
    section_rank: int | None = None
    # Words compare by identity, so these take no part in equality.
    free_subgroup: PingPong | None = field(default=None, compare=False)
    growing_ranks: GrowingRanks | None = field(default=None, compare=False)

    @property
    def hirsch_number(self) -> int | None:
        """The torsion-free rank h(G)."""
        if self.completely_reducible_rank is None or self.unipotent_radical_rank is None:
            return None
        return self.completely_reducible_rank + self.unipotent_radical_rank

    @property
    def pruefer_rank(self) -> int | None:
        """The Prüfer rank rk(G), where the two bounds meet."""
        return self.pruefer_lower if self.pruefer_lower == self.pruefer_upper else None

    def __repr__(self) -> str:
        return f"<{self.name}, h = {self.hirsch_number}: {self.group!r}>"


@dataclass(frozen=True, repr=False)
class KnownPair(_Brief):
    """Groups G and H over one field and of one degree, and how H lies in G.

    If H ≤ G, then ``finite_index`` says whether |G:H| is finite, ``index`` is its value where that
    is finite and known, and ``words`` spell the generators of H in those of G. If not, all three
    are ``None``.
    """

    name: str
    reason: str
    group: KnownGroup
    subgroup: KnownGroup
    is_subgroup: bool = True
    finite_index: bool | None = None
    index: int | None = None
    words: tuple[Word, ...] | None = None
    catches: frozenset[Mistake] = frozenset()

    def __repr__(self) -> str:
        index = {True: self.index or "finite", False: "infinite", None: None}[self.finite_index]
        relation = f"index {index}" if self.is_subgroup else "not a subgroup"
        return f"<{self.name}, {relation}: G = {self.group.group!r}, H = {self.subgroup.group!r}>"


@dataclass(frozen=True, repr=False)
class KnownElement(_Brief):
    """A matrix x beside a pair H ≤ G.

    ``word`` spells x in the generators of G, and is ``None`` if x lies outside G. ``exponent`` is
    the least k > 0 with x^k in H, and is ``None`` if there is none or x lies outside G. So here
    ``None`` is an answer.
    """

    name: str
    reason: str
    pair: KnownPair
    element: Matrix
    word: Word | None
    exponent: int | None
    catches: frozenset[Mistake] = frozenset()

    def __repr__(self) -> str:
        return f"<{self.name}, exponent {self.exponent}: x = {self.element!r} beside {self.pair!r}>"


@dataclass(frozen=True)
class KnownChain(_Brief):
    """Groups K ≤ H ≤ G, as the pairs H ≤ G (``upper``), K ≤ H (``lower``) and K ≤ G (``whole``)."""

    upper: KnownPair
    lower: KnownPair
    whole: KnownPair


@dataclass(frozen=True, repr=False)
class KnownNormalSubgroup(_Brief):
    """The normal closure N of some elements of G, which need not be finitely generated.

    The ranks and ``unipotent`` describe N. ``subgroup`` is N itself, where the construction gives
    generators. ``quotient`` is a matrix group isomorphic to G/N.
    """

    name: str
    reason: str
    group: KnownGroup
    normal_generators: tuple[Matrix, ...]
    quotient: KnownGroup
    hirsch_number: int | None
    pruefer_lower: int | None
    pruefer_upper: int | None
    unipotent: bool | None
    subgroup: KnownGroup | None = None

    def __repr__(self) -> str:
        closure = f"N = normal closure of {list(self.normal_generators)}"
        return f"<{self.name}, h(N) = {self.hirsch_number}: G = {self.group.group!r}, {closure}>"
