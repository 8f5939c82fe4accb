"""Hypotheses that many statements share. Each reads only what the construction tells."""

from finiterank_spec.conditions import Condition, condition
from finiterank_spec.facts import KnownGroup, KnownNormalSubgroup, KnownPair

LARGEST_LISTED_ORDER = 64


def fact(name: str, text: str = "") -> Condition[KnownGroup]:
    """That a flag of the construction is true.

    >>> fact("abelian_by_finite").text
    'G is abelian-by-finite'
    """
    return Condition(text or f"G is {name.replace('_', '-')}", lambda known: getattr(known, name))


def known_value(name: str, symbol: str) -> Condition[KnownGroup]:
    """That the construction gives a number, for which the text has this symbol."""
    return Condition(f"{symbol} is known", lambda known: getattr(known, name) is not None)


finite = fact("finite")
abelian = fact("abelian")
nilpotent = fact("nilpotent")
solvable = fact("solvable")
unipotent = fact("unipotent")
polyrational = fact("polyrational")
abelian_by_finite = fact("abelian_by_finite")
nilpotent_by_finite = fact("nilpotent_by_finite")
solvable_by_finite = fact("solvable_by_finite")
not_solvable_by_finite = ~solvable_by_finite
completely_reducible = fact("completely_reducible", "G is completely reducible")
integral = fact("integral", "G lies in GL(n,O_P)")
finite_rank = fact("finite_rank", "G has finite Prüfer rank")
infinite_rank = finite_rank.denied("G has infinite Prüfer rank")
known_hirsch_number = known_value("hirsch_number", "h(G)")
known_pruefer_rank = known_value("pruefer_rank", "rk(G)")
completely_reducible_of_finite_rank = completely_reducible & finite_rank
completely_reducible_abelian = abelian & completely_reducible & known_pruefer_rank

small_finite = Condition[KnownGroup](
    f"G has at most {LARGEST_LISTED_ORDER} elements",
    lambda known: known.order is not None and known.order <= LARGEST_LISTED_ORDER,
)


@condition
def characteristic_zero(known: KnownGroup) -> bool:
    """the characteristic is 0."""
    return not known.group.field.characteristic


characteristic_p = characteristic_zero.denied("the characteristic is p > 0")


@condition
def over_q(known: KnownGroup) -> bool:
    """the field is Q."""
    return known.group.field.is_number_field and known.group.field.degree == 1


over_larger_field = over_q.denied("the field is larger than Q")


def degree_up_to(bound: int) -> Condition[KnownGroup]:
    """That the matrices are small."""
    return Condition(f"n ≤ {bound}", lambda known: known.group.degree <= bound)


def whole(hypothesis: Condition[KnownGroup]) -> Condition[KnownPair]:
    """A hypothesis on the group G of a pair H ≤ G."""
    return Condition(hypothesis.text, lambda pair: hypothesis(pair.group))


finite_index = Condition[KnownPair]("|G:H| is finite", lambda pair: pair.finite_index)
infinite_index = finite_index.denied("|G:H| is infinite")


@condition
def same_hirsch_number(pair: KnownPair) -> bool | None:
    """h(H) = h(G)."""
    ranks = {pair.group.hirsch_number, pair.subgroup.hirsch_number}
    return None if None in ranks else len(ranks) == 1


smaller_hirsch_number = same_hirsch_number.denied("h(H) < h(G)")


def index_at_most(pair: KnownPair, bound: int) -> bool:
    """Whether |G:H| is known, and small enough to count to."""
    return pair.index is not None and pair.index <= bound


def index_up_to(bound: int) -> Condition[KnownPair]:
    """That the index is small enough to count to."""
    return Condition(f"|G:H| ≤ {bound}", lambda pair: index_at_most(pair, bound))


unipotent_closure = Condition[KnownNormalSubgroup]("N is unipotent", lambda n: n.unipotent)


def rational_degree(known: KnownGroup) -> int:
    """The paper's nm."""
    return known.group.degree * known.group.field.degree


def least_rank(known: KnownGroup) -> int:
    """The construction's lower bound on rk(G)."""
    return known.pruefer_lower or 0
