"""One Chromium for all the console's tests, and the daemons that it visits."""
import contextlib
import sys
from pathlib import Path

import pytest

sys.path.append(str(Path(__file__).resolve().parent.parent / "api"))

from harness import Daemon  # noqa: E402
from page import TOKEN, Page, start_chromium  # noqa: E402


@pytest.fixture(scope="session")
def chromium(build, tmp_path_factory):
    if "sanitized" in build.name or "threads" in build.name:
        pytest.skip("the console is the same in every build")
    with start_chromium(tmp_path_factory.mktemp("profile")) as driver:
        yield driver


@pytest.fixture(scope="session")
def daemon(build, tmp_path_factory):
    """Shared by many tests, so that the browser has its files already."""
    shared = Daemon(build / "diamondd", tmp_path_factory.mktemp("daemon")).start()
    yield shared
    shared.stop()


@pytest.fixture
def launch(build, tmp_path_factory):
    """Starts daemons that stop when the test ends."""
    with contextlib.ExitStack() as stack:

        def launch(*flags):
            daemon = Daemon(build / "diamondd", tmp_path_factory.mktemp("daemon"), *flags)
            stack.callback(daemon.stop)
            return daemon.start()

        yield launch


@pytest.fixture
def guarded(launch, tmp_path):
    """A daemon that needs TOKEN."""
    (tmp_path / "tokens").write_text(f"tester:{TOKEN}\n")
    (tmp_path / "tokens").chmod(0o600)
    return launch("--token-file", tmp_path / "tokens")


@pytest.fixture
def page(chromium, launch, tmp_path):
    """Fails a test that leaves an error in the browser's console.

    It takes `launch` so as to leave the page before those daemons stop.
    """
    page = Page(chromium, tmp_path)
    yield page
    chromium.get("about:blank")
    assert page.complaints() == []
