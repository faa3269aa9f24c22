import gc
import os
import sys
from importlib.util import find_spec

from hypothesis import HealthCheck, settings

# In a virtual environment, a monolithic Sage looks for GAP in the wrong place, and crashes.
if (monolithic := find_spec("sage.all")) and not monolithic.origin.startswith(sys.prefix):
    os.environ.setdefault("SAGE_VENV", sys.base_prefix)

import sage_sortidx  # noqa: F401  (it starts Sage for every test module)

settings.register_profile(
    "seeded", derandomize=True, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_collection_finish():
    # Or the collector would spend much of each test on the objects that Sage has loaded.
    gc.freeze()
    gc.set_threshold(50_000)
