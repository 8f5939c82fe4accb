"""Answers with evidence."""

from finiterank.api.arguments import cyclic_group, together
from finiterank.api.methods import Method, chosen
from finiterank.certificates import writer
from finiterank.certificates.subgroups import membership_certificate, subgroup_certificate
from finiterank.certificates.witness import readable_witness
from finiterank.errors import InputError, SingularMatrixError, UnsupportedFieldError
from finiterank.group import MatrixGroup
from finiterank.runtime import procedure
from finiterank.shortcuts.witness import Witness


@procedure("a certificate")
def certificate(
    group: MatrixGroup,
    *,
    method: Method = "default",
    subgroup: MatrixGroup | None = None,
    element: object = None,
) -> dict[str, object]:
    """The ranks of a group over a number field with evidence for them, ready for ``json.dump``.

    With a ``subgroup``, the claim is that H ≤ G and whether its index is finite. With an
    ``element``, it is whether that matrix lies in G. ``finiterank_spec.certificate.verify`` checks
    each without trusting any algorithm here.

    >>> certificate(MatrixGroup([[[1, 2], [0, 1]], [[1, 0], [2, 1]]]))["claim"]
    {'finite_rank': False}
    >>> certificate(MatrixGroup([[[2]]]), subgroup=MatrixGroup([[[8]]]))["claim"]
    {'finite_index': True, 'hirsch_number': 1, 'subgroup_hirsch_number': 1}
    >>> certificate(MatrixGroup([[[4]]]), element=[[2]])["claim"]
    {'contains': False}
    """
    if subgroup is not None and element is not None:
        raise InputError("give a subgroup or an element, not both")
    try:
        second = subgroup if element is None else cyclic_group(element, group)
    except SingularMatrixError:
        raise SingularMatrixError(
            "a singular matrix lies in no group, and gets no certificate"
        ) from None
    if second is None:
        return writer.certificate(group, chosen(method))
    group, second = together(group, second)
    if not group.field.is_number_field:
        raise UnsupportedFieldError(f"a certificate needs a number field, not {group.field}")
    if element is None:
        return subgroup_certificate(group, second, chosen(method))
    return membership_certificate(group, second.generators[0], chosen(method))


@procedure("a witness")
def infinite_rank_witness(group: MatrixGroup, *, method: Method = "default") -> Witness | None:
    """Why a group over a number field has infinite rank; None if its rank is finite.

    The two ``words`` a and b are 1 modulo the odd ``prime``, and ab - ba is not nilpotent, even
    modulo the ``test_prime``. No solvable-by-finite group has two such elements.

    >>> found = infinite_rank_witness(MatrixGroup([[[1, 2], [0, 1]], [[1, 0], [2, 1]]]))
    >>> found.words, found.prime
    ((g1*g1*g1, g2*g2*g2), 3)
    """
    return None if chosen(method).is_finite_rank(group) else readable_witness(group)
