"""Where the built programs are, and the closing line of a test run."""
import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def build():
    return Path(__file__).resolve().parent.parent / os.environ.get("DIAMOND_BUILD", "build")


def pytest_unconfigure(config):
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if reporter:
        passed, failed, errors, skipped = (
            len(reporter.stats.get(kind, [])) for kind in ("passed", "failed", "error", "skipped")
        )
        print(f"{passed} passed, {failed + errors} failed" + f", {skipped} skipped" * bool(skipped))
