"""An upload in each format: against igraph's reader, and against a file of a tenth the size."""
from dataclasses import dataclass, field
from functools import partial
from math import isqrt
from pathlib import Path
from statistics import median
from time import perf_counter

from .. import generators
from ..graph import Graph
from ..measure import Timed, check_equal, race
from ..peers import igraph_reader
from ..report import Findings, Outcome, Table, cost, figure, mebibytes, milliseconds, speedup
from ..setting import Setting
from ..writers import DENSE, WRITERS

SMALLER_EDGES = 100_000
EDGE_LIST_TARGET, OTHER_TARGET = 3, 1
MOST_GROWTH = 12
MOST_SNIFFING = 1.1
SNIFFING_REPEATS = 3  # times the usual number, since the difference is small


@dataclass
class Upload:
    """A side of a race. Each run has a new daemon, which holds no memory from an earlier one."""

    setting: Setting
    kind: str
    graph: Graph
    query: str = ""
    growths: list[int] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.text = WRITERS[self.kind](self.graph).encode()

    def __call__(self) -> Timed[None]:
        with self.setting.daemon() as daemon:
            before = daemon.resident_bytes()
            start = perf_counter()
            stored = daemon.request("POST", "/v1/graphs" + self.query, self.text)
            seconds = perf_counter() - start
            self.growths.append(daemon.peak_bytes() - before)
        sizes = stored["vertices"], stored["edges"]
        expected = self.kind.split()[0], self.graph.vertices, len(self.graph.edges)
        check_equal(f"{self.graph.name} as {self.kind}", (stored["format"], *sizes), expected)
        return Timed(seconds, None)


@dataclass(frozen=True)
class Trial:
    kind: str
    slowdown: float
    growth: float
    ratio: float | None  # to igraph
    row: list[str]


def read_by_igraph(kind: str, path: Path, graph: Graph) -> Timed[None]:
    read = igraph_reader.read(kind, path)
    check_equal(f"igraph's reading of {kind}", read.answer, (graph.vertices, len(graph.edges)))
    return Timed(read.seconds, None)


def try_kind(setting: Setting, kind: str, graphs: list[Graph]) -> Trial:
    small, large = (Upload(setting, kind, graph) for graph in graphs)
    path = setting.scratch / "formats.graph"
    peers = []
    if kind in igraph_reader.READERS:
        path.write_bytes(large.text)
        peers.append(partial(read_by_igraph, kind, path, large.graph))
    tenth, ours, *theirs = race(kind, setting.repeats, small, large, *peers)
    slowdown = ours.seconds / tenth.seconds
    growth = median(large.growths) / median(small.growths)
    ratio = theirs[0].seconds / ours.seconds if theirs else None
    row = [kind, mebibytes(len(large.text)), milliseconds(ours.seconds)]
    row += [milliseconds(theirs[0].seconds), figure(ratio)] if ratio else ["", ""]
    return Trial(kind, slowdown, growth, ratio, [*row, figure(slowdown), figure(growth)])


def against_igraph(trials: list[Trial]) -> list[Outcome]:
    ratios = {trial.kind: trial.ratio for trial in trials if trial.ratio}
    lists = [kind for kind in ratios if kind.startswith("edgelist")]
    least = min(ratios.keys() - lists, key=ratios.__getitem__)
    return [
        *(
            speedup(f"reading an {kind}", ratios[kind], "igraph", EDGE_LIST_TARGET)
            for kind in lists
        ),
        speedup(
            f"reading other formats (the least: {least})", ratios[least], "igraph", OTHER_TARGET
        ),
    ]


def growths(trials: list[Trial]) -> list[Outcome]:
    slowest = max(trials, key=lambda trial: trial.slowdown)
    largest = max(trials, key=lambda trial: trial.growth)
    work = "reading ten times the size"
    return [
        cost(f"{work}, time (the most: {slowest.kind})", slowest.slowdown, "times", MOST_GROWTH),
        cost(f"{work}, memory (the most: {largest.kind})", largest.growth, "times", MOST_GROWTH),
    ]


def sniffing(setting: Setting, graph: Graph) -> Outcome:
    sides = (Upload(setting, "edgelist of numbers", graph, q) for q in ("", "?format=edgelist"))
    sniffed, named = race("sniffing", SNIFFING_REPEATS * setting.repeats, *sides)
    work = "reading an edge list, sniffed against named"
    return cost(work, sniffed.seconds / named.seconds, "times", MOST_SNIFFING)


def run(setting: Setting) -> Findings:
    smaller = 1_000 if setting.tiny else SMALLER_EDGES
    sizes = smaller, 10 * smaller
    sparse = [generators.power_law(edges // 10, edges).numbered for edges in sizes]
    dense = [generators.uniform(isqrt(4 * edges), 0.5) for edges in sizes]
    trials = [try_kind(setting, kind, dense if kind in DENSE else sparse) for kind in WRITERS]
    outcomes = [*against_igraph(trials), *growths(trials), sniffing(setting, sparse[-1])]
    columns = ["format", "text", "diamondd", "igraph", "ratio", "growth of time", "of memory"]
    table = Table(f"Formats, {sizes[-1]:,} edges", columns, [trial.row for trial in trials])
    return Findings(table, outcomes)
