"""The maximal finite rational groups of Plesken, Nebe, Pohst and Souvignier, read from GAP."""

import json
import select
import signal
import subprocess
from contextlib import contextmanager
from functools import cache
from statistics import median

from library import in_products, timed

import finiterank as fr
from finiterank_properties.conformance.gap import gap_command

# 2.Co1 has the longest orbit, and W(B31) the longest chain.
HARDEST = (24, 3), (31, 1)
PLAIN_OUTPUT = 'SetPrintFormattingStatus("*stdout*", false);;'
LIST = """for d in [2..31] do for q in [1..ImfNumberQQClasses(d)] do G := ImfMatrixGroup(d, q);
Print([d, q, Size(G), GeneratorsOfGroup(G)], "\\n"); od; od;"""
SIZE = "size := 0;; start := Runtime();; size := Size(Group(S));;\n"
REPORT = 'Print("\\nreport ", size, " ", Runtime() - start, "\\n");\n'


def gap_line():
    if not (command := gap_command()):
        raise SystemExit("GAP was not found: pip install passagemath-gap, or set FINITERANK_GAP")
    return [*command, "-q", "-A", "-T", "-r"]


@cache
def library():
    """The order and the generators of each group, by its degree and number."""
    text = subprocess.check_output(gap_line(), input=PLAIN_OUTPUT + LIST + "QUIT;", text=True)
    rows = map(json.loads, text.splitlines())
    return {(d, q): (order, generators) for d, q, order, generators in rows}


@contextmanager
def gap_size():
    """A function that gives GAP's Size and its processor time. The size is 0 if GAP was stopped."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    gap = subprocess.Popen(gap_line(), bufsize=0, **pipes)

    def report():
        while not (line := gap.stdout.readline()).startswith(b"report"):
            assert gap.poll() is None, "GAP has stopped"
        order, milliseconds = map(int, line.split()[1:])
        return order, milliseconds / 1000

    def size(generators, limit):
        # The matrices are read before the clock starts.
        gap.stdin.write(f"S := {generators};; size := 0;; start := 0;; {REPORT}".encode())
        report()
        gap.stdin.write((SIZE + REPORT).encode())
        if not select.select([gap.stdout], [], [], limit)[0]:
            gap.send_signal(signal.SIGINT)
        return report()

    try:
        gap.stdin.write(f"{PLAIN_OUTPUT}\n".encode())
        size(library()[4, 1][1], 60)  # The first call loads code, which counts as start-up.
        yield size
    finally:
        gap.kill()
        gap.wait()


def summary(work, times, aim):
    slowest = max(times, key=times.get)
    group = fr.MatrixGroup(library()[slowest][1])
    return (
        work,
        len(times),
        f"{median(times.values()):.3f} s",
        f"{times[slowest]:.2f} s, at {slowest}",
        in_products(times[slowest], group),
        f"{sum(t > aim for t in times.values())} over {aim} s",
    )


HEADER = "work", "groups", "median", "slowest", "in products", "slow"


def ranks(options):
    yield HEADER
    times = {}
    for name, (_, generators) in library().items():
        answer, times[name] = timed(fr.hirsch_number, fr.MatrixGroup(generators), repeats=1)
        assert answer == 0, name
    yield summary("Hirsch number", times, 0.2)


def orders(options):
    """GAP is stopped once it has used more processor time than we did."""
    yield HEADER
    names = dict.fromkeys([*list(library())[:: options.every], *HARDEST])
    times, behind = {}, {}
    with gap_size() as size:
        for name in names:
            order, generators = library()[name]
            answer, times[name] = timed(fr.order, fr.MatrixGroup(generators), repeats=1)
            assert answer == order, name
            limit, theirs, seconds = 0.02 + times[name], 0, 0
            while not theirs and seconds <= times[name]:
                (theirs, seconds), limit = size(generators, 1.2 * limit), 2 * limit
            assert theirs in (0, order), name
            if seconds <= times[name]:
                behind[name] = f"{name}: {seconds:.3f} s to our {times[name]:.3f} s"
    yield summary("order", times, 5)
    yield "GAP's `Size` was ahead on", len(behind), "; ".join(behind.values()), "", "", ""
