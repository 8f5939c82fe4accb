"""Which system wrote a text."""

import re

from finiterank.entries.language.dialects import (
    GAP,
    MAGMA,
    MATHEMATICA,
    NEUTRAL,
    NUMPY,
    OSCAR,
    PARI,
    SAGE,
    SYMPY,
    Dialect,
)
from finiterank.entries.language.source import Cursor
from finiterank.errors import ParseError

# Strings and comments, in any system's spelling. The marks that open a comment stay.
_NOISE = re.compile(
    r'"[^"\n]*"|(?<=[(,=\[ ])\'[\w ,]*\'|(?<=\(\*)(?<![\w)]\(\*).*?(?:\*\)|\Z)'
    r"|(?<=/\*).*?(?:\*/|\Z)|\#=.*?(?:=\#|\Z)|\#[^\n]*|(?<=\\\\)[^\n]*"
    r"|(?:(?<=^//)|(?<=[\s;,\]]//))(?! *[\d(]+[\s\];,])[^\n]*",
    re.DOTALL | re.MULTILINE,
)
_PROMPTS = (
    (GAP, "gap>"),
    (SAGE, "sage:"),
    (OSCAR, "julia>"),
    (MATHEMATICA, r"(In|Out)\[\d+\](:=|=|//)"),
    (PARI, r"\? |(\(\d\d:\d\d\) )?gp ?>|%\d+ ="),
)
_COLON_EQUALS = r"\A(?=[\s\S]*:=)[\s\S]*"
# The first sign that is found decides. Lines that are passed over may hold any punctuation, so a
# system's own words come before its punctuation.
_SIGNS = (
    (OSCAR, r"^ ?using [A-Z]|\bmatrix_group\(|\b(push|append)!\("),
    (MATHEMATICA, r"(?<![\w)])\(\*|\\\[[A-Z]|\b(Sqrt|Exp|Cos|Sin|Inverse|\w+Matrix|AppendTo)\["),
    (SAGE, r"\w\. ?<[\w, ]+>|\b(from|import) sage"),
    (SYMPY, r"\A(?=[\s\S]*\b(from|import) sympy)(?:[\s\S]*Matrix\(|(?![\s\S]*array\())"),
    (MAGMA, r"\b(MatrixGroup|sub|ext|elt) ?<|\w ?<[\w, ]+> ?:?=|[\w)] ?! ?\[|\(~\w+ ?,.*;"),
    (MATHEMATICA, r"\{\s*\{|\b[A-Z]\w{3,}\[\s*\{"),
    (GAP, _COLON_EQUALS + ";;"),
    (GAP, r"\b(Group(WithGenerators|ByGenerators)?|AffineCrystGroup\w*|[A-Z]\w{3,}Mat|Z)\("),
    (GAP, r"\bGroup \( ?\[|:= ?Group \("),
    (MAGMA, _COLON_EQUALS + r"(//|/\*|Matrix ?\(|\w\(\)|\b(GL|Transpose) ?\(|Field ?\(|\) ?! ?\w)"),
    (MAGMA, _COLON_EQUALS + r"(\w ?! ?[-\w(]|\bcat\b)"),
    (GAP, r":=|^ ?return\b[^:]*; ?\n?\Z"),
    (OSCAR, r"(?<![.\w])(polynomial_ring|abelian_closure|matrix_space|algebraic_closure)\("),
    (OSCAR, r"(?<![.\w])(quadratic|cyclotomic|number|rational_function|finite)_field\("),
    (OSCAR, r"\[[^\[\],;]*[\w)] -?[\w(][^\[\],;]*+;|\[[^\[\],]*;"),
    (SAGE, r"(?=\bMatrixGroup ?\()(?!MatrixGroup\(\[?Matrix\(\[)|\b\w+(Field|Ring)\(|\bvar\("),
    (SAGE, r"\A(?=[\s\S]*\b[mM]atrix\((QQ|ZZ|GF)\b)[\s\S]*(\.\w+\(|\*\*)"),
    (NUMPY, r"\b(np|numpy)\.\w|\bfrom numpy\b|(?<![.\w])array\("),
    (OSCAR, r"\[(?![^\[\]]*\b(for|if|in)\b)[^\[\],;]*[\w)] -?[\w(][^\[\],]{0,9999}+\]"),
    (SYMPY, r"\b(Rational|eye|diag|symbols|Symbol|ImmutableMatrix)\(|\bMatrix\(\s*\["),
    (SAGE, r"\A(?=[\s\S]*\bmatrix\((\w+, ?)?\[)[\s\S]*(\b[Mm]od\(|~)"),
    (PARI, r"\[[^\[\]]*;|\\\\|~|\b(Mod|Mat|mat(id|diagonal|transpose)|quadgen|polcyclo)\("),
    (SAGE, r"\.(inverse|transpose|gens?)\("),
)
_NOT_READ = (
    ("MeatAxe", r"^ *matrix +field ?=|\A\s*[1-6] +\d+ +\d+ +(\d+) *\n(\d{2,} *\n)*\d{2,}\s*\Z"),
    ("CARAT", r"\A\s*#g\d+\b.*\n\s*\d|^[ \t]*\d+(x\d+|d[01])\s*(/ ?\d+\s*)?(%.*)?\n\s*-?\d"),
    ("Macaulay2", r"\bmatrix ?(\(\w+, ?)?\{\s*\{|^i\d+ : "),
    (
        "symmetry operators",
        r"(?i)_symop_|_symmetry_equiv_pos|^[ \t\d]*+['\"]?(?:[-+ \d/.]*+[xyz][-+ \d/.xyz]*+,){1,2}"
        r"[-+ \d/.]*+[xyz][-+ \d/.xyz]*+['\"]?\s*\Z",
    ),
)


def detect(text: str, typed: str) -> Dialect:
    """The system, judged by the prompts in a text or else by its typed part.

    >>> text = "m = matrix(QQ, [1 1//2; 0 1])"
    >>> detect(text, text).name
    'oscar'
    """
    for dialect, prompt in _PROMPTS:
        if re.search(rf"(?m)^[ \t]*(?:{prompt})", text):
            return dialect
    code = re.sub(r"[^\S\n]+", " ", _NOISE.sub("", typed))
    code = re.sub(r" ?\n\s*", "\n", code)
    return next((d for d, sign in _SIGNS if re.search(sign, code, re.MULTILINE)), NEUTRAL)


def check_not_foreign(text: str, cursor: Cursor) -> None:
    """Refuse by name a form that we don't read, and that might pass for one that we do."""
    for name, sign in _NOT_READ:
        if found := re.search(sign, text, re.MULTILINE):
            cursor.offset = found.end() - len(found[0].lstrip())
            raise ParseError(
                f"this looks like {name}, a form that is not read; write the generators as "
                "lists of rows, or read them into GAP and run finiterank from there"
            )
