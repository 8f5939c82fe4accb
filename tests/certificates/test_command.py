"""``finiterank rank --certificate``, and then ``finiterank-oracle verify``."""

import io
import json
import subprocess
import sys
from argparse import ArgumentParser
from pathlib import Path

import pytest

from finiterank_properties.cli import verify

STORED = Path(__file__).parent / "stored"
GROUP, CERTIFICATE = STORED / "heisenberg.json", STORED / "heisenberg.certificate.json"


def run(*arguments):
    parser = ArgumentParser()
    verify.add_arguments(parser)
    return verify.run(parser.parse_args([str(argument) for argument in arguments]))


@pytest.mark.parametrize(("name", "method"), [("gaussian", "paper"), ("modular", "default")])
def test_the_claim_is_the_answer_of_rank(name, method, tmp_path, capsys):
    group, out = STORED / f"{name}.json", tmp_path / "certificate.json"
    command = [
        "-m",
        "finiterank",
        "rank",
        group,
        "--json",
        "--method",
        method,
        "--certificate",
        out,
    ]
    answer = json.loads(subprocess.check_output([sys.executable, *command], timeout=120))
    assert run(group, out, "--json") == 0
    expected = json.loads(group.read_text())["expect"]
    verdict = json.loads(capsys.readouterr().out)
    assert verdict == {"verified": True, "claim": expected, "read": answer["read"]}
    assert expected.items() <= answer.items()


def test_text_and_standard_input(capsys, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(CERTIFICATE.read_bytes())))
    assert run(GROUP, "-", "--format", "json") == 0
    assert "verified: finite rank, Hirsch number 3" in capsys.readouterr().out
    assert run(STORED / "modular.json", CERTIFICATE) == 1
    out, err = capsys.readouterr()
    assert not out and err.splitlines()[-1].startswith("not verified: ")


@pytest.mark.parametrize(
    ("arguments", "status", "code"),
    [
        ([STORED / "modular.json", CERTIFICATE], 1, "invalid_certificate"),
        ([GROUP, GROUP], 1, "malformed_certificate"),
        ([GROUP, CERTIFICATE, "--max-certificate-size", 10], 1, "oversized_certificate"),
        ([STORED / "missing.json", CERTIFICATE], 2, "bad_input"),
        ([GROUP, STORED / "missing.json"], 2, "bad_input"),
        ([CERTIFICATE, GROUP], 2, "parse_error"),
        (["-", "-"], 2, "bad_input"),
        ([GROUP, CERTIFICATE, "--max-degree", 2], 3, "limit_reached"),
    ],
)
def test_refusals(arguments, status, code, capsys):
    assert run(*arguments, "--json") == status
    answer = json.loads(capsys.readouterr().out)
    assert (answer["verified"], answer["error"]) == (False, code)
