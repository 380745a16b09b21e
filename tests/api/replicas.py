"""What the tests of replicas share."""
import contextlib
import signal

from databases import query
from harness import eventually

# For tests in which nobody dies: no load on the machine makes it run out.
LONG_LEASE = ("--lease", "10m")
SHORT_LEASE = ("--lease", "2s")
ONE_WORKER = ("--workers", 1, "--threads", 1)


def tries(daemon, job):
    """How often the job has been claimed, and how many crashes are held against it."""
    return query(daemon.database, "SELECT attempts, crashes FROM jobs WHERE id = %s", job)[0]


def await_log(daemon, words):
    eventually(lambda: words in daemon.log(), f"the words {words!r} in the log")


def await_readiness(daemon, status=200):
    eventually(lambda: daemon.call("GET", "/readyz").status == status, f"{status} from /readyz")


def await_sweep(daemon):
    left = "SELECT 1 FROM blobs WHERE state <> 'kept'"
    eventually(lambda: not query(daemon.database, left), "the sweep")


@contextlib.contextmanager
def frozen(daemon):
    daemon.process.send_signal(signal.SIGSTOP)
    try:
        yield
    finally:
        daemon.process.send_signal(signal.SIGCONT)
