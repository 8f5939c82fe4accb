"""Finite fields and fields of rational functions. The proofs are in docs/fields.md."""
