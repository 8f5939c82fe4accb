"""Function fields and finite fields. The proofs are in docs/fields.md."""
