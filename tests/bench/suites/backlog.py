"""Whether a long queue of small jobs costs memory, descriptors or time.

The daemon has one worker, and an endless job holds it while the queue is filled and listed. More
such jobs stand between the first batches, so that each batch is timed alone.
"""
from dataclasses import dataclass
from functools import partial
from statistics import median
from time import perf_counter

from .. import generators
from ..daemon import Daemon, Json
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


def time_listing(daemon: Daemon, graph: Json) -> float:
    """The first page of each kind of list. No job has failed, so a scan would read them all."""
    start = perf_counter()
    for query in ("", "status=queued", "status=failed", f"graph={graph['id']}"):
        daemon.fetch(f"/v1/jobs?{query}")
    return perf_counter() - start


def time_batch(daemon: Daemon, endless: EndlessJobs, gate: Json, last: Json) -> float:
    daemon.await_start(gate)
    endless.cancel(gate)
    start = perf_counter()
    daemon.finish(last)
    return perf_counter() - start


def check_counts(daemon: Daemon, graph: Json, jobs: int) -> None:
    right = sum(job["result"] == {"count": "1"} for job in daemon.jobs_on(graph))
    check_equal("the jobs that counted one diamond", right, jobs)


def measure(setting: Setting, jobs: int, batch: int) -> Backlog:
    with setting.daemon("--workers", "1", "--max-queue", str(2 * jobs), threads=1) as daemon:
        endless, graph = EndlessJobs(daemon), daemon.upload(generators.diamond())
        submit = partial(daemon.submit_many, stored=graph, task="count")
        batches = [(endless.submit(), submit(batch)) for _ in range(BATCHES)]
        last = submit(jobs - BATCHES * batch)
        listing = median(time_listing(daemon, graph) for _ in range(LISTINGS))
        claiming = median(time_batch(daemon, endless, *ends) for ends in batches) / batch
        daemon.finish(last)
        check_counts(daemon, graph, jobs)
        return Backlog(jobs, listing, claiming, daemon.peak_bytes(), daemon.descriptors())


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
    short, long = (measure(setting, jobs, batch=sizes[0] // (BATCHES + 1)) for jobs in sizes)
    columns = ["jobs", "four lists", "claim, run and end a job", "peak memory", "descriptors"]
    table = Table("A backlog of small jobs", columns, [short.row(), long.row()])
    return Findings(table, outcomes(short, long))
