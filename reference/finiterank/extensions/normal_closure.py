"""Normal closures in groups with the maximal condition."""

from collections.abc import Callable, Iterable, Sequence

from finiterank.fields.powers import G


def normal_closure(
    elements: Iterable[G],
    conjugators: Sequence[G],
    membership_test: Callable[[list[G]], Callable[[G], bool]],
) -> list[G]:
    """Generators of the normal closure, none of them in the group of those before it.

    ``membership_test`` gives the test for the group that one or more elements generate.
    """
    identity = conjugators[0] * conjugators[0].inverse()
    generators: list[G] = []
    pending, is_member = list(elements), membership_test([identity])
    for x in pending:
        if not is_member(x):
            generators.append(x)
            is_member = membership_test(generators)
            pending += [g.inverse() * x * g for g in conjugators]
    return generators


def commutators(first: Sequence[G], second: Sequence[G]) -> list[G]:
    """All a⁻¹b⁻¹ab."""
    return [a.inverse() * b.inverse() * a * b for a in first for b in second]
