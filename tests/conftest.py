import gc
import os
from pathlib import Path

import cloudpickle
import pytest
from hypothesis import HealthCheck, settings

INTERPRETED = os.environ.get("EXACTSWEEP_INTERPRETED", "0") not in ("", "0")
ROOT = Path(__file__).parent.parent

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("EXACTSWEEP_EXAMPLES", 6 if INTERPRETED else 20)),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def once_after(count, names):
    """Parameters of which only the first few are run interpreted too."""
    return [*names[:count], *(pytest.param(name, marks=pytest.mark.once) for name in names[count:])]


@pytest.fixture
def data():
    """The folder of public data sets, which is not part of the project."""
    folder = Path(os.environ.get("EXACTSWEEP_DATA", ROOT.parent / "shared" / "data"))
    if not folder.is_dir():
        pytest.skip("no public data sets; set EXACTSWEEP_DATA")
    return folder


@pytest.fixture(autouse=True, scope="module")
def candidates_travel_by_value(request):
    """A hunt starts several processes, and each would import its candidate's whole test file."""
    cloudpickle.register_pickle_by_value(request.module)


def pytest_collection_finish():
    gc.freeze()  # or every full collection walks all that the tests have imported


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """In CI, a package that cannot be imported fails the tests that need it."""
    report = yield
    if os.environ.get("CI") and report.skipped and "could not import" in str(report.longrepr):
        report.outcome = "failed"
        report.longrepr = str(report.longrepr)
    return report
