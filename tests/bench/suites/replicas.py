"""What a second replica gains, each with one thread and one worker, on one PostgreSQL."""
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import partial
from math import inf
from time import perf_counter

from postgres import Postgres, temporary_postgres

from .. import generators
from ..daemon import Daemon
from ..graph import Graph
from ..measure import Timed, check_equal, race
from ..report import Findings, Table, figure, speedup
from ..setting import Setting

TARGET = 1.7


@dataclass(frozen=True)
class Work:
    graph: Graph
    jobs: int

    @property
    def name(self) -> str:
        counts = "a single count" if self.jobs == 1 else f"a queue of {self.jobs} counts"
        return f"{counts} on {self.graph.name}"

    def run(self, daemon: Daemon) -> Timed[set[int]]:
        """From the first submission to the last end. No replica has computed on the graph yet."""
        stored = daemon.upload(self.graph)
        start = perf_counter()
        jobs = [daemon.submit(stored, task="count") for _ in range(self.jobs)]
        ended = [daemon.finish(job) for job in jobs]
        seconds = perf_counter() - start
        check_equal(f"the ends of {self.name}", {job["status"] for job in ended}, {"succeeded"})
        return Timed(seconds, {int(job["result"]["count"]) for job in ended})


def replica(setting: Setting, database: Postgres) -> AbstractContextManager[Daemon]:
    return setting.daemon("--database", database.url(), "--workers", "1", threads=1)


def on_one(setting: Setting, database: Postgres, work: Work) -> Timed[set[int]]:
    with replica(setting, database) as daemon:
        return work.run(daemon)


def on_two(setting: Setting, database: Postgres, work: Work) -> Timed[set[int]]:
    with replica(setting, database):
        return on_one(setting, database, work)


def run(setting: Setting) -> Findings:
    jobs, short, long = (2, 40, 80) if setting.tiny else (10, 2_700, 5_800)
    works = Work(generators.uniform(short, 0.5), jobs), Work(generators.uniform(long, 0.5), 1)
    rows = []
    outcomes = []
    with temporary_postgres() as database, setting.daemon() as embedded:
        for work in works:
            sides = (partial(side, setting, database, work) for side in (on_one, on_two))
            what = f"{work.name}, one replica against two"
            # The ratio is at most 2, so even a long run's noise could decide the verdict.
            one, two = race(what, setting.repeats, *sides, enough_seconds=inf)
            whole = embedded.count(work.graph).answer
            check_equal(f"{work.name}, replicas against a lone daemon", two.answer, {whole})
            ratio = one.seconds / two.seconds
            times = [f"{figure(side.seconds)} s" for side in (one, two)]
            rows.append([work.name, *times, figure(ratio)])
            outcomes.append(speedup(f"two replicas, {work.name}", ratio, "one", TARGET))
    return Findings(Table("Replicas", ["work", "one", "two", "ratio"], rows), outcomes)
