from hypothesis import HealthCheck, settings

settings.register_profile(
    "hepwise",
    database=None,
    deadline=None,
    derandomize=True,
    max_examples=40,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("hepwise")
