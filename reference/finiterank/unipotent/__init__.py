"""Constructive polycyclic sequences of unipotent groups."""
