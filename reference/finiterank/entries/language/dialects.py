"""Where the systems differ."""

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
    # An assignment copies, so that no two names share a matrix or a list.
    copies: bool = False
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
    copies=True,
)
SAGE = Dialect("sage", origin=0, adds_scalars=True, free_names="x")
SYMPY = Dialect("sympy", origin=0, free_names=_LETTER)
NUMPY = Dialect("numpy", origin=0)
OSCAR = Dialect(
    "oscar", rf"\#=.*?=\#|{_HASH}", origin=1, spaced_rows=True, conjugates=True, adds_scalars=True
)
PARI = Dialect(
    "pari", rf"\\\\[^\n]*|{_C}|\#\ [^\n]*", 1, adds_scalars=True, copies=True, free_names=_LETTER
)
MATHEMATICA = Dialect("mathematica", r"(?!)", origin=1, copies=True, free_names=_LETTER)
PLAIN = Dialect("plain", origin=1, spaced_rows=True)
# Text that shows no sign of any system, and the strings in a JSON file.
NEUTRAL = Dialect(
    "neutral",
    rf"{_HASH}|{_C}|(?:(?<=[,;\]])|^)[ \t]*//(?! *[\d(]+(?:[\];,)]|$))[^\n]*",
    line_based=False,
)
ENTRY = Dialect("entry", r"(?!)", line_based=False)

DIALECTS = {d.name: d for d in (GAP, MAGMA, SAGE, SYMPY, NUMPY, OSCAR, PARI, MATHEMATICA, PLAIN)}
