"""Jobs that keep a worker computing for far longer than any suite lasts."""
from collections.abc import Iterator
from contextlib import contextmanager

from . import generators
from .daemon import Daemon, Json
from .measure import check_equal


class EndlessJobs:
    """Each asks the oracle about a graph with no diamond, in thousands of passes of a second."""

    def __init__(self, daemon: Daemon) -> None:
        self._daemon = daemon
        self._graph = daemon.upload(generators.roads(300))

    def submit(self) -> Json:
        return self._daemon.submit(self._graph, task="estimate", algorithm="oracle", delta=1e-300)

    def cancel(self, job: Json) -> None:
        check_equal("the end of an endless job", self._daemon.cancel(job)["status"], "cancelled")

    @contextmanager
    def on_every_worker(self) -> Iterator[list[Json]]:
        workers = self._daemon.request("GET", "/v1/info")["workers"]
        jobs = [self.submit() for _ in range(workers)]
        for job in jobs:
            self._daemon.await_start(job)
        yield jobs
        for job in jobs:
            self.cancel(job)
