"""Section 4 of the paper, one procedure to a file. ``finiterank.paper`` publishes them.

Where the paper gives prose and no steps, the step numbers are ours. Each "Departure" from the
printed text names its justification, which docs/paper-map.md or docs/errata.md states and proves.

G is ``group``, S is ``group.generators``, and g^x = x⁻¹gx is ``g.conjugate(x)``. G_ρ is the kernel
of the congruence homomorphism of Section 2. Matrices act on row vectors, so the paper's gW is W·g,
and in a block upper triangular group the last basis vectors span the submodules.

A ``BlockForm`` x is a change of basis with its block sizes. For a list A of matrices,
``x.blocks_of_each(A)`` lists μ₁(Aˣ), …, μ_k(Aˣ). A subspace is the matrix of its basis, so its
``height`` is its dimension. ``triangularise(A, f)`` takes the submodule that f finds in V, and goes
on in that submodule and in the quotient, handing f the matrices as they act there.

Nothing else changes a result. ``@procedure`` requires a number field unless told ``any_field``,
``@cached`` keeps the result, and ``@narrated`` reports it to ``--explain``. For a ``ByProduct`` B,
``B.keep(G, v)`` is just v, which ``B.of(G)`` gives again later.
"""
