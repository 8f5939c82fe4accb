"""Evidence that a kernel has finite index: a coset table for each level of a stabiliser chain."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from finiterank.certificates.program import Program
from finiterank.finite.chain import Acting, StabiliserChain
from finiterank.finite.tracked import Tracked, tracked
from finiterank.finite.words import Word


@dataclass(frozen=True)
class Sifted:
    """An element as ``rest`` · ``deeper``… · a transversal element, with ``rest`` in the kernel."""

    rest: Word
    deeper: list[Word]
    coset: int


def chain_evidence(
    chain: StabiliserChain[Acting],
    rewritten: Callable[[Sequence[Word]], Sequence[Word]],
    program: Program,
) -> list[dict[str, object]]:
    """The levels of the certificate. The first rewrites G in the first strong generators.

    ``rewritten`` gives words of the kernel in the generators that the checker knows for it.
    """
    indices = sorted(chain.levels)
    generators = [chain.levels[i].generators for i in indices] + [[]]
    transversals = [[], *(list(chain.levels[i].transversal.values())[1:] for i in indices)]
    tables = [[[_sift(chain, g, 0, 0) for g in tracked(chain.generators)]]]
    tables += [_table(chain, i) for i in indices]
    rests = [entry.rest for table in tables for row in table for entry in row]
    in_kernel = dict(zip(rests, rewritten(rests), strict=True))

    def written(entry: Sifted) -> dict[str, object]:
        return {"word": program.product(in_kernel[entry.rest], *entry.deeper), "coset": entry.coset}

    def numbers(elements: Sequence[Tracked[Acting]]) -> list[int]:
        return [program.number(element.word) for element in elements]

    return [
        {
            "generators": numbers(below),
            "transversal": numbers(transversal),
            "table": [[written(entry) for entry in row] for row in table],
        }
        for below, transversal, table in zip(generators, transversals, tables, strict=True)
    ]


def _table(chain: StabiliserChain[Acting], index: int) -> list[list[Sifted]]:
    """The Schreier generator of each transversal element and each generator, sifted."""
    level = chain.levels[index]
    cosets = {point: number for number, point in enumerate(level.transversal)}

    def entry(product: Tracked[Acting]) -> Sifted:
        point = product.value.image(index)
        return _sift(chain, product * level.inverses[point], index + 1, cosets[point])

    return [[entry(t * s) for s in level.generators] for t in level.transversal.values()]


def _sift(
    chain: StabiliserChain[Acting], element: Tracked[Acting], start: int, coset: int
) -> Sifted:
    deeper: list[Word] = []
    while (index := element.value.first_moved(start)) is not None:
        level, point = chain.levels[index], element.value.image(index)
        deeper.insert(0, level.transversal[point].word)
        element, start = element * level.inverses[point], index + 1
    return Sifted(element.word, deeper, coset)
