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
    path.name: path.read_text(encoding="utf-8")
    for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
}


@pytest.fixture
def workspace(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")


@pytest.mark.parametrize("page", [name for name, text in PAGES.items() if ">>> " in text])
def test_python_examples(page, workspace):
    text = re.sub(r"^```.*$", "", PAGES[page], flags=re.MULTILINE)
    examples = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert attempted and not failed


@pytest.mark.parametrize("page", [name for name, text in PAGES.items() if "```console" in text])
def test_console_examples(page, workspace):
    blocks = re.findall(r"```console\n(.*?)```", PAGES[page], flags=re.DOTALL)
    sessions = [s for block in blocks for s in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]]
    assert sessions
    for session in sessions:
        line, _, shown = session.partition("\n")
        done = subprocess.run(f"{line} 2>&1", shell=True, capture_output=True, encoding="utf-8")
        assert done.stdout.strip() == shown.strip(), line


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_to_files(page):
    folder = ROOT if page == "README.md" else ROOT / "docs"
    targets = re.findall(r"\]\(([\w./-]+\.\w+)(?:#[\w-]+)?\)", PAGES[page])
    assert [target for target in targets if not (folder / target).exists()] == []


def test_ci_runs_the_test_command_of_the_readme():
    (line,) = re.findall(r"^python3 -m venv .*pytest.*$", PAGES["README.md"], flags=re.MULTILINE)
    assert line in (ROOT / ".ci" / "run").read_text().splitlines()
