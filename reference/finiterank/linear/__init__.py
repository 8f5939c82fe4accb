"""Exact matrices, subspaces, flags, the Jordan decomposition and the logarithm."""
