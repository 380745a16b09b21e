"""How long a cancel and a timeout take to stop a running count.

A job's status could change while its threads go on. So the daemon has one worker, a trivial job
waits behind the long one, and the clock stops when that job's answer arrives.
"""
from collections.abc import Callable
from statistics import median
from time import perf_counter, sleep

from .. import generators
from ..daemon import Daemon, Json
from ..measure import BenchError, check_equal
from ..report import Findings, Table, cost, milliseconds
from ..setting import Setting

MOST_MILLISECONDS = 200
# The count must outlast the last moment by far, on the fastest CPU too.
VERTICES = 4_000
MOST_THREADS = 2
FIRST_MOMENT, LAST_MOMENT = 0.05, 0.4


class Stopper:
    """Its methods stop a long count `moment` seconds in, and return the delay in seconds."""

    def __init__(self, daemon: Daemon, large: Json) -> None:
        self._daemon = daemon
        self._large = large
        self._trivial = daemon.upload(generators.diamond())

    def cancel(self, moment: float) -> float:
        job, follower = self._start()
        self._daemon.await_start(job)
        sleep(moment)
        due = perf_counter()
        self._daemon.cancel(job)
        return self._freed_at(job, follower, "cancelled") - due

    def timeout(self, moment: float) -> float:
        due = perf_counter() + moment
        job, follower = self._start(timeout_seconds=moment)
        return self._freed_at(job, follower, "timeout") - due

    def _start(self, **fields: object) -> tuple[Json, Json]:
        job = self._daemon.submit(self._large, task="count", **fields)
        return job, self._daemon.submit(self._trivial, task="count")

    def _freed_at(self, job: Json, follower: Json, expected_end: str) -> float:
        follower = self._daemon.finish(follower)
        freed = perf_counter()
        job = self._daemon.finish(job)
        end = job["error"]["code"] if job["status"] == "failed" else job["status"]
        if end != expected_end:
            raise BenchError(f"a job should have ended as {expected_end}, but is {job}")
        check_equal("the job after a stopped one", follower["status"], "succeeded")
        check_equal("the count after a stopped job", follower["result"]["count"], "1")
        return freed


def moments(count: int) -> list[float]:
    """Evenly spread, so that the job is stopped in more than one of its phases."""
    step = (LAST_MOMENT - FIRST_MOMENT) / max(1, count - 1)
    return [FIRST_MOMENT + index * step for index in range(count)]


def run(setting: Setting) -> Findings:
    graph = generators.uniform(VERTICES * 3 // 4 if setting.tiny else VERTICES, 0.5)
    threads = 1 if setting.tiny else min(setting.threads, MOST_THREADS)
    rows = []
    outcomes = []
    with setting.daemon("--workers", "1", threads=threads) as daemon:
        stopper = Stopper(daemon, daemon.upload(graph))
        ways: dict[str, Callable[[float], float]] = {
            "cancel": stopper.cancel,
            "timeout": stopper.timeout,
        }
        for way, stop in ways.items():
            delays = [stop(moment) for moment in moments(setting.repeats)]
            rows.append([way, graph.name, milliseconds(median(delays)), milliseconds(max(delays))])
            work = f"stopping a running job by {way} (slowest of {len(delays)})"
            outcomes.append(cost(work, 1000 * max(delays), "ms", MOST_MILLISECONDS))
    columns = ["by", "a count on", "median", "slowest"]
    return Findings(Table("Stopping a job", columns, rows), outcomes)
