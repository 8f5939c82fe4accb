"""A short comparison with GAP's Polenta."""

import os
import sys

import pytest

from finiterank_properties.conformance.gap import gap_command, missing_for_polenta


def test_polenta_agrees_with_the_constructions(oracle, adapters):
    if missing := missing_for_polenta():
        (pytest.fail if os.environ.get("FINITERANK_REQUIRE_GAP") == "1" else pytest.skip)(missing)
    options = ["--operation", "hirsch_number", "--stage", "generated", "--examples", 12]
    command = [sys.executable, adapters / "polenta.py"]
    status, report = oracle("conform", *options, "--timeout", 120, "--", *command)
    assert (status, report["failures"]) == (0, [])
    assert report["right"] >= 8
    assert set(report["unsupported_reasons"]) <= {
        "not polycyclic",
        "out of time",
        "not over a number field",
    }


def test_the_environment_names_gap_first(monkeypatch):
    monkeypatch.setenv("FINITERANK_GAP", "'/no such/gap' -l root")
    assert gap_command() == ["/no such/gap", "-l", "root"]
    assert "GAP was not found" in missing_for_polenta()
