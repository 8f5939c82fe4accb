"""What the writer writes, the checker accepts, and the claim is what the construction says."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

import finiterank as fr
from finiterank.certificates import witness
from finiterank_properties import catalogue, strategies
from finiterank_spec.certificate import CertificateError, verify

METHODS = ["default", "paper"]
STORED = [
    "affine-dihedral",
    "gaussian",
    "heisenberg",
    "modular",
    "non-monic",
    "radicals",
    "signed-permutations",
]


def check(known, method):
    claim = verify(known.group, json.dumps(fr.certificate(known.group, method=method)))
    assert claim == {key: getattr(known, key) for key in claim}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("known", catalogue.groups(), ids=lambda known: known.name)
def test_catalogue(known, method):
    check(known, method)


@given(st.sampled_from(strategies.KINDS).flatmap(lambda kind: strategies.groups(kind, size=5)))
def test_generated(known):
    check(known, "default")


@pytest.mark.parametrize("name", STORED)
def test_version_1_verifies_for_ever(name, stored):
    """Never write these files again: they stand for the certificates that users have kept."""
    group, truth, certificate = stored(name)
    assert verify(group, certificate) == truth


def test_other_fields_are_refused(stored):
    group = fr.MatrixGroup([[["x"]]], fr.Field(variables=("x",)))
    with pytest.raises(fr.UnsupportedFieldError, match="needs a number field"):
        fr.certificate(group)
    with pytest.raises(CertificateError, match="over number fields"):
        verify(group, stored("modular")[2])


def test_the_search_for_a_witness_goes_on_and_then_gives_up(stored, monkeypatch):
    group, search = stored("modular")[0], witness.witness
    monkeypatch.setattr(witness, "SHORT_WORDS", 0)
    monkeypatch.setattr(witness, "witness", lambda g, effort: search(g, effort) if effort else None)
    assert verify(group, fr.certificate(group, method="paper")) == {"finite_rank": False}
    monkeypatch.setattr(witness, "witness", lambda g, effort: None)
    with pytest.raises(fr.UndecidedError, match="no witness"):
        fr.certificate(group, method="paper")
