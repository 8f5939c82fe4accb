import json
import subprocess
import sys

import pytest


@pytest.fixture
def command():
    return [sys.executable, "-m", "finiterank"]


@pytest.fixture
def run(command):
    def run(*arguments, stdin=""):
        line = [*command, *map(str, arguments)]
        return subprocess.run(line, input=stdin, capture_output=True, encoding="utf-8", timeout=120)

    return run


@pytest.fixture
def group_file(tmp_path):
    def write(name, generators, **keys):
        path = tmp_path / name
        path.write_text(json.dumps({"generators": generators, **keys}))
        return path

    return write


@pytest.fixture
def affine(group_file):
    """BS(1,2), with a subgroup of index 6."""
    subgroup = [[[4, 0], [0, 1]], [[1, 3], [0, 1]]]
    return group_file("affine.json", [[[2, 0], [0, 1]], [[1, 1], [0, 1]]], subgroup=subgroup)


@pytest.fixture
def endless(group_file):
    """The arguments of a run that cannot finish: the literal method on SL(14,Z)."""
    cycle = [[int(j == (i + 1) % 14) for j in range(14)] for i in range(14)]
    shear = [[int(i == j or (i, j) == (0, 1)) for j in range(14)] for i in range(14)]
    return [group_file("large.json", [cycle, shear]), "--method", "paper", "--prime", "101"]
