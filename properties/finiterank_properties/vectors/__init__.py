"""Test vectors: requests with their answers, as a file that needs no Python."""
