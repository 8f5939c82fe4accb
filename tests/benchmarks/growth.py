"""How the time of the Hirsch number grows, from a usual size to ten times that and beyond."""

from library import timed_hirsch_number

from finiterank_properties import catalogue

FAMILIES = {
    "degree": (catalogue.by_degree, (6, 12, 24, 42, 60)),
    "field degree": (catalogue.by_field_degree, (4, 8, 16, 28, 40)),
    "generators": (catalogue.by_generators, (5, 10, 20, 50, 100)),
    "digits per eigenvalue": (catalogue.by_digits, (10, 100, 1000, 3000, 10_000)),
}


def curves(options):
    yield "what grows", "size: seconds"
    measured = {}
    for name, (family, sizes) in FAMILIES.items():
        measured[name] = {}
        for size in sizes:
            known = family(size, options.seed)
            answer, measured[name][size] = timed_hirsch_number(known.group)
            assert answer == known.hirsch_number, known.name
        yield name, ", ".join(f"{size}: {t:.2g}" for size, t in measured[name].items())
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
