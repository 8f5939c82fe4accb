"""Limits, interruption, progress and batches."""

import json
import os
import signal
import subprocess
import sys

import pytest

linux_only = pytest.mark.skipif(
    sys.platform != "linux", reason="needs Linux's limits and terminals"
)


@pytest.mark.parametrize(
    "limit",
    [
        ["--timeout", "0.5"],
        ["--orbit-limit", "50"],
        pytest.param(["--memory-limit", "1"], marks=linux_only),
    ],
)
def test_a_limit_names_the_option_that_raises_it(run, endless, limit):
    done = run("rank", *endless, *limit, "--json")
    answer = json.loads(done.stdout)
    assert (done.returncode, answer["error"]) == (3, "limit_reached")
    assert all(line.startswith("finiterank: read ") for line in done.stderr.splitlines())
    assert f"raise {limit[0]}" in answer["message"]


def test_one_bad_file_does_not_lose_the_others(run, affine, endless, tmp_path):
    files = [endless[0], tmp_path / "missing.json", affine]
    done = run("rank", *files, *endless[1:], "--orbit-limit", "300", "--jobs", "2", "--json")
    lines = [json.loads(line) for line in done.stdout.splitlines()]
    assert [line["file"] for line in lines] == [str(file) for file in files]
    assert ["error" in line for line in lines] == [True, True, False]
    assert (lines[2]["hirsch_number"], done.returncode) == (2, 3)


@linux_only
def test_a_terminal_shows_the_step_and_ctrl_c_leaves_no_process(command, endless):
    terminal, theirs = os.openpty()
    line = [*command, "rank", *map(str, endless), "--timeout", "100"]
    with subprocess.Popen(line, stderr=theirs, start_new_session=True) as process:
        os.close(theirs)
        shown = b""
        while b"s] presenting the congruence image" not in shown:
            shown += os.read(terminal, 1000)
        os.killpg(process.pid, signal.SIGINT)
        assert process.wait(60) == 130
    rest = os.read(terminal, 10_000)
    os.close(terminal)
    assert b"interrupted" in rest and b"Traceback" not in rest
    with pytest.raises(ProcessLookupError):
        os.killpg(process.pid, 0)
