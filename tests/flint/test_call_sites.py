"""No module but ``fields/polynomials.py`` calls a routine of FLINT that is known to be faulty.

Whether ``a * b`` multiplies polynomials depends on the types, so mypy is asked for them.
"""

import ast
from collections import defaultdict
from itertools import chain
from pathlib import Path

import pytest
from mypy import build
from mypy.find_sources import create_source_list
from mypy.options import Options
from mypy.server.subexpr import get_subexpressions
from mypy.types import Instance, flatten_nested_unions, get_proper_type

ROOT = Path(__file__).parents[2]
SOURCES = [ROOT / name for name in ("reference", "spec", "properties")]
UNIVARIATE = {"fmpz_poly", "fmpq_poly", "fmpz_series", "fmpq_series"}
POLYNOMIALS = UNIVARIATE | {"fmpz_mpoly", "fmpq_mpoly"}
METHODS = {"factor", "factor_squarefree", "gcd", "xgcd", "resultant", "roots", "sqrt", "exp", "inv"}
METHODS |= {"mul_low", "pow_trunc", "__call__"}


def faulty_calls(paths):
    options = Options()
    options.preserve_asts = options.export_types = options.explicit_package_bases = True
    options.incremental = False
    options.mypy_path = [str(path) for path in (ROOT / "typings", *SOURCES)]
    unneeded = ("hypothesis", "lark", "numpy", "pytest", "_pytest")
    options.per_module_options = {f"{name}.*": {"follow_imports": "skip"} for name in unneeded}
    sources = create_source_list([str(path) for path in paths], options)
    result = build.build(sources, options)
    trees = {source.module: get_subexpressions(result.files[source.module]) for source in sources}
    # A function of a constrained type variable is checked in copies, which belong to no file.
    copies = kinds_by_place(result.types.keys() - set(chain(*trees.values())), result.types)
    for source in sources:
        types = copies | kinds_by_place(trees[source.module], result.types)
        for node in ast.walk(ast.parse(Path(source.path).read_text())):
            if is_faulty(node, types):
                yield Path(source.path), node.lineno


def kinds_by_place(expressions, types):
    """The names of the classes that the value of each expression can have."""
    kinds = defaultdict(set)
    for e in filter(types.__contains__, expressions):
        classes = map(get_proper_type, flatten_nested_unions([types[e]]))
        place = (e.line, e.column, e.end_line, e.end_column)
        kinds[place] |= {c.type.name for c in classes if isinstance(c, Instance)}
    return kinds


def is_faulty(node, types):
    def has(kinds, *operands):
        places = ((x.lineno, x.col_offset, x.end_lineno, x.end_col_offset) for x in operands)
        return all(kinds & types.get(place, set()) for place in places)

    match node:
        case ast.BinOp(a, ast.Mult(), b) | ast.AugAssign(a, ast.Mult(), b):
            return has(POLYNOMIALS, a, b)
        case ast.BinOp(a, ast.Pow()) | ast.AugAssign(a, ast.Pow()):
            return has(POLYNOMIALS, a)
        case (
            ast.BinOp(a, ast.Div() | ast.FloorDiv() | ast.Mod(), b)
            | ast.AugAssign(a, ast.Div() | ast.FloorDiv() | ast.Mod(), b)
            | ast.Call(ast.Name("divmod"), [a, b])
        ):
            return has(UNIVARIATE, a, b)
        case ast.Call(ast.Name("prod")) | ast.Call(ast.Name("reduce"), [ast.Name("mul"), *_]):
            return has(POLYNOMIALS, node)
        case ast.Call(ast.Attribute(a, "minpoly")):
            return has({"fmpz_mat", "fmpq_mat"}, a)
        case ast.Call(ast.Attribute(a, name)):
            return name in METHODS and has(UNIVARIATE, a)
        case ast.Call(f, [g]):
            return has(UNIVARIATE, f, g)
    return False


SAMPLE = """\
from math import prod
from flint import fmpq_mat, fmpq_poly, nmod_poly
def sample(f: fmpq_poly, g: nmod_poly, m: fmpq_mat) -> None:
    print(f * 2, f / 3, f(5), g * g % g, g.factor(), m * m)
    f * f
    f %= f + 1
    divmod(f, f)
    f**2
    f(f)
    prod([f, f], start=f)
    m.charpoly().numer().factor()
    m.minpoly()
"""


@pytest.mark.long
def test_only_one_module_calls_them(tmp_path):
    sample = tmp_path / "sample.py"
    sample.write_text(SAMPLE)
    found = sorted(set(faulty_calls([*SOURCES, sample])))
    assert [line for path, line in found if path == sample] == list(range(5, 13))
    allowed = (sample, ROOT / "reference/finiterank/fields/polynomials.py")
    others = [f"{path.relative_to(ROOT)}:{line}" for path, line in found if path not in allowed]
    assert not others, "use finiterank.fields.polynomials at\n" + "\n".join(others)
