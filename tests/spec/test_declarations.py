"""The declarations as data: complete, consistent, and in step with the manual."""

import json
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

import finiterank as fr
from finiterank_properties.audit.manual import PAGES
from finiterank_spec.conditions import Condition
from finiterank_spec.domains import GROUPS
from finiterank_spec.implementation import OPERATIONS
from finiterank_spec.statement import Origin, Statement
from finiterank_spec.statements import STATEMENTS, select

# The kinds of the paper's numbered statements, section by section, in order.
KINDS = {"T": "Theorem", "C": "Corollary", "R": "Remark", "P": "Proposition", "L": "Lemma"}
SECTIONS = ("TCRPLLLPT", "LCPRCPRLPR", "TRCTLLLRL", "RR")


def test_the_thirty_numbered_statements_are_declared_in_order():
    expected = [
        f"{KINDS[kind]} {section}.{number}"
        for section, kinds in enumerate(SECTIONS, 1)
        for number, kind in enumerate(kinds, 1)
    ]
    numbered = (s.id.partition(" (")[0] for s in STATEMENTS if s.origin is Origin.NUMBERED)
    assert list(dict.fromkeys(numbered)) == expected
    assert len(expected) == 30


def test_dependencies_exist_and_have_no_cycle():
    graph = {statement.id: statement.depends_on for statement in STATEMENTS}
    assert sorted(TopologicalSorter(graph).static_order()) == sorted(s.id for s in STATEMENTS)


def test_each_refuted_statement_has_an_erratum_and_supports_nothing():
    refuted = {s.id for s in STATEMENTS if s.is_refuted}
    corrected = {s.corrects for s in STATEMENTS if s.origin is Origin.ERRATUM}
    assert refuted <= corrected <= {s.id for s in STATEMENTS}
    assert not refuted & {name for s in STATEMENTS for name in s.depends_on}


def test_each_statement_is_tested_and_each_of_ours_is_proved():
    for statement in STATEMENTS:
        assert statement.claims, statement.id
        assert all(claim.text for claim in statement.claims), statement.id
        assert statement.proof or statement.origin is not Origin.OURS, statement.id


@pytest.mark.parametrize("statement", STATEMENTS, ids=lambda statement: statement.id)
def test_each_statement_reads_like_a_theorem_and_shows_that_it_can_fail(statement):
    assert statement.near_misses or statement.is_refuted
    for claim in (*statement.claims, *statement.near_misses):
        assert claim.text and claim.name.isidentifier() and claim.name != "_"
        assert isinstance(claim.hypotheses, Condition), claim.name


def test_each_claim_that_a_saved_failure_can_name_is_still_there():
    path = Path(__file__).with_name("claims-of-the-first-release.json")
    released = {tuple(row) for row in json.loads(path.read_text(encoding="utf-8"))}
    present = {(s.id, c.domain.name, c.text) for s in STATEMENTS for c in s.claims if c.needs}
    assert released - present == set()


def test_operations_and_procedures_are_public_functions():
    assert {name for s in STATEMENTS for name in s.needs} == set(OPERATIONS)
    assert {*OPERATIONS, *(name for s in STATEMENTS for name in s.procedures)} <= set(fr.__all__)


def test_a_claim_cannot_need_an_unknown_operation():
    with pytest.raises(ValueError, match="hirsch_length"):
        Statement("X", Origin.OURS, "", "").claim(GROUPS, needs=["hirsch_length"])


@pytest.mark.parametrize(
    ("name", "ids"),
    [
        ("Lemma 1.6", ["Lemma 1.6 (i)", "Lemma 1.6 (ii)"]),
        ("2.1", ["Lemma 2.1 (i)", "Lemma 2.1 (ii)"]),
        ("remark 2.10(i)", ["Remark 2.10 (i)"]),
        ("Lemma 3.9", ["Lemma 3.9"]),
        ("lemma 3.9 (pruned)", ["Lemma 3.9 (pruned)"]),
        ("4.1", ["Remark 4.1"]),
        ("4.1.1", ["Section 4.1.1"]),
        ("extension (prufer bounds)", ["Extension (Prüfer bounds)"]),
    ],
)
def test_selection(name, ids):
    assert [statement.id for statement in select([name])] == ids


@pytest.mark.parametrize("name", ["", "Lemma 2.6", "5.1", "Lemma"])
def test_an_unknown_name_is_refused(name):
    with pytest.raises(fr.InputError):
        select([name])


@pytest.mark.parametrize("name", PAGES)
def test_the_generated_page_is_current(name):
    written = (Path(__file__).parents[2] / "docs" / name).read_text(encoding="utf-8")
    assert written == PAGES[name](), "run: python -m finiterank_properties.audit.manual docs"
