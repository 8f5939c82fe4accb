"""Membership, words and indices beside the cost of a rank, in processor time."""

from random import Random
from time import process_time

from irregular import irregular_group, random_subgroup, random_word

import finiterank as fr
from finiterank.formats import load_file
from finiterank.linear.modular import LARGE, invertible_images

WORD_LENGTH = 20
SHAPES = [
    ("Q", [1] * 6),
    ("Q", [1] * 9),
    ("Q", [2, 2, 2, 2]),
    ("Q", [3, 3, 3]),
    ("Q", [4, 5]),
    ("Q(i)", [3, 3]),
    ("Q(√-7)", [1] * 6),
    ("Q(√5)", [2, 1, 2, 1]),
    ("cubic", [1] * 4),
]


def timed(function, *groups, arguments=()):
    """The answer and its time, on fresh groups so that nothing is remembered."""
    fresh = [fr.MatrixGroup(fr.Matrix(g.field, g.grid) for g in G.generators) for G in groups]
    start = process_time()
    return function(*fresh, *arguments), process_time() - start


def irregular(options):
    yield "field", "blocks", "h", "rank", "contains", "index", "word_for", "steps of the word"
    for field, blocks in SHAPES:
        group = irregular_group(field, blocks, options.seed)
        x = random_word(group.generators, WORD_LENGTH, Random(options.seed))
        rank, rank_time = timed(fr.hirsch_number, group)
        inside, contains_time = timed(fr.contains, group, arguments=[x])
        _, index_time = timed(fr.index, group, random_subgroup(group, options.seed))
        word, word_time = timed(fr.word_for, group, arguments=[x])
        *generators, image = invertible_images([*group.generators, x], LARGE)
        assert inside
        assert word.evaluate(generators) == image
        times = (f"{t:.2f} s" for t in (rank_time, contains_time, index_time, word_time))
        yield field, "+".join(map(str, blocks)), rank, *times, len(word.program())


def pairs(options):
    yield "case", "rank of G", "`compare_subgroup`", "index"
    for path in sorted(options.cases.glob("subgroups/*.json")) if options.cases else ():
        file = load_file(path)
        _, rank_time = timed(fr.hirsch_number, file.group)
        start = process_time()
        try:
            found, _ = timed(fr.compare_subgroup, file.group, file.subgroup)
        except fr.NotASubgroupError:
            answer = "not a subgroup"
        else:
            assert found.subgroup_verified
            answer = found.index or ("not known" if found.finite_index else "infinite")
        yield path.stem, f"{rank_time:.2f} s", f"{process_time() - start:.2f} s", answer


SECTIONS = {"irregular": irregular, "pairs": pairs}
