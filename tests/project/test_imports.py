"""Imports run one way: properties → spec → reference."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


def imported_packages(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module:
            yield node.module.split(".")[0]


@pytest.mark.parametrize(
    ("folder", "needed", "forbidden"),
    [
        ("reference", "flint", {"finiterank_spec", "finiterank_properties", "hypothesis"}),
        ("spec", "finiterank", {"finiterank_properties", "hypothesis"}),
    ],
)
def test_direction_of_imports(folder, needed, forbidden):
    imports = {
        path: set(imported_packages(path.read_text(encoding="utf-8")))
        for path in (ROOT / folder).rglob("*.py")
    }
    assert any(needed in packages for packages in imports.values())
    assert [path for path, packages in imports.items() if packages & forbidden] == []


def test_the_main_job_loads_no_heavy_dependency():
    script = (
        "import sys, finiterank as fr, finiterank.cli.main;"
        "print(fr.hirsch_number(fr.load('examples/golden.json')),"
        "{'sympy', 'lark', 'hypothesis'} & set(sys.modules))"
    )
    output = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True)
    assert output == "3 set()\n"
