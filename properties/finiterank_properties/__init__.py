"""Groups with known answers, and the tests that are built on them."""
