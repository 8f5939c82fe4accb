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
    assert run(GROUP, "--format", "json", "-") == 0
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


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """BS(1,2) alone and with a subgroup of index 3, that subgroup, and a matrix in between."""
    group = [[[2, 0], [0, 1]], [[1, 1], [0, 1]]]
    subgroup = [[[2, 0], [0, 1]], [[1, 3], [0, 1]]]
    files = {"g": group, "h": subgroup, "x": group[1], "free": [[[1, 2], [0, 1]], [[1, 0], [2, 1]]]}
    files["pair"] = {"generators": group, "subgroup": subgroup}
    files["functions"] = {"field": {"variables": ["t"]}, "generators": [[["t"]]]}
    for name, content in files.items():
        (tmp_path / name).write_text(json.dumps(content))
    monkeypatch.chdir(tmp_path)


def answer_of(*arguments):
    command = [sys.executable, "-m", "finiterank", *arguments, "--json"]
    return json.loads(subprocess.run(command, capture_output=True, timeout=120).stdout)


def verdict(capsys, *arguments):
    status, answer = run(*arguments, "--json"), json.loads(capsys.readouterr().out)
    return answer["claim"] if status == 0 else (status, answer["error"])


FINITE_INDEX = {"finite_index": True, "hirsch_number": 2, "subgroup_hirsch_number": 2}


def test_with_no_certificate_one_is_made(folder, capsys):
    assert verdict(capsys, "pair")["hirsch_number"] == 2
    assert verdict(capsys, "free", "--method", "paper") == {"finite_rank": False}
    assert verdict(capsys, "pair", "--index") == FINITE_INDEX
    assert verdict(capsys, "g", "--index") == (2, "bad_input")
    assert verdict(capsys, "functions") == (2, "unsupported_field")


def test_the_one_that_is_made_is_checked(folder, capsys, monkeypatch):
    true = verify.fr.certificate(verify.fr.load("g"))
    false = true | {"claim": true["claim"] | {"hirsch_number": 3}}
    monkeypatch.setattr(verify.fr, "certificate", lambda *_, **__: false)
    assert verdict(capsys, "g") == (1, "invalid_certificate")


def test_index_and_contains(folder, capsys):
    assert answer_of("index", "g", "h", "--certificate", "proof")["index"] == 3
    assert verdict(capsys, "g", "h", "proof") == verdict(capsys, "pair", "proof") == FINITE_INDEX
    assert verdict(capsys, "h", "g", "proof") == (1, "invalid_certificate")
    assert verdict(capsys, "g", "proof") == (2, "bad_input")
    assert answer_of("contains", "h", "x", "--certificate", "proof")["contains"] is False
    assert verdict(capsys, "h", "x", "proof") == {"contains": False}
    assert verdict(capsys, "g", "x", "proof") == (1, "invalid_certificate")
    assert verdict(capsys, GROUP, GROUP, CERTIFICATE) == (2, "bad_input")


def test_no_certificate_over_a_function_field_and_none_over_a_group_file(folder):
    assert answer_of("rank", "functions", "--certificate", "proof")["error"] == "unsupported_field"
    before = Path("h").read_text()
    assert "not a certificate" in answer_of("rank", "g", "--certificate", "h")["message"]
    assert Path("h").read_text() == before and not Path("proof").exists()


def test_the_witness(folder):
    witness = answer_of("rank", "free", "--witness")["witness"]
    generators, values = verify.fr.load("free").generators, []
    for word in witness["words"]:
        steps = []
        for step in word["program"]:
            letter = isinstance(step, int) and generators[abs(step) - 1] ** (step // abs(step))
            steps.append(letter or steps[step[0]] * steps[step[1]])
        values.append(steps[-1])
    # The cubes of the generators are 1 modulo 3, and ab - ba is diag(36, -36).
    assert (witness["prime"], str(values)) == (3, "[[[1, 6], [0, 1]], [[1, 0], [6, 1]]]")
    assert answer_of("rank", "g", "--witness")["witness"] is None
