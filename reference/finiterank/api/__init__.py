"""The public functions: they check their arguments, and turn ``method`` into an implementation."""
