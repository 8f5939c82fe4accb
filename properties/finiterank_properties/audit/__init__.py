"""Tests each declaration of ``finiterank_spec`` on the catalogue and on generated groups."""

from finiterank_properties.audit.results import Failure, Report, Status
from finiterank_properties.audit.run import run_audit
from finiterank_properties.audit.sources import instances

__all__ = ["Failure", "Report", "Status", "instances", "run_audit"]
