"""Many clients that ask for a job's status, against nginx serving the same reply from a file."""
import re
from dataclasses import dataclass
from statistics import median

from .. import generators, wrk
from ..daemon import Daemon, Json
from ..endless import EndlessJobs
from ..measure import check_equal
from ..peers import nginx_file
from ..report import Findings, Outcome, Table, cost, figure, milliseconds, verdict
from ..setting import Setting

LEAST_SHARE = 1 / 3
MOST_P99_GROWTH = 10


@dataclass(frozen=True)
class Polling:
    work: str
    size: int
    ours: wrk.Load
    theirs: wrk.Load

    @property
    def share(self) -> float:
        return self.ours.rate / self.theirs.rate

    def row(self) -> list[str]:
        rates = [figure(value) for value in (self.ours.rate, self.theirs.rate, self.share)]
        tails = [milliseconds(side.p99) for side in (self.ours, self.theirs)]
        return [self.work, f"{self.size} bytes", *rates, *tails]

    def rate_outcome(self) -> Outcome:
        measured = f"{figure(self.share)} of nginx's rate"
        met = self.share >= LEAST_SHARE
        return Outcome(f"polling {self.work}", measured, "a third", verdict(met))

    def p99_outcome(self, idle: "Polling") -> Outcome:
        growth = self.ours.p99 / idle.ours.p99
        return cost(f"p99 of polling {self.work}", growth, "times the idle p99", MOST_P99_GROWTH)


def medians(loads: tuple[wrk.Load, ...]) -> wrk.Load:
    return wrk.Load(median(each.rate for each in loads), median(each.p99 for each in loads))


def poll(setting: Setting, daemon: Daemon, work: str, job: Json) -> Polling:
    path = f"/v1/jobs/{job['id']}"
    reply = daemon.fetch(path)
    with nginx_file.serving(setting.scratch, reply) as file:
        turns = [(wrk.load(daemon.url + path), wrk.load(file)) for _ in range(setting.repeats)]
    ours, theirs = zip(*turns)
    return Polling(work, len(reply), medians(ours), medians(theirs))


def check_statuses(daemon: Daemon) -> None:
    """wrk notices only errors. 499 is for the requests that it abandons as it stops."""
    counter = r'requests_total\{method="GET",route="/v1/jobs/\{id\}",status="(\d+)"'
    statuses = set(re.findall(counter, daemon.fetch("/metrics").decode()))
    check_equal("the statuses of the polls", statuses - {"499"}, {"200"})


def run(setting: Setting) -> Findings:
    with setting.daemon() as daemon:
        finished = daemon.succeed(graph=daemon.upload(generators.diamond())["id"], task="count")
        idle = poll(setting, daemon, "a finished job, idle workers", finished)
        with EndlessJobs(daemon).on_every_worker() as running:
            busy = [
                poll(setting, daemon, "a finished job, every worker busy", finished),
                poll(setting, daemon, "a running job, every worker busy", running[0]),
            ]
        check_statuses(daemon)
    outcomes = [each.rate_outcome() for each in (idle, *busy)]
    outcomes += [each.p99_outcome(idle) for each in busy]
    title = f"Polling on {wrk.CONNECTIONS} connections; nginx has one worker and no access log"
    columns = ["of", "reply", "replies a second", "nginx's", "ratio", "p99", "nginx's p99"]
    return Findings(Table(title, columns, [each.row() for each in (idle, *busy)]), outcomes)
