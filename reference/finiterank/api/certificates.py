"""Answers with evidence."""

from finiterank.api.methods import Method, chosen
from finiterank.certificates import writer
from finiterank.group import MatrixGroup
from finiterank.runtime import procedure


@procedure("a certificate")
def certificate(group: MatrixGroup, *, method: Method = "default") -> dict[str, object]:
    """The ranks of a group over a number field with evidence for them, ready for ``json.dump``.

    ``finiterank_spec.certificate.verify`` checks it without trusting any algorithm here.

    >>> certificate(MatrixGroup([[[1, 2], [0, 1]], [[1, 0], [2, 1]]]))["claim"]
    {'finite_rank': False}
    >>> certificate(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]]))["claim"]["hirsch_number"]
    2
    """
    return writer.certificate(group, chosen(method))
