"""The counts of all eleven patterns, against GraphMiner and PGD on the same threads, or igraph."""
from collections.abc import Callable
from functools import partial
from math import comb

from ..daemon import Daemon
from ..graph import Graph, Kind
from ..measure import Counts, Timed, check_counts, check_equal, race
from ..peers import igraph_motifs
from ..peers.graphminer import GraphMiner
from ..peers.pgd import Pgd
from ..ratios import Ratios, capped, time_cell
from ..report import Findings, Table
from ..setting import Setting

TARGETS = {"GraphMiner": 10.0, "PGD": 50.0}


def our_census(daemon: Daemon, graph: Graph) -> Timed[Counts]:
    job = daemon.first_job(graph, task="census")
    return Timed(job.seconds, {name: int(count) for name, count in job.answer["counts"].items()})


def peer_census(setting: Setting, peer: str, graph: Graph) -> Callable[[], Timed[Counts]]:
    if peer == "igraph":
        return partial(igraph_motifs.census, graph)
    inputs = setting.peers[peer.lower()], setting.scratch, setting.threads, graph
    return capped(Pgd(*inputs).census if peer == "PGD" else GraphMiner(*inputs).census, graph)


def check_totals(daemon: Daemon, graph: Graph, counts: Counts) -> None:
    """What can be checked even if every peer was stopped."""
    what = f"the census of {graph.name}"
    check_equal(f"the sum of {what}", sum(counts.values()), comb(graph.vertices, 4))
    check_equal(f"the diamonds in {what}", counts["diamond"], daemon.count(graph).answer)


def run(setting: Setting) -> Findings:
    given = [peer for peer in TARGETS if peer.lower() in setting.peers]
    graphs = setting.graphs if given else [setting.small_graph]
    ratios = {
        peer: Ratios("census", peer, dict.fromkeys((Kind.SOCIAL, Kind.DENSE), TARGETS[peer]))
        for peer in given
    } or {"igraph": Ratios("census", "igraph", {})}
    rows = []
    with setting.daemon() as daemon:
        for graph in (each.numbered for each in graphs):
            what = f"the census of {graph.name}, diamondd against {' and '.join(ratios)}"
            peers = [peer_census(setting, peer, graph) for peer in ratios]
            our_side = partial(our_census, daemon, graph)
            ours, *theirs = race(what, setting.repeats, our_side, *peers, check=check_counts)
            check_totals(daemon, graph, ours.answer)
            rows.append([graph.name, graph.kind.value, time_cell(ours)])
            for each, timed in zip(ratios.values(), theirs):
                rows[-1] += [time_cell(timed), each.add(graph, ours, timed)]
    columns = ["graph", "kind", "diamondd", *(cell for peer in ratios for cell in (peer, "ratio"))]
    outcomes = [outcome for each in ratios.values() for outcome in each.outcomes()]
    return Findings(Table("Census", columns, rows), outcomes)
