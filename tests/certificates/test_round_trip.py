"""What the writer writes, the checker accepts, and the claim is what the construction says."""

import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import finiterank as fr
from finiterank.certificates import witness, writer
from finiterank.formats import load_file
from finiterank.shortcuts.hull.hull import hull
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
    *("index-3", "member", "outside-image", "outside-rank", "sheets"),  # version 2
]


def check(known, method, version=1):
    certificate = fr.certificate(known.group, method=method)
    claim = verify(known.group, json.dumps(certificate))
    assert certificate["version"] == version
    assert claim == {key: getattr(known, key) for key in claim}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("known", catalogue.groups(), ids=lambda known: known.name)
def test_catalogue(known, method):
    check(known, method)


@given(st.sampled_from(strategies.KINDS).flatmap(lambda kind: strategies.groups(kind, size=5)))
def test_generated(known):
    check(known, "default")


@pytest.mark.parametrize("known", catalogue.groups(), ids=lambda known: known.name)
def test_catalogue_without_a_chain(known, monkeypatch):
    monkeypatch.setattr(writer, "within_reach", lambda group: False)
    check(known, "default", 2 if known.finite_rank and hull(known.group) else 1)


def test_a_chain_that_is_too_long_to_check_gives_way(stored, monkeypatch):
    group, truth, _ = stored("signed-permutations")
    monkeypatch.setattr(writer, "MOST_CHECKED_ENTRIES", -1)
    certificate = fr.certificate(group)
    assert (certificate["version"], verify(group, certificate)) == (2, truth)


def test_a_large_finite_quotient_gets_version_2():
    """Z wr S_40, as monomial matrices."""
    points = range(40)
    maps = [[1, 0, *points[2:]], [*points[1:], 0]]
    generators = [[[int(j == images[i]) for j in points] for i in points] for images in maps]
    generators.append([[(i == j) + (i == j == 0) for j in points] for i in points])
    group = fr.MatrixGroup(generators)
    certificate = fr.certificate(group)
    assert (certificate["version"], verify(group, certificate)["hirsch_number"]) == (2, 40)


@pytest.mark.parametrize("name", STORED)
def test_stored_certificates_verify_for_ever(name, stored):
    """Never write these files again: they stand for the certificates that users have kept."""
    group, truth, certificate = stored(name)
    second = load_file(Path(__file__).parent / "stored" / f"{name}.json").subgroup
    assert verify(group, certificate, subgroup=second) == truth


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
