"""False statements, declared as if they were true. Each must meet a counterexample."""

from itertools import islice

import pytest

import finiterank as fr
from finiterank_properties.audit import run_audit
from finiterank_spec.domains import ALL_GROUPS, GROUPS, NORMAL_SUBGROUPS, SUBGROUPS
from finiterank_spec.evidence import linear
from finiterank_spec.evidence.elements import conjugation_chain, some_elements
from finiterank_spec.implementation import OPERATIONS
from finiterank_spec.statement import ALWAYS, Origin, Statement
from finiterank_spec.statements import hypotheses as given
from finiterank_spec.statements import section_1, section_3, witnesses


def five_terms_suffice(program, normal):
    chain = conjugation_chain(normal.normal_generators, normal.group.group)
    return normal.hirsch_number in (len(linear.lie_algebra(h.generators)) for h in islice(chain, 5))


def eight_primes_suffice(program, known):
    group = known.group
    maps = [fr.congruence_homomorphism(group, p) for p in islice(fr.admissible_primes(group), 8)]
    return all(
        x.is_identity() or any(not phi(x).is_identity() for phi in maps)
        for x in some_elements(group)
    )


VARIANTS = {
    "every isolator is proper": (SUBGROUPS, ALWAYS, section_3.isolator_is_proper),
    "every isolator is everything": (SUBGROUPS, ALWAYS, section_3.isolator_is_everything),
    "five terms suffice": (NORMAL_SUBGROUPS, given.unipotent_closure, five_terms_suffice),
    "eight primes suffice": (GROUPS, given.unipotent, eight_primes_suffice),
    "every infinite group is large": (GROUPS, ~given.finite, witnesses.has_free_subgroup),
    "solvable implies finite rank": (ALL_GROUPS, given.solvable, witnesses.ranks_are_bounded),
    "τ(G) is always finite": (ALL_GROUPS, given.infinite_rank, section_1.periodic_part_is_finite),
}


@pytest.mark.parametrize("name", VARIANTS)
def test_the_catalogue_refutes(name):
    domain, hypotheses, conclusion = VARIANTS[name]
    statement = Statement(name, Origin.OURS, name, "")
    # A near miss stops at the first counterexample, which keeps this test quick.
    statement.near_miss(domain, hypotheses, OPERATIONS)(conclusion)
    (search,) = run_audit([statement], examples=0).findings[0].searches
    assert search.counterexample.reason == "the conclusion is false"
