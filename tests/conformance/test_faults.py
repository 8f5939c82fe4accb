"""Programs that do not keep to the protocol."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

import pytest

from finiterank_properties.conformance import run
from finiterank_properties.conformance.process import Fault, FaultError
from finiterank_properties.conformance.program import Command, read_reply

FEW = ["--operation", "is_unipotent", "--stage", "catalogue"]
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs a subreaper")


def program(how, folder):
    return [sys.executable, "-S", str(Path(__file__).with_name("misbehaving.py")), how, str(folder)]


def pids(folder):
    return [int(pid) for pid in (folder / "pids").read_text().split()]


def survivors(folder):
    return [pid for pid in pids(folder) if Path(f"/proc/{pid}").exists()]


def wait_until(condition):
    end = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < end
        time.sleep(0.02)


@pytest.mark.parametrize(
    ("how", "fault"),
    [
        ("crash", "crash"),
        ("close", "crash"),
        ("hang", "timeout"),
        ("flood", "flood"),
        ("blank-flood", "flood"),
        ("garbage", "garbled"),
        ("wrong-id", "garbled"),
        ("deep", "garbled"),
    ],
)
def test_a_fault_costs_one_case_and_leaves_no_process(oracle, tmp_path, how, fault):
    command = program(f"{how}-once", tmp_path)
    status, report = oracle("conform", *FEW, "--timeout", 4, "--junit", "j.xml", "--", *command)
    assert (status, report[fault], report["wrong"]) == (1, 1, 0)
    assert report["right"] > 5
    (failure,) = report["failures"]
    assert failure["status"] == fault and "answer" not in failure
    assert ("it went wrong" in failure.get("stderr", "")) == (how == "crash")
    assert len(pids(tmp_path)) >= 4 and not survivors(tmp_path)
    junit = ElementTree.parse("j.xml").getroot()
    assert [error.get("type") for error in junit.iter("error")] == [fault]
    assert int(junit.get("tests")) == len(list(junit.iter("testcase")))


@pytest.mark.parametrize("jobs", [1, 2])
def test_logs_and_blank_lines_are_harmless(oracle, tmp_path, jobs):
    status, report = oracle("conform", *FEW, "--jobs", jobs, "--", *program("chatty", tmp_path))
    assert status == 0 and report["right"] > 5 and report["unsupported"] > 5
    assert len(pids(tmp_path)) == 2 * jobs and not survivors(tmp_path)


def test_a_banner_is_shown(oracle, tmp_path):
    status, report = oracle("conform", *FEW, "--", *program("banner", tmp_path))
    assert (status, report["garbled"]) == (1, run.MOST_FAULTS_WITHOUT_A_REPLY)
    assert "Welcome!" in report["failures"][0]["description"]


def test_a_program_that_always_hangs_is_given_up(oracle, tmp_path, monkeypatch):
    monkeypatch.setattr(run, "SECONDS_OF_FAULTS", 0.1)
    status, report = oracle("conform", "--timeout", 0.2, "--", *program("hang", tmp_path))
    assert (status, report["timeout"], report["answered"]) == (1, 3, 0)
    assert "stopped" in report["notes"][0]


def test_a_program_that_always_ends_is_given_up(oracle, monkeypatch):
    monkeypatch.setattr(run, "findings", lambda *_: [])
    status, report = oracle("conform", "--", "true")
    assert (status, report["crash"]) == (1, run.MOST_FAULTS)


def test_a_long_request_to_a_program_that_never_reads_times_out():
    with pytest.raises(FaultError) as caught:
        Command(["sleep", "120"], 0.3).ask("order", {"description": "x" * 10**6})
    assert caught.value.fault is Fault.TIMEOUT


@linux_only
@pytest.mark.parametrize(("ending", "jobs"), [(signal.SIGKILL, 1), (signal.SIGINT, 2)])
def test_no_process_outlives_the_judge(tmp_path, ending, jobs):
    start = (
        "import signal; signal.signal(signal.SIGINT, signal.default_int_handler);"
        "from finiterank_properties.cli.main import main; main()"
    )
    options = [*FEW, "--jobs", str(jobs), "--timeout", "100", "--", *program("hang", tmp_path)]
    with subprocess.Popen([sys.executable, "-c", start, "conform", *options]) as judge:
        try:
            wait_until(lambda: (tmp_path / "pids").exists() and len(pids(tmp_path)) == 2 * jobs)
        finally:
            os.kill(judge.pid, ending)
    wait_until(lambda: not survivors(tmp_path))


@pytest.mark.parametrize(
    "line",
    [
        '{"id": true, "result": 1}',
        '{"id": 1.0, "result": 1}',
        '{"id": "1", "result": 1}',
        '{"result": 1}',
        '{"id": 1}',
        '{"id": 1, "unsupported": 1}',
        '{"id": 1, "result": 1, "unsupported": true}',
        '{"id": 1, "result": 1, "result": 2}',
        '{"id": 1, "result": NaN}',
        '{"id": 1, "result": 1e999}',
        '{"id": 1, "result": ' + "9" * 5000 + "}",
        '{"id": 1, "result": ' + "[" * 99 + "]" * 99 + "}",
        "[1, 1]",
    ],
    ids=lambda line: line[:45],
)
def test_garbled_replies(line):
    with pytest.raises(FaultError) as caught:
        read_reply(line.encode(), 1)
    assert caught.value.fault is Fault.GARBLED


@pytest.mark.parametrize(
    "arguments",
    [
        [],
        ["--", "./no-such-program"],
        ["--operation", "rank", "--", "true"],
        ["--examples", "-1", "--", "true"],
        ["--jobs", "0", "--", "true"],
        ["--timeout", "nan", "--", "true"],
        ["--junit", "no/such/folder.xml", "--", "true"],
        ["--replay", "missing.json", "--", "true"],
        ["--replay", __file__, "--", "true"],
    ],
)
def test_bad_options(oracle, arguments):
    status, answer = oracle("conform", *arguments)
    assert (status, answer["error"]) == (2, "bad_input")
