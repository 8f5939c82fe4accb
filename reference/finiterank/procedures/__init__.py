"""Section 4 of the paper, one procedure to a file. ``finiterank.paper`` publishes them.

G is ``group``, S is ``group.generators``, and g^x = x⁻¹gx is ``g.conjugate(x)``. Matrices act on
row vectors, so the paper's gW is W·g. G_ρ is the kernel of the congruence homomorphism of Section
2, and μ the projection onto the block diagonal. No decorator changes a result: ``procedure``
checks the field, ``cached`` keeps the result, and ``narrated`` reports it to ``--explain``.
"""
