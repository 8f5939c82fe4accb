"""Where each statement of a text ends, found without parsing it. A block is one statement."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from finiterank.entries.language.dialects import (
    GAP,
    MAGMA,
    MATHEMATICA,
    NEUTRAL,
    OSCAR,
    PARI,
    Dialect,
)
from finiterank.entries.language.tokens import comment_end
from finiterank.formats.sessions.transcripts import blanked

# The second lot are ordinary names in some systems.
OPENERS = (
    r"for|while|if|function|procedure|intrinsic|repeat"
    r"|(?:try|case|def|class|with|begin|let|macro)(?![ \t]*[-+*/^,.;)\]}])"
)
CLOSERS = "end|od|fi|until"
_INFIX = (
    r"(?:mod|div|cat|join|meet|s?diff|(?:not)?(?:in|subset)|(?:cmp)?(?:eq|ne)|[lg][te]|and|x?or"
    r"|where|is|select|else|then|do)\b"
)
_MARK = re.compile(
    rf"\\\n|\n\s*|->|[(\[{{<>}}\]);]|(?<! ):(?=\s)|(?<![\w.])(?:{OPENERS}|do|(?:{CLOSERS})"
    rf"(?: +(?:{OPENERS}))?)\b(?!\s*:?=(?!=))"
)
_PROSE = re.compile(
    rf"\s*(?:[-*>]+ *)?[^\W\d]\w*(?:[-']\w\w+|'\w)*(?:[.:!?]?|, +\w+) +(?!{_INFIX})\w|\s*\*\*\w"
)
_PARI_FUNCTION = re.compile(r"\s*\w+\([^()]*\)\s*=(?!=)|[^;]*->")
_WINDOW = 200  # how far to look on each side of a line break


def masked(text: str, dialect: Dialect) -> str:
    """The text with spaces in place of its comments and of the insides of its strings."""
    strings = r'"""(?s:.*?)"""|"(?:[^"\\\n]|\\.)*"'
    if dialect in (MAGMA, MATHEMATICA, OSCAR):
        strings += r'|"[^"]*"'
    elif dialect is not PARI:
        strings += r"|'''(?s:.*?)'''|(?<![\w)\]])[rfb]?'(?:[^'\\\n]|\\.)*'"
    nested = r"\(\*" if dialect is MATHEMATICA else "(?!)"
    noise = re.compile(f"(?P<string>{strings})|(?P<nested>{nested})|(?ms:{dialect.comments})")
    parts, position = [], 0
    while found := noise.search(text, position):
        stop = comment_end(text, found.end()) if found["nested"] else found.end()
        gap = text[found.start() : stop]
        parts.append(text[position : found.start()])
        parts.append(f'"{" " * (len(gap) - 2)}"' if found["string"] else blanked(gap))
        position = stop
    return "".join(parts) + text[position:]


def outline(code: str, dialect: Dialect) -> str:
    """A statement without what stands in its brackets.

    >>> outline("Size(Group(a, b)) + m[1]", GAP)
    'Size() + m[]'
    """
    parts, depth, position = [], 0, 0
    for mark in re.finditer(r"[(\[{<}\])]|(?<!-)>" if dialect is MAGMA else r"[(\[{}\])]", code):
        if mark[0] in "([{<":
            parts += [] if depth else [code[position : mark.end()]]
            depth += 1
        elif depth:
            depth, position = depth - 1, mark.start()
    return " ".join("".join([*parts, "" if depth else code[position:]]).split())


def is_prose(code: str) -> bool:
    """Whether a piece begins with two words in a row, as no statement that we read does."""
    return bool(_PROSE.match(code))


@dataclass
class _Open:
    """What is open in the statement that is being scanned."""

    start: int
    brackets: int = 0
    blocks: int = 0
    # The column of the header of a block in Python, which ends where the indentation does.
    header: int | None = None
    has_body: bool = False


def split(code: str, span: range, dialect: Dialect) -> Iterator[range]:
    """The statements in part of a masked text, without the spaces around them."""
    now, braced = _Open(span.start), False
    for mark in _MARK.finditer(code, span.start, span.stop):
        text, ends = mark[0], False
        if dialect is PARI and not now.brackets and text == "{}"[braced]:
            # Braces round whole statements only keep the line from ending.
            ends = braced or not code[now.start : mark.start()].strip()
            now.brackets, braced = int(not ends), ends and not braced
        elif text in ("(", "[", "{") or (text == "<" and dialect is MAGMA):
            now.brackets += 1
        elif text in (")", "]", "}") or (text == ">" and dialect is MAGMA):
            now.brackets = max(now.brackets - 1, 0)
        elif now.brackets or text in ("\\\n", "->", "<", ">"):
            continue
        elif text == ";":
            is_function = dialect is PARI and _PARI_FUNCTION.match(code, now.start, mark.start())
            ends = not (now.blocks or now.header is not None or is_function)
        elif text[0] == "\n":
            ends = not (now.blocks or braced) and _ends_with_line(code, mark, now, dialect)
        elif dialect not in (PARI, MATHEMATICA):
            _follow_block(code, mark, now, dialect)
        if ends:
            yield from _trimmed(code, now.start, mark.start())
            now = _Open(mark.end())
    yield from _trimmed(code, now.start, span.stop)


def _trimmed(code: str, start: int, stop: int) -> Iterator[range]:
    if (piece := code[start:stop].rstrip()).strip():
        yield range(start + len(piece) - len(piece.lstrip()), start + len(piece))


def _follow_block(code: str, mark: re.Match[str], now: _Open, dialect: Dialect) -> None:
    word, before = mark[0], code[max(now.start, mark.start() - _WINDOW) : mark.start()]
    if now.header is not None:
        return
    if word == ":":
        if now.blocks and (dialect.is_python or dialect is NEUTRAL):
            start = now.start + len(re.split(r"\S", code[now.start : mark.start()], maxsplit=1)[0])
            now.blocks, now.header = 0, start - code.rfind("\n", 0, start) - 1
    elif re.match(CLOSERS, word):
        now.blocks = max(now.blocks - 1, 0)
    elif word == "do":  # it opens a block of its own only after a call in Julia
        now.blocks += dialect is OSCAR
    elif dialect.is_python:
        now.blocks += not before.strip()
    elif now.blocks or not re.search(r"(?<![\w@])(?!time )\w+[,.:']? +$", before):  # not in prose
        now.blocks += 1


def _ends_with_line(code: str, mark: re.Match[str], now: _Open, dialect: Dialect) -> bool:
    before = code[max(now.start, mark.start() - _WINDOW) : mark.start()].rstrip()
    after = code[mark.end() : mark.end() + _WINDOW]
    if now.header is not None:
        column = len(mark[0].rpartition("\n")[2])
        now.has_body |= column > now.header or not before.endswith(":")
        if not now.has_body:  # the indentation was lost, so the block may go on to a blank line
            now.header = -1
        if now.header < 0:
            return mark[0].count("\n") > 1
        return column <= now.header and not re.match(r"(else|elif|except|finally)\b", after)
    first = code[now.start : min(now.start + _WINDOW, mark.start())]
    if before and (not re.search(r"[\w(\[{]", first + before) or is_prose(first)):
        return "=" not in first or not re.search(r"[-+*/^=,|]$", before)
    ends = {MAGMA: "!", MATHEMATICA: "."}.get(dialect, "")
    words = "" if dialect.line_based else rf"|\b{_INFIX}"
    if re.search(rf"(?:[-+*/^=,|&@<]|->|(?<!\d)[|{ends}]{words})$", before):
        return False
    if dialect.line_based:
        return not re.match(r"[*/^]|\.\w", after) or is_prose(after)
    goes_on = r"[-+*/^(|.!{=,]|:=" + ("|<" if dialect is MAGMA else "")
    goes_on += r"|\[" if dialect in (GAP, MAGMA) and ":=" in first else ""
    return not re.match(_INFIX, after) and (not re.match(goes_on, after) or is_prose(after))
