"""Fields in words, as Magma, Sage, OSCAR and we print them above matrices."""

import re

from finiterank.entries.language.dialects import SAGE
from finiterank.entries.language.source import Cursor
from finiterank.entries.language.values import Ring, Value
from finiterank.entries.messages import quoted
from finiterank.entries.numbers.domain import Domain
from finiterank.errors import BadFieldError
from finiterank.formats.sessions.session import Session
from finiterank.formats.sessions.survey import read_statements
from finiterank.formats.sessions.transcripts import read_transcript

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
_ALGEBRAIC = r"(QQ?|GF\(\d+\))\(([\w, ]+)\)\((\w+)\) where (.+) = 0"
_PRINTED = re.compile(
    r"(?:Matrix group (?:of degree \d+ +)?over (.+?)(?: with \d+ generators? ?\(?)?"
    r"|MatrixGroup\(\d+, (.+?)\)(?: of order [\d^* ]+)?)(?: +Generators:)?"
)


def field_statements(description: str) -> str | None:
    """Statements in Sage's spelling that define the field as K, if we know the description.

    >>> field_statements("Finite Field of size 5")
    'K = GF(5)'
    """
    match = re.fullmatch(_ALGEBRAIC, description.strip())
    if match and re.search(rf"\b{match[3]}\b", match[4]):
        return (
            f"K.<{match[2]}> = Frac(PolynomialRing({match[1]})); "
            f"P.<{match[3]}> = PolynomialRing(K); K.<{match[3]}> = K.extension({match[4]})"
        )
    for pattern, statements in _FIELDS:
        if match := re.fullmatch(pattern, description.strip()):
            return match.expand(statements)
    if match := re.fullmatch(_VARIABLES, description.strip()):
        constants = field_statements(match[1] + (match[2] or "") + (match[4] or ""))
        return constants and f"{constants}; K.<{match[3]}> = PolynomialRing(K)"
    return None


def heading_field(heading: str) -> tuple[str, str | None]:
    """The lines above the first matrix, parted into a mere title and the field that they print."""
    printed = re.search(r"Matrix group\s+(of degree \d+\s+)?over|MatrixGroup\(\d", heading)
    if not printed:
        return heading, None
    match = _PRINTED.fullmatch(" ".join(heading[printed.start() :].split())[:20_000])
    if not match:
        raise BadFieldError("cannot read this heading; write it as in 'Matrix group over GF(5)'")
    return heading[: printed.start()], match[1] or match[2]


def declared_ring(description: str, domain: Domain) -> tuple[Ring, dict[str, Value]]:
    """The ring that some words stand for, and the names that come with it."""
    if (statements := field_statements(description)) is None:
        raise BadFieldError(
            f"cannot tell which field {quoted(description)} is; paste its definition instead"
        )
    return ring_of_statements(statements, domain)


def ring_of_statements(text: str, domain: Domain) -> tuple[Ring, dict[str, Value]]:
    """The ring K that statements in Sage's spelling define, and their other names."""
    session = Session(text, domain, SAGE, Cursor())
    for statement in read_statements(read_transcript(text), SAGE, session.evaluator.functions):
        session.evaluator.known(session.run(statement))
    ring = session.evaluator.variables.pop("K", None)
    if not isinstance(ring, Ring):
        raise BadFieldError("this is not a field")
    return ring, session.evaluator.variables
