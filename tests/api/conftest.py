"""Daemons for the tests: one that all share, and others on demand."""
import contextlib
import shutil
from types import SimpleNamespace

import pytest

pytest.register_assert_rewrite("contract", "harness", "sample_graphs")

from harness import Daemon  # noqa: E402
from sample_graphs import half_dense_text  # noqa: E402


@pytest.fixture(scope="session")
def program(build):
    return build / "diamondd"


@contextlib.contextmanager
def launcher(program, tmp_path_factory):
    with contextlib.ExitStack() as stack:

        def launch(*flags, copy_of=None, **options):
            """Starts a daemon on a new data directory, which may begin as a copy of another."""
            home = tmp_path_factory.mktemp("daemon")
            stack.callback(shutil.rmtree, home)
            data_dir = options.pop("data_dir", home / "data")
            if copy_of:
                shutil.copytree(copy_of, data_dir)
            daemon = Daemon(program, data_dir, *flags, **options)
            stack.callback(daemon.stop)
            return daemon.start()

        yield launch


@pytest.fixture
def launch(program, tmp_path_factory):
    """Starts daemons that stop when the test ends."""
    with launcher(program, tmp_path_factory) as function:
        yield function


@pytest.fixture(scope="session")
def launch_shared(program, tmp_path_factory):
    """Starts daemons that stop after the last test, for fixtures of a wider scope."""
    with launcher(program, tmp_path_factory) as function:
        yield function


@pytest.fixture(scope="session")
def daemon(launch_shared):
    """Shared by many tests, so each must leave it running and with no job unfinished."""
    return launch_shared("--threads", 2)


@pytest.fixture(scope="session")
def slow(launch_shared):
    """A data directory to copy, and the id of its one graph, which takes many seconds to count."""
    maker = launch_shared()
    graph = maker.upload(half_dense_text(4000, seed=1))["id"]
    maker.stop()
    return SimpleNamespace(data_dir=maker.data_dir, graph=graph)


@pytest.fixture
def launch_slow(launch, slow):
    """Starts a daemon that holds `slow.graph`."""

    def launch_slow(*flags, workers=1):
        return launch("--workers", workers, "--threads", 1, *flags, copy_of=slow.data_dir)

    return launch_slow
