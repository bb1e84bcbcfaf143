"""Settings and fixtures for all the tests."""

import os

import pytest
from hypothesis import HealthCheck, settings

# Hypothesis is seeded, keeps no database, and never judges a test by the clock.
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


def pytest_sessionfinish(session):
    """A machine may lack a browser or the runtime, but continuous integration may not."""
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    in_ci = os.environ.get("CI", "").lower() == "true"
    if in_ci and reporter and reporter.stats.get("skipped"):
        reporter.write_line("\nThis run fails, because nothing may skip in CI.", red=True)
        if session.exitstatus == pytest.ExitCode.OK:
            session.exitstatus = pytest.ExitCode.TESTS_FAILED


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Name the groups of ``--dist loadgroup``, each of which runs in order on one worker.

    A file is a group, since a notebook's cells share a kernel. So are all the tests that
    borrow a running Python, since each worker would have to start its own.
    """
    for item in items:
        is_warm = "warm" in getattr(item, "fixturenames", ())
        group = "warm" if is_warm else item.path.name
        item.add_marker(pytest.mark.xdist_group(group))


def pytest_runtest_setup(item):
    """Skip a test that needs Pyodide if the site was built without it."""
    site = item.config.rootpath / "_build" / "html"
    is_built = (site / "index.html").exists()
    has_runtime = (site / "pyodide").is_dir()
    if item.get_closest_marker("needs_runtime") and is_built and not has_runtime:
        pytest.skip("The site was built without Pyodide. Run make runtime, and then make test.")


@pytest.fixture(scope="session")
def built_site(pytestconfig):
    site = pytestconfig.rootpath / "_build" / "html"
    if not (site / "index.html").exists():
        pytest.fail("This test reads the built site. Run make book first.", pytrace=False)
    return site
