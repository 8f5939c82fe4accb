"""Each kind of mistake in words, with the operations whose answers it can change."""

from finiterank_spec.facts import Mistake

_RADICAL = {"hirsch_number", "rank_of_unipotent_radical", "is_of_finite_index", "index"}
_UNIPOTENT = _RADICAL | {"rank_u", "is_arithmetic"}
_RELATIONS = {"hirsch_number", "rank_a", "rank_cr", "is_of_finite_index", "index"}
_FINITENESS = {"is_finite", "order"}
_TITS = {"is_finite_rank", "is_solvable_by_finite"}
_STRUCTURE = {"is_nilpotent_by_finite", "is_abelian_by_finite", "is_central_by_finite"}

MISTAKES: dict[Mistake, tuple[str, set[str]]] = {
    Mistake.NO_NORMAL_CLOSURE: (
        "Takes normal generators for generators, and never closes under conjugation.",
        _RADICAL | _TITS | {"rank_cr"},
    ),
    Mistake.ONE_ROUND_OF_CONJUGATION: (
        "Conjugates once, and not until the rank stops growing.",
        _RADICAL,
    ),
    Mistake.NO_COMMUTATORS: (
        "Counts the generators of a unipotent group, and leaves out their commutators.",
        _UNIPOTENT,
    ),
    Mistake.RANK_OVER_THE_FIELD: (
        "Takes a dimension over the field of the entries, where it must be over Q.",
        _UNIPOTENT | {"is_finite_rank"},
    ),
    Mistake.ABSOLUTE_VALUES_ONLY: (
        "Takes a number of absolute value 1 for a root of unity.",
        _RELATIONS | _FINITENESS,
    ),
    Mistake.NORMS_ONLY: (
        "Compares numbers by their norms, and so loses units and conjugates.",
        _RELATIONS | _FINITENESS,
    ),
    Mistake.MISSED_RELATION: (
        "Misses a relation among the generators, and so reports too high a rank.",
        _RELATIONS | {"rank_of_unipotent_radical"},
    ),
    Mistake.UNSATURATED_LATTICE: (
        "Finds only a sublattice of finite index in the lattice of relations.",
        _RELATIONS | {"order"},
    ),
    Mistake.TORSION: (
        "Mishandles elements of finite order, which add to the Prüfer rank but not to h(G).",
        _RELATIONS | _FINITENESS | {"rank_bound"},
    ),
    Mistake.INADMISSIBLE_PRIME: (
        "Reduces modulo 2, or a prime that divides a denominator or the discriminant.",
        _RELATIONS | _FINITENESS | _TITS,
    ),
    Mistake.FLOATING_POINT: (
        "Trusts a rank or an equality that was found in floating point.",
        _RELATIONS | _UNIPOTENT | _FINITENESS,
    ),
    Mistake.FACTORING: ("Factors the entries into primes, and so does not finish.", _RELATIONS),
    Mistake.DROPPED_RELATOR: (
        "Uses an incomplete presentation of a finite image, as from an unverified chain.",
        _RADICAL | {"rank_cr", "order"},
    ),
    Mistake.GENERATORS_ONLY: (
        "Tests a property on the generators, though their products need not have it.",
        _TITS | _FINITENESS | {"hirsch_number", "is_unipotent", "is_completely_reducible"},
    ),
    Mistake.UNIPOTENT_PARTS_AS_RADICAL: (
        "Takes the unipotent parts of elements for elements of the group.",
        _RADICAL | {"is_completely_reducible"},
    ),
    Mistake.ASSUMES_POLYCYCLIC: (
        "Assumes that the unipotent radical is finitely generated.",
        _RADICAL | _STRUCTURE | {"is_finite_rank", "is_polycyclic_by_finite", "contains"},
    ),
    Mistake.ASSUMES_SOLVABLE: (
        "Takes solvable-by-finite to mean solvable.",
        _TITS | {"hirsch_number", "is_solvable", "is_polycyclic_by_finite"},
    ),
    Mistake.ASSUMES_FINITE_RANK: (
        "Assumes that the rank is finite, without the test.",
        _TITS | {"is_solvable", "is_polycyclic_by_finite"},
    ),
    Mistake.TRUSTS_THE_IMAGE: (
        "Reads off a congruence image what only the kernel can tell.",
        _TITS | _FINITENESS | {"hirsch_number", "is_of_finite_index", "index"},
    ),
    Mistake.TRUSTS_THE_SUBGROUP: (
        "Takes a matrix for a member of the group because the ranks allow it.",
        {"contains"},
    ),
    Mistake.DEPENDS_ON_THE_BASIS: (
        "Needs the matrices in triangular, monomial or another special form.",
        _RELATIONS | _UNIPOTENT | {"is_finite_rank", "is_unipotent", "is_completely_reducible"},
    ),
    Mistake.LARGE_IMAGE: (
        "Lists a congruence image that is too large to list.",
        {"hirsch_number", "is_finite_rank"},
    ),
    Mistake.DEGENERATE_INPUT: (
        "Fails on the identity, a repeated generator or degree 1.",
        _RELATIONS | _UNIPOTENT | _FINITENESS | _TITS | {"rank_bound"},
    ),
}
