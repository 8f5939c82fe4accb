"""The certificate of a group. ``docs/certificates.md`` gives the format."""

from collections.abc import Mapping
from functools import partial

from finiterank.certificates.abelian import abelian_evidence, rewritten
from finiterank.certificates.chain import chain_evidence
from finiterank.certificates.hull import hull_evidence
from finiterank.certificates.program import Program
from finiterank.certificates.witness import witness_evidence
from finiterank.extensions.from_hull import hull_for
from finiterank.extensions.structure import Structure, structure
from finiterank.finite.relators import relator_values
from finiterank.finite.words import Word
from finiterank.group import MatrixGroup
from finiterank.implementation import Implementation
from finiterank.linear.block_form import BlockForm
from finiterank.linear.logarithm import logarithm
from finiterank.linear.span import Span
from finiterank.shortcuts.reduction import within_reach

# The entries of all the products that check a chain. The checker's limit allows twice as many.
MOST_CHECKED_ENTRIES = 10**8


def document(version: int, claim: Mapping[str, object], **evidence: object) -> dict[str, object]:
    """A certificate, ready for ``json.dump``."""
    return {"format": "finiterank-certificate", "version": version, "claim": claim, **evidence}


def certificate(group: MatrixGroup, implementation: Implementation) -> dict[str, object]:
    """The certificate of the ranks: in version 1, which other checkers read, if it is in reach."""
    program = Program(len(group.generators))
    if not implementation.is_finite_rank(group):
        witness = witness_evidence(group, program)
        return document(1, {"finite_rank": False}, program=program.steps, witness=witness)
    whole = implementation.hirsch_number(group)
    unipotent = implementation.rank_of_unipotent_radical(group)
    claim = {
        "finite_rank": True,
        "hirsch_number": whole,
        "completely_reducible_rank": whole - unipotent,
        "unipotent_radical_rank": unipotent,
    }
    if (found := hull_for(group, implementation)) and not _chain_fits(group, implementation):
        return document(2, claim, flag=_flag(found.triangular.form), **hull_evidence(found))
    layers = structure(group, implementation)
    return document(
        1,
        claim,
        program=program.steps,
        flag=_flag(layers.form),
        radical=[program.number(word) for word in _radical_basis(layers)],
        abelian=abelian_evidence(layers.top, program),
        chain=chain_evidence(layers.top.quotient.chain, partial(rewritten, layers.top), program),
    )


def _chain_fits(group: MatrixGroup, implementation: Implementation) -> bool:
    """Whether a chain can be found, and checked well within the checker's default limit on work."""
    if not within_reach(group):
        return False
    levels = structure(group, implementation).top.quotient.chain.levels.values()
    relators = sum(len(level.transversal) * len(level.generators) for level in levels)
    return relators * len(levels) * group.identity.grid.nrows() ** 2 <= MOST_CHECKED_ENTRIES


def _flag(form: BlockForm) -> dict[str, object]:
    """The form over Q. A scalar does not change it, so the basis is made integral."""
    basis, degree = form.change_of_basis.rational, form.change_of_basis.field.degree
    return {
        "basis": [[str(entry) for entry in row] for row in basis.numer_denom()[0].tolist()],
        "block_sizes": [size * degree for size in form.block_sizes],
    }


def _radical_basis(layers: Structure) -> list[Word]:
    """Elements of U(G) whose logarithms are a basis of its Lie algebra, short words first."""
    group, span, basis = layers.group, Span(), list[Word]()
    if layers.top.group is group:
        return []
    values = relator_values(group, layers.top.kernel.relators)
    words = {logarithm(u): values[u] for u in sorted(values, key=lambda u: values[u].length)}
    while new := span.extend(words):
        basis += [words[x] for x in new]
        words = {
            x.conjugate(g): words[x].conjugate(Word.generator(i))
            for x in new
            for i, g in enumerate(group.generators)
        }
    return basis
