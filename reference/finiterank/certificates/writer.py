"""The certificate of a group. ``docs/certificates.md`` gives the format."""

from finiterank.certificates.abelian import abelian_evidence
from finiterank.certificates.chain import chain_evidence
from finiterank.certificates.program import Program
from finiterank.certificates.witness import witness_evidence
from finiterank.extensions.structure import Structure, structure
from finiterank.finite.words import Word
from finiterank.group import MatrixGroup
from finiterank.linear.block_form import BlockForm
from finiterank.linear.logarithm import logarithm
from finiterank.linear.span import Span
from finiterank.procedures.hirsch_number import hirsch_number
from finiterank.procedures.is_finite_rank import is_finite_rank
from finiterank.procedures.rank_of_unipotent_radical import rank_of_unipotent_radical
from finiterank.relators import relator_values
from finiterank.runtime import Method, procedure


@procedure("a certificate")
def certificate(group: MatrixGroup, *, method: Method = "default") -> dict[str, object]:
    """The ranks of a group over a number field with evidence for them, ready for ``json.dump``.

    ``finiterank_spec.certificate.verify`` checks it without trusting any algorithm here.

    >>> certificate(MatrixGroup([[[1, 2], [0, 1]], [[1, 0], [2, 1]]]))["claim"]
    {'finite_rank': False}
    >>> certificate(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]]))["claim"]["hirsch_number"]
    2
    """
    program = Program(len(group.generators))
    claim: dict[str, object] = {"finite_rank": is_finite_rank(group, method=method)}
    evidence: dict[str, object]
    if claim["finite_rank"]:
        whole = hirsch_number(group, method=method)
        unipotent = rank_of_unipotent_radical(group, method=method)
        claim["hirsch_number"] = whole
        claim["completely_reducible_rank"] = whole - unipotent
        claim["unipotent_radical_rank"] = unipotent
        layers = structure(group, method)
        evidence = {
            "flag": _flag(layers.form),
            "radical": [program.number(word) for word in _radical_basis(layers)],
            "abelian": abelian_evidence(layers.top, program),
            "chain": chain_evidence(layers.top, program),
        }
    else:
        evidence = {"witness": witness_evidence(group, program)}
    header = {"format": "finiterank-certificate", "version": 1}
    return {**header, "claim": claim, "program": program.steps, **evidence}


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
