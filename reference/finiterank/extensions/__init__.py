"""What the paper does not have: membership, the index, isolators and structure tests."""
