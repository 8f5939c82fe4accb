"""Where the systems differ, and how to tell from a text which of them wrote it."""

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Dialect:
    """One spelling of the language. What a dialect does not settle is refused, not guessed."""

    name: str
    comments: str = r"\#[^\n]*"
    # The first index of a list, if it is known.
    origin: int | None = None
    # A line break ends a statement even if the next line begins with an operator.
    line_based: bool = True
    # Spaces and line breaks separate the entries and rows of a matrix.
    spaced_rows: bool = False
    # a^b is b⁻¹ab.
    conjugates: bool = False
    # A matrix plus a number c is the matrix plus cI.
    adds_scalars: bool = False
    # The names that are indeterminates with no declaration.
    free_names: str = r"(?!)"

    @property
    def is_python(self) -> bool:
        """Whether + joins lists and * repeats them."""
        return self.origin == 0


_HASH, _C = r"\#[^\n]*", r"/\*.*?\*/"
_LETTER = r"[s-z]_?\d*"

GAP = Dialect("gap", origin=1, line_based=False, conjugates=True, free_names=r"x_\d+")
MAGMA = Dialect(
    "magma",
    rf"//[^\n]*|{_C}|\#\ [^\n]*",
    origin=1,
    line_based=False,
    conjugates=True,
    adds_scalars=True,
)
SAGE = Dialect("sage", origin=0, adds_scalars=True, free_names="x")
SYMPY = Dialect("sympy", origin=0, free_names=_LETTER)
OSCAR = Dialect(
    "oscar", rf"\#=.*?=\#|{_HASH}", origin=1, spaced_rows=True, conjugates=True, adds_scalars=True
)
PARI = Dialect("pari", rf"\\\\[^\n]*|{_C}|\#\ [^\n]*", 1, adds_scalars=True, free_names=_LETTER)
MATHEMATICA = Dialect("mathematica", r"(?!)", origin=1, free_names=_LETTER)
PLAIN = Dialect("plain", origin=1, spaced_rows=True)
# Text that shows no sign of any system, and the strings in a JSON file.
NEUTRAL = Dialect("neutral", rf"{_HASH}|{_C}|(?:(?<=[,;\]])|^)[ \t]*//[^\n]*", line_based=False)
ENTRY = Dialect("entry", r"(?!)", line_based=False)

DIALECTS = {d.name: d for d in (GAP, MAGMA, SAGE, SYMPY, OSCAR, PARI, MATHEMATICA, PLAIN)}

_NOISE = re.compile(
    r'"[^"\n]*"|(?<=[(,=\[ ])\'[\w ,]*\'|(?<=\(\*).*?(?:\*\)|\Z)|(?<=/\*).*?(?:\*/|\Z)'
    r"|\#=.*?(?:=\#|\Z)|\#[^\n]*|(?<=\\\\)[^\n]*"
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
# The first sign that is found decides.
_SIGNS = (
    (OSCAR, r"^ ?using\b"),
    (MATHEMATICA, r"\(\*|\\\[[A-Z]|\b(Sqrt|Exp|Cos|Sin|Inverse|\w+Matrix)\["),
    (SAGE, r"\w\. ?<|\b(from|import) sage"),
    (SYMPY, r"\b(from|import) sympy"),
    (MAGMA, r"\w ?<[^<>|]{1,200}[|>]|[\w)] ?! ?[-\w\[(]"),
    (MATHEMATICA, r"\{\s*\{|\b[A-Z]\w{3,}\[\s*\{"),
    (GAP, r"\A(?=[\s\S]*:=)[\s\S]*;;"),
    (
        GAP,
        r"\bGroup(WithGenerators|ByGenerators)? ?\(|\b[A-Z]\w{3,}Mat\(|\bZ\(",
    ),
    (MAGMA, r"\A(?=[\s\S]*:=)[\s\S]*(//|/\*|Matrix ?\(|\w\(\)|\b(GL|Transpose) ?\(|Field ?\()"),
    (GAP, r":=|^ ?return\b"),
    (OSCAR, r"\b(matrix_group|polynomial_ring|abelian_closure|matrix_space|finite_field)\("),
    (OSCAR, r"(?<![.\w])(quadratic|cyclotomic|number|rational_function)_field\("),
    (OSCAR, r"\[[^\[\],;]*[\w)] -?[\w(][^\[\],]{0,9999}+\]|\[[^\[\],]*;"),
    (SAGE, r"(?=\bMatrixGroup ?\()(?!MatrixGroup\(\[?Matrix\(\[)|\b\w+(Field|Ring)\(|\bvar\("),
    (OSCAR, r"[\w)] ?// ?[-\d(]|\w//\w"),
    (PARI, r"\[[^\[\]]*;|\\\\|~|\b(Mod|Mat|mat(id|diagonal|transpose)|quadgen|polcyclo)\("),
    (SYMPY, r"\b(Rational|eye|diag|symbols|Symbol|ImmutableMatrix)\(|\bMatrix\(\s*\["),
    (SAGE, r"\.(inverse|transpose|gens?)\("),
)


def detect(text: str, typed: str | None = None) -> Dialect:
    """The system that wrote a text, judged by its prompts or else by its typed part.

    >>> detect("m = matrix(QQ, [1 1//2; 0 1])").name
    'oscar'
    """
    for dialect, prompt in _PROMPTS:
        if re.search(rf"(?m)^[ \t]*(?:{prompt})", text):
            return dialect
    code = _NOISE.sub("", text if typed is None else typed)
    code = re.sub(r"\s+", lambda gap: "\n" if "\n" in gap[0] else " ", code)
    return next((d for d, sign in _SIGNS if re.search(sign, code, re.MULTILINE)), NEUTRAL)
