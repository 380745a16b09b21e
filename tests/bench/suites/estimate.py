"""An estimate of the diamonds against the daemon's own exact count."""
from collections.abc import Iterator
from functools import partial

from .. import generators
from ..graph import EdgeFile, Graph
from ..interval import ESTIMATE, check_estimate
from ..measure import race
from ..report import Findings, Outcome, Table, figure, milliseconds, speedup, verdict
from ..setting import Setting

TARGET = 20
LONG_SECONDS = 1.0
MOST_SLOWDOWN = 1.5
LEAST_SECONDS = 0.0005  # shorter times count as equal


def inputs(setting: Setting) -> Iterator[Graph | EdgeFile]:
    """Every count in a folder may be short, so a large graph of each kind follows."""
    yield from setting.graphs
    if not setting.tiny:
        yield generators.uniform(3_500, 0.5)
        yield generators.communities(200_000, 15_000, 1_500)
    yield setting.power_law_file(2_000 if setting.tiny else 10_000_000)


def outcome_of(name: str, exact: float, estimate: float) -> Outcome:
    work = f"estimate, {name}"
    if exact > LONG_SECONDS:
        return speedup(work, exact / estimate, "the exact count", TARGET)
    met = max(estimate, LEAST_SECONDS) <= MOST_SLOWDOWN * max(exact, LEAST_SECONDS)
    measured = f"{figure(exact / estimate)} times the exact count"
    return Outcome(work, measured, f"at most {MOST_SLOWDOWN} times as long", verdict(met))


def run(setting: Setting) -> Findings:
    rows = []
    outcomes = []
    with setting.daemon() as daemon:
        for graph in inputs(setting):
            what = f"the diamonds of {graph.name}, the estimate against the exact count"
            job = partial(daemon.first_job, graph)
            sides = partial(job, task="count"), partial(job, **ESTIMATE)
            exact, estimate = race(what, setting.repeats, *sides, check=check_estimate)
            count = int(exact.answer["count"])
            error = abs(estimate.answer["estimate"] - count) / max(count, 1)
            error_cell = "exact" if estimate.answer["exact"] else f"{error:.3%}"
            times = milliseconds(exact.seconds), milliseconds(estimate.seconds)
            ratio = figure(exact.seconds / estimate.seconds)
            rows.append([graph.name, f"{count:,}", error_cell, *times, ratio])
            outcomes.append(outcome_of(graph.name, exact.seconds, estimate.seconds))
    columns = ["graph", "diamonds", "error", "exact count", "estimate", "ratio"]
    return Findings(Table("Estimate", columns, rows), outcomes)
