"""Ours: presentations of polycyclic-by-finite groups."""

from collections.abc import Sequence
from math import prod

import finiterank as fr
from finiterank import Matrix
from finiterank.finite.words import evaluate
from finiterank_spec.domains import GROUPS, SUBGROUPS
from finiterank_spec.evidence import arithmetic, linear
from finiterank_spec.evidence.cosets import todd_coxeter
from finiterank_spec.facts import KnownGroup, KnownPair
from finiterank_spec.implementation import Implementation
from finiterank_spec.statement import Origin, Statement
from finiterank_spec.statements import hypotheses as given
from finiterank_spec.statements.section_4 import relators_hold

PRESENTATION = Statement(
    "Extension (presentation)",
    Origin.OURS,
    says="A polycyclic-by-finite group G = ⟨S⟩ has a computable finite presentation on S. If G is "
    "polycyclic, a consistent polycyclic presentation is computable too.",
    proof="PresentationCR gives G/U(G) = ⟨S | R⟩. As U(G) is finitely generated, it has a "
    "polycyclic sequence u_i, written in S. The relators say that each r in R, each conjugate of a "
    "u_i by a generator, and each conjugate of a u_j by an earlier u_i, equals its normal form in "
    "the u_i. In the presented group P, the u_i then generate a copy of U(G). Each generator maps "
    "that copy onto itself, as it does in G, and P modulo it is G/U(G). So P → G is an "
    "isomorphism. For a polycyclic presentation, join sequences for the three layers.",
    tested_on="Groups over number fields, by abelian quotients and by coset enumeration.",
    depends_on=["PresentationCR", "Extension (membership)", "Extension (structure)"],
    procedures=["presentation", "polycyclic_presentation"],
)

_POLYCYCLIC_BY_FINITE = given.fact("polycyclic_by_finite")


@PRESENTATION.check(GROUPS, given.unipotent, ["presentation"])
def abelianisation_has_the_right_rank(program: Implementation, known: KnownGroup) -> bool:
    """The relators hold, and G/G′ has the rank of the Lie algebra modulo its brackets."""
    presentation = program.presentation(known.group)
    algebra = linear.lie_algebra(known.group.generators)
    logarithms = linear.span(map(linear.logarithm, known.group.generators))
    derived = linear.span(x * y - y * x for x in logarithms for y in algebra)
    rank = arithmetic.abelianisation(presentation).rank
    return relators_hold(presentation, known.group) and rank == len(algebra) - len(derived)


@PRESENTATION.check(
    SUBGROUPS, given.whole(_POLYCYCLIC_BY_FINITE) & given.index_up_to(20), ["presentation"]
)
def presentation_keeps_an_index(program: Implementation, pair: KnownPair) -> bool:
    """The relators hold, and a subgroup has the same index in the group that they define."""
    presentation = program.presentation(pair.group.group)
    return (
        relators_hold(presentation, pair.group.group)
        and todd_coxeter(presentation, pair.words or ()) == pair.index
    )


@PRESENTATION.check(GROUPS, given.fact("polycyclic") & given.degree_up_to(3))
def polycyclic_relations_hold(program: Implementation, known: KnownGroup) -> bool:
    """The relations hold, the sequence generates G, and it has h(G) infinite factors; or, if G is
    finite, as many normal forms as G has elements."""
    group, found = known.group, fr.polycyclic_presentation(known.group)
    x, orders = list(evaluate(found.words, group.generators)), found.relative_orders

    def value(exponents: Sequence[int]) -> Matrix:
        return prod((g**e for g, e in zip(x, exponents, strict=True) if e), start=group.identity)

    return (
        all(x[i] ** orders[i] == value(e) for i, e in found.powers.items())
        and all(x[j].conjugate(x[i]) == value(e) for (j, i), e in found.conjugates.items())
        and tuple(map(value, found.images)) == group.generators
        and orders.count(0) == known.hirsch_number
        and known.order in (None, prod(orders))
    )


@PRESENTATION.near_miss(
    GROUPS,
    _POLYCYCLIC_BY_FINITE & ~given.nilpotent,
    ["completely_reducible_part", "presentation_cr"],
)
def relators_need_no_correction(program: Implementation, known: KnownGroup) -> bool:
    """The relators of G/U(G) hold in G as they stand."""
    part = program.completely_reducible_part(known.group)
    return relators_hold(program.presentation_cr(part), known.group)


STATEMENTS = (PRESENTATION,)
