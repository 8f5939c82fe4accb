"""Whatever is done to a certificate, it proves the truth or nothing.

The comparison with the claim is switched off, so each alteration is tried with every claim at once.
"""

from copy import deepcopy

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import finiterank as fr
from finiterank_properties import catalogue
from finiterank_spec.certificate import CertificateError, verify

pytestmark = pytest.mark.usefixtures("each_arithmetic")

NAMES = ["affine-dihedral", "gaussian", "heisenberg", "modular", "sheets", "signed-permutations"]
WRONG_TYPES = [None, True, 1.0, "1", [], {}]


def places(value, path=()):
    """The path to every part."""
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield (*path, key)
            yield from places(value[key], (*path, key))


def replacements(value):
    if isinstance(value, bool):
        return [not value]
    if isinstance(value, int):
        return [value + 1, value - 1, -value, 0]
    if isinstance(value, str):
        return ["0", "-2"]
    if isinstance(value, list):
        return [value[1:], value[:-1], value[::-1], [*value, *value[:1]], [*value, 1]]
    return [dict(list(value.items())[1:])]


def part(certificate, path):
    return part(certificate[path[0]], path[1:]) if path else certificate


def altered(certificate, path, value):
    if not path:
        return deepcopy(value)
    result = certificate.copy()
    result[path[0]] = altered(certificate[path[0]], path[1:], value)
    return result


def proved(group, certificate):
    try:
        return verify(group, certificate)
    except CertificateError:
        return None


@pytest.mark.parametrize("name", NAMES[:5])
def test_each_part_altered(name, stored, without_check):
    group, truth, certificate = stored(name)
    with without_check("the claim is not"):
        outcomes = [
            proved(group, altered(certificate, path, value))
            for path in places(certificate)
            for value in replacements(part(certificate, path))
        ]
    assert truth in outcomes and None in outcomes
    assert all(outcome in (None, truth) for outcome in outcomes)


@pytest.mark.parametrize("name", ["affine-dihedral", "modular", "sheets"])
def test_each_part_of_the_wrong_type(name, stored):
    group, _, certificate = stored(name)
    for path in places(certificate):
        for value in WRONG_TYPES:
            if type(value) is not type(part(certificate, path)):
                with pytest.raises(CertificateError) as refusal:
                    verify(group, altered(certificate, path, value))
                assert refusal.value.code == "malformed_certificate"


@pytest.mark.parametrize("name", NAMES)
def test_each_part_of_the_claim_altered(name, stored):
    group, truth, certificate = stored(name)
    for key, value in truth.items():
        for false in set(replacements(value)) - {value}:
            assert proved(group, altered(certificate, ("claim", key), false)) is None


@settings(max_examples=5 * settings.default.max_examples)
@given(name=st.sampled_from(NAMES), data=st.data())
def test_several_parts_altered(name, data, stored, without_check):
    group, truth, certificate = stored(name)
    for _ in range(data.draw(st.integers(1, 4))):
        path = data.draw(st.sampled_from(list(places(certificate))))
        old = part(certificate, path)
        values = st.sampled_from(replacements(old))
        new = data.draw(values | st.integers(-(2**54), 2**54) if type(old) is int else values)
        certificate = altered(certificate, path, new)
    with without_check("the claim is not"):
        assert proved(group, certificate) in (None, truth)


def test_no_altered_image_keeps_a_member_out(stored):
    group, _, certificate = stored("outside-image")
    for path in places(certificate):
        for value in replacements(part(certificate, path)):
            for inside in (group.identity, *group.generators):
                with pytest.raises(CertificateError):
                    verify(group, altered(certificate, path, value), element=inside)


def test_a_certificate_for_another_group(without_check):
    small = [k for k in catalogue.groups() if k.group.degree * k.group.field.degree <= 3]
    certificates = [fr.certificate(known.group) for known in small]
    with without_check("the claim is not"):
        for known in small:
            claims = [claim for c in certificates if (claim := proved(known.group, c))]
            assert claims and all(claim == claims[0] for claim in claims), known.name
