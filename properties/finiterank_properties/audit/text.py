"""A report as a table for the terminal, and as JSON."""

from dataclasses import asdict

from finiterank_properties.audit.results import Finding, Report
from finiterank_spec.statement import Verdict


def as_text(report: Report) -> str:
    """The table, then each failure, then the counts."""
    width = max(len("statement"), *(len(finding.statement.id) for finding in report.findings))
    lines = [f"{'statement':<{width}}  {'status':<8}  instances  undecided"]
    for f in report.findings:
        row = f"{f.statement.id:<{width}}  {f.status:<8}  {f.instances:>9}  {f.undecided or '':>9}"
        lines.append(row.rstrip())
    for finding in report.findings:
        for failure in finding.failures:
            lines += ["", f"{finding.statement.id}: {failure.claim}", f"  {failure.reason}"]
            lines += [f"  on {failure.instance}"] if failure.instance else []
    lines += ["", *(f"out of time on {label}" for label in report.timed_out)]
    return "\n".join([*lines, report.summary])


def as_json(report: Report) -> dict[str, object]:
    """The answer of ``finiterank-oracle audit --json``."""
    return {
        "passed": report.passed,
        "seed": report.seed,
        "examples": report.examples,
        "named_instances": report.named_instances,
        "generated_instances": report.generated_instances,
        "timed_out": list(report.timed_out),
        "statements": [_finding_as_json(finding) for finding in report.findings],
    }


def _finding_as_json(finding: Finding) -> dict[str, object]:
    statement = finding.statement
    return {
        "id": statement.id,
        "status": finding.status.value,
        "instances": finding.instances,
        "undecided": finding.undecided,
        "origin": statement.origin.value,
        "claims": [
            {
                "text": claim.text,
                "confirmed": verdicts[Verdict.CONFIRMED],
                "violated": verdicts[Verdict.VIOLATED],
                "undecided": verdicts[Verdict.UNDECIDED],
            }
            for claim, verdicts in zip(statement.claims, finding.verdicts, strict=True)
        ],
        "failures": [asdict(failure) for failure in finding.failures],
    }
