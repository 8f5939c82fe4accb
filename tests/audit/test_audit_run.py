"""How the audit counts, and what it makes of statements and programs that misbehave."""

import signal
from dataclasses import replace
from html.parser import HTMLParser

import pytest

import finiterank as fr
from finiterank.formats import from_json_object
from finiterank_properties.audit import Status, run_audit
from finiterank_properties.audit.page import as_html
from finiterank_properties.audit.text import as_json, as_text
from finiterank_spec.conditions import Condition
from finiterank_spec.domains import listed
from finiterank_spec.implementation import UnsupportedError, from_function
from finiterank_spec.statement import Origin, Statement
from finiterank_spec.statements import STATEMENTS, select

NUMBERS = listed("numbers", lambda: range(10))


def declared(conclusion, given=lambda n: True, **options):
    statement = Statement("Lemma X", Origin.OURS, "It says <b>so</b>.", "Numbers.")
    statement.claim(NUMBERS, given, **options)(conclusion)
    return statement


def finding(statement, program=None, **options):
    return run_audit([statement], program, examples=0, shrink=False, **options).findings[0]


def raising(error):
    def ask(operation, arguments):
        raise error

    return from_function(ask)


def test_only_instances_that_meet_the_hypotheses_count():
    found = finding(declared(lambda program, n: n > 6, given=lambda n: n > 6 or None))
    assert (found.status, found.instances) == (Status.PASSED, 3)


def test_hypotheses_that_never_hold_fail_the_statement():
    found = finding(declared(lambda program, n: True, given=lambda n: n > 10))
    assert found.status is Status.FAILED
    assert found.failures[0].reason == "no instance met the hypotheses"


def test_one_untested_direction_fails_the_statement():
    statement = declared(lambda program, n: True)
    statement.claim(NUMBERS, lambda n: False)(lambda program, n: True)
    assert finding(statement).status is Status.FAILED


def test_a_refutation_stands_only_while_its_counterexample_holds():
    assert finding(declared(lambda program, n: False, refutes=True)).status is Status.REFUTED
    assert finding(declared(lambda program, n: n == 3, refutes=True)).status is Status.FAILED


@pytest.mark.parametrize(("decided", "status"), [(5, Status.PASSED), (4, Status.UNDECIDED)])
def test_a_claim_that_is_mostly_undecided_has_not_passed(decided, status):
    statement = declared(lambda program, n: True)
    statement.claim(NUMBERS)(lambda program, n: n < decided or None)
    report = run_audit([statement], examples=0)
    assert (report.findings[0].status, report.passed) == (status, status is Status.PASSED)
    assert ("undecided on 6 of 10" in as_text(report)) == (status is Status.UNDECIDED)


def test_a_refuted_near_miss_is_in_each_report():
    statement = declared(lambda program, n: n < 10)
    statement.near_miss(NUMBERS, says="n < 7.")(lambda program, n: n < 7)
    report = run_audit([statement], examples=0)
    (miss,) = as_json(report)["statements"][0]["near_misses"]
    assert report.passed
    assert (miss["text"], miss["refuted_by"]) == ("n < 7.", "numbers: 7")
    assert "n < 7. [refuted by numbers: 7]" in as_text(report)
    assert "refuted by numbers: 7" in as_html(report)


@pytest.mark.parametrize(
    "conclusion", [lambda program, n: True, lambda program, n: None, lambda program, n: 1 / 0]
)
def test_only_a_counterexample_refutes_a_near_miss(conclusion):
    statement = declared(lambda program, n: True)
    statement.near_miss(NUMBERS)(conclusion)
    found = finding(statement)
    assert found.status is Status.FAILED
    assert found.failures[0].reason.startswith("no instance refuted this near miss")


def test_a_hypothesis_that_is_called_essential_must_be():
    even, large = Condition("n is even", lambda n: n % 2 == 0), Condition("n > 5", lambda n: n > 5)

    def status(hypothesis):
        return finding(declared(lambda _, n: n > 3, even & large, essential=[hypothesis])).status

    assert (status(large), status(even)) == (Status.PASSED, Status.FAILED)
    with pytest.raises(ValueError, match="not among the hypotheses"):
        declared(lambda _, n: True, even, essential=[large])


def test_the_status_says_when_only_the_program_is_tested():
    statement = declared(lambda program, n: True, program_only=True)
    report = run_audit([statement], examples=0)
    (row,) = as_json(report)["statements"]
    assert (row["status"], row["program_only"]) == ("passed", True)
    assert "Lemma X    passed (program only)" in as_text(report)
    statement.claim(NUMBERS)(lambda program, n: True)
    assert finding(statement).standing == "passed"


def test_a_claim_may_ask_only_for_what_it_declares():
    statement = declared(lambda program, n: program.rank_u(fr.MatrixGroup([[[1]]])) == 0)
    assert "does not say that it needs it" in finding(statement).failures[0].reason


@pytest.mark.parametrize(
    ("error", "status", "reason"),
    [
        (UnsupportedError(), Status.UNSUPPORTED, None),
        (fr.UndecidedError("no idea"), Status.FAILED, "no instance was decided"),
        (ZeroDivisionError("oops"), Status.FAILED, "ZeroDivisionError: oops"),
    ],
)
def test_a_program_that_never_answers_does_not_pass(error, status, reason):
    report = run_audit(select(["RankU"]), raising(error), examples=0, shrink=False)
    assert not report.passed
    assert report.findings[0].status is status
    assert [failure.reason for failure in report.findings[0].failures][:1] == [reason] * bool(
        reason
    )


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="this platform has no interval timer")
def test_an_endless_claim_is_stopped_and_named():
    def conclusion(program, n):
        while n == 4:
            pass
        return True

    report = run_audit([declared(conclusion)], timeout=0.3)
    assert (report.findings[0].instances, report.findings[0].undecided) == (9, 1)
    assert report.timed_out == ("numbers: 4 (Lemma X)",)


def test_a_failure_comes_with_a_small_group_file():
    program = from_function(lambda operation, arguments: min(2, fr.rank_u(*arguments)))
    report = run_audit(select(["RankU"]), program, examples=1)
    group = from_json_object(report.findings[0].failures[0].group_file).group
    assert fr.rank_u(group) > 2
    assert group.degree <= 3
    assert "the conclusion is false" in as_text(report)


def test_the_report_depends_on_the_seed_and_not_on_the_jobs():
    def report(**options):
        return as_json(run_audit(select(["3.8", "1.6 (ii)"]), examples=5, **options))["statements"]

    assert report() == report(jobs=2) != report(seed=1)


class Tags(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags = []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))


def test_the_page_is_self_contained_and_its_links_resolve():
    trivially = declared(lambda program, n: True).claims
    report = run_audit(
        [replace(s, claims=trivially, near_misses=[]) for s in STATEMENTS], examples=0
    )
    attributes = [attributes for _, attributes in Tags(as_html(report)).tags]
    ids = [a["id"] for a in attributes if "id" in a]
    assert len(set(ids)) == len(ids)
    assert {a["href"] for a in attributes if "href" in a} <= {f"#{name}" for name in ids}
    assert not any("src" in a for a in attributes)
    nodes = {a["data-node"] for a in attributes if "data-node" in a}
    assert nodes > {s.id for s in STATEMENTS} | {"hirsch_number()"}


def test_a_failure_colours_its_procedures_and_stays_text():
    program = raising(RuntimeError("<img src=x>"))
    tags = Tags(as_html(run_audit(select(["RankU"]), program, examples=0, shrink=False))).tags
    classes = {a["data-node"]: a["class"] for _, a in tags if "data-node" in a}
    assert (classes["RankU"], classes["rank_u()"]) == ("failed", "procedure failed")
    assert "img" not in {tag for tag, _ in tags}
