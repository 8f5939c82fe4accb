"""Which elements lie in τ(G), the largest periodic normal subgroup."""

from math import lcm

from finiterank import Matrix, MatrixGroup
from finiterank.fields.polynomials import irreducible_factors
from finiterank_spec.evidence import OutOfReachError
from finiterank_spec.evidence.arithmetic import rational_image
from finiterank_spec.evidence.infinite_rank import has_transcendental_eigenvalue
from finiterank_spec.evidence.linear import span_of_conjugates

LARGEST_CLASS = 200


def has_finite_order(x: Matrix) -> bool:
    """Whether some positive power of x is 1, over any field.

    >>> [has_finite_order(Matrix.from_rows([[-1, 1], [0, c]])) for c in (1, -1)]
    [True, False]
    """
    if has_transcendental_eigenvalue(x):
        return False
    if x.field.characteristic:
        return True
    (image,) = rational_image(MatrixGroup([x])).generators
    orders = [f.numer().is_cyclotomic() for f, _ in irreducible_factors(image.rational.charpoly())]
    return all(orders) and (x ** lcm(*orders)).is_identity()


def class_if_periodic(x: Matrix, group: MatrixGroup) -> list[Matrix]:
    """All the conjugates of x if it lies in τ(G), and none if it does not.

    An element of infinite order among their quotients shows that it does not. Finitely many
    conjugates of finite order generate a finite group, by Dicman's lemma.
    """
    if not has_finite_order(x):
        return []
    conjugates, seen = [x], {x}
    for y in conjugates:
        for z in (y.conjugate(g) for g in group.generators):
            if z not in seen:
                if not has_finite_order(z * x.inverse()):
                    return []
                seen.add(z)
                conjugates.append(z)
        if len(conjugates) > LARGEST_CLASS:
            raise OutOfReachError
    return conjugates


def closure_is_elementary_abelian(x: Matrix, group: MatrixGroup) -> bool:
    """Whether, in characteristic p, the conjugates of x are 1 + Y with all products YY′ zero."""
    basis = span_of_conjugates([x - x.one()], group)
    return bool(x.field.characteristic) and all((y * z).is_zero() for y in basis for z in basis)
