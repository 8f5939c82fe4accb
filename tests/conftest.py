"""Hypothesis profiles: ``quick`` by default, and ``pytest --hypothesis-profile long``."""

from hypothesis import HealthCheck, settings

# Speed is measured in the benchmarks, so no test fails for being slow.
_untimed = settings(deadline=None, suppress_health_check=[HealthCheck.too_slow], print_blob=True)

settings.register_profile("quick", _untimed, max_examples=40, derandomize=True, database=None)
settings.register_profile("long", _untimed, max_examples=2000, derandomize=False)
settings.load_profile("quick")
