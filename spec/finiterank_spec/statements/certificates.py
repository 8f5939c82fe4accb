"""Ours: the checker of certificates is sound. docs/certificates.md has the proof in full."""

import finiterank as fr
from finiterank import MatrixGroup
from finiterank_spec.certificate import CertificateError, verify
from finiterank_spec.domains import GROUPS, SUBGROUPS
from finiterank_spec.facts import KnownGroup, KnownPair
from finiterank_spec.implementation import Implementation
from finiterank_spec.statement import Origin, Statement
from finiterank_spec.statements import hypotheses as given

SOUNDNESS = Statement(
    "Certificates",
    Origin.OURS,
    says="If the checker accepts a certificate for G, its claim about finite rank, h(U(G)) and "
    "h(G/U(G)) is true; and so is its claim about a subgroup, or about membership.",
    proof="The evidence gives a normal series of G whose factors are a unipotent group with a "
    "known Lie algebra, an abelian group of known rank, and a finite group; Lemma 1.6 (ii) adds "
    "the ranks. In version 2 it may give the Lie algebra of a hull instead. For infinite rank it "
    "is a witness as in Shortcut (witness). Words show H ≤ G, and then Corollary 3.3 decides the "
    "index. A larger rank or a finite image shows a matrix to lie outside. See "
    "docs/certificates.md.",
    tested_on="The reference's certificates, for their own groups and for others of lower rank.",
    depends_on=["Lemma 1.6 (ii)", "Shortcut (witness)", "Shortcut (Lie algebra)", "Corollary 3.3"],
    procedures=["certificate"],
)


@SOUNDNESS.claim(GROUPS)
def the_claim_is_the_truth(program: Implementation, known: KnownGroup) -> bool:
    """The certificate is accepted, and its claim is what the construction gives."""
    claim = verify(known.group, fr.certificate(known.group))
    keys = ("finite_rank", "completely_reducible_rank", "unipotent_radical_rank")
    return all(claim.get(key) == getattr(known, key) for key in keys)


@SOUNDNESS.claim(SUBGROUPS, given.infinite_index)
def another_rank_is_refused(program: Implementation, pair: KnownPair) -> bool:
    """The certificate of G is refused for a subgroup of infinite index on as many generators, and
    the other way round."""
    members = [pair.group.group, pair.subgroup.group]
    count = max(len(group.generators) for group in members)
    first, second = (MatrixGroup((g.generators * count)[:count]) for g in members)
    return not _accepts(first, second) and not _accepts(second, first)


@SOUNDNESS.claim(SUBGROUPS, given.whole(given.degree_up_to(3)))
def the_index_is_finite_as_claimed(program: Implementation, pair: KnownPair) -> bool:
    """The certificate of a subgroup is accepted, and its claim is what the construction gives."""
    group, subgroup = pair.group.group, pair.subgroup.group
    claim = verify(group, fr.certificate(group, subgroup=subgroup), subgroup=subgroup)
    return claim["finite_index"] == pair.finite_index


@SOUNDNESS.near_miss(GROUPS, given.finite_rank)
def a_true_claim_is_accepted(program: Implementation, known: KnownGroup) -> bool:
    """The converse: a certificate of G is accepted for G with its generators given twice."""
    return _accepts(MatrixGroup(known.group.generators * 2), known.group)


def _accepts(group: MatrixGroup, certified: MatrixGroup) -> bool:
    certificate = fr.certificate(certified)
    try:
        verify(group, certificate)
    except CertificateError:
        return False
    return True


STATEMENTS = (SOUNDNESS,)
