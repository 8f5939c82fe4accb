"""What is loaded, and when. The layers themselves are checked by import-linter."""

import ast
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]


# Each of these is heavy or optional, or loads SymPy or the parser.
PUT_OFF = (
    "sympy",
    "pytest",
    "resource",
    "sage",
    "finiterank.entries.expressions",
    "finiterank.entries.reader",
    "finiterank.entries.sympy_bridge",
    "finiterank.formats.sessions",
    "finiterank_properties.conformance.pytest_suite",
)


def imports_in_functions(source):
    functions = (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.FunctionDef))
    for node in (node for function in functions for node in ast.walk(function)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module


def test_a_function_imports_only_what_is_heavy():
    assert list(imports_in_functions("def f():\n    from a.b import c")) == ["a.b"]
    paths = [
        p for folder in ("reference", "spec", "properties") for p in ROOT.glob(f"{folder}/**/*.py")
    ]
    found = {(p.name, name) for p in paths for name in imports_in_functions(p.read_text("utf-8"))}
    assert {(file, name) for file, name in found if not name.startswith(PUT_OFF)} == set()


def test_the_main_job_loads_no_heavy_dependency():
    script = (
        "import sys, finiterank as fr, finiterank.cli.main;"
        "print(fr.hirsch_number(fr.load('examples/golden.json')),"
        "{'sympy', 'lark', 'hypothesis'} & set(sys.modules))"
    )
    output = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True)
    assert output == "3 set()\n"
