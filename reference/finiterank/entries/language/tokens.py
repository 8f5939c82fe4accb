"""The terminals of the grammar, from each system's spelling."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache

from lark import Token

from finiterank.entries.language.dialects import (
    ENTRY,
    MAGMA,
    MATHEMATICA,
    NEUTRAL,
    OSCAR,
    PARI,
    PLAIN,
    SAGE,
    Dialect,
)
from finiterank.entries.language.source import Cursor
from finiterank.entries.limits import InputLimits
from finiterank.entries.messages import quoted
from finiterank.errors import ParseError

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_LOWERED = str.maketrans(_RAISED, "0123456789-")
_LETTER, _WORD = rf"[^\W\d{_RAISED}]", rf"[^\W{_RAISED}]"
_DIGITS = r"[0-9]+(?:\\\n[0-9]+)*"
_SYMBOLS = {
    **dict.fromkeys("+-", "SIGN"),
    **dict.fromkeys("*/@÷×·⋅", "TIMES"),
    **dict.fromkeys((":=", "="), "ASSIGN"),
    **dict.fromkeys(("^", "**"), "POWER"),
    **dict.fromkeys(("<", ".<"), "_OPEN_ANGLE"),
    "//": "TIGHT",
    "!": "BANG",
    "√": "PREFIX",
    "(": "OPEN",
    ")": "_CLOSE",
    "[": "OPEN_LIST",
    "]": "_CLOSE_LIST",
    ">": "_CLOSE_ANGLE",
    ",": "_COMMA",
    "|": "_BAR",
    ";": "_END",
}
_BRACES = {"{": "OPEN_LIST", "}": "_CLOSE_LIST"}
_OWN_SYMBOLS: dict[Dialect, Mapping[str, str | None]] = {
    MATHEMATICA: {**_BRACES, "[": "OPEN", "]": "_CLOSE", ".": "TIGHT", "//": None, "@": None},
    MAGMA: _BRACES,
    OSCAR: dict.fromkeys("×·⋅"),  # Julia's cross and scalar products
    PARI: {"~": "TRANSPOSE"},
    SAGE: {"~": "PREFIX"},
}
_NAMED_CHARACTERS = {r"\[Pi]": "Pi", r"\[ImaginaryI]": "I", r"\[ExponentialE]": "E"}
_CLOSERS = {"(": ")", "[": "]", "{": "}", "<": ">", ".<": ">"}
_ENDS = {"NUMBER", "NAME", "STRING", "MEMBER", "TRANSPOSE"}
_ENDS |= {"_CLOSE", "_CLOSE_LIST", "_CLOSE_ANGLE"}
_STARTS = {"NUMBER", "NAME", "STRING", "OPEN", "OPEN_LIST", "PREFIX"}


@cache
def _pattern(dialect: Dialect) -> re.Pattern[str]:
    wolfram = dialect is MATHEMATICA
    number = rf"(?:{_DIGITS}(?:\.(?!\.)[0-9]*)?|\.[0-9]+)" + (
        "" if wolfram else r"(?:[eE][-+]?\d+)?"
    )
    if dialect.is_python or dialect in (NEUTRAL, PLAIN):
        number += r"(?:j(?!\w))?"
    layout = {
        MATHEMATICA: r"|//\ *(?:MatrixForm|TableForm|InputForm|(?:Full)?Simplify|Expand)\b",
        PARI: r"|[{}]",  # braces only group lines
        MAGMA: r"|\\(?=\[)",
    }
    parts = {
        "space": rf"(?:{dialect.comments})|[^\S\n]+|[\u200b\ufeff]|\\\n{layout.get(dialect, '')}",
        "newline": r"\n",
        "nested": r"\(\*" if wolfram else r"(?!)",
        "MEMBER": r"(?!)" if wolfram else rf"(?<=[\w)\]$])\.{_WORD}+",
        "NUMBER": number,
        "NAME": rf"{_LETTER}{_WORD}*(?:\\\n{_WORD}+)*"
        + (r"|\#1?|\\\[\w+\]" if wolfram else r"|\$")
        + (rf"|'{_LETTER}{_WORD}*" if dialect is PARI else ""),
        "STRING": r""""[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*'"""
        + (r"|:\w+" if dialect is OSCAR else ""),
        "raised": rf"[{_RAISED}]+",
        "symbol": r":=|\*\*|//|\.<|.",
    }
    return re.compile("|".join(f"(?P<{k}>{v})" for k, v in parts.items()), re.DOTALL | re.MULTILINE)


@dataclass
class _Bracket:
    token: Token
    commas: bool = False
    spaces: bool = False


def _lexemes(
    text: str, span: range, dialect: Dialect, cursor: Cursor
) -> Iterator[tuple[Token, str]]:
    """Each token, with what lay before it: nothing, a space or a line break."""
    match, position, gap = _pattern(dialect).match, span.start, ""
    symbols = {**_SYMBOLS, **_OWN_SYMBOLS.get(dialect, {})}
    while found := match(text, position, span.stop):
        cursor.offset, position = found.span()
        kind, value = found.lastgroup, found[0]
        if kind in ("space", "newline", "nested"):
            position = comment_end(text, position) if kind == "nested" else position
            gap = "\n" if kind == "newline" else gap or " "
            continue
        if kind == "raised":
            yield Token("POWER", "^", cursor.offset), gap
            kind, value = "NUMBER", value.translate(_LOWERED)
        elif kind == "NAME" and dialect is MAGMA:
            kind = {"where": "_WHERE", "is": "ASSIGN", "cat": "SIGN"}.get(value, kind)
        elif kind == "NAME" and value.startswith("\\["):  # Mathematica's \[Pi]
            value = _NAMED_CHARACTERS.get(value, value)
        elif kind == "symbol":
            if value == "&" and dialect is MATHEMATICA:  # ends the polynomial in Root[…&, k]
                continue
            kind = symbols.get(value)
        if kind is None:
            raise ParseError(f"unexpected {quoted(value)}")
        yield Token(kind, value.replace("\\\n", ""), cursor.offset), gap
        gap = ""


def comment_end(text: str, position: int) -> int:
    """Where a comment of Mathematica's ends, that has been opened just before."""
    depth = 1
    for mark in re.compile(r"\(\*|\*\)").finditer(text, position):
        depth += 1 if mark[0] == "(*" else -1
        if not depth:
            return mark.end()
    raise ParseError("this comment is never closed")


def tokenize(
    text: str, span: range, dialect: Dialect, limits: InputLimits, cursor: Cursor
) -> Iterator[Token]:
    """The tokens of part of a text, with the separators and products that layout implies."""
    brackets: list[_Bracket] = []
    previous: Token | None = None
    for token, gap in _lexemes(text, span, dialect, cursor):
        inside = brackets[-1] if brackets else None
        if previous is not None and previous.type in _ENDS:
            start = token.start_pos or 0
            glued = token.type == "SIGN" and not text[start + 1 : start + 2].isspace()
            if implied := _implied(previous, gap, token, glued, inside, dialect):
                yield Token(implied, "", start)
        if token.type == "_END" and inside is not None:
            token.type = "_ROW" if inside.token == "[" else "_COMMA" if dialect is OSCAR else "_END"
        if token.type == "_COMMA" and inside is not None:
            inside.commas = True
        if inside is not None and inside.spaces and gap and token == "[" and dialect is OSCAR:
            raise ParseError("cannot read lists side by side; write the entries out")
        if inside is not None and inside.commas and inside.spaces:
            raise ParseError("entries are separated both by commas and by spaces")
        if token.type != "STRING" and token in _CLOSERS:
            brackets.append(_Bracket(token))
            limits.check("nesting", len(brackets), "the depth of brackets")
        elif token.type.startswith("_CLOSE") and (
            not brackets or _CLOSERS[brackets.pop().token] != token
        ):
            raise ParseError(f"{quoted(token)} closes no bracket of its kind")
        yield token
        previous = token
    if brackets:
        cursor.offset = brackets[-1].token.start_pos or 0
        raise ParseError("this bracket is never closed")


def _implied(
    before: Token, gap: str, token: Token, glued: bool, inside: _Bracket | None, dialect: Dialect
) -> str | None:
    """The token that stands unwritten between the end of an operand and what follows it."""
    starts = token.type in _STARTS
    if gap and dialect.spaced_rows and inside and inside.token == "[" and (starts or glued):
        inside.spaces = True
        return "_ROW" if gap == "\n" else "_COMMA"
    if not starts or token.type == "STRING":
        return None
    if dialect is MATHEMATICA:
        return None if token == "[" else "TIMES"
    if token.startswith("'"):  # after an operand, it is PARI's derivative
        return None
    if token.type == "NUMBER" or token.type == "OPEN_LIST" or (gap and dialect is not ENTRY):
        return None
    after_number = before.type == "NUMBER"
    return "TIMES" if after_number or token.type == "NAME" or token == "√" else None
