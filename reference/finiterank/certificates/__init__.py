"""Certificates: evidence for an answer, which ``finiterank_spec.certificate`` checks."""
