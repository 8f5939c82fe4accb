"""Presentations as JSON, as text, and as input for GAP and Magma."""

from collections.abc import Callable, Iterator, Sequence

from finiterank.extensions.presentations import PolycyclicPresentation
from finiterank.finite.words import Presentation, Word
from finiterank.formats.words import Syllables, short_forms, spelt, spelt_in_steps, words_as_json
from finiterank.linear.lattices import Vector


def as_json(given: Presentation, pc: PolycyclicPresentation | None) -> dict[str, object]:
    """The keys of ``finiterank present --json``. Generators are counted from 1."""
    polycyclic = pc and {
        "generators": words_as_json(pc.words),
        "relative_orders": pc.relative_orders,
        "powers": [{"generator": i + 1, "exponents": e} for i, e in pc.powers.items()],
        "conjugates": [{"generator": j, "by": i, "exponents": e} for j, i, e in _conjugates(pc)],
        "images": pc.images,
    }
    relators = words_as_json(_needed(given.relators))
    return {
        "generator_count": given.generator_count,
        "relators": relators,
        "polycyclic": polycyclic,
    }


def as_text(given: Presentation, pc: PolycyclicPresentation | None) -> str:
    """For people: the given generators are g1, g2, …, and the polycyclic ones x1, x2, …."""
    steps, relators, words = _spelt_words(given, pc, "g{}".format, "1")
    lines = [f"generators: {', '.join(f'g{i + 1}' for i in range(given.generator_count))}"]
    lines += _section("abbreviations", [f"w[{k}] = {step}" for k, step in enumerate(steps, 1)])
    lines += _section("relators", relators)
    if pc is None:
        return "\n".join([*lines, "The group is not solvable, so it is not polycyclic."])
    lines += _section("polycyclic generators", [f"x{k} = {w}" for k, w in enumerate(words, 1)])
    relations = _relations(pc, "x{}".format, "1")
    return "\n".join(lines + _section("polycyclic relations; other pairs commute", relations))


def for_gap(given: Presentation, pc: PolycyclicPresentation | None) -> str:
    """A script that defines G on the given generators, and the polycyclic P with their images."""
    steps, relators, words = _spelt_words(given, pc, "F.{}".format, "One(F)")
    # Only syllables can hold a huge power, but some of GAP's methods fail on them.
    is_long = any(word.length > 10**6 for word in (*given.relators, *(pc.words if pc else ())))
    family = "IsSyllableWordsFamily, " * is_long
    lines = [f"F := FreeGroup({family}{given.generator_count});;", "w := [];;"]
    lines += [f"w[{k}] := {step};;" for k, step in enumerate(steps, 1)]
    lines.append(f"G := F / {_listed(relators)};;")
    if pc is not None:
        lines += ['LoadPackage("polycyclic", false);;']
        lines += [f"collector := FromTheLeftCollector({len(pc.words)});;"]
        for i, exponents in pc.powers.items():
            lines.append(f"SetRelativeOrder(collector, {i + 1}, {pc.relative_orders[i]});;")
            lines.append(f"SetPower(collector, {i + 1}, {_flat(exponents)});;")
        lines += [f"SetConjugate(collector, {j}, {i}, {_flat(e)});;" for j, i, e in _conjugates(pc)]
        images = [f"PcpElementByExponents(collector, {list(e)})" for e in pc.images]
        lines += ["UpdatePolycyclicCollector(collector);;", "P := PcpGroupByCollector(collector);;"]
        lines += [f"images := {_listed(images)};;", f"preimages := {_listed(words)};;"]
    return "\n".join(lines)


def for_magma(given: Presentation, pc: PolycyclicPresentation | None) -> str:
    """The same for Magma."""
    steps, relators, words = _spelt_words(given, pc, "F.{}".format, "Id(F)")
    lines = [f"F := FreeGroup({given.generator_count});", "w := [F | ];"]
    lines += [f"w[{k}] := {step};" for k, step in enumerate(steps, 1)]
    lines.append(f"G := quo< F | {_listed(relators or ['Id(F)'])} >;")
    if pc is not None:
        relations = ",\n  ".join(_relations(pc, "X.{}".format, "Id(X)"))
        images = [spelt(_syllables(e), "P.{}".format, "Id(P)") for e in pc.images]
        lines += [f"X := FreeGroup({len(pc.words)});", f"P := quo< GrpGPC : X |\n  {relations} >;"]
        lines += [f"images := {_listed(images)};", f"preimages := {_listed(words)};"]
    return "\n".join(lines)


PRESENTATION_WRITERS = {"text": as_text, "gap": for_gap, "magma": for_magma}


def _needed(relators: Sequence[Word]) -> list[Word]:
    """The relators without those that are seen to be empty or repeated in the free group."""
    forms = short_forms(relators)
    distinct = {forms.get(word, word): word for word in relators}
    return [word for form, word in distinct.items() if form != ()]


def _spelt_words(
    given: Presentation, pc: PolycyclicPresentation | None, name: Callable[[int], str], one: str
) -> tuple[list[str], list[str], list[str]]:
    """The abbreviations, the relators and the polycyclic generators."""
    relators = _needed(given.relators)
    steps, texts = spelt_in_steps([*relators, *(pc.words if pc else ())], name, one)
    return steps, texts[: len(relators)], texts[len(relators) :]


def _conjugates(pc: PolycyclicPresentation) -> Iterator[tuple[int, int, Vector]]:
    """Generator j conjugated by generator i, or by its inverse for -i, where that moves it."""
    for sign, table in ((1, pc.conjugates), (-1, pc.inverse_conjugates)):
        for (j, i), exponents in table.items():
            if _syllables(exponents) != ((j + 1, 1),):
                yield j + 1, sign * (i + 1), exponents


def _relations(pc: PolycyclicPresentation, name: Callable[[int], str], one: str) -> list[str]:
    sides = [(f"{name(i + 1)}^{pc.relative_orders[i]}", e) for i, e in pc.powers.items()]
    for j, i, exponents in _conjugates(pc):
        sides.append((f"{name(j)}^{name(i) if i > 0 else f'({name(-i)}^-1)'}", exponents))
    return [f"{left} = {spelt(_syllables(e), name, one)}" for left, e in sides]


def _syllables(exponents: Vector) -> Syllables:
    return tuple((i, e) for i, e in enumerate(exponents, 1) if e)


def _flat(exponents: Vector) -> list[int]:
    return [number for syllable in _syllables(exponents) for number in syllable]


def _listed(items: Sequence[str]) -> str:
    return "[" + ",".join(f"\n  {item}" for item in items) + "]"


def _section(title: str, lines: Sequence[str]) -> list[str]:
    return [f"{title}:", *(f"  {line}" for line in lines)] if lines else []
