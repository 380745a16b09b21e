"""Jobs that keep a worker computing until they are cancelled, on any machine."""
from collections.abc import Iterator
from contextlib import contextmanager

from . import generators
from .daemon import Daemon, Json
from .measure import check_equal


class EndlessJobs:
    """Each samples a graph that has no diamond, to a chance of a miss that is out of reach."""

    def __init__(self, daemon: Daemon) -> None:
        self._daemon = daemon
        self._graph = daemon.upload(generators.rook(60))

    def submit(self) -> Json:
        return self._daemon.submit(self._graph, algorithm="sensitive", delta=1e-100)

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
