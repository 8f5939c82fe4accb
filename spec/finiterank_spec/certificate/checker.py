"""The whole check, in the order of the proof."""

from collections.abc import Sequence
from dataclasses import asdict

from flint import fmpq_mat

from finiterank import MatrixGroup
from finiterank_spec.certificate.abelian import abelian_rank, check_normal_abelian
from finiterank_spec.certificate.chain import check_chain
from finiterank_spec.certificate.format import FiniteRankCertificate, NoRanks, Ranks, decode, read
from finiterank_spec.certificate.infinite_rank import check_witness
from finiterank_spec.certificate.meter import CheckerLimits, Meter
from finiterank_spec.certificate.radical import Radical, TriangularGroup
from finiterank_spec.certificate.refusals import require


def verify(
    group: MatrixGroup,
    certificate: str | bytes | dict[str, object],
    *,
    limits: CheckerLimits | None = None,
) -> dict[str, bool | int]:
    """The claim of a certificate, once it is proved of this group; or ``CertificateError``.

    The certificate is JSON text, or the dictionary that the text decodes to.

    >>> import finiterank as fr
    >>> G = fr.MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]])
    >>> verify(G, fr.certificate(G))["hirsch_number"]
    2
    """
    meter = Meter(limits or CheckerLimits())
    require(group.field.is_number_field, "certificates are for groups over number fields")
    if isinstance(certificate, str | bytes):
        meter.limits.check("size", len(certificate))
        evidence = read(decode(certificate))
    else:
        evidence = read(certificate)
    generators = [g.rational for g in group.generators]
    proved: Ranks | NoRanks
    if isinstance(evidence, FiniteRankCertificate):
        proved = _ranks(generators, evidence, meter)
    else:
        check_witness(generators, evidence, meter)
        proved = NoRanks(finite_rank=False)
    require(evidence.claim == proved, "the claim is not what the evidence proves")
    return asdict(proved)


def _ranks(generators: Sequence[fmpq_mat], evidence: FiniteRankCertificate, meter: Meter) -> Ranks:
    group = TriangularGroup(generators, evidence.flag, evidence.program, meter)  # F
    radical = Radical(group, evidence.radical)  # U
    check_normal_abelian(group.program, radical, evidence.abelian)  # A
    check_chain(group.program, radical, evidence.abelian.generators, evidence.chain)  # C
    rank = abelian_rank(group, radical, evidence.abelian)  # R
    return Ranks(True, rank + radical.dimension, rank, radical.dimension)
