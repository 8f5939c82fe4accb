"""Fields in words, as Magma, Sage, OSCAR and we print them above matrices."""

import re

from finiterank.entries.messages import quoted
from finiterank.errors import BadFieldError

# Each description, and the same field as statements that define K.
_FIELDS = (
    (r"(?i:rational field|integer ring|rationals|integers)|Q|QQ|Z|ZZ", "K = QQ"),
    (r"Universal Cyclotomic Field|Symbolic Ring|Algebraic (?:Real )?Field", "K = QQ"),
    (r"Cyclotomic Field of order (\d+) and degree \d+", r"K = CyclotomicField(\1)"),
    (
        r"Number Field in (\w+) with defining polynomial (.+?)(?: with .*)?",
        r"K.<\1> = NumberField(\2)",
    ),
    (r"(?i:finite field of size|prime field of characteristic) (\d+)", r"K = GF(\1)"),
    (r"Finite Field in (\w+) of size (\d+\^\d+)", r"K.<\1> = GF(\2)"),
    (r"(?:GF|F_?)\(?(\d+(?:\^\d+|, ?\d+)?)\)?", r"K = GF(\1)"),
    (r"(?:Q|QQ)\((\w+)\) where \1 = (.+)", r"\1 = \2; K = Field(\1)"),
    (r"(?:Q|QQ)\((\w+)\) where (.+) = 0", r"\1 = polygen(QQ, '\1'); K.<\1> = NumberField(\2)"),
    (
        r"GF\((\d+)\)\((\w+)\) where (.+) = 0",
        r"\2 = polygen(QQ, '\2'); K.<\2> = GF(\1).extension(\3)",
    ),
    (r"(?:Q|QQ)\((i|I|\w+ ?\(.*\))\)", r"K = Field(\1)"),
)
_VARIABLES = r"(Q|QQ|GF\(\d+\))(\(\w+\))??\(([\w, ]+)\)( where .*)?"
_PRINTED = re.compile(
    r"(?:Matrix group (?:of degree \d+ +)?over (.+?)(?: with \d+ generators? ?\(?)?"
    r"|MatrixGroup\(\d+, (.+?)\)(?: of order [\d^* ]+)?)(?: +Generators:)?"
)
_FINITE = re.compile(
    r"(?i)\bGF ?\(|𝔽|\bover F_?\d|\bmod(?:ulo)? +(?:\d|p\b)|finite field|characteristic +[1-9p]"
    r"|\bover Z/\d"
)


def field_statements(description: str) -> str | None:
    """Statements in Sage's spelling that define the field as K, if we know the description.

    >>> field_statements("Finite Field of size 5")
    'K = GF(5)'
    """
    for pattern, statements in _FIELDS:
        if match := re.fullmatch(pattern, description.strip()):
            return match.expand(statements)
    if match := re.fullmatch(_VARIABLES, description.strip()):
        constants = field_statements(match[1] + (match[2] or "") + (match[4] or ""))
        return constants and f"{constants}; K.<{match[3]}> = PolynomialRing(K)"
    return None


def heading_statements(heading: str) -> str:
    """The statements for the lines above the first matrix. A mere title gives none."""
    heading = " ".join(heading.split())
    printed = re.search(r"Matrix group (of degree \d+ )?over|MatrixGroup\(\d", heading)
    if (
        printed
        and len(heading) < 20_000
        and (match := _PRINTED.fullmatch(heading, printed.start()))
    ):
        description = match[1] or match[2]
        if (statements := field_statements(description)) is None:
            raise BadFieldError(
                f"cannot tell which field {quoted(description)} is; paste its definition instead"
            )
        return statements
    if printed or _FINITE.search(heading):
        raise BadFieldError(
            "the title names a field, but a title changes nothing; "
            "write it as in 'Matrix group over GF(5)'"
        )
    return ""
