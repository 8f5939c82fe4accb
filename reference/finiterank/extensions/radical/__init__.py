"""Membership and indices in the unipotent radical, one prime at a time. See docs/membership.md."""
