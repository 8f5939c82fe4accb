"""Evidence that the kernel is normal and abelian, and for its rank from both sides."""

from collections.abc import Sequence
from copy import copy

from finiterank.abelian.extension import AbelianByFinite
from finiterank.abelian.normal_subgroup import BATCH
from finiterank.certificates.characters import independent_characters
from finiterank.certificates.program import Program
from finiterank.finite.words import Word, evaluate
from finiterank.linear.matrix import Matrix


def abelian_evidence(top: AbelianByFinite, program: Program) -> dict[str, object]:
    """The generators of the kernel, their conjugates and relations, and their characters."""
    words = [k.word for k in top.kernel.generators]
    letters = map(Word.generator, range(len(top.group.generators)))
    conjugators = [g for letter in letters for g in (letter, letter.inverse())]
    conjugates = iter(rewritten(top, [k.conjugate(g) for k in words for g in conjugators]))
    ell, characters = independent_characters(top.kernel)
    return {
        "generators": [program.number(k) for k in words],
        "conjugates": [[program.product(next(conjugates)) for _ in conjugators] for _ in words],
        "relations": [program.product(top.kernel.product(e)) for e in top.kernel.units.relations],
        "ell": ell,
        "characters": characters,
    }


def rewritten(top: AbelianByFinite, words: Sequence[Word]) -> list[Word]:
    """Words whose diagonals lie in the kernel, as products of the generators of the kernel."""
    shared: dict[Matrix, Matrix] = {}
    values = [shared.setdefault(v, v) for v in evaluate(words, top.group.generators)]
    known = {top.group.identity: Word.identity()} | {k.value: k.word for k in top.kernel.generators}
    new = [value for value in shared if value not in known]
    for batch in (new[i : i + BATCH] for i in range(0, len(new), BATCH)):
        units = top.kernel.algebra.units(batch)
        assert units is not None, "the algebra holds the kernel"
        # ``add`` solves a whole batch at once, and the kernel itself must stay as it is.
        for value, exponents in zip(batch, copy(top.kernel.units).add(units), strict=True):
            assert exponents is not None, "the element lies in the kernel"
            known[value] = top.kernel.product(exponents)
    return [known[value] for value in values]
