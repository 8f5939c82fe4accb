"""The certificates of finite index and of membership."""

from finiterank.certificates.congruence import congruence_evidence, denominator_evidence
from finiterank.certificates.program import Program
from finiterank.certificates.writer import certificate, document
from finiterank.errors import NotASubgroupError, UndecidedError
from finiterank.extensions.membership import word_for
from finiterank.group import MatrixGroup
from finiterank.implementation import Implementation
from finiterank.linear.matrix import Matrix


def subgroup_certificate(
    group: MatrixGroup, subgroup: MatrixGroup, implementation: Implementation
) -> dict[str, object]:
    """A word for each generator of H, and the certificates of both Hirsch numbers."""
    program, words = Program(len(group.generators)), []
    for number, x in enumerate(subgroup.generators, 1):
        if (word := word_for(group, x, implementation)) is None:
            raise NotASubgroupError(f"generator {number} of the subgroup does not lie in the group")
        words.append(program.product(word))
    whole, part = map(implementation.hirsch_number, (group, subgroup))
    return document(
        2,
        {"finite_index": whole == part, "hirsch_number": whole, "subgroup_hirsch_number": part},
        program=program.steps,
        words=words,
        group=certificate(group, implementation),
        subgroup=certificate(subgroup, implementation),
    )


def membership_certificate(
    group: MatrixGroup, x: Matrix, implementation: Implementation
) -> dict[str, object]:
    """A word for x; or a denominator, a larger rank or a finite image that keeps it out."""
    if (word := word_for(group, x, implementation)) is not None:
        program = Program(len(group.generators))
        return document(2, {"contains": True}, program=program.steps, word=program.product(word))
    claim, larger = {"contains": False}, MatrixGroup([*group.generators, x])
    if evidence := denominator_evidence(group, x):
        return document(2, claim, **evidence)
    rank = implementation.hirsch_number(group)
    if not implementation.is_finite_rank(larger) or implementation.hirsch_number(larger) > rank:
        proofs = (certificate(g, implementation) for g in (group, larger))
        return document(2, claim, group=next(proofs), larger=next(proofs))
    if evidence := congruence_evidence(group, larger, implementation):
        return document(2, claim, **evidence)
    raise UndecidedError(
        "the matrix does not lie in the group, but no finite image was found to certify that"
    )
