"""A report as text, as JSON and as JUnit XML."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from finiterank_properties.conformance.checks import brief
from finiterank_properties.conformance.outcomes import FAULTS, Outcome, Report, Status, tally
from finiterank_properties.conformance.wire import Json
from finiterank_spec.implementation import OPERATIONS

NOTHING_ANSWERED = "nothing was answered"
ENOUGH = "something is answered"
SHOWN_IN_FULL = 5
_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """The text, with escapes for whatever would upset a terminal or an XML parser."""
    return _CONTROLS.sub(lambda found: ascii(found[0])[1:-1], text)


def _by_subject(outcomes: Iterable[Outcome]) -> dict[str, list[Outcome]]:
    grouped: dict[str, list[Outcome]] = {}
    for outcome in outcomes:
        grouped.setdefault(outcome.subject, []).append(outcome)
    return grouped


def _reasons(report: Report, status: Status) -> Counter[str]:
    return Counter(o.message for o in report.outcomes if o.status is status and o.message)


def shortfalls(report: Report) -> list[str]:
    """Why a run would not pass although no check failed."""
    undecided = [f"{subject} is mostly undecided" for subject in report.mostly_undecided]
    return [NOTHING_ANSWERED] * (not report.answered) + undecided


def _verdict(report: Report) -> str:
    counts = report.counts
    listed = ", ".join(f"{counts[status]} {status}" for status in Status if counts[status])
    said = shortfalls(report) + [listed] * bool(listed)
    return f"{'passed' if report.passed else 'FAILED'}: {'; '.join(said)}"


def describe(failure: Outcome, file: Json) -> str:
    """A failure in a few lines. ``file`` is its group file, saved or not."""
    assert failure.evidence
    lines = [f"{failure.status.upper()} {failure.subject}: {failure.message}"]
    lines.append(f"  on {failure.label}")
    for exchange in failure.evidence.exchanges[-3:]:
        result = f" -> {brief(exchange.result)}" if exchange.answered else ""
        lines.append(f"  {exchange.operation} {brief(exchange.group, 1000)}{result}")
    lines += [f"  stderr: {line[:200]}" for line in failure.evidence.stderr.splitlines()[-6:]]
    lines += [f"  {key}: {file[key]}" for key in ("file", "replay") if key in file]
    return printable("\n".join(lines))


def as_text(report: Report, files: Sequence[Json]) -> str:
    """A row for each operation, then the findings, then the verdict."""
    every = _by_subject(report.outcomes)
    met = {name: row for name, row in every.items() if tally(row).keys() != {Status.UNSUPPORTED}}
    absent = [name for name in OPERATIONS if name in every and name not in met]
    rows = {name: met[name] for name in OPERATIONS if name in met}
    if statements := [o for row in met.values() for o in row if o.is_statement]:
        rows["statements"] = statements
    line = "{:<27}{:>7}{:>7}{:>8}{:>11}{:>13}".format
    lines = [line("", "right", "wrong", "faults", "undecided", "unsupported")] * bool(rows)
    for name, row in rows.items():
        n = tally(row)
        faults = sum(n[status] for status in FAULTS)
        unjudged = n[Status.UNDECIDED], n[Status.UNSUPPORTED]
        lines.append(line(name, n[Status.RIGHT], n[Status.WRONG], faults, *unjudged))
    lines += [f"not supported at all: {', '.join(absent)}"] * bool(absent)
    for status in (Status.UNSUPPORTED, Status.UNDECIDED):
        lines += [f"{status} ({why}): {n}" for why, n in _reasons(report, status).most_common(5)]
    for number, (failure, file) in enumerate(zip(report.findings, files, strict=True)):
        if number < SHOWN_IN_FULL:
            lines += ["", describe(failure, file)]
        else:
            lines += [""] * (number == SHOWN_IN_FULL)
            lines.append(f"{failure.status.upper()} {failure.subject}: {file.get('file', '')}")
    return printable("\n".join([*lines, "", *report.notes, _verdict(report)]).lstrip("\n"))


def as_json(report: Report, files: Sequence[Json]) -> Json:
    """The answer of ``finiterank-oracle conform --json``."""

    def counts(outcomes: Iterable[Outcome]) -> Json:
        counted = tally(outcomes)
        return {status.value: counted[status] for status in Status}

    def table(is_statement: bool) -> Json:
        rows = _by_subject(o for o in report.outcomes if o.is_statement == is_statement)
        return {name: counts(row) for name, row in rows.items()}

    return {
        "passed": report.passed,
        "answered": report.answered,
        **counts(report.outcomes),
        "operations": table(False),
        "statements": table(True),
        "unsupported_reasons": dict(_reasons(report, Status.UNSUPPORTED)),
        "undecided_reasons": dict(_reasons(report, Status.UNDECIDED)),
        "mostly_undecided": report.mostly_undecided,
        "failures": list(files),
        "notes": report.notes,
    }


def as_junit(report: Report, files: Sequence[Json]) -> bytes:
    """A suite for each subject, and a test case for each check."""
    details = {
        (failure.subject, failure.status): describe(failure, file)
        for failure, file in zip(report.findings, files, strict=True)
    }
    outcomes = list(report.outcomes)
    outcomes += [Outcome("conform", ENOUGH, Status.WRONG, why) for why in shortfalls(report)]
    root = Element("testsuites", _totals("finiterank conformance", outcomes))
    for subject, row in _by_subject(outcomes).items():
        suite, seen = SubElement(root, "testsuite", _totals(subject, row)), Counter[str]()
        for outcome in row:
            seen[outcome.label] += 1
            name = outcome.label + f" ({seen[outcome.label]})" * (seen[outcome.label] > 1)
            attributes = {"classname": subject, "name": printable(name)}
            case = SubElement(suite, "testcase", attributes, time=f"{outcome.seconds:.3f}")
            if tag := _tag(outcome.status):
                message = printable(outcome.message or outcome.status.value)
                child = SubElement(case, tag, message=message, type=outcome.status.value)
                child.text = details.get((subject, outcome.status))
    indent(root)
    return bytes(tostring(root, encoding="utf-8", xml_declaration=True)) + b"\n"


def _tag(status: Status) -> str | None:
    if status is Status.RIGHT:
        return None
    return "failure" if status is Status.WRONG else "error" if status in FAULTS else "skipped"


def _totals(name: str, outcomes: Sequence[Outcome]) -> dict[str, str]:
    tags = Counter(_tag(outcome.status) for outcome in outcomes)
    return {
        "name": name,
        "tests": str(len(outcomes)),
        "failures": str(tags["failure"]),
        "errors": str(tags["error"]),
        "skipped": str(tags["skipped"]),
        "time": f"{sum(outcome.seconds for outcome in outcomes):.3f}",
    }
