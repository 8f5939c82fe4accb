"""What is true: one declaration for each statement of the paper."""
