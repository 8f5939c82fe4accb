"""Words around matrices have no effect, so they must not look as if they were meant to have one."""

import re

from finiterank.entries.messages import quoted
from finiterank.errors import BadFieldError, ParseError

_LABEL = re.compile(
    r"(?i)\s*(?:(?:\w+ )?(?:generators?|matri(?:x|ces)|gens?)(?: ?\w{1,3})? ?[:=]?"
    r"|\w{1,3} ?[:=]|[A-Z]_?\d*)\s*"
)
_FINITE_FIELD = re.compile(
    r"(?i:\bGF ?[(_\d]|𝔽|\bF_?[pq]\b|\bF_?\{\d|\bF[₀-₉]|\bZmod|\b[pq] ?= ?\d|\bresidues?\b"
    r"|\b(?:over|in|from) (?:the field )?[FZ]Z?[_ (]{0,2}[\d₀-₉]|\bfield ?[=:] ?[FZ]?\d"
    r"|\bp?mod(?:ul(?:o|us))?\b[ :=({]*(?:\d|[pq]\b|a prime|$)|\bp?mod\d|positive char|\bxor\b"
    r"|(?:finite|prime|galois|binary)[ _]?field|\bchar(?:acteristic)?\b\.?[ :=]*(?:is )?[1-9p]"
    r"|\bfield (?:of|with|size|order)\b[ a-z]*(?:\d|elements)|\bcharacteristic (?!0|zero|poly))"
    r"|\bF(?:_\d|[5789]\b|\d\d)|[Zℤ]Z? ?/ ?\(?[\dpn]|ℤ[_₀-₉]|\bIntegers\(\d"
    r"|\b(?:Fq|fq|fp|Fp|zzMod|ZZMod)[A-Z]"
    r"|\b(?:[GS]L|[GS]?[UO]|Sp)(?: ?\(\d+, ?|_?\{?[\d₀-₉]+\}? ?\()(?:F_?)?\d+(?:\^\d+)?\)"
)
_SCALAR = re.compile(
    r"[-+*/×·⋅^]\s*$(?<![-*]{2})|(?:^|[=:])\s*\(?-?\d*\s*(?:/\s*[\w(√]|[Ss]qrt|√)"
    r"|(?i:\b(?:times|multipl\w+|divided?|denominator|scaled?|scaling|factor|normali[sz]ed)\b)"
    r"|^\s*[A-MO-Z]\w? ?= ?[-\w(]+\s*$"
)
_ANOTHER_OBJECT = re.compile(r"(?i)\b(?:gram\w*|cartan|projective|P[GS]L|lie algebra|logarithm)")
# These may also describe the group, in a title that speaks of one.
_PERHAPS_ANOTHER = re.compile(
    r"(?i)\b(?:(?<!of the )forms?\b|coxeter matri|metric|bas[ie]s\b|conjugat(?:ing|or)|change of"
    r"|transition|normali[sz]er|centrali[sz]er|adjacency|table|intertwin|inner product|preserv"
    r"|invariant (?:matri|lattice))"
)
# F2 and F4 are also a free group and a root system.
_NO_FIELD = re.compile(r"(?i:free|weyl|coxeter|type|root)[\w ]*?\bF_?\{?\d")


def check_no_field(words: str) -> None:
    """Refuse words that name a finite field."""
    if found := _FINITE_FIELD.search(words := _NO_FIELD.sub("", words)):
        shown = " ".join(words[found.start() :].split())
        raise BadFieldError(
            f"{quoted(shown)} seems to name a field, but a title changes nothing; "
            "write 'Matrix group over GF(5)', or in LaTeX \\in \\mathrm{GL}_2(\\mathbb{F}_5)"
        )


def check_title(line: str, *, is_first: bool = True) -> None:
    """Refuse a title that names a field, a factor, or a matrix that is no generator.

    >>> check_title("Example 3: BS(1,2) over Z[1/2], n = 2")
    """
    check_no_field(line)
    shown = quoted(" ".join(line.split()))
    if _SCALAR.search(line):
        raise ParseError(f"{shown} seems to hold a factor; multiply it into the entries")
    is_about_the_group = is_first and re.search(r"(?i)group|generat", line)
    if _ANOTHER_OBJECT.search(line) or (_PERHAPS_ANOTHER.search(line) and not is_about_the_group):
        raise ParseError(f"{shown} seems to announce something other than generators; remove it")


def check_label(line: str) -> None:
    """Refuse words between matrices, unless they only label the next generator."""
    check_title(line, is_first=False)
    if not _LABEL.fullmatch(line):
        raise ParseError(f"{quoted(line.strip())} is neither a row of entries nor a label")
