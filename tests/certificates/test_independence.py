"""The checker shares no algorithm with the reference, and is small and exact."""

import ast
import sys
from pathlib import Path

import pytest

import finiterank
import finiterank_spec.certificate as checker

SOURCES = sorted(Path(checker.__file__).parent.glob("*.py"))
NODES = [node for path in SOURCES for node in ast.walk(ast.parse(path.read_text()))]
STANDARD = {"collections.abc", "dataclasses", "functools", "itertools", "json", "re", "typing"}
ALLOWED = {
    "finiterank": {"FiniteRankError", "MatrixGroup"},
    "flint": {"fmpq", "fmpq_mat", "fmpz", "nmod", "nmod_mat"},
}


def test_imports():
    for node in NODES:
        if isinstance(node, ast.Import):
            assert {alias.name for alias in node.names} <= STANDARD
        elif isinstance(node, ast.ImportFrom) and node.module not in STANDARD:
            own = node.module.startswith(checker.__name__ + ".")
            assert own or {alias.name for alias in node.names} <= ALLOWED.get(node.module, set())


@pytest.mark.parametrize("name", ["gaussian", "affine-dihedral", "modular"])
def test_a_check_calls_the_reference_only_for_the_matrices(name, stored):
    group, _, certificate = stored(name)
    reference, called = str(Path(finiterank.__file__).parent / "_")[:-1], set()

    def record(frame, event, _):
        if event == "call" and frame.f_code.co_filename.startswith(reference):
            called.add(frame.f_code.co_name)

    previous = sys.getprofile()
    sys.setprofile(record)
    try:
        checker.verify(group, certificate)
    finally:
        sys.setprofile(previous)
    assert called == {"field", "is_number_field", "rational"}


def test_no_open_ended_loop_no_float_and_no_assert():
    assert not [node for node in NODES if isinstance(node, ast.While | ast.Assert)]
    assert not [n for n in NODES if isinstance(n, ast.Constant) and isinstance(n.value, float)]


def test_it_can_be_read_in_an_hour():
    lines = [line for path in SOURCES for line in path.read_text().splitlines() if line.strip()]
    assert len(lines) <= 550
