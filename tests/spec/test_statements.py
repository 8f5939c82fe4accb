"""Every claim, on the catalogue and on instances that Hypothesis draws and shrinks."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from finiterank_properties.audit import Status, run_audit
from finiterank_properties.audit.sources import FAMILIES
from finiterank_properties.audit.text import as_text
from finiterank_properties.audit.trial import try_claim
from finiterank_spec.implementation import reference
from finiterank_spec.statement import Verdict
from finiterank_spec.statements import STATEMENTS, section_4, select


def test_the_main_statements_hold_on_the_catalogue():
    main = select(["1.1", "1.7", "2.6", "2.9", "3.3", "3.4", "3.9"])
    report = run_audit(main, examples=0, timeout=None)
    assert report.passed, as_text(report)


@pytest.mark.long
def test_the_catalogue_alone_confirms_every_claim_and_refutes_every_near_miss():
    report = run_audit(examples=0, timeout=None)
    assert report.passed, as_text(report)
    refuted = {f.statement.id for f in report.findings if f.status is Status.REFUTED}
    assert refuted == {"Remark 2.10 (i)", "Section 4.1.1"}
    assert all(search.counterexample for f in report.findings for search in f.searches)
    assert all(count[Verdict.CONFIRMED] for f in report.findings for count in f.verdicts)


@pytest.mark.long
def test_the_literal_procedures_keep_their_promises():
    statements = (*section_4.PROCEDURES, *select(["2.1", "2.6", "2.9", "3.3", "3.9", "4.2"]))
    report = run_audit(statements, reference("paper"), examples=3)
    assert report.passed, as_text(report)


@pytest.mark.long
@pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.name)
# An example here is some dozens of tests.
@settings(max_examples=settings().max_examples // 4, suppress_health_check=list(HealthCheck))
@given(data=st.data())
def test_generated_instances_violate_no_claim(family, data):
    instance = data.draw(family.strategy)
    for statement in STATEMENTS:
        for claim in statement.claims:
            if claim.domain in family.domains:
                failure = try_claim(claim, reference(), instance, seconds=10).failure
                assert failure is None, statement.id
