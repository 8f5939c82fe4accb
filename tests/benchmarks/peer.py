"""Beside GAP's Polenta, on the example groups that come with Polenta (Björn Assmann)."""

from statistics import geometric_mean

from library import timed

import finiterank as fr
from finiterank_properties.conformance.gap import gap_command, missing_for_polenta
from finiterank_properties.conformance.process import Fault, FaultError, Process
from finiterank_spec.certificate import verify

EXAMPLES = [*range(1, 28), 30, 31]
SET_UP = (
    'LoadPackage("aclib", false);; LoadPackage("polenta", false);; SetInfoLevel(InfoWarning, 0);;'
    'SetPrintFormattingStatus("*stdout*", false);;'
    "Timed := function(generators) local G, start, h;"
    "  G := Group(generators); start := NanosecondsSinceEpoch();"
    "  h := HirschLength(PcpGroupByMatGroup(G));"
    '  Print(h, " ", NanosecondsSinceEpoch() - start, "\\n"); end;;'
    # The first call loads code, which counts as start-up.
    "Timed(GeneratorsOfGroup(PolExamples(9)));"
)


def polenta(number, timeout):
    """The example, Polenta's answer or None, and its time, taken as ours is."""
    gap, answer, times = Process([*gap_command(), "-q", "-A", "-T", "-r"]), None, []
    try:
        gap.exchange(SET_UP.encode(), 120)
        request = f'S := GeneratorsOfGroup(PolExamples({number}));; Print(String(S), "\\n");'
        group = fr.parse(gap.exchange(request.encode(), 120).decode())
        try:
            while len(times) < 3 and sum(times) < 2:
                reply = gap.exchange(b"Timed(List(S, MutableCopyMat));", timeout)
                answer, nanoseconds = map(int, reply.split())
                times.append(nanoseconds / 1e9)
        except FaultError as error:
            if error.fault is not Fault.TIMEOUT:
                raise
    finally:
        gap.close()
    return group, answer, min(times, default=timeout)


def compare(options):
    if missing := missing_for_polenta():
        raise SystemExit(missing)
    yield "example", "h", "Polenta", "finiterank", "ratio"
    ratios = []
    for number in EXAMPLES:
        group, theirs, their_time = polenta(number, options.timeout)
        ours, our_time = timed(fr.hirsch_number, group)
        assert theirs in (ours, None), number
        assert verify(group, fr.certificate(group))["hirsch_number"] == ours, number
        if theirs is None:
            yield number, ours, f"over {their_time:.0f} s", f"{our_time:.4f} s", ""
        else:
            ratios.append(their_time / our_time)
            yield number, ours, f"{their_time:.4f} s", f"{our_time:.4f} s", f"{ratios[-1]:.1f}"
    summary = f"{geometric_mean(ratios):.1f}; least {min(ratios):.1f}"
    yield f"geometric mean of {len(ratios)}", "", "", "", summary
