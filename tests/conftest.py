"""Where the built programs are, which stores to test, and the closing line of a test run."""
import os
from pathlib import Path

import pytest

STORES = ("sqlite", "postgres")


def stores(text):
    chosen = text.split(",")
    if not set(chosen) <= set(STORES):
        raise ValueError(text)
    return chosen


def pytest_addoption(parser):
    both = ",".join(STORES)
    parser.addoption("--stores", type=stores, default=both, help=f"for the API tests: {both}")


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
