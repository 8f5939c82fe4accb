"""A false converse: ``finiterank-oracle audit examples/conjectures/polyrational.py`` refutes it."""

from finiterank_properties import conjecture


@conjecture(given=lambda G: G.finite_rank and G.solvable and G.torsion_free)
def torsion_free_implies_polyrational(G):
    """A torsion-free solvable group of finite rank is polyrational."""
    return G.polyrational
