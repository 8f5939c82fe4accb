"""A false bound: ``finiterank-oracle audit examples/conjectures/rank_bound.py`` refutes it."""

from finiterank_properties import conjecture


@conjecture(given=lambda G: G.finite_rank)
def rank_is_at_most_h_plus_n(G):
    """rk(G) ≤ h(G) + n."""
    return G.pruefer_rank <= G.hirsch_number + G.degree
