"""A report as one self-contained HTML page."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection
from html import escape
from importlib.resources import files

from finiterank import __version__
from finiterank_properties.audit.graph import anchor, dependency_graph
from finiterank_properties.audit.procedures import Passage, Procedure, procedures
from finiterank_properties.audit.results import Finding, Report, Status
from finiterank_properties.audit.trial import AnyClaim
from finiterank_spec.statement import Origin, Statement, Verdict
from finiterank_spec.statements import STATEMENTS

HEADINGS = {
    Origin.NUMBERED: "The paper's numbered statements",
    Origin.UNNUMBERED: "The paper's unnumbered claims and procedures",
    Origin.ERRATUM: "Corrected statements",
    Origin.OURS: "Results that are ours, not the paper's",
    Origin.CONJECTURE: "Conjectures",
}
OUTCOMES = {Status.PASSED: "passed", Status.FAILED: "failed", Status.UNDECIDED: "is undecided"}


def as_html(report: Report) -> str:
    """The page. It loads nothing, and can be read without its script."""
    statements = [finding.statement for finding in report.findings]
    statuses = {finding.statement.id: finding.status.value for finding in report.findings}
    counts = Counter(statuses.values())
    tiles = "".join(
        f'<li class="{status if counts[status] else "unsupported"}">'
        f"<b>{counts[status]}</b> {status}</li>"
        for status in Status
        if counts[status] or status is Status.FAILED
    )
    errata = [s for s in STATEMENTS if s.corrects and {s.id, s.corrects} & statuses.keys()]
    folder = files(__package__)
    return f"""<!doctype html>
<html lang="en"><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>finiterank audit</title>
<style>{(folder / "page.css").read_text(encoding="utf-8")}</style>
<header><h1>{_headline(report)}</h1>
<p>The statements of Detinko, Flannery and O'Brien, <cite>Algorithms for linear groups of finite
rank</cite> (arXiv:1905.04546), tested with finiterank {__version__} on {report.named_instances}
named and {report.generated_instances} generated instances, from seed {report.seed}.</p>
<ul class="tiles">{tiles}</ul>
<nav><a href="#statements">Statements</a> <a href="#procedures">Procedures</a>
<a href="#errata">Errata</a>
<a href="#dependencies">Dependencies</a></nav></header>
<main><h2 id="statements">Statements</h2>
<p>An instance counts when it meets the hypotheses and is decided. It is undecided when it is too
large for brute force or for a literal step. A refuted statement is false as it stands, and has a
counterexample. “Program only” means that the claims check our answers, and could not show the
statement false. A near miss is a false variant, which the audit must refute: it shows that a
hypothesis is needed or a bound sharp, and that the test can fail. Open a row for all these.</p>
{"".join(_table(report, origin, statuses) for origin in Origin)}
<h2 id="procedures">The paper beside the code</h2>
<p>The steps of each procedure of Section 4, in our words, beside the lines of
<code>finiterank.paper</code> that carry them out. Both columns are read from the source.</p>
{"".join(_procedure(procedure, report) for procedure in procedures())}
<h2 id="errata">Errata</h2>
{"".join(_erratum(s, statuses) for s in errata) or "<p>None concerns these statements.</p>"}
<h2 id="dependencies">Dependencies</h2>
<p>Each box rests on those joined to it from above. Procedures are blue, or red if they rest on a
failed statement. Point at a box to see all that it rests on, and all that rests on it.</p></main>
<figure>{dependency_graph(statements, statuses)}</figure>
<script>{(folder / "page.js").read_text(encoding="utf-8")}</script></html>
"""


def _headline(report: Report) -> str:
    failing = [finding for finding in report.findings if finding.failures]
    if failing and all(finding.is_disproved_conjecture for finding in failing):
        return "A conjecture is refuted"
    return f"The audit {OUTCOMES[report.outcome]}"


def _table(report: Report, origin: Origin, present: Collection[str]) -> str:
    rows = "".join(_row(f, present) for f in report.findings if f.statement.origin is origin)
    return rows and (
        f"<h3>{HEADINGS[origin]}</h3><table><thead><tr><th>Statement</th><th>Status</th>"
        '<th class="count">Instances</th><th class="count">Undecided</th>'
        '<th class="count">Near misses</th><th>What it says</th>'
        f"</tr></thead><tbody>{rows}</tbody></table>"
    )


def _row(finding: Finding, present: Collection[str]) -> str:
    statement = finding.statement
    claims = "".join(
        f"<li>{'Fails, as it should: ' * claim.refutes}{_theorem(claim)} "
        f'<span class="tally">{_tally(claim, verdicts)}</span></li>'
        for claim, verdicts in zip(statement.claims, finding.verdicts, strict=True)
    )
    misses = "".join(
        f'<li>{_theorem(miss)} <span class="tally">{escape(search.outcome)}</span></li>'
        for miss, search in zip(statement.near_misses, finding.searches, strict=True)
    )
    misses = misses and f'<p><b>Near misses, all false:</b></p><ul class="misses">{misses}</ul>'
    failures = "".join(
        f'<div class="failure"><b>{escape(failure.claim)}</b> {escape(failure.reason)}'
        + (f"<pre>{escape(failure.instance)}</pre>" if failure.instance else "")
        + "</div>"
        for failure in (*finding.failures, *finding.doubts)
    )
    notes = _note("Tested on", _mathematics(statement.tested_on))
    notes += _note("Proof", _paragraphs(statement.proof))
    notes += _note("Rests on", ", ".join(_link(name, present) for name in statement.depends_on))
    notes += _note("Used by", ", ".join(f"<code>{escape(p)}</code>" for p in statement.procedures))
    return (
        f'<tr id="{anchor(statement.id)}"><th scope="row">{escape(statement.id)}</th>'
        f'<td><span class="status {finding.status}">{finding.status}</span>'
        f"{'<small>program only</small>' * statement.is_program_only}</td>"
        f'<td class="count">{finding.instances}</td>'
        f'<td class="count minor">{finding.undecided or ""}</td>'
        f'<td class="count minor">{len(finding.searches) or ""}</td>'
        f"<td><details><summary>{_mathematics(statement.says)}</summary><ul>{claims}</ul>{misses}"
        f"{notes}</details>{failures}</td></tr>\n"
    )


def _theorem(claim: AnyClaim) -> str:
    setting = f"For {claim.domain.name}" + (f", where {claim.given}" if claim.given else "")
    return f"<i>{_mathematics(setting)}.</i> {_mathematics(claim.text)}"


def _tally(claim: AnyClaim, verdicts: Counter[Verdict]) -> str:
    counted = (Verdict.CONFIRMED, Verdict.VIOLATED, Verdict.UNDECIDED)
    counts = [f"{verdicts[verdict]} {verdict}" for verdict in counted if verdicts[verdict]]
    return ", ".join(counts + ["program only"] * claim.program_only)


def _procedure(procedure: Procedure, report: Report) -> str:
    findings = {finding.statement.id: finding for finding in report.findings}

    def row(passage: Passage) -> str:
        departure = f"Departure ({_link(passage.justification, findings)})"
        label = f"<b>{passage.step or departure}.</b> " * bool(
            passage.step or passage.justification
        )
        code = "".join(f'<span data-line="{n}">{escape(line)}</span>' for n, line in passage.lines)
        return f"<p>{label}{_mathematics(passage.words)}</p><pre>{code}</pre>"

    def ground(name: str) -> str:
        found = findings.get(name)
        status, words = (found.status, found.standing) if found else ("unsupported", "not run")
        return f'<li>{_link(name, findings)} <span class="status {status}">{words}</span></li>'

    return (
        f'<section class="steps"><h3>{escape(procedure.title.rstrip("."))} '
        f"<code>{procedure.name}</code></h3><p>{_mathematics(procedure.summary)}</p>"
        f"<div>{''.join(map(row, procedure.passages))}</div>"
        f"<ul><li><b>Rests on:</b></li>{''.join(ground(s.id) for s in procedure.rests_on)}</ul>"
        "</section>\n"
    )


def _erratum(erratum: Statement, present: Collection[str]) -> str:
    return (
        f"<article><h3>{_link(erratum.id, present)}: {_link(erratum.corrects, present)}</h3>"
        f"<p>{_paragraphs(erratum.problem)}</p>"
        f"{_note('Correction', _mathematics(erratum.says))}</article>\n"
    )


def _note(label: str, html: str) -> str:
    return html and f"<p><b>{label}:</b> {html}</p>"


def _mathematics(text: str) -> str:
    """Escaped text, in which G_ρ and H_(i+1) get their subscripts."""
    return re.sub(r"\b(\w)_(?:\((.+?)\)|(\w)\b)", r"\1<sub>\2\3</sub>", escape(text))


def _paragraphs(text: str) -> str:
    return "</p><p>".join(map(_mathematics, text.split("\n\n")))


def _link(name: str, present: Collection[str]) -> str:
    return f'<a href="#{anchor(name)}">{escape(name)}</a>' if name in present else escape(name)
