"""Words around matrices have no effect, so they must not look as if they were meant to have one."""

import re

from finiterank.entries.messages import quoted
from finiterank.errors import BadFieldError, ParseError

LABEL = re.compile(
    r"(?i)\s*(?:(?:\w+ )?(?:generators?|matri(?:x|ces)|gens?)(?: ?\w{1,3})? ?[:=]?"
    r"|\w{1,3} ?[:=]|[A-Z]_?\d*)\s*"
)
_FINITE_FIELD = re.compile(
    r"(?i:\bGF ?[(_\d]|𝔽|\bF_?[pq]\b|\bF_?\{\d|\bF[₀-₉]|\bZmod|\b[pq] ?= ?\d|\bresidues?\b"
    r"|\b(?:over|in|from) (?:the field )?[FZ]Z?[_ (]{0,2}[\d₀-₉]|\bfield ?[=:] ?\d"
    r"|\bp?mod(?:ul(?:o|us))?\b[ :=({]*(?:\d|[pq]\b|a prime|$)|\bp?mod\d|positive char"
    r"|(?:finite|prime|galois|binary)[ _]?field|\bchar(?:acteristic)?\b\.?[ :=]*(?:is )?[1-9p]"
    r"|\bfield (?:of|with|size|order)\b[ a-z]*(?:\d|elements)|\bcharacteristic (?!0|zero|poly))"
    r"|\bF_\d|[Zℤ]Z? ?/ ?\(?[\dpn]|ℤ[_₀-₉]|\bIntegers\(\d|\b(?:Fq|fq|fp|Fp|zzMod|ZZMod)[A-Z]"
    r"|\b(?:[GS]L|[GS]?[UO]|Sp)(?: ?\(\d+, ?|_?\{?[\d₀-₉]+\}? ?\()(?:F_?)?\d+(?:\^\d+)?\)"
)
_SCALAR = re.compile(
    r"[-+*/×·⋅^]\s*$(?<![-*]{2})|(?:^|[=:])\s*\(?-?\d*\s*(?:/\s*[\w(√]|[Ss]qrt|√)"
    r"|(?i:\b(?:times|multipl\w+|divided?|denominator|scaled?|scaling|factor|normali[sz]ed)\b)"
    r"|^\s*[A-MO-Z]\w? ?= ?[-\w(]+\s*$"
)
_NO_GENERATOR = re.compile(
    r"(?i)\b(?:gram\w*|(?<!normal )(?<!triangular )(?<!matrix )(?<!block )(?<!the )forms?\b|cartan"
    r"|coxeter matri|metric|bas[ie]s\b|conjugating|conjugator|change of|transition|projective"
    r"|P[GS]L|lie algebra|logarithm|normali[sz]er|centrali[sz]er|adjacency|multiplication table"
    r"|character table|intertwin|inner product|preserv|invariant (?:matri|lattice))"
)


def check_no_field(words: str) -> None:
    """Refuse words that name a finite field."""
    if found := _FINITE_FIELD.search(words):
        shown = " ".join(words[found.start() :].split())
        raise BadFieldError(
            f"{quoted(shown)} seems to name a field, but a title changes nothing; "
            "write it as in 'Matrix group over GF(5)'"
        )


def check_title(line: str, *, is_label: bool = False) -> None:
    """Refuse a title that names a field, a factor, or a matrix that is no generator.

    >>> check_title("Example 3: BS(1,2) over Z[1/2], n = 2")
    """
    check_no_field(line)
    shown = quoted(" ".join(line.split()))
    if _SCALAR.search(line):
        raise ParseError(f"{shown} seems to hold a factor; multiply it into the entries")
    if _NO_GENERATOR.search(line):
        raise ParseError(f"{shown} seems to announce something other than generators; remove it")
    if is_label and not LABEL.fullmatch(line):
        raise ParseError(f"{shown} is neither a row of entries nor a label")
