"""Larger groups from smaller ones."""

from __future__ import annotations

from math import prod

from flint import fmpz

from finiterank import Matrix, MatrixGroup, Word
from finiterank_properties.constructions.arithmetic import elements, kronecker, sparse, spin
from finiterank_properties.constructions.deduction import (
    VIRTUAL_FLAGS,
    Facts,
    all_of,
    has_unit_eigenvalues,
    known,
    letters,
    witnesses,
)
from finiterank_properties.constructions.disguises import extend_scalars
from finiterank_spec.facts import KnownGroup, Mistake

_RANKS = ("completely_reducible_rank", "unipotent_radical_rank")
_STRUCTURE = ("central_by_finite", "abelian", "nilpotent", "solvable", "unipotent")
_LARGEST_LISTED_ORDER = 200


def _sum(*values: int | None) -> int | None:
    return None if None in values else sum(value or 0 for value in values)


def _product(*values: int | None) -> int | None:
    return None if None in values else prod(value or 0 for value in values)


def _shared_facts(*factors: KnownGroup) -> Facts:
    """The facts about the direct product that survive factoring out a finite central subgroup."""
    facts: Facts = {key: _sum(*(getattr(g, key) for g in factors)) for key in _RANKS}
    for key in (*VIRTUAL_FLAGS, *_STRUCTURE, "completely_reducible"):
        facts[key] = all_of(*(getattr(g, key) for g in factors))
    if facts["finite_rank"]:
        facts["section_rank"] = max(g.section_rank or 0 for g in factors)
        facts["pruefer_upper"] = _sum(*(g.pruefer_upper for g in factors))
    start = 0
    for factor in factors:
        count = len(factor.group.generators)
        facts = witnesses(factor, [Word.generator(start + i) for i in range(count)]) | facts
        start += count
    return facts | {"catches": frozenset().union(*(g.catches for g in factors))}


def _direct_product_facts(left: KnownGroup, right: KnownGroup) -> Facts:
    facts = _shared_facts(left, right)
    for key in ("order", "torsion_radical_order"):
        facts[key] = _product(getattr(left, key), getattr(right, key))
    for key in ("polyrational", "torsion_free"):
        facts[key] = all_of(getattr(left, key), getattr(right, key))
    if facts["abelian"] and (left.torsion_free or right.torsion_free):
        facts["section_rank"] = _sum(left.section_rank, right.section_rank)
    return facts


def direct_sum(left: KnownGroup, right: KnownGroup) -> KnownGroup:
    """G × H in block diagonal form, over any field; the generators of G come first.

    The factors act on separate summands, so U(G × H) = U(G) × U(H), the ranks add, and each
    structural property holds when it holds in both.

    >>> from finiterank_properties.constructions.classical import cyclic
    >>> direct_sum(cyclic(2), cyclic(3)).order
    6
    """
    g, h = left.group, right.group
    generators = [Matrix.block_diagonal([x, h.identity]) for x in g.generators]
    generators += [Matrix.block_diagonal([g.identity, y]) for y in h.generators]
    reason = "It is the direct product, so the ranks add."
    name = f"({left.name} ⊕ {right.name})"
    return known(name, reason, generators, **_direct_product_facts(left, right))


def tensor_product(left: KnownGroup, right: KnownGroup) -> KnownGroup:
    """G ⊗ H over a number field, where H has completely reducible rank 0.

    It is (G × H)/Z, where Z consists of the pairs (λ, 1/λ) of scalars. The scalars of H embed in
    the finite group H/U(H), so Z is finite and the ranks add. In characteristic 0, a tensor product
    of completely reducible modules is completely reducible (Chevalley), so U(G ⊗ H) is
    U(G) × U(H); the converse is Clifford's theorem. Z is trivial if H is torsion-free, and is
    counted if both groups are small.
    """
    if right.completely_reducible_rank != 0:
        raise ValueError("the second factor must have completely reducible rank 0")
    g, h = left.group, right.group
    generators = [kronecker(x, h.identity) for x in g.generators]
    generators += [kronecker(g.identity, y) for y in h.generators]
    facts = _direct_product_facts(left, right)
    if not (left.torsion_free or right.torsion_free):
        facts = _shared_facts(left, right) | {"torsion_free": all_of(None, facts["torsion_free"])}
        if left.order and right.order and max(left.order, right.order) <= _LARGEST_LISTED_ORDER:
            shared = _scalars(g, left.order) & _scalars(h, right.order)
            facts["order"] = left.order * right.order // len(shared)
    reason = "It is the direct product modulo finitely many scalars, so the ranks add."
    return known(f"({left.name} ⊗ {right.name})", reason, generators, **facts)


def _scalars(group: MatrixGroup, order: int) -> set[Matrix]:
    corners = ((x, x.submatrix([0], [0])) for x in elements(group, order) or ())
    return {c for x, c in corners if x == Matrix.block_diagonal([c] * group.degree)}


def wreath_product(base: KnownGroup, top: KnownGroup) -> KnownGroup:
    """G wr T in characteristic 0, for a transitive group T of k > 1 permutation matrices over Q.

    The generators are those of G in the first block, then those of T. As T is transitive, they give
    G^k, which has finite index: the ranks are k times those of G, and complete reducibility is
    that of G. If G is infinite, an element outside G^k has infinitely many conjugates; so the
    centre has infinite index, and τ lies in G^k.

    >>> from finiterank_properties.constructions.classical import cyclic
    >>> wreath_product(cyclic(2), cyclic(3)).order
    24
    """
    g, copies = base.group, top.group.degree
    generators = [Matrix.block_diagonal([x] + [g.identity] * (copies - 1)) for x in g.generators]
    generators += [kronecker(t, g.identity) for t in extend_scalars(top, g.field).group.generators]
    facts = _shared_facts(*[base] * copies)
    trivial = all(x.is_identity() for x in g.generators)
    facts |= {
        "order": _product(*[base.order] * copies, top.order),
        "pruefer_upper": _sum(facts.get("pruefer_upper"), top.pruefer_upper),
        "section_rank": _sum(base.section_rank, 0),
        "solvable": all_of(base.solvable, top.solvable),
        "abelian": all_of(trivial, top.abelian),
        "nilpotent": _is_nilpotent_wreath(base, top),
        "central_by_finite": base.finite,
        "unipotent": False,
        "torsion_free": False,
        "catches": base.catches | top.catches | {Mistake.NO_NORMAL_CLOSURE},
    }
    if base.finite is False:
        facts["torsion_radical_order"] = _product(*[base.torsion_radical_order] * copies)
    reason = f"It has the direct product of {copies} copies as a subgroup of finite index."
    return known(f"({base.name} wr {top.name})", reason, generators, **facts)


def _is_nilpotent_wreath(base: KnownGroup, top: KnownGroup) -> bool | None:
    """With G ≠ 1, it is nilpotent just when G and T are p-groups for one prime (Baumslag)."""
    if not (base.order and top.order):
        return all_of(base.finite, None)
    return top.nilpotent if base.order == 1 else len(fmpz(base.order * top.order).factor()) == 1


def affine_extension(linear: KnownGroup, scale: int = 1, *, every_axis: bool = False) -> KnownGroup:
    """T ⋊ G in degree n + 1 over a number field, where T is a group of translations of rank nm.

    The generators are those of G, then translations by ``scale`` times vectors α^t e_i: all of
    them, or just enough for their images under G to span P^n over Q. So U = T ⋊ U(G).

    G acts faithfully on T. Hence τ is trivial, and the group is abelian-by-finite only for finite
    G, and nilpotent-by-finite only if all eigenvalues are roots of unity. It is not
    polycyclic-by-finite if some eigenvalue is not a unit.

    >>> from finiterank_properties.constructions.classical import cyclic
    >>> affine_extension(cyclic(8)).hirsch_number
    8
    """
    if not scale:
        raise ValueError("the scale must not be 0")
    g = linear.group
    field, degree, dimension = g.field, g.degree, g.degree * g.field.degree
    generators = [Matrix.block_diagonal([Matrix.identity(1, field), x]) for x in g.generators]
    spanned: list[Matrix] = []
    for i in range(degree):
        for t in range(field.degree):
            translation = sparse(degree + 1, {(0, i + 1): field.alpha**t * scale}, field)
            before, vector = len(spanned), translation.submatrix([0], range(1, degree + 1))
            if not every_axis and before < dimension:
                spanned = spin([vector], g.generators, spanned)
            if every_axis or len(spanned) > before:
                generators.append(translation)
    trivial, top = all(x.is_identity() for x in g.generators), linear.completely_reducible_rank
    units = all(map(has_unit_eigenvalues, g.generators))
    needs_closure = len(generators) - len(g.generators) < dimension
    return known(
        f"affine({linear.name})",
        f"The translations have rank {dimension}, and the quotient by them is the linear part.",
        generators,
        completely_reducible_rank=top,
        unipotent_radical_rank=_sum(linear.unipotent_radical_rank, dimension),
        finite_rank=linear.finite_rank,
        solvable_by_finite=linear.solvable_by_finite,
        section_rank=max(linear.section_rank or 0, dimension) if linear.finite_rank else None,
        pruefer_upper=_sum(linear.pruefer_upper, dimension),
        solvable=linear.solvable,
        polycyclic_by_finite=all_of(units, linear.polycyclic_by_finite, linear.integral or None),
        nilpotent_by_finite=None if top is None else top == 0,
        abelian_by_finite=linear.finite,
        central_by_finite=trivial,
        abelian=trivial,
        nilpotent=linear.unipotent,
        unipotent=linear.unipotent,
        completely_reducible=False,
        polyrational=linear.polyrational,
        torsion_free=linear.torsion_free,
        torsion_radical_order=1,
        catches=linear.catches | ({Mistake.NO_NORMAL_CLOSURE} if needs_closure else set()),
        **witnesses(linear, letters(linear)),
    )
