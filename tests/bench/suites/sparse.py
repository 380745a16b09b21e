"""What each algorithm costs on a large sparse graph, where n squared bits would not fit."""
from dataclasses import dataclass

from .. import generators
from ..daemon import Json
from ..detection import PAPER_ALGORITHMS, case_of
from ..families import Case
from ..graph import Graph
from ..measure import check_equal
from ..report import Findings, Table, cost, figure, mebibytes, milliseconds
from ..setting import Setting
from ..witness import check_copy

MOST_TIMES_THE_GRAPH = 5
TIMEOUT = 2.0

REQUESTS: list[Json] = [
    *({"algorithm": name} for name in ("auto", "exact", *PAPER_ALGORITHMS)),
    *({"pattern": "co-diamond", "algorithm": name} for name in ("auto", "light", "algebraic")),
    *({"task": "estimate", "algorithm": name} for name in ("sampling", "oracle")),
]


@dataclass(frozen=True)
class Usage:
    job: Json
    growth: int
    graph_bytes: int

    @property
    def share(self) -> float:
        return self.growth / self.graph_bytes


def sparsest(setting: Setting) -> Graph:
    if setting.folder:
        return min(setting.graphs, key=lambda graph: len(graph.edges) / graph.vertices**2)
    return generators.roads(6 if setting.tiny else 340)


def check(case: Case, job: Json) -> None:
    request, result = job["request"], job["result"]
    if request["task"] == "estimate":
        check_equal(f"whether {case.graph.name} has diamonds", result["high"] > 0, case.copies > 0)
    elif request["pattern"] == "diamond":
        check_copy(case, result)
    else:  # so sparse a graph is full of them
        check_copy(Case(case.graph, 1), result, request["pattern"])


def measure(setting: Setting, case: Case, fields: Json) -> Usage:
    # A new daemon each time: a used one would reuse memory that it already holds.
    with setting.daemon() as daemon:
        stored = daemon.upload(case.graph)
        daemon.forget_peak()
        before = daemon.resident_bytes()
        timeout = TIMEOUT / 20 if setting.tiny else TIMEOUT
        job = daemon.attempt(graph=stored["id"], seed=1, timeout_seconds=timeout, **fields)
        if job["result"]:
            check(case, job)
        return Usage(job, max(0, daemon.peak_bytes() - before), daemon.stored_bytes(stored))


def label(usage: Usage) -> str:
    return "{task} {pattern}, `{algorithm}`".format(**usage.job["request"])


def row(usage: Usage) -> list[str]:
    end = usage.job["error"]["code"] if usage.job["error"] else "answered"
    time = milliseconds(usage.job["stats"]["compute_seconds"])
    return [label(usage), end, time, mebibytes(usage.growth), figure(usage.share)]


def run(setting: Setting) -> Findings:
    with setting.daemon() as daemon:
        case = case_of(setting, daemon, sparsest(setting))
    usages = [measure(setting, case, fields) for fields in REQUESTS]
    most = max(usages, key=lambda usage: usage.growth)
    work = f"peak growth on {case.graph.name} (largest of {len(usages)}: {label(most)})"
    outcome = cost(work, most.share, "times the graph", MOST_TIMES_THE_GRAPH)
    title = f"Memory on {case.graph.name}, which takes {mebibytes(most.graph_bytes)}"
    columns = ["job", "end", "time", "peak growth", "times the graph"]
    return Findings(Table(title, columns, [row(usage) for usage in usages]), [outcome])
