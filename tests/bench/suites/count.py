"""The exact count of diamonds, against GraphMiner on the same threads or else the baseline."""
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial

from ..graph import Graph, Kind
from ..measure import Timed, race
from ..peers.baseline import Baseline
from ..peers.graphminer import GraphMiner
from ..ratios import Ratios, time_cell
from ..report import Findings, Outcome, Table
from ..setting import Setting

GRAPHMINER_TARGETS = {Kind.SOCIAL: 15.0, Kind.DENSE: 250.0}


def peer_count(setting: Setting, graph: Graph) -> Callable[[], Timed[int]]:
    if home := setting.peers.get("graphminer"):
        return GraphMiner(home, setting.scratch, setting.threads, graph).count
    return Baseline(setting.build, setting.scratch, graph).count


def run(setting: Setting) -> Findings:
    has_peer = "graphminer" in setting.peers
    peer, targets = ("GraphMiner", GRAPHMINER_TARGETS) if has_peer else ("the baseline", {})
    sets = setting.kernel_sets
    ratios = [
        Ratios(f"exact count, {kernels}", peer, targets if kernels == sets[0] else {})
        for kernels in sets
    ]
    rows = []
    with ExitStack() as stack:
        daemons = [stack.enter_context(setting.daemon(kernels=kernels)) for kernels in sets]
        for graph in setting.graphs:
            what = f"the diamonds of {graph.name}, diamondd against {peer}"
            sides = [partial(daemon.count, graph) for daemon in daemons]
            *ours, theirs = race(what, setting.repeats, *sides, peer_count(setting, graph))
            sizes = [f"{size:,}" for size in (graph.vertices, len(graph.edges), theirs.answer)]
            rows.append([graph.name, graph.kind.value, *sizes, time_cell(theirs)])
            for each, timed in zip(ratios, ours):
                rows[-1] += [time_cell(timed), each.add(graph, timed, theirs)]
    columns = ["graph", "kind", "vertices", "edges", "diamonds", peer]
    columns += [column for kernels in sets for column in (f"diamondd, {kernels}", "ratio")]
    outcomes = [outcome for each in ratios for outcome in each.outcomes()]
    if "avx512" not in sets:
        outcomes.append(Outcome("exact count, avx512", "AVX-512 was not measured"))
    return Findings(Table("Exact count", columns, rows), outcomes)
