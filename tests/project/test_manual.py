"""The examples in the README and the manual give what they show."""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGES = {
    path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8")
    for path in [*ROOT.glob("*.md"), *sorted(ROOT.glob("docs/**/*.md"))]
}


def pages_with(mark):
    return [
        pytest.param(name, marks=[pytest.mark.long] * ("tutorials" in name))
        for name, text in sorted(PAGES.items())
        if mark in text
    ]


def sessions(page, language, prompt):
    """Each line that is typed, with the output that the page shows for it."""
    blocks = re.findall(rf"```{language}\n(.*?)```", PAGES[page], flags=re.DOTALL)
    parts = [
        p for b in blocks for p in re.split(f"^{re.escape(prompt)}", b, flags=re.MULTILINE)[1:]
    ]
    assert parts
    return [part.partition("\n")[::2] for part in parts]


def matches(shown, output):
    """In what a page shows, three dots stand for anything."""
    return doctest.OutputChecker().check_output(shown.strip(), output.strip(), doctest.ELLIPSIS)


@pytest.fixture
def workspace(page, tmp_path, monkeypatch):
    """A tutorial starts from an empty folder, and says which files to save."""
    if "tutorials" not in page:
        shutil.copytree(ROOT / "examples", tmp_path / "examples")
    for name, text in re.findall(r"as\s`([\w.]+)`:\n\n```\w+\n(.*?)```", PAGES[page], re.DOTALL):
        (tmp_path / name).write_text(text, encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")


@pytest.mark.parametrize("page", pages_with(">>> "))
def test_python_examples(page, workspace):
    text = re.sub(r"^```.*$", "", PAGES[page], flags=re.MULTILINE)
    examples = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert attempted and not failed


@pytest.mark.parametrize("page", pages_with("```console"))
def test_console_examples(page, workspace):
    for line, shown in sessions(page, "console", "$ "):
        done = subprocess.run(f"({line}) 2>&1", shell=True, capture_output=True, encoding="utf-8")
        assert matches(shown, done.stdout), f"{line}\n{done.stdout}"


@pytest.mark.long
@pytest.mark.parametrize("page", ["docs/gap-and-sage.md"])
def test_the_session_in_gap(page, workspace, run_gap):
    subprocess.run("finiterank bridge gap > finiterank.g", shell=True, check=True)
    typed, shown = zip(*sessions(page, "gap", "gap> "), strict=True)
    assert run_gap("\n".join(typed)) == ("".join(shown).splitlines(), "")


@pytest.mark.long
def test_the_session_in_sage(real_sage):
    names = {}
    for part in ("modules", "flint", "groups", "symbolics"):
        exec(f"from passagemath_{part} import *", names)
    exec("from sage.repl.preparse import preparse; x = var('x')", names)
    for line, shown in sessions("docs/gap-and-sage.md", "sage", "sage: "):
        result = (eval if shown else exec)(names["preparse"](line), names)
        assert not shown or repr(result) == shown.strip()


@pytest.mark.long
def test_the_notebook_gives_its_stored_output():
    nbformat, nbclient = pytest.importorskip("nbformat"), pytest.importorskip("nbclient")

    def texts(notebook):
        cells = [cell.outputs for cell in notebook.cells if cell.cell_type == "code"]
        shown = ([o for o in outputs if o.get("name") != "stderr"] for outputs in cells)
        return ["".join(o.get("text") or o.data["text/plain"] for o in each) for each in shown]

    notebook = nbformat.read(ROOT / "docs/tutorials/one-group.ipynb", 4)
    stored = texts(notebook)
    assert all(stored) and texts(nbclient.NotebookClient(notebook).execute()) == stored


@pytest.mark.parametrize("page", sorted(PAGES))
def test_links_lead_to_files(page):
    targets = re.findall(r"\]\(([\w./-]+\.\w+)(?:#[\w-]+)?\)", PAGES[page])
    assert [target for target in targets if not ((ROOT / page).parent / target).exists()] == []


def test_ci_runs_the_test_command_of_the_readme():
    (line,) = re.findall(r"^python3 -m venv .*pytest.*$", PAGES["README.md"], flags=re.MULTILINE)
    assert line in (ROOT / ".ci" / "run").read_text().splitlines()
