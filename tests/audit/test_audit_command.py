"""``finiterank-oracle audit`` as its user sees it."""

import json

import pytest

import finiterank as fr
from finiterank_properties.cli.main import main


def answer(capsys, *arguments):
    status = main([*arguments, "--json"])
    return status, json.loads(capsys.readouterr().out)


def test_json(capsys):
    status, found = answer(capsys, "audit", "Remark 2.10", "3.9", "--examples", "2", "--seed", "7")
    rows = [(row["id"], row["status"], row["instances"] > 0) for row in found["statements"]]
    assert status == 0
    assert rows == [
        ("Remark 2.10 (i)", "refuted", True),
        ("Remark 2.10 (ii)", "passed", True),
        ("Lemma 3.9", "passed", True),
    ]


def test_table_and_page(capsys, tmp_path):
    assert main(["audit", "4.1.1", "--html", str(tmp_path / "audit.html")]) == 0
    captured = capsys.readouterr()
    assert captured.out.splitlines()[1].split() == ["Section", "4.1.1", "refuted", "1"]
    assert not captured.err
    assert "Erratum 1" in (tmp_path / "audit.html").read_text(encoding="utf-8")


def test_a_failure_gives_status_1(capsys, monkeypatch):
    monkeypatch.setattr(fr, "rank_u", lambda group: -1)
    status, found = answer(capsys, "audit", "RankU", "--examples", "0")
    assert (status, found["passed"], found["statements"][0]["status"]) == (1, False, "failed")


def test_the_page_replaces_only_a_page(capsys, tmp_path):
    page, other = tmp_path / "audit.html", tmp_path / "group.json"
    other.write_text("[[[2]]]")
    assert [main(["audit", "4.1.1", "--html", str(x)]) for x in (page, page, other)] == [0, 0, 2]
    assert other.read_text() == "[[[2]]]"


def test_list(capsys):
    status, found = answer(capsys, "audit", "3.9", "--list")
    assert (status, found["statements"][0]["needs"]) == (0, ["rank_u"])


@pytest.mark.parametrize(
    "arguments",
    [
        ["audit", "Lemma 9.9"],
        ["audit", "--examples", "-1"],
        ["audit", "--examples", "many"],
        ["audit", "--jobs", "0"],
        ["audit", "--timeout", "nan"],
        ["audit", "--html", "no/such/folder/audit.html"],
        ["audit", "--html", "."],
        ["edit"],
    ],
)
def test_bad_input_gives_status_2(capsys, arguments):
    status, found = answer(capsys, *arguments)
    assert (status, found["error"]) == (2, "bad_input")
    assert main(arguments) == 2
    assert capsys.readouterr().err == f"finiterank-oracle: {found['message']}\n"
