"""Matrices written out row by row, by hand or as the systems print them."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from finiterank.entries.language.dialects import PLAIN
from finiterank.entries.language.evaluator import Evaluator
from finiterank.entries.language.source import Cursor
from finiterank.entries.language.syntax import branches, parse_span
from finiterank.entries.language.values import Value, as_number
from finiterank.entries.messages import quoted
from finiterank.entries.numbers.domain import Domain, Number
from finiterank.errors import BadFieldError, BadShapeError, ParseError
from finiterank.formats.sessions.headings import declared_ring, heading_field
from finiterank.formats.sessions.titles import check_label, check_no_field, check_title
from finiterank.formats.sessions.transcripts import blanked
from finiterank.linear.matrix import Matrix

_BOXES = str.maketrans("⎡⎢⎣⎛⎜⎝⎤⎥⎦⎞⎟⎠", "[[[[[[]]]]]]")
_COMMENT = re.compile(r"#.*|^[ \t]*(?://|%).*", re.MULTILINE)
_BRACKETED = re.compile(r"\[([^\[\]]*)\]")
# A label on the same line as the first row.
_LEAD = re.compile(r"^(?:.*Generators:|\s*+\w{1,3} ?=)(?=\s*\[|\s*-?\d+\s+-?\d)")
_SUBGROUP = re.compile(r"(?i)\s*subgroup(?: generators| H)? ?[:=]?\s*")
_RULE = re.compile(r"[\s,;(){}\[\]]*+|\s*+[-=_*]{3,}+\s*+")
_NUMBER_WORD = re.compile(
    r"(?<![^\W\d])(?:(?:[Ss]qrt|cbrt|exp|cos|sin|tan|E[A-HIRY]?|Z)(?=\()|zeta_?\d+|I\b)"
)
_GROUP_NAME = re.compile(r"\s*+[A-HJ-Z][A-Z]*+_?\d*+(?<!E)(?<!Z)(?<!E[A-HIRY])( ?\([\w, ]*\))?\s*")
_PRINTED = re.compile(
    r"(?m)^ *+(MatrixGroup\(\d+, .*\n?.*Generators|Matrix group (of degree|over)|Subgroup with \d)"
)
_SCRIPT = re.compile(
    r":=|= *[\w.]*[\[{][^\[\]\n]*[,;\[]|\[\s*+\[[^\[\]]*,|\{\s*+\{|\w *+[<!(]\s*+\[|\w\.?<\w"
)
_STATEMENT = re.compile(r"^\s*(?:[a-z]\w*\(|import )|; *(?:$|-?\d)")
# Sage prints a subgroup's generators between these.
_SAGE_SUBGROUP = re.compile(
    r"Subgroup with \d+ generators? \((?P<rows>[^()]*+(?:\([^()]*\)[^()]*+)*)\)\s+of\s(?P<of>.*)",
    re.DOTALL,
)
_AMBIENT_FIELD = re.compile(r".*?\bover (.+?)(?: with \d+ generators?\b.*)?")


@dataclass(frozen=True)
class Rows:
    """The matrices in rows, and where they begin."""

    group: list[Matrix]
    subgroup: list[Matrix] | None
    offsets: list[int]
    names_its_field: bool


@dataclass
class _Line:
    """One line of entries: a single row, or several in brackets."""

    offset: int
    rows: list[range]
    commas_between: bool


@dataclass
class Layout:
    """The heading, and the blocks of lines of the group and of any subgroup."""

    text: str
    heading: str = ""
    sections: list[list[list[_Line]]] = field(default_factory=lambda: [[[]]])


def _is_words(line: str, named: str = "") -> bool:
    """Whether a line is prose and not entries. Words in ``named`` may be generators."""
    known = re.findall(r"\w+", named)
    words = re.findall(r"[^\W\d]\w*", _NUMBER_WORD.sub("0", line))
    return bool(
        any(len(word) > 2 and word not in known for word in words)
        or re.search(r"[:=]", line)
        or _GROUP_NAME.fullmatch(line)
        or (re.fullmatch(r"[a-hj-z]_?\d*", line.strip()) and line.strip() not in known)
    )


def looks_like_rows(text: str) -> bool:
    """Whether a text is matrices laid out in rows, and no statements."""
    code = _COMMENT.sub("", text.translate(_BOXES))
    if re.search(r"(?m)^\s*[\w<>, ]+:?=\s*\w*(?:[Gg]roup|sub)\w*\s*[(<]", code):
        return False
    if _PRINTED.search(code):
        return True
    lines = [line for line in code.split("\n") if not _RULE.fullmatch(line)]
    if not lines or _SCRIPT.search("\n".join(lines)):
        return False
    # A title may hold anything but the marks of a script; the end has to be a row.
    last = _LEAD.sub("", lines[-1])
    if _is_words(last) or re.search(r"\[[^\[\]]*;|\w\[", last):
        return False
    assigns = any(re.match(r"\s*\w+ ?= *[^\s\d-]", line) for line in lines[:-1])
    return not (assigns and re.search(r"(?<![\w.])[^\W\d]\w*+(?!\()", last))


def read_rows(text: str, domain: Domain, cursor: Cursor, names: Mapping[str, Value] = {}) -> Rows:
    """The matrices in a text that ``looks_like_rows``. Its entries may use ``names``."""
    evaluator, description = Evaluator(domain, PLAIN, cursor), None
    if printed := _SAGE_SUBGROUP.search(text):
        cursor.offset = printed.start("of")
        if not (ambient := _AMBIENT_FIELD.fullmatch(" ".join(printed["of"].split()))):
            raise BadFieldError("the group that this is a subgroup of does not show its field")
        above = text[: printed.start()] + blanked(text[printed.start() : printed.start("rows")])
        text, description = above + printed["rows"], ambient[1]
    layout = _lay_out(text, evaluator, " ".join([description or "", *names]))
    cursor.offset = len(text) - len(text.lstrip())
    title, heading = heading_field(layout.heading)
    description, field = description or heading, None
    evaluator.variables.update(names)
    if description:
        ring, own = declared_ring(description, domain)
        evaluator.variables.update({"$": ring, **own})
        field = ring.field
    for line in title.split("\n") if not (field and field.characteristic) else ():
        cursor.offset = max(text.find(line), 0)
        check_title(line)
    with domain.limits.recursion():
        sections = [
            [evaluator.matrices.of(m, field) for m in _read_section(layout, blocks, evaluator)]
            for blocks in layout.sections
        ]
    if not all(sections):
        raise ParseError("there is no matrix here")
    offsets = [next(block[0].offset for block in blocks if block) for blocks in layout.sections]
    if not sections[0][0].field.characteristic:
        for comment in _COMMENT.finditer(text):
            cursor.offset = comment.start()
            check_no_field(comment[0])
    for name in set(re.findall(r"\b(\w+) ?=", title)) & set(
        re.findall(r"\b[iIeE]\b", text[offsets[0] :])
    ):
        if not re.search(rf"\b{name} ?= ?(?:[Ss]qrt|√)\(?-1\b", title):
            raise ParseError(f"the title defines {name}, but a title changes nothing")
    return Rows(sections[0], next(iter(sections[1:]), None), offsets, bool(description))


def _check_heading(lines: list[str], first_row: str) -> None:
    """A statement, or a matrix with a name that we don't know, must not pass for a title."""
    width = len(re.findall(r"[^\s,;\[\]|]+", first_row))
    rowlike = [line for line in lines if len(re.findall(r"[^\s,;|]+", line)) == width > 1]
    numeric = [line for line in rowlike if re.search(r"(?<!\w)\d", line)]
    for line in lines:
        starts_as_row = line in numeric and re.match(r"\s*-?\d[^\s,]*[\s,](?![a-z]{4,}s\b)", line)
        if starts_as_row or _STATEMENT.search(line) or (numeric and len(rowlike) >= width):
            raise ParseError(
                f"{quoted(line.strip())} is neither a title nor a row that we can read"
            )


def _lay_out(text: str, evaluator: Evaluator, named: str) -> Layout:
    """Sort the lines into heading, labels and rows."""
    text = _COMMENT.sub(lambda match: " " * len(match[0]), text.translate(_BOXES))
    layout, labels, started, heading = Layout(text), list[str](), False, list[str]()
    # A row in brackets may be wrapped, and a backslash continues a line.
    for match in re.finditer(r"(?:\[[^\[\]\n]*\n[^\[\]]*\]|\\\n|[^\n])*\n?", text):
        line, offset, blocks = match[0].rstrip(), match.start(), layout.sections[-1]
        evaluator.cursor.offset = offset
        lead = _LEAD.match(line)
        words = lead[0] if lead else line
        if not lead and _RULE.fullmatch(line):
            if not re.fullmatch(r"\s*\[\s+\]", line):
                blocks.append([])
            continue
        if lead or (
            _is_words(line, f"{named} {layout.heading[-200:]}") and line.lstrip()[0] != "["
        ):
            labels.append(words.strip(" \t:="))
            if not started:
                heading.append(words)
            elif _SUBGROUP.fullmatch(words) and len(layout.sections) == 1:
                layout.sections.append([])
            else:
                _check_labels(words, labels)
            layout.sections[-1].append([])
            if not lead:
                continue
        if not started:
            started, layout.heading = True, "\n".join(heading)
            evaluator.cursor.offset = len(text) - len(text.lstrip())
            _check_heading(heading[-200:], line[lead.end() if lead else 0 :])
        start = lead.end() if lead else 0
        layout.sections[-1][-1].append(_line(line[start:], offset + start))
    return layout


def _check_labels(words: str, labels: list[str]) -> None:
    """Words between matrices, the last of ``labels``, must leave them all generators."""
    check_label(words)
    if {"G", "H"} <= set(labels):
        raise ParseError("if H is a subgroup, put the line 'Subgroup:' above it")
    if labels[-1].lower() in ("generators", "gens"):
        raise ParseError("if the generators start here, remove the matrices above")


def _line(line: str, offset: int) -> _Line:
    groups = list(_BRACKETED.finditer(line))
    outside = _BRACKETED.sub("", line)
    if groups and _RULE.fullmatch(outside):
        rows = [range(offset + g.start(1), offset + g.end(1)) for g in groups]
        return _Line(
            offset, rows, "," in outside.rstrip(" ,)]") or bool(re.search(r"\],\s*\[", line))
        )
    inner = line.strip().removeprefix("|").removesuffix("|").rstrip(",; \t")
    start = offset + line.index(inner)
    return _Line(offset, [range(start, start + len(inner))], False)


def _read_section(layout: Layout, blocks: list[list[_Line]], evaluator: Evaluator) -> list[Matrix]:
    """The matrices in the blocks. A block may hold several, stacked or side by side."""
    blocks = [block for block in blocks if block]
    if all(len(block) == 1 and len(block[0].rows) == 1 for block in blocks):
        spaced = [line for block in blocks for line in block]  # as PARI prints them
        blocks = [spaced] if spaced and ";" not in layout.text else blocks
    matrices: list[Matrix] = []
    for block in blocks:
        rows = list(_rows_in_order(layout.text, block, evaluator))
        width = len(rows[0][1])
        spans = [span for line in block for span in line.rows]
        packed = [layout.text[span.start : span.stop] for span in spans]
        if len(packed) > 1 and all(row.isdigit() and len(row) == len(packed) for row in packed):
            raise ParseError("each line may be several entries; put spaces between them")
        for number, (offset, row) in enumerate(rows):
            evaluator.cursor.offset = offset
            if len(row) != width:
                raise BadShapeError(
                    f"generator {len(matrices) + number // width + 1}, row {number % width + 1} "
                    f"has length {len(row)}, but the first row has length {width}"
                )
        if len(rows) % width:
            evaluator.cursor.offset = rows[0][0]
            raise BadShapeError(f"{len(rows)} rows of length {width} make no square matrices")
        for top in range(0, len(rows), width):
            matrices.append(evaluator.matrices.build([row for _, row in rows[top : top + width]]))
    return matrices


def _rows_in_order(
    text: str, block: list[_Line], evaluator: Evaluator
) -> Iterator[tuple[int, list[Number]]]:
    lines = [
        [(span.start, row) for span in line.rows for row in _entries(text, span, evaluator)]
        for line in block
    ]
    across, width = max(len(line.rows) for line in block), len(lines[0][0][1])
    evaluator.cursor.offset = block[0].offset
    # Sage prints matrices side by side, with commas between their last rows.
    if across == 1 or len(block) == 1:
        yield from (row for line in lines for row in line)
    elif len(block) % width == 0 and (across != width or _marked_as_sage_does(block, width)):
        for top in range(0, len(lines), width):
            band = lines[top : top + width]
            if len(set(map(len, band))) > 1:
                raise BadShapeError("these lines hold different numbers of rows")
            yield from (row for column in zip(*band, strict=True) for row in column)
    elif len(block) % width and all(len(line) == width for line in lines):
        yield from (row for line in lines for row in line)
    else:
        raise BadShapeError("cannot tell how these rows form matrices; put one row on each line")


def _marked_as_sage_does(block: list[_Line], height: int) -> bool:
    return not block[0].commas_between and block[height - 1].commas_between


def _entries(text: str, span: range, evaluator: Evaluator) -> list[list[Number]]:
    """The row in a span. Semicolons part rows, unless they are all that parts the entries."""
    cursor, piece = evaluator.cursor, text[span.start : span.stop]
    cursor.offset = span.start
    if digits := re.search(r"(?<![\w.+\-\n])0\d+\b(?!\.)", piece):
        raise ParseError(f"{quoted(digits[0])} may be several entries; put spaces between them")
    piece = re.sub(r"(?<!\\)\n", " ", piece)
    # NumPy pads the real part of a complex number.
    piece = re.sub(r"(?<=[\d.])( +)([-+] *[\d.]+(?:e[-+]\d+)?j)", r"\2\1", piece)
    try:
        node = parse_span(f"[{piece}]", evaluator.dialect, evaluator.domain.limits, cursor)
        if node.data not in ("list", "rows") or not piece.strip():
            raise ParseError("expected a row of entries")
        rows = [
            [as_number(evaluator.evaluate(entry)) for entry in branches(row)]
            for row in branches(node)
        ]
    finally:
        cursor.offset = span.start + max(cursor.offset - 1, 0)
    for name in evaluator.undeclared:
        raise ParseError(f"the name {name!r} is not defined")
    return [[row[0] for row in rows]] if all(len(row) == 1 for row in rows) else rows
