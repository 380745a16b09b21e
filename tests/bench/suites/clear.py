"""A certain "no" on a graph full of cliques, against Peregrine or else igraph."""
from collections.abc import Callable
from functools import partial

from .. import generators
from ..daemon import Daemon
from ..graph import Graph
from ..measure import Timed, check_equal, race
from ..peers import igraph_search
from ..peers.peregrine import Peregrine
from ..report import Findings, Table, milliseconds, speedup, speedup_bound
from ..setting import Setting

PEREGRINE_TARGET = 100
IGRAPH_TARGET = 500
IGRAPH_CAP_SECONDS = 20.0


def our_detect(daemon: Daemon, graph: Graph) -> Timed[bool]:
    job = daemon.first_job(graph, task="detect")
    check_equal(f"the certainty of detection on {graph.name}", job.answer["certain"], True)
    return Timed(job.seconds, job.answer["found"])


def peer_detect(setting: Setting, graph: Graph) -> Callable[[], Timed[bool]]:
    if home := setting.peers.get("peregrine"):
        return Peregrine(home, setting.scratch, setting.threads, graph).detect
    return partial(igraph_search.detect, graph, IGRAPH_CAP_SECONDS)


def time_detection(
    setting: Setting, daemon: Daemon, graph: Graph, has_diamond: bool, with_peer: bool = True
) -> list[float]:
    what = f"whether {graph.name} has a diamond"
    peers = [peer_detect(setting, graph)] if with_peer else []
    sides = race(what, setting.repeats, partial(our_detect, daemon, graph), *peers)
    check_equal(what, sides[0].answer, has_diamond)
    return [side.seconds for side in sides]


def run(setting: Setting) -> Findings:
    has_peer = "peregrine" in setting.peers
    peer, target = ("Peregrine", PEREGRINE_TARGET) if has_peer else ("igraph", IGRAPH_TARGET)
    rook = generators.rook(6 if setting.tiny else 60)
    work = f"clearing {rook.name}"
    with setting.daemon() as daemon:
        # A side that could say nothing but "no" would otherwise pass.
        time_detection(setting, daemon, generators.uniform(30, 0.5), has_diamond=True)
        try:
            ours, theirs = time_detection(setting, daemon, rook, has_diamond=False)
            outcome = speedup(work, theirs / ours, peer, target)
            their_time = milliseconds(theirs)
        except TimeoutError:
            (ours,) = time_detection(setting, daemon, rook, has_diamond=False, with_peer=False)
            outcome = speedup_bound(work, IGRAPH_CAP_SECONDS / ours, peer, target)
            their_time = f"over {milliseconds(IGRAPH_CAP_SECONDS)}"
    row = [rook.name, f"{rook.vertices:,}", f"{len(rook.edges):,}", milliseconds(ours), their_time]
    columns = ["graph", "vertices", "edges", "diamondd", peer]
    return Findings(Table("Clearing a graph with no diamond", columns, [row]), [outcome])
