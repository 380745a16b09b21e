"""Whether a long queue of small jobs costs memory, descriptors or time.

Each daemon has one worker, and an endless job holds it while the queue is filled and listed. More
such jobs stand between the first batches, so that each batch is timed alone. The short queue and
the long one take turns, so that a slow spell of the machine falls on both.
"""
from dataclasses import dataclass
from functools import partial
from statistics import median
from time import perf_counter

from .. import generators
from ..daemon import Daemon
from ..endless import EndlessJobs
from ..measure import check_equal
from ..report import Findings, Outcome, Table, cost, mebibytes, milliseconds, verdict
from ..setting import Setting

BATCHES = 9
LISTINGS = 30
MOST_SLOWING = 1.5
SPARE = 10  # descriptors: the store opens its connections as it needs them
MOST_BYTES_A_JOB = 100  # less than any record of a job would take


@dataclass(frozen=True)
class Backlog:
    jobs: int
    listing: float  # seconds
    claiming: float  # with the few microseconds of its work, and the storing of its end
    peak_bytes: int
    descriptors: int

    def row(self) -> list[str]:
        times = [milliseconds(self.listing), milliseconds(self.claiming)]
        return [f"{self.jobs:,}", *times, mebibytes(self.peak_bytes), str(self.descriptors)]


class Queue:
    """A daemon's one worker, held while so many jobs wait."""

    def __init__(self, daemon: Daemon, jobs: int, batch: int) -> None:
        self.daemon, self.jobs, self.batch = daemon, jobs, batch
        self.endless, self.graph = EndlessJobs(daemon), daemon.upload(generators.diamond())
        submit = partial(daemon.submit_many, stored=self.graph, task="count")
        self.batches = [(self.endless.submit(), submit(batch)) for _ in range(BATCHES)]
        self.last_gate = self.endless.submit()
        self.last = submit(jobs - BATCHES * batch)
        self.listings: list[float] = []
        self.claims: list[float] = []

    def time_listing(self) -> None:
        """The first page of each kind of list. No job has failed, so a scan would read them all."""
        start = perf_counter()
        for query in ("", "status=queued", "status=failed", f"graph={self.graph['id']}"):
            self.daemon.fetch(f"/v1/jobs?{query}")
        self.listings.append(perf_counter() - start)

    def time_batch(self) -> None:
        gate, last = self.batches.pop(0)
        self.daemon.await_start(gate)
        self.endless.cancel(gate)
        start = perf_counter()
        self.daemon.finish(last)
        self.claims.append((perf_counter() - start) / self.batch)

    def drain(self) -> Backlog:
        daemon = self.daemon
        self.endless.cancel(self.last_gate)
        daemon.finish(self.last)
        right = sum(job["result"] == {"count": "1"} for job in daemon.jobs_on(self.graph))
        check_equal("the jobs that counted one diamond", right, self.jobs)
        times = median(self.listings), median(self.claims)
        return Backlog(self.jobs, *times, daemon.peak_bytes(), daemon.descriptors())


def measure(setting: Setting, sizes: tuple[int, int]) -> list[Backlog]:
    start = partial(setting.daemon, "--workers", "1", "--max-queue", str(2 * max(sizes)), threads=1)
    batch = min(sizes) // (BATCHES + 1)
    with start() as short, start() as long:
        queues = [Queue(short, sizes[0], batch), Queue(long, sizes[1], batch)]
        for queue in queues * LISTINGS:
            queue.time_listing()
        for queue in queues * BATCHES:
            queue.time_batch()
        return [queue.drain() for queue in queues]


def outcomes(short: Backlog, long: Backlog) -> list[Outcome]:
    work = f"{long.jobs:,} jobs against {short.jobs:,}"
    growth = max(0, long.peak_bytes - short.peak_bytes) / (long.jobs - short.jobs)
    more = long.descriptors - short.descriptors
    return [
        cost(f"{work}, listing", long.listing / short.listing, "times as long", MOST_SLOWING),
        cost(f"{work}, claiming", long.claiming / short.claiming, "times as long", MOST_SLOWING),
        cost(f"{work}, peak memory", growth, "bytes more a job", MOST_BYTES_A_JOB),
        Outcome(
            f"{work}, descriptors",
            f"{max(0, more)} more",
            f"under {SPARE} more",
            verdict(more < SPARE),
        ),
    ]


def run(setting: Setting) -> Findings:
    sizes = (10, 30) if setting.tiny else (1_000, 100_000)
    short, long = measure(setting, sizes)
    columns = ["jobs", "four lists", "claim, run and end a job", "peak memory", "descriptors"]
    table = Table("A backlog of small jobs", columns, [short.row(), long.row()])
    return Findings(table, outcomes(short, long))
