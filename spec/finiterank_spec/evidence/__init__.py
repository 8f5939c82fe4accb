"""The independent side of each test: brute force, on the arithmetic of the reference alone."""


class OutOfReachError(Exception):
    """The instance is too large for brute force, so it counts neither for nor against a claim."""
