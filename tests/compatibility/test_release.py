"""A program that was written against the last release keeps working."""

import os
import pickle
import re
import subprocess
import sys
import tarfile
from io import BytesIO
from pathlib import Path

import griffe
import pytest

import finiterank as fr

RELEASE = "35f572a"
ROOT = Path(__file__).parents[2]
PACKAGES = {
    "finiterank": "reference",
    "finiterank_spec": "spec",
    "finiterank_properties": "properties",
}
COMMANDS = {
    "finiterank.cli.main": ["rank", "index", "classify", "reduce", "convert"],
    "finiterank_properties.cli.main": ["audit", "conform", "vectors", "verify"],
}


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    folder = tmp_path_factory.mktemp("released")
    archive = subprocess.check_output(["git", "archive", RELEASE, *PACKAGES.values()], cwd=ROOT)
    with tarfile.open(fileobj=BytesIO(archive)) as tar:
        tar.extractall(folder, filter="data")
    return folder


def load(folders):
    loader = griffe.GriffeLoader(search_paths=folders.values(), allow_inspection=False)
    modules = [loader.load(package) for package in folders]
    loader.resolve_aliases(external=False)
    return modules


def restrict_to_exports(module):
    """Only what an ``__all__`` names is public. Return whether this module leads to one."""
    for name, member in module.members.items():
        member.public = name in (module.exports or ())
        if not member.is_alias and member.is_module:
            member.public |= restrict_to_exports(member)
    return any(member.public for member in module.members.values())


def breaks(old_folders, new_folders):
    found = []
    for old, new in zip(load(old_folders), load(new_folders), strict=True):
        restrict_to_exports(old)
        found += [
            f"{change.obj.path}: {change.kind.value}"
            for change in griffe.find_breaking_changes(old, new)
            # A table such as STATEMENTS may grow, and the version changes.
            if change.kind is not griffe.BreakageKind.ATTRIBUTE_CHANGED_VALUE
        ]
    return found


@pytest.mark.long
def test_no_public_name_is_broken(released):
    old, new = ({p: root / folder for p, folder in PACKAGES.items()} for root in (released, ROOT))
    assert breaks(old, new) == []


@pytest.mark.parametrize(
    ("source", "broken"),
    [
        ("def f(a, b=1, *, c=2): ...", False),
        ("def f(x, b=1): ...", True),
        ("def f(a, b=2): ...", True),
        ("def f(a, b): ...", True),
        ("def g(a, b=1): ...", True),
    ],
)
def test_a_break_is_seen_even_where_a_function_has_moved(tmp_path, source, broken):
    for version, module, text in (("old", "a", "def f(a, b=1): ..."), ("new", "b", source)):
        (folder := tmp_path / version / "p").mkdir(parents=True)
        (folder / f"{module}.py").write_text(text)
        (folder / "__init__.py").write_text(
            f"from p.{module} import {text[4]}\n__all__ = ['{text[4]}']"
        )
    assert bool(breaks({"p": tmp_path / "old"}, {"p": tmp_path / "new"})) == broken


def flags(root, module, command):
    path = os.pathsep.join(str(root / folder) for folder in PACKAGES.values())
    line = [sys.executable, "-c", f"from {module} import main; main()", command, "--help"]
    text = subprocess.check_output(line, env=os.environ | {"PYTHONPATH": path}, encoding="utf-8")
    return set(re.findall(r"^  (?:-\w, )?(--[a-z-]+)", text, flags=re.MULTILINE))


@pytest.mark.long
@pytest.mark.parametrize(("module", "command"), [(m, c) for m in COMMANDS for c in COMMANDS[m]])
def test_no_option_is_gone(released, module, command):
    old = flags(released, module, command)
    assert old and old <= flags(ROOT, module, command)


def test_pickles_of_the_release_load():
    groups, bounds, comparison = pickle.loads(
        Path(__file__).with_name(f"objects-{RELEASE}.pickle").read_bytes()
    )
    assert groups[:2] == [
        fr.MatrixGroup([[[2, 0], [0, 1]], [[1, "1/2"], [0, 1]]]),
        fr.MatrixGroup([[["(1 + sqrt(5))/2", 0], [0, 1]], [[1, 1], [0, 1]]]),
    ]
    assert [fr.hirsch_number(group) for group in groups] == [2, 3, 1]
    assert (bounds.lower, comparison.index) == (2, 1)
