"""The procedures of the paper, one file each, step for step."""
