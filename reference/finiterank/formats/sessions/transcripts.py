"""Sessions pasted with their prompts and their output."""

import re

_PROMPT = re.compile(
    r"[ \t]*(?:gap>|sage:|julia>|>>>|In ?\[\d*\]:=?|(?:\(\d\d:\d\d\) )?gp ?>|\?(?= )|Magma ?>)"
)
_CONTINUATION = re.compile(r"[ \t]*(?:>(?![>;])|\.{3,4}:?)(?= |$)|>(?=[\w\[])")
_RESULT_LABEL = re.compile(r"[ \t]*(?:Out\[\d+\](?://\w+)?[=:]|%\d+ =)")
# What no system prints: an assignment, a closing semicolon, or a call that makes a group.
_TYPED = re.compile(
    r"\s*(?:[\w.<>()\[\]]+(?:, ?[\w<>()\[\]]+)*\s*:?=(?!=)|(?:matrix_group|sub)\(|MatrixGroup\(\D)"
    r"|.*;\s*(?:#.*|//.*)?$"
)
_SILENT = re.compile(r";;\s*(?:#.*)?$")
_SHOWS_A_NAME = re.compile(r"\s*(?:[\w.]+ ?\(\w*\)|\w+(?: ?: ?\w+)?)\s*;?\s*")


def typed_part(text: str) -> str:
    r"""The text with prompts and output blanked, so that each line and column stays in place.

    >>> typed_part("gap> a := 2;\n2").split()
    ['a', ':=', '2;']
    """
    lines = text.split("\n")
    first = next((line for line in lines if line.strip()), "")
    magma = bool(_CONTINUATION.match(first)) or any(re.match(r"> .*:=", line) for line in lines)
    if not magma and not any(map(_PROMPT.match, lines)):
        return "\n".join(_blank(line, _RESULT_LABEL.match(line)) for line in lines)
    typed, everything, depth, may_print = [], [], 0, False
    for line in lines:
        prompt = _PROMPT.match(line) or _CONTINUATION.match(line)
        label = _RESULT_LABEL.match(line)
        if not prompt and (label or (may_print and not _TYPED.match(line))):
            typed.append(" " * len(line))
            everything.append(_blank(line, label))
            continue
        line = _blank(line, prompt)
        typed.append(line)
        everything.append(" " * len(line))
        code = re.sub(r'"[^"]*"|(?:#|\\\\|\s//\s).*', "", line).rstrip()
        depth += sum(map(code.count, "([{")) - sum(map(code.count, ")]}"))
        if code:
            unfinished = depth > 0 or code.endswith((*"=,*+-\\|", "<"))
            may_print = not unfinished and not _SILENT.search(line)
    # A lone "G;" only asks for what follows it, so there the output is the group.
    only_asks = _SHOWS_A_NAME.fullmatch(" ".join("".join(typed).split()))
    return "\n".join(everything if only_asks and "".join(everything).strip() else typed)


def _blank(line: str, prefix: re.Match[str] | None) -> str:
    return " " * prefix.end() + line[prefix.end() :] if prefix else line
