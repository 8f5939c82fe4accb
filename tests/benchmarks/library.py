"""One call of the library, with start-up and reading left out."""

from time import perf_counter

import finiterank as fr


def timed_hirsch_number(group):
    """The answer, and the best time of three, or of one if it takes over two seconds."""
    times = []
    while len(times) < 3 and sum(times) < 2:
        # Fresh matrices and a fresh group, as both keep results.
        fresh = fr.MatrixGroup(fr.Matrix(g.field, g.grid) for g in group.generators)
        start = perf_counter()
        answer = fr.hirsch_number(fresh)
        times.append(perf_counter() - start)
    return answer, min(times)
