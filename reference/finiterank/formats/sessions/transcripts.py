"""Sessions pasted with their prompts and their output."""

import re
from dataclasses import dataclass

_PROMPT = re.compile(
    r"[ \t]*(?:gap>|brk(?:_\d+)?>|sage:|julia>|>>>|In ?\[\d*\]:=?|(?:\(\d\d:\d\d\) )?gp ?>"
    r"|\?(?= )|Magma ?>)"
)
_CONTINUATION = re.compile(r"[ \t]*(?:>(?![>;])|\.{3,4}:?)(?= |$)|>(?=[\w\[])")
_RESULT_LABEL = re.compile(r"[ \t]*(?:Out\[\d+\](?://\w+)?[=:]|%\d+ =)")
_ERROR = re.compile(
    r"\s*(?:Error\b|ERROR\b|Traceback \(|\w+Error\b|(?:Syntax|Runtime|User) error|\*\*\* |-{20})"
)
_QUOTED = re.compile(r"\W|.* called from|.*:\d+|File |Cell In")
_SILENT = re.compile(r";;\s*(?:#.*)?$")
# The marks of a statement that may act: an assignment, a semicolon, a keyword, or a call.
_ACTS = re.compile(
    r"\s*(?:[\w.<>()\[\]]+(?:, ?[\w<>()\[\]]+)*\s*(?:[-+*/^.]|cat)?:?=(?!=)|.*;\s*(?:#.*|//.*)?$"
    r"|(?:for|while|if|elif|else|def|class|with|try|except|del|import|from|function|begin|let|end"
    r"|od|fi|repeat|until)\b|[@%]\w|.*[\w)\]](?:\.\w+|!)\(|\w+[(\[]|\w+(?:\+\+|--)"
    r"|.*:=|.*= ?\w*[Gg]roup\()"
)
# Calls that the systems print as values. With a name of the text's in them, they were typed.
_VALUE = re.compile(r"\s*(?:Group|[Mm]atrix|array|rec|Mod|Mat|E|Z|[Ss]qrt|\w+MatrixGroup)[(\[]")
_HEADING = re.compile(r"\s*(?:MatrixGroup\(\d+, [^\[]*$|Group\(\[ |rec\( |function\( )")


@dataclass
class Cell:
    """Lines that were typed one after another, and what the system printed in answer."""

    typed: range
    printed: range | None = None
    failed: bool = False


@dataclass(frozen=True)
class Transcript:
    """A text with its prompts blanked, so that each line and column stays in place."""

    text: str
    cells: list[Cell]
    # Where the lines with a prompt begin.
    prompted: frozenset[int] = frozenset()

    def only(self, spans: list[range]) -> str:
        """The text with all but these spans blanked."""
        parts, position = [], 0
        for span in spans:
            parts += [blanked(self.text[position : span.start]), self.text[span.start : span.stop]]
            position = span.stop
        return "".join(parts)


def blanked(text: str) -> str:
    """Spaces in place of all but the line breaks."""
    return "\n".join(" " * len(line) for line in text.split("\n"))


def read_transcript(text: str) -> Transcript:
    r"""Tell input from output. A line with no prompt is output only if it cannot act.

    >>> read_transcript("gap> a := 2;\n2").cells
    [Cell(typed=range(0, 13), printed=range(13, 14), failed=False)]
    """
    lines = text.split("\n")
    first = next((line for line in lines if line.strip()), "")
    magma = bool(_CONTINUATION.match(first)) or any(re.match(r"> .*:=", line) for line in lines)
    if not magma and not any(map(_PROMPT.match, lines)):
        plain = "\n".join(_without(_RESULT_LABEL.match(line), line) for line in lines)
        return Transcript(plain, [Cell(range(len(text)))])
    names = set(re.findall(r"(?<!\w)(\w++)\s*+:?=", text))
    cells, kept, prompted, start = [Cell(range(0))], [], set[int](), 0
    depth, may_print, was_prompted = 0, False, False
    for line, following in zip(lines, [*lines[1:], ""], strict=True):
        stop, cell = min(start + len(line) + 1, len(text)), cells[-1]
        prompt = _PROMPT.match(line) or _CONTINUATION.match(line)
        label, error = _RESULT_LABEL.match(line), cell.typed and _ERROR.match(line)
        # The report of an error quotes code: indented, with its place, or with a caret below.
        is_quoted = cell.failed and (_QUOTED.match(line) or following.lstrip().startswith("^"))
        may_print |= bool(label or error)
        if not prompt and may_print and (label or error or is_quoted or not _acts(line, names)):
            if line.strip() or cell.printed:
                cell.printed = range(cell.printed.start if cell.printed else start, stop)
            cell.failed |= bool(error)
        else:
            if cell.printed or (cell.typed and _PROMPT.match(line) and not was_prompted):
                cells.append(cell := Cell(range(start, start)))
                depth = 0
            cell.typed, was_prompted = range(cell.typed.start, stop), bool(prompt)
            code = re.sub(r'"[^"]*"|(?:#|\\\\|\s//\s).*', "", _without(prompt, line)).rstrip()
            depth += sum(map(code.count, "([{")) - sum(map(code.count, ")]}"))
            if code:
                unfinished = depth > 0 or code.endswith((*"=,*+-\\|:", "<"))
                may_print = not unfinished and not _SILENT.search(line)
        kept.append(_without(prompt or label, line))
        prompted |= {start} if prompt else set()
        start = stop
    return Transcript("\n".join(kept), cells, frozenset(prompted))


def _acts(line: str, names: set[str]) -> bool:
    if _HEADING.match(line):
        return False
    if _VALUE.match(line):
        return not names.isdisjoint(re.findall(r"\w+", line)) or line.rstrip().endswith(";")
    return bool(_ACTS.match(line))


def _without(prefix: re.Match[str] | None, line: str) -> str:
    return " " * prefix.end() + line[prefix.end() :] if prefix else line
