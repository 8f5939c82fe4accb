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
    "h(G/U(G)) is true.",
    proof="The evidence gives a normal series of G whose factors are a unipotent group with a "
    "known Lie algebra, an abelian group of known rank, and a finite group; Lemma 1.6 (ii) adds "
    "the ranks. For infinite rank it is a witness as in Shortcut (witness). See "
    "docs/certificates.md.",
    tested_on="The reference's certificates, for their own groups and for others of lower rank.",
    depends_on=["Lemma 1.6 (ii)", "Shortcut (witness)", "Shortcut (Lie algebra)"],
    procedures=["certificate"],
)


@SOUNDNESS.claim(GROUPS)
def _(program: Implementation, known: KnownGroup) -> bool:
    """The certificate is accepted, and its claim is what the construction gives."""
    claim = verify(known.group, fr.certificate(known.group))
    keys = ("finite_rank", "completely_reducible_rank", "unipotent_radical_rank")
    return all(claim.get(key) == getattr(known, key) for key in keys)


@SOUNDNESS.claim(SUBGROUPS, given.infinite_index)
def _(program: Implementation, pair: KnownPair) -> bool:
    """The certificate of G is refused for a subgroup of infinite index on as many generators, and
    the other way round."""
    members = [pair.group.group, pair.subgroup.group]
    count = max(len(group.generators) for group in members)
    first, second = (MatrixGroup((g.generators * count)[:count]) for g in members)
    return not _accepts(first, second) and not _accepts(second, first)


def _accepts(group: MatrixGroup, certified: MatrixGroup) -> bool:
    certificate = fr.certificate(certified)
    try:
        verify(group, certificate)
    except CertificateError:
        return False
    return True


STATEMENTS = (SOUNDNESS,)
