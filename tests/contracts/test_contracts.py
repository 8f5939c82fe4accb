"""CrossHair on the contracts, and on the same contracts with a fault planted in the reference."""

import pytest
from crosshair.core_and_libs import AnalysisKind, MessageType, analyze_function, run_checkables
from crosshair.options import AnalysisOptionSet

from finiterank import Word, integers
from finiterank.fields import powers
from finiterank_spec import contracts
from finiterank_spec.certificate import contracts as checker
from finiterank_spec.certificate.bare import plain_arithmetic, primes, program, sheets


def states(contract, paths):
    # Paths bound the search, and not seconds, so that a slow machine gives the same result.
    options = AnalysisOptionSet(
        analysis_kind=[AnalysisKind.PEP316],
        max_iterations=paths,
        max_uninteresting_iterations=paths,
        per_condition_timeout=120,
        per_path_timeout=20,
        report_all=True,
    )
    return {message.state for message in run_checkables(analyze_function(contract, options))}


def name(contract):
    return f"{contract.__module__.split('.')[1]}.{contract.__name__}"


@pytest.mark.parametrize("contract", [*contracts.CONFIRMED, *checker.CONFIRMED], ids=name)
def test_confirmed_over_all_paths(contract):
    assert states(contract, 1000) == {MessageType.CONFIRMED}


@pytest.mark.parametrize("contract", contracts.SEARCHED, ids=name)
def test_no_counterexample_is_found(contract):
    assert states(contract, 30) == {MessageType.CANNOT_CONFIRM}


def wrong_at_one_degree(degree):
    return degree * degree // 4 + (degree != 123_456_789)


FAULTS = {
    "one wrong degree": (contracts.rank_of_gl_3, integers, "rank_of_gl_3", wrong_at_one_degree),
    "the prime 2": (contracts.admissible, integers, "is_admissible", lambda p, n: n % p != 0),
    "no powers": (contracts.product_of_powers, powers, "power", lambda base, exponent: base),
    "no commutator": (contracts.word_value, Word, "commutator", lambda a, b: a * b * a.inverse()),
    "no refinement": (contracts.coprime_base, integers, "coprime_base", sorted),
    "no product": (checker.product, plain_arithmetic, "mul", lambda x, y: x * y + (x == 987_654)),
    "no elimination": (checker.echelon, plain_arithmetic, "cleared", lambda row, *_: row),
    "no divisor": (checker.cleared, plain_arithmetic, "gcd", lambda *row: 7),
    "one minor": (checker.positive_definite, sheets, "is_positive_definite", lambda m: m[0][0] > 0),
    "a composite base": (checker.is_prime, primes, "BASES", (2, 3, 9)),
    "not reversed": (checker.inverse, program, "inverse", lambda word: [-i for i in word]),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_planted_fault_is_found(fault, monkeypatch):
    contract, *replacement = FAULTS[fault]
    monkeypatch.setattr(*replacement)
    assert MessageType.POST_FAIL in states(contract, 200)
