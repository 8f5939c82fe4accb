"""Groups on random words, whose ranks no construction tells. A verified certificate does.

This is the one module here that runs a procedure of ``finiterank``, and it believes only what the
checker proves. The checker's proof uses the paper's theorems, so these groups do not test those.
"""

from __future__ import annotations

from collections.abc import Sequence

from finiterank import MatrixGroup, Word, certificate
from finiterank_properties.constructions.deduction import ranks, with_facts
from finiterank_spec.certificate import verify
from finiterank_spec.facts import KnownGroup

_INHERITED = (
    "finite_rank",
    "solvable_by_finite",
    "solvable",
    "polycyclic_by_finite",
    "nilpotent_by_finite",
    "abelian_by_finite",
    "nilpotent",
    "abelian",
    "unipotent",
    "polyrational",
    "torsion_free",
)


def on_words(whole: KnownGroup, words: Sequence[Word]) -> KnownGroup:
    """The subgroup on some words of a group of finite rank over a number field.

    >>> from finiterank_properties.constructions.unipotent import filiform
    >>> x, y = Word.generator(0), Word.generator(1)
    >>> on_words(filiform(5), [x * y, x.commutator(y)]).hirsch_number
    4
    """
    if not whole.finite_rank:
        raise ValueError("the group must have finite rank")
    group = MatrixGroup(word.evaluate(whole.group.generators) for word in words)
    # A copy is certified, so that no cached result reaches a program under test.
    proved = verify(group, certificate(MatrixGroup(group.generators)))
    facts = {name: getattr(whole, name) or None for name in _INHERITED}
    facts |= ranks(proved["completely_reducible_rank"], proved["unipotent_radical_rank"])
    facts["abelian"] = all(g.commutes_with(h) for g in group.generators for h in group.generators)
    reason = "A certificate of its ranks was verified."
    bare = KnownGroup(f"a subgroup of {whole.name}", reason, group)
    return with_facts(bare, pruefer_upper=whole.pruefer_upper, **facts)
