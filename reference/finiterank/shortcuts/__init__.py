"""A second, fast implementation of the paper's results, which falls back on the first."""
