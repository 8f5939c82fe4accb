"""Each command says what it read, loses no file, and ends without a traceback."""

import json
import os
import subprocess
import sys

import pytest

from finiterank import InputError
from finiterank.cli.output_files import json_kind, write_file

KIND = json_kind("a note", "text", format="note")
NOTE = '{"format": "note", "text": 1}'
TWO = "A := Group([[3]]);;\nA := Group([[2]], [[4]]);;\nB := Group([[8]]);;\n"


def test_what_was_read(run):
    done = run("index", "-", "--json", "--group", "A", "--subgroup", "B", stdin=TWO)
    read = json.loads(done.stdout)["read"]
    (note,) = read.pop("notes")
    common = {"field": "Q", "degree": 1}
    subgroup = {"name": "B", "line": 3, "generator_count": 1, **common}
    assert read == {"name": "A", "line": 2, "generator_count": 2, "subgroup": subgroup, **common}
    assert done.stderr.splitlines() == [
        "finiterank: read the group A (line 2): 2 generators of degree 1, over Q",
        "finiterank: read the subgroup B (line 3): 1 generator of degree 1, over Q",
        f"finiterank: {note}",
    ]
    assert note.startswith("A is defined twice")
    assert run("convert", "-", "--quiet", "--group", "B", stdin=TWO).stderr == ""


def test_a_certificate_replaces_no_group_file(run, affine):
    before = affine.read_text()
    done = run("rank", "-", "--certificate", affine, stdin=before)
    assert (done.returncode, affine.read_text()) == (2, before) and "--force" in done.stderr


@pytest.mark.parametrize(
    ("old", "force", "is_replaced"),
    [(NOTE, False, True), ("", False, True), ("[[2]]", False, False), ("[[2]]", True, True)],
)
def test_only_force_replaces_a_file_of_another_kind(tmp_path, old, force, is_replaced):
    path, link = tmp_path / "file", tmp_path / "link"
    path.write_text(old)
    path.chmod(0o640)
    link.symlink_to(path)
    if is_replaced:
        write_file(link, "new", KIND, force=force)
    else:
        with pytest.raises(InputError, match="not a note"):
            write_file(link, "new", KIND, force=force)
    assert path.read_text() == ("new" if is_replaced else old)
    assert (link.is_symlink(), path.stat().st_mode & 0o777) == (True, 0o640)


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    (path := tmp_path / "file").write_text(NOTE)
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space"):
        write_file(path, "new", KIND, force=False)
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("file", NOTE)]


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_output_gets_one_line(command, affine):
    with open("/dev/full", "w") as full:
        line = [*command, "convert", affine, "--quiet"]
        done = subprocess.run(line, stdout=full, stderr=subprocess.PIPE, text=True, timeout=120)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1) and "cannot write" in done.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
def test_ctrl_c_during_the_imports(command, tmp_path):
    (tmp_path / "flint.py").write_text("import signal; signal.raise_signal(signal.SIGINT)")
    path = os.pathsep.join([str(tmp_path), os.environ.get("PYTHONPATH", "")])
    environment = os.environ | {"PYTHONPATH": path}
    done = subprocess.run(
        [*command, "--version"], env=environment, capture_output=True, timeout=120
    )
    assert (done.returncode, done.stderr) == (130, b"finiterank: interrupted\n")
