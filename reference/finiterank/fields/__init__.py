"""Exact fields: simple extensions of Q, of F_p, or of rational functions over either."""
