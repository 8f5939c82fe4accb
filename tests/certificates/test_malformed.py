"""Certificates that are not in the format, or that ask for too much."""

import json

import pytest
from flint import fmpz

from finiterank_spec.certificate import CertificateError, CheckerLimits, verify
from finiterank_spec.certificate.bare.primes import is_prime

pytestmark = pytest.mark.usefixtures("each_arithmetic")


def refusal(group, certificate, **limits):
    with pytest.raises(CertificateError) as caught:
        verify(group, certificate, limits=CheckerLimits(**limits))
    return caught.value.code, str(caught.value)


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ('"hirsch_number": 3', '"hirsch_number": 4, "hirsch_number": 3', "a key is repeated"),
        ('"hirsch_number": 3', '"hirsch_number": 3, "rank_bound": 1', "needs the keys"),
        ('"hirsch_number": 3, ', "", "needs the keys"),
        ('"hirsch_number": 3', '"hirsch_number": 3.0', "must be an integer"),
        ('"hirsch_number": 3', '"hirsch_number": NaN', "must be an integer"),
        ('"hirsch_number": 3', f'"hirsch_number": {2**53}', "below 2^53"),
        ('"hirsch_number": 3', '"hirsch_number": ' + "9" * 100, "too many digits"),
        ('"finite_rank": true', '"finite_rank": 1', "must be true or false"),
        ('"version": 1', '"version": true', "must be an integer"),
        ('"version": 1', '"version": 3', "knows versions 1 and 2"),
        ('"version": 1', '"version": [1]', "knows versions 1 and 2"),
        ('"version": 1', '"version": 2', "needs the keys"),
        ("finiterank-certificate", "other", "not a finiterank certificate"),
        ('"1"', '"1/2"', "decimal integer"),
        ('"1"', '"1\\n"', "decimal integer"),
        ('"1"', '"١"', "decimal integer"),
        ('"flag"', '"witness": 1, "flag"', "needs the keys"),
    ],
)
def test_one_malformed_part(old, new, reason, stored):
    group, _, certificate = stored("heisenberg")
    code, message = refusal(group, json.dumps(certificate).replace(old, new, 1))
    assert code == "malformed_certificate" and reason in message


@pytest.mark.parametrize("text", ["", "{", "[]", "null", b"\xff\xfe\xfd", "[" * 100_000], ids=len)
def test_not_a_certificate(text, stored):
    assert refusal(stored("heisenberg")[0], text)[0] == "malformed_certificate"


def test_repeated_squaring_is_stopped_by_a_limit_that_can_be_raised(stored):
    group, truth, certificate = stored("gaussian")
    last = len(group.generators) + len(certificate["program"])

    def squared(times):
        steps = [[1], *([last + i] * 2 for i in range(1, times + 1))]
        return certificate | {"program": certificate["program"] + steps}

    code, message = refusal(group, squared(200), work=300)
    assert code == "oversized_certificate" and "--max-certificate-work" in message
    assert refusal(group, squared(19), work=300)[0] == "oversized_certificate"
    assert verify(group, squared(19)) == truth


def test_the_size_and_memory_limits(stored):
    group, truth, certificate = stored("heisenberg")
    text = json.dumps(certificate | {"program": certificate["program"] + [[1]] * 2000})
    assert verify(group, text, limits=CheckerLimits(size=len(text))) == truth
    assert "--max-certificate-size" in refusal(group, text, size=len(text) - 1)[1]
    assert "--max-certificate-memory" in refusal(group, text, memory=1)[1]


def test_quadratic_work_from_a_short_list_is_stopped(stored):
    group, _, certificate = stored("heisenberg")
    certificate["abelian"]["generators"] = [1] * 10_000
    assert refusal(group, certificate, work=100)[0] == "oversized_certificate"


def test_strong_pseudoprimes_are_not_taken_for_primes():
    """Each is the least that passes the first 1, 2, 3, 4, 5, 6 and 8 prime bases."""
    composites = [23 * 89, 829 * 1657, 2251 * 11251, 151 * 751 * 28351, 6763 * 10627 * 29947]
    assert not any(map(is_prime, [*composites, 1303 * 16927 * 157543, 10670053 * 32010157]))
    for n in (*range(-3, 2000), *range(2**53 - 300, 2**53)):
        assert is_prime(n) == (n > 1 and bool(fmpz(n).is_prime()))
