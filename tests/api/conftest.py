"""Daemons for the tests: one that all share, and others on demand. Each test runs on each store."""
import contextlib
import shutil
from types import SimpleNamespace

import pytest

pytest.register_assert_rewrite("contract", "harness", "ledger", "sample_graphs")

from databases import new_schema  # noqa: E402
from harness import Daemon, copy_to_database  # noqa: E402
from postgres import temporary_postgres  # noqa: E402
from sample_graphs import half_dense_text  # noqa: E402

# What these files test stands before the store or beside it, or is the embedded store's alone. A
# single test names its store with the marker `only_on`.
EMBEDDED_ONLY = set(
    """answers bad_files cgroups counting deploy detect environment flags formats forms http image
    install operations proxy readings sharing""".split()
)


# ---- The stores ----


def pytest_generate_tests(metafunc):
    if "store" in metafunc.fixturenames:
        chosen = metafunc.config.getoption("stores")
        metafunc.parametrize("store", chosen, indirect=True, scope="session")


def is_wanted(item):
    """All tests get the same parameters and some are dropped, so that each store starts once."""
    if "store" not in item.fixturenames:
        return True
    marker = item.get_closest_marker("only_on")
    embedded = item.path.stem.removeprefix("test_") in EMBEDDED_ONLY
    only = marker.args[0] if marker else "sqlite" if embedded else None
    return only in (None, item.callspec.params["store"])


def pytest_collection_modifyitems(items):
    items[:] = filter(is_wanted, items)


@pytest.fixture(scope="session")
def store(request):
    return request.param


@pytest.fixture(scope="session")
def postgres(store):
    """One server for all the tests on that store. One that stops it must start its own."""
    if store != "postgres":
        yield None
        return
    with temporary_postgres(durable=False) as server:
        yield server


# ---- Daemons ----


@pytest.fixture(scope="session")
def program(build):
    return build / "diamondd"


@contextlib.contextmanager
def launcher(program, tmp_path_factory, postgres):
    with contextlib.ExitStack() as stack:

        def launch(*flags, copy_of=None, **options):
            """Starts a daemon on a new store, which may begin as a copy of a data directory.

            The option `database` names an existing one, or is None for the embedded store.
            """
            home = tmp_path_factory.mktemp("daemon")
            stack.callback(shutil.rmtree, home)
            data_dir = options.pop("data_dir", home / "data")
            if postgres and "database" not in options:
                options["database"] = stack.enter_context(new_schema(postgres))
            if copy_of and options.get("database"):
                copied = copy_to_database(program, copy_of, options["database"])
                assert copied.returncode == 0, copied.stderr
            elif copy_of:
                shutil.copytree(copy_of, data_dir)
            daemon = Daemon(program, data_dir, *flags, **options)
            stack.callback(daemon.stop)
            return daemon.start()

        yield launch


@pytest.fixture
def launch(program, tmp_path_factory, postgres):
    """Starts daemons that stop when the test ends."""
    with launcher(program, tmp_path_factory, postgres) as function:
        yield function


@pytest.fixture(scope="session")
def launch_shared(program, tmp_path_factory, postgres):
    """Starts daemons that stop after the last test, for fixtures of a wider scope."""
    with launcher(program, tmp_path_factory, postgres) as function:
        yield function


@pytest.fixture(scope="session")
def daemon(launch_shared):
    """Shared by many tests, so each must leave it running and with no job unfinished."""
    return launch_shared("--threads", 2)


@pytest.fixture(scope="session")
def slow(program, tmp_path_factory):
    """A data directory to copy, and the id of its one graph, which takes many seconds to count."""
    with launcher(program, tmp_path_factory, None) as launch_embedded:
        maker = launch_embedded()
        graph = maker.upload(half_dense_text(4000, seed=1))["id"]
        maker.stop()
        yield SimpleNamespace(data_dir=maker.data_dir, graph=graph)


@pytest.fixture
def launch_slow(launch, slow):
    """Starts a daemon that holds `slow.graph`."""

    def launch_slow(*flags, workers=1, **options):
        flags = ("--workers", workers, "--threads", 1, *flags)
        return launch(*flags, copy_of=slow.data_dir, **options)

    return launch_slow
