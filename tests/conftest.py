import os

from hypothesis import HealthCheck, Phase, settings

_COMMON = dict(deadline=None, database=None, suppress_health_check=list(HealthCheck))
settings.register_profile("quick", derandomize=True, max_examples=200, **_COMMON)
settings.register_profile("deep", max_examples=5000, **_COMMON)
settings.register_profile("unshrunk", settings.get_profile("quick"), phases=[Phase.generate])
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))
