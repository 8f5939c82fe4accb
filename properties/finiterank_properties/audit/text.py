"""A report as a table for the terminal, and as JSON."""

from dataclasses import asdict

from finiterank_properties.audit.results import Finding, Report
from finiterank_properties.audit.trial import AnyClaim
from finiterank_spec.statement import Verdict


def as_text(report: Report) -> str:
    """The table, the near misses, each failure, and the counts."""
    parts = [_table(report), _near_misses(report)]
    for finding in report.findings:
        for failure in (*finding.failures, *finding.doubts):
            lines = [f"{finding.statement.id}: {failure.claim}", f"  {failure.reason}"]
            parts.append(lines + ([f"  on {failure.instance}"] if failure.instance else []))
    parts.append([*(f"out of time on {label}" for label in report.timed_out), report.summary])
    return "\n\n".join("\n".join(lines) for lines in parts if lines)


def _table(report: Report) -> list[str]:
    rows = [("statement", "status", "instances", "undecided")] + [
        (f.statement.id, f.standing, str(f.instances), str(f.undecided or ""))
        for f in report.findings
    ]
    first, second = (max(len(row[i]) for row in rows) for i in (0, 1))
    return [f"{a:<{first}}  {b:<{second}}  {c:>9}  {d:>9}".rstrip() for a, b, c, d in rows]


def _near_misses(report: Report) -> list[str]:
    lines = []
    for finding in report.findings:
        lines += [finding.statement.id] if finding.searches else []
        for miss, search in zip(finding.statement.near_misses, finding.searches, strict=True):
            lines.append(f"  {miss.text} [{search.outcome}]")
    return lines and ["Near misses: false variants, which the audit must refute", *lines]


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
        "program_only": statement.is_program_only,
        "instances": finding.instances,
        "undecided": finding.undecided,
        "origin": statement.origin.value,
        "claims": [
            _words(claim)
            | {
                "program_only": claim.program_only,
                "confirmed": verdicts[Verdict.CONFIRMED],
                "violated": verdicts[Verdict.VIOLATED],
                "undecided": verdicts[Verdict.UNDECIDED],
            }
            for claim, verdicts in zip(statement.claims, finding.verdicts, strict=True)
        ],
        "near_misses": [
            _words(miss)
            | {
                "refuted_by": search.label,
                "group_file": search.counterexample and search.counterexample.group_file,
            }
            for miss, search in zip(statement.near_misses, finding.searches, strict=True)
        ],
        "failures": [asdict(failure) for failure in finding.failures],
    }


def _words(claim: AnyClaim) -> dict[str, object]:
    return {"name": claim.name, "given": claim.given, "text": claim.text}
