"""The exact count of diamonds, against GraphMiner on the same threads or else the baseline."""
from collections.abc import Callable
from functools import partial
from statistics import geometric_mean

from ..graph import Graph, Kind
from ..measure import Timed, race
from ..peers.baseline import Baseline
from ..peers.graphminer import GraphMiner
from ..report import Findings, Table, figure, milliseconds, speedup
from ..setting import Setting

GRAPHMINER_TARGETS = {Kind.SOCIAL: 7, Kind.DENSE: 80}


def peer_count(setting: Setting, graph: Graph) -> Callable[[], Timed[int]]:
    if home := setting.peers.get("graphminer"):
        return GraphMiner(home, setting.scratch, setting.threads, graph).count
    return Baseline(setting.build, setting.scratch, graph).count


def run(setting: Setting) -> Findings:
    has_peer = "graphminer" in setting.peers
    peer, targets = ("GraphMiner", GRAPHMINER_TARGETS) if has_peer else ("the baseline", {})
    rows = []
    ratios: dict[Kind, list[float]] = {}
    with setting.daemon() as daemon:
        for graph in sorted(setting.graphs, key=lambda each: list(Kind).index(each.kind)):
            what = f"the diamonds of {graph.name}, diamondd against {peer}"
            sides = partial(daemon.count, graph), peer_count(setting, graph)
            ours, theirs = race(what, setting.repeats, *sides)
            ratio = theirs.seconds / ours.seconds
            ratios.setdefault(graph.kind, []).append(ratio)
            sizes = [f"{size:,}" for size in (graph.vertices, len(graph.edges), ours.answer)]
            times = [milliseconds(ours.seconds), milliseconds(theirs.seconds)]
            rows.append([graph.name, graph.kind.value, *sizes, *times, figure(ratio)])
    columns = ["graph", "kind", "vertices", "edges", "diamonds", "diamondd", peer, "ratio"]
    outcomes = [
        speedup(
            f"exact count, {kind.value} graphs (geometric mean of {len(group)})",
            geometric_mean(group),
            peer,
            targets.get(kind),
        )
        for kind, group in ratios.items()
    ]
    return Findings(Table("Exact count", columns, rows), outcomes)
