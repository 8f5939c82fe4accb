"""Fills in the facts that follow from those that a construction states.

The facts test the paper's theorems, so no rule here may be one of them. Finite Prüfer rank comes
only from a series whose factors are finite or locally cyclic, and infinite rank only from subgroups
that need ever more generators. Being solvable-by-finite is stated apart from both. The one
exception is ``pruefer_lower``, beside which ``section_rank`` stays free of theorems.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from flint import fmpz

from finiterank import Matrix, MatrixGroup, Word
from finiterank_spec.facts import KnownGroup, Mistake

# Any: the values are those of the fields of KnownGroup, which are reached here by name.
Facts = dict[str, Any]

# These pass between commensurable groups, and hold in a product when they hold in each factor.
VIRTUAL_FLAGS = (
    "finite_rank",
    "solvable_by_finite",
    "finite",
    "polycyclic_by_finite",
    "nilpotent_by_finite",
    "abelian_by_finite",
)

_IMPLICATIONS = (
    ("finite", "central_by_finite"),
    ("abelian", "central_by_finite"),
    ("abelian", "nilpotent"),
    ("unipotent", "nilpotent"),
    ("nilpotent", "solvable"),
    ("nilpotent", "nilpotent_by_finite"),
    ("central_by_finite", "abelian_by_finite"),
    ("abelian_by_finite", "nilpotent_by_finite"),
    ("nilpotent_by_finite", "polycyclic_by_finite"),
    ("nilpotent", "polycyclic"),
    ("polycyclic", "solvable"),
    ("polycyclic", "polycyclic_by_finite"),
    ("polycyclic_by_finite", "solvable_by_finite"),
    ("polyrational", "solvable"),
    ("polyrational", "torsion_free"),
    ("solvable", "solvable_by_finite"),
)
_MASCHKE = ("finite", "completely_reducible")
_TIGHTER = {"section_rank": max, "pruefer_lower": max, "pruefer_upper": min}


class ContradictionError(AssertionError):
    """Two facts about one group disagree, so a construction is wrong."""


def known(name: str, reason: str, generators: Iterable[Matrix], **facts: object) -> KnownGroup:
    """The group on these generators, with these facts and all that follow from them.

    >>> known("C2", "-1 has order 2.", [Matrix.from_rows([[-1]])], order=2).hirsch_number
    0
    """
    return with_facts(KnownGroup(name, reason, MatrixGroup(generators)), **facts)


def with_facts(old: KnownGroup, **new: object) -> KnownGroup:
    """Add facts and their consequences. A bound may tighten; nothing else may change."""
    facts: Facts = dict(vars(old))
    if old.group.field.is_number_field and old.integral is None:
        facts["integral"] = all(_is_integral(g) for g in old.group.generators)
    _learn(facts, **new)
    before: Facts = {}
    while facts != before:
        before = dict(facts)
        _follow_flags(facts, old.group)
        _follow_numbers(facts)
    lower, upper = facts["pruefer_lower"], facts["pruefer_upper"]
    if lower is not None and upper is not None and lower > upper:
        raise ContradictionError(f"{old.name}: the Prüfer rank lies between {lower} and {upper}")
    return KnownGroup(**facts)


def described(old: KnownGroup, name: str, reason: str, *catches: Mistake) -> KnownGroup:
    """The same group under a new name and reason, good at catching some more mistakes."""
    return replace(old, name=name, reason=reason, catches=old.catches | set(catches))


def letters(group: KnownGroup) -> list[Word]:
    """The generators as words."""
    return [Word.generator(i) for i in range(len(group.group.generators))]


def witnesses(old: KnownGroup, images: Sequence[Word]) -> Facts:
    """The witnesses of infinite rank in a group where these words stand for the old generators."""
    found = {"free_subgroup": old.free_subgroup, "growing_ranks": old.growing_ranks}
    return {
        key: replace(witness, a=witness.a.evaluate(images), b=witness.b.evaluate(images))
        for key, witness in found.items()
        if witness
    }


def ranks(top: int, radical: int) -> Facts:
    """The facts h(G/U(G)) and h(U(G))."""
    return {"completely_reducible_rank": top, "unipotent_radical_rank": radical}


def all_of(*flags: bool | None) -> bool | None:
    """The conjunction, where ``None`` is unknown."""
    return False if False in flags else None if None in flags else True


def has_unit_eigenvalues(g: Matrix) -> bool:
    """Whether every eigenvalue of a matrix over a number field is an algebraic unit."""
    polynomial = g.rational.charpoly()
    return polynomial.denom() == 1 and abs(polynomial[0]) == 1


def _is_integral(g: Matrix) -> bool:
    stored = g.rational
    if stored.numer_denom()[1] != 1:
        entries = (Matrix.from_rows([[x]], g.field) for row in g.rows() for x in row)
        if g.field.degree == 1 or any(x.rational.charpoly().denom() != 1 for x in entries):
            return False
    return abs(stored.det()) == 1


def _learn(facts: Facts, **new: object) -> None:
    news: Facts = new
    for key, value in news.items():
        old = facts[key]
        if value is None:
            continue
        if old is None:
            facts[key] = value
        elif key == "catches":
            facts[key] = old | value
        elif key in _TIGHTER:
            facts[key] = _TIGHTER[key](old, value)
        elif old != value:
            raise ContradictionError(f"{facts['name']}: {key} is both {old} and {value}")


def _follow_flags(facts: Facts, group: MatrixGroup) -> None:
    extra = () if group.field.characteristic else (_MASCHKE,)
    for cause, effect in (*_IMPLICATIONS, *extra):
        if facts[cause]:
            _learn(facts, **{effect: True})
        if facts[effect] is False:
            _learn(facts, **{cause: False})
    if facts["integral"] and facts["solvable_by_finite"]:
        _learn(facts, polycyclic_by_finite=True)  # Mal'cev
    if facts["solvable"] and facts["polycyclic_by_finite"]:
        _learn(facts, polycyclic=True)
    if facts["free_subgroup"]:
        _learn(facts, finite_rank=False, solvable_by_finite=False)
    if facts["growing_ranks"]:
        # The conjugates generate an abelian group that is neither finitely generated nor in Qⁿ.
        _learn(facts, finite_rank=False, polycyclic_by_finite=False, polyrational=False)


def _follow_numbers(facts: Facts) -> None:
    if (order := facts["order"]) is not None:
        # Each generator of an irredundant list multiplies the order by a prime at least.
        longest_chain = sum(power for _, power in fmpz(order).factor())
        _learn(facts, finite=True, torsion_radical_order=order, polyrational=order == 1)
        _learn(facts, torsion_free=order == 1)
        _learn(facts, section_rank=min(order - 1, 1), pruefer_upper=longest_chain)
    if facts["finite"]:
        _learn(facts, completely_reducible_rank=0, unipotent_radical_rank=0)
    if facts["torsion_free"]:
        _learn(facts, torsion_radical_order=1)
    if facts["unipotent"]:
        _learn(facts, completely_reducible_rank=0)
    top, radical = facts["completely_reducible_rank"], facts["unipotent_radical_rank"]
    if top is None or radical is None:
        return
    _learn(facts, finite=top + radical == 0, section_rank=min(top + radical, 1))
    if facts["abelian"] is False:
        _learn(facts, section_rank=2)
    if facts["abelian_by_finite"]:
        _learn(facts, section_rank=top + radical)  # a free abelian subgroup
    if facts["polyrational"]:
        _learn(facts, pruefer_upper=top + radical)  # one generator for each factor
    if facts["pruefer_upper"] is not None:
        _learn(facts, finite_rank=True)
    _learn(facts, pruefer_lower=max(facts["section_rank"], top + radical))  # Theorem 1.9
    if top:
        _learn(facts, unipotent=False)
    else:
        _learn(facts, nilpotent_by_finite=True)  # G/U(G) is periodic, so finite (Schur)
    if radical:
        _learn(facts, completely_reducible=False)
