"""One call of the library, in processor time, with start-up and reading left out."""

from time import perf_counter, process_time

import finiterank as fr


def timed(function, group, repeats=3):
    """The answer, and the best time of a few, or of fewer once a second has passed."""
    times = []
    while len(times) < repeats and sum(times) < 1:
        # Fresh matrices and a fresh group, as both keep results.
        fresh = fr.MatrixGroup(fr.Matrix(g.field, g.grid) for g in group.generators)
        processor, wall = process_time(), perf_counter()
        answer = function(fresh)
        processor, wall = process_time() - processor, perf_counter() - wall
        # Some systems count processor time in ticks of several milliseconds.
        times.append(processor if wall > 0.1 else wall)
    return answer, min(times)


def product_time(group):
    """The mean time of a product of two generators, which measures the machine."""
    pairs = list(zip(group.generators, group.generators[1:] + group.generators[:1], strict=True))
    start, count = process_time(), 0
    while (seconds := process_time() - start) < 0.04:
        for a, b in pairs:
            a * b
        count += len(pairs)
    return seconds / count


def in_products(seconds, group):
    """A time as a multiple of one product of generators, to two figures."""
    return f"{float(f'{seconds / product_time(group):.2g}'):,.0f}"
