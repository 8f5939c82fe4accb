"""The checker, applied to the library's groups."""

from finiterank import InputError, MatrixGroup
from finiterank.api.arguments import cyclic_group, together
from finiterank_spec.certificate import flint_arithmetic
from finiterank_spec.certificate.bare.checker import check
from finiterank_spec.certificate.bare.format import Membership, OfOneGroup
from finiterank_spec.certificate.bare.matrices import Arithmetic, Matrix
from finiterank_spec.certificate.bare.meter import CheckerLimits, Meter
from finiterank_spec.certificate.bare.reading import decode, read
from finiterank_spec.certificate.bare.refusals import Refusal, require
from finiterank_spec.certificate.refusals import as_error

ARITHMETIC: Arithmetic = flint_arithmetic


def verify(
    group: MatrixGroup,
    certificate: str | bytes | dict[str, object],
    *,
    subgroup: MatrixGroup | None = None,
    element: object = None,
    limits: CheckerLimits | None = None,
) -> dict[str, bool | int]:
    """The claim of a certificate, once it is proved of this group; or ``CertificateError``.

    The certificate is JSON text, or the dictionary that the text decodes to. One about a subgroup
    or about membership needs the ``subgroup`` or the ``element``.

    >>> import finiterank as fr
    >>> G = fr.MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]])
    >>> verify(G, fr.certificate(G))["hirsch_number"]
    2
    >>> x = [[1, "1/3"], [0, 1]]
    >>> verify(G, fr.certificate(G, element=x), element=x)
    {'contains': False}
    """
    if subgroup is not None and element is not None:
        raise InputError("give a subgroup or an element, not both")
    second = subgroup if element is None else cyclic_group(element, group)
    meter = Meter(ARITHMETIC, limits or CheckerLimits())
    try:
        if isinstance(certificate, str | bytes):
            meter.limits.check("size", len(certificate))
            evidence = read(decode(certificate))
        else:
            evidence = read(certificate)
        if second is None or isinstance(evidence, OfOneGroup):
            return check(_rational(group), [], evidence, meter)
        group, second = together(group, second)
        return check(_rational(group), _rational(second), evidence, meter)
    except Refusal as refusal:
        raise as_error(refusal) from None


def is_about_membership(certificate: bytes) -> bool:
    """Whether a certificate needs an element. One that cannot be read does not."""
    try:
        return isinstance(read(decode(certificate)).claim, Membership)
    except Refusal:
        return False


def _rational(group: MatrixGroup) -> list[Matrix]:
    require(group.field.is_number_field, "certificates are for groups over number fields")
    fractions = (g.rational.numer_denom() for g in group.generators)
    return [Matrix([[int(x) for x in row] for row in a.tolist()], int(b)) for a, b in fractions]
