"""Groups as people read them: at the Python prompt, in a terminal and in LaTeX."""

import re
from collections.abc import Sequence

from flint import fmpq, fmpq_poly

from finiterank.fields.field import RATIONALS, Field
from finiterank.linear.matrix import Matrix

# Other programs read longer JSON numbers as doubles, and round them.
_SAFE_INTEGER = re.compile(r"-?\d{1,15}")


def json_matrices(matrices: Sequence[Matrix]) -> list[list[list[int | str]]]:
    """The matrices as nested lists of integers and strings."""
    texts = ([map(repr, row) for row in matrix.rows()] for matrix in matrices)
    return [
        [[int(x) if _SAFE_INTEGER.fullmatch(x) else x for x in row] for row in m] for m in texts
    ]


def group_repr(generators: Sequence[Matrix]) -> str:
    """Python that builds the group again.

    >>> from finiterank import MatrixGroup
    >>> MatrixGroup([[["I"]]])
    MatrixGroup([[['a']]], Field((1, 0, 1), 'a', generator_value='I'))
    """
    if generators[0].field.is_algebraic_function_field:  # its coefficients have no literal
        return f"parse({group_text(generators)!r})"
    field = "" if generators[0].field == RATIONALS else f", {_field_repr(generators[0].field)}"
    return f"MatrixGroup({json_matrices(generators)}{field})"


def _field_repr(field: Field) -> str:
    arguments = []
    if field.has_generator:
        terms = fmpq_poly([fmpq(c.numerator, c.denominator) for c in field.rational_polynomial])
        arguments += [str(tuple(terms.numer().coeffs())), repr(field.generator)]
    for name in ("characteristic", "variables", "generator_value"):
        if value := getattr(field, name):
            arguments.append(f"{name}={value!r}")
    return f"Field({', '.join(arguments)})"


def group_text(generators: Sequence[Matrix]) -> str:
    """The generators as aligned rows under a heading, which ``parse`` reads back.

    >>> from finiterank import MatrixGroup
    >>> print(MatrixGroup([[[2, "-1/2"], [0, 1]]]))
    Matrix group of degree 2 over Q
    <BLANKLINE>
    [2  -1/2]
    [0     1]
    """
    heading = f"Matrix group of degree {generators[0].height} over {generators[0].field}"
    return "\n\n".join([heading, *map(matrix_text, generators)])


def matrix_text(matrix: Matrix) -> str:
    """A matrix with its columns aligned."""
    rows = [[repr(entry) for entry in row] for row in matrix.rows()]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(f"[{'  '.join(map(str.rjust, row, widths))}]" for row in rows)


def group_latex(generators: Sequence[Matrix]) -> str:
    r"""The group as a formula, for math mode with amsmath and amssymb.

    >>> print(group_latex([Matrix.from_rows([[1 / RATIONALS.element(2)]])]))  # doctest: +ELLIPSIS
    \left\langle \begin{pmatrix} \frac{1}{2} \end{pmatrix} \right\rangle \le \mathrm{GL}(1, ...)
    """
    field = generators[0].field
    matrices = r",\ ".join(map(_matrix_latex, generators))
    name = rf"\mathbb{{F}}_{{{field.characteristic}}}" if field.characteristic else r"\mathbb{Q}"
    adjoined = [[field.generator] if field.degree > 1 else [], field.variables]
    for names in adjoined[:: -1 if field.is_algebraic_function_field else 1]:
        name += f"({', '.join(map(_formula, names))})" if names else ""
    text = (
        rf"\left\langle {matrices} \right\rangle \le \mathrm{{GL}}({generators[0].height}, {name})"
    )
    if field.degree > 1 and field.generator_value:
        return rf"{text},\quad {_formula(field.generator)} = {_formula(field.generator_value)}"
    if field.degree > 1:
        return rf"{text},\quad {_formula(field.minimal_polynomial_text)} = 0"
    return text


def _matrix_latex(matrix: Matrix) -> str:
    body = r" \\ ".join(" & ".join(_formula(repr(e)) for e in row) for row in matrix.rows())
    if matrix.width <= 10:  # amsmath's own limit
        return rf"\begin{{pmatrix}} {body} \end{{pmatrix}}"
    return rf"\left(\begin{{array}}{{{'c' * matrix.width}}} {body} \end{{array}}\right)"


def _formula(text: str) -> str:
    """An entry in LaTeX. Only the characters of arithmetic get through."""
    text = re.sub(r"[^\w +\-*/^(),.√]", "", text).replace("**", "^").replace("_", r"\_")
    text = re.sub(r"\^(\d+)|\^\((\d+/\d+)\)|\^", lambda m: f"^{{{m[1] or m[2] or ''}}}", text)
    text = re.sub(r"(?<![\w{])(\d+)/(\d+)(?![\d^])", r"\\frac{\1}{\2}", text)
    text = re.sub(r"\bE\((\d+)\)", r"\\zeta_{\1}", text)
    for _ in range(text.count("sqrt(")):
        text = re.sub(r"\bsqrt\(([^()]*)\)", r"\\sqrt{\1}", text)
    return text.replace("*", " ")
