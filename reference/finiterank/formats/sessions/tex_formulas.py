"""A number in TeX's spelling, in ours."""

import re

from finiterank.entries.messages import quoted
from finiterank.errors import ParseError

_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|\S", re.DOTALL)
_GREEK = "alpha beta gamma delta epsilon varepsilon zeta eta theta lambda mu nu xi rho sigma tau"
_NAMES = {*_GREEK.split(), "phi", "varphi", "psi", "omega", "pi"}
_FUNCTIONS = ("cos", "sin", "tan", "exp")
_SYMBOLS = {"\\cdot": "*", "\\times": "*", "{": "(", "}": ")", **{c: c for c in "+-*/(),"}}
_FONTS = ("\\mathrm", "\\mathbf", "\\mathit", "\\operatorname")


def formula_text(tex: str, names: frozenset[str] = frozenset()) -> str:
    r"""The same formula in the spelling of an entry. ``names`` may be longer than a letter.

    >>> formula_text(r"-\tfrac12 + \frac{\sqrt{3}}{2} i")
    '-((1)/(2))+((sqrt((3)))/(2))*i'
    """
    long_names = "".join(rf"{re.escape(n)}(?!\w)|" for n in names if len(n) > 1 and n.isalnum())
    tokens = re.findall(f"{long_names}(?s:{_TOKEN.pattern})", re.sub(r"(?<=\d) +(?=\d)", "?", tex))
    return _Formula(tokens[::-1]).sequence(None)


class _Formula:
    """Takes tokens from the end of a list."""

    def __init__(self, tokens: list[str]) -> None:
        self._tokens = tokens

    def _next(self) -> str:
        if not self._tokens:
            raise ParseError("this formula ends too soon")
        return self._tokens.pop()

    def _take(self, *wanted: str) -> bool:
        found = self._tokens[: -len(wanted) - 1 : -1] == list(wanted)
        del self._tokens[len(self._tokens) - len(wanted) * found :]
        return found

    def sequence(self, closer: str | None) -> str:
        """Everything up to a closing bracket, with each unwritten product written."""
        parts: list[str] = []
        while (self._tokens or closer) and not (closer and self._take(closer)):
            is_fraction, part = (
                self._tokens[-1:] and self._tokens[-1].endswith("frac"),
                self._part(),
            )
            if parts and parts[-1] not in "+-*/," and part[0] not in "+-*/^,":
                before = [earlier for earlier in parts if earlier[0] != "^"][-2:-1]
                is_mixed = is_fraction and re.fullmatch(r"[\d()/]+", parts[-1] + part)
                if before == ["/"] or part[0].isdigit() or (is_mixed and parts[-1].isdigit()):
                    raise ParseError("this product has two readings; write \\cdot or brackets")
                parts.append("*")
            parts.append(part)
        return "".join(parts)

    def _argument(self) -> str:
        """A group in braces, or a single token."""
        if self._take("{"):
            return self.sequence("}")
        return self._next() if self._tokens and self._tokens[-1].isdigit() else self._part()

    def _part(self) -> str:
        token = self._next()
        if token in ("{", "("):
            return f"({self.sequence('}' if token == '{' else ')')})"
        if token.isdigit() or token == ".":
            while self._tokens and (self._tokens[-1].isdigit() or self._tokens[-1] == "."):
                token += self._next()
            return token
        if token == "^":
            return f"^({self._argument()})"
        if re.fullmatch(r"\\[tdc]?frac", token):
            return f"(({self._argument()})/({self._argument()}))"
        if token == "\\sqrt":
            index = self.sequence("]") if self._take("[") else None
            radicand = self._argument()
            return f"real_root(({radicand}), {index})" if index else f"sqrt(({radicand}))"
        if token in _FONTS:
            return self._argument()
        if token[1:] in _FUNCTIONS:
            return self._function(token[1:])
        if token.isalnum() or token[1:] in _NAMES:
            return self._name(token.lstrip("\\"))
        if token not in _SYMBOLS or token in ")}":
            raise ParseError(f"cannot read {quoted(token)} in a formula")
        return _SYMBOLS[token]

    def _function(self, name: str) -> str:
        """Without brackets, the argument must be all that is left, or end at a sign."""
        is_bracketed, argument = self._tokens[-1:] in (["("], ["{"]), self._part()
        if not is_bracketed and self._tokens and self._tokens[-1] not in "+-)}":
            raise ParseError(f"put the argument of {name} in brackets")
        return f"{name}({argument})"

    def _name(self, name: str) -> str:
        if self._take("\\_"):
            while self._tokens and self._tokens[-1].isdigit():
                name += self._next() if "_" in name else "_" + self._next()
        elif self._take("_"):
            name += "_" + self._argument().replace("*", "")
        return name
