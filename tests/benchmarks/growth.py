"""How the time of the Hirsch number grows, from a usual size to ten times that and beyond."""

from math import log
from statistics import linear_regression

from library import in_products, timed

import finiterank as fr
from finiterank_properties import catalogue

FAMILIES = {
    "degree": (catalogue.by_degree, (6, 12, 25, 50, 100)),
    "field degree": (catalogue.by_field_degree, (4, 8, 16, 28, 40)),
    "generators": (catalogue.by_generators, (5, 10, 20, 50, 100)),
    "digits per eigenvalue": (catalogue.by_digits, (10, 100, 1000, 3000, 10_000)),
}


def curves(options):
    yield "what grows", "size: seconds", "products at the last", "exponent"
    measured = {}
    for name, (family, sizes) in FAMILIES.items():
        measured[name] = {}
        for size in sizes:
            known = family(size, options.seed)
            answer, measured[name][size] = timed(fr.hirsch_number, known.group)
            assert answer == known.hirsch_number, known.name
        times = [measured[name][size] for size in sizes]
        slope = linear_regression([*map(log, sizes[-3:])], [*map(log, times[-3:])]).slope
        series = ", ".join(f"{size}: {t:.2g}" for size, t in measured[name].items())
        yield name, series, in_products(times[-1], known.group), f"{slope:.1f}"
    if options.plot:
        draw(measured, options.plot)


def draw(measured, path):
    from matplotlib.figure import Figure

    figure = Figure(figsize=(10, 2.8), layout="constrained")
    axes = figure.subplots(1, len(measured), sharey=True)
    for axis, (name, times) in zip(axes, measured.items(), strict=True):
        axis.loglog(list(times), list(times.values()), marker="o")
        axis.minorticks_off()
        axis.set_xticks(list(times)[::2], [str(size) for size in list(times)[::2]])
        axis.set_xlabel(name)
        axis.grid(alpha=0.3)
    axes[0].set_ylabel("seconds")
    figure.savefig(path, dpi=100, metadata={"Software": None})
