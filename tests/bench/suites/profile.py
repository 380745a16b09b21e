"""The diamonds at each vertex, against ORCA or else NumPy. Like them, the daemon has one thread."""
from collections.abc import Callable
from functools import partial

import numpy as np

from ..daemon import Daemon
from ..graph import Graph, Kind
from ..measure import Counts, Timed, check_counts, check_equal, race
from ..peers import roles
from ..peers.orca import Orca
from ..ratios import Ratios, capped, time_cell
from ..report import Findings, Table
from ..setting import Setting

ORCA_TARGETS = {Kind.SOCIAL: 20.0, Kind.DENSE: 20.0}


def our_profile(daemon: Daemon, graph: Graph, diamonds: int) -> Timed[Counts]:
    """The totals are checked here, since the peer may be stopped."""
    with daemon.job_on_new_upload(graph, task="profile") as job:
        rows = daemon.rows(job, "vertices")
    as_chord, as_tip = np.zeros((2, graph.vertices), dtype=np.int64)
    for row in rows:
        as_chord[int(row["vertex"])] += int(row["as_chord"])
        as_tip[int(row["vertex"])] += int(row["as_tip"])
    totals = int(job["result"]["count"]), int(as_chord.sum()), int(as_tip.sum())
    what = f"the diamonds, chord ends and tips of {graph.name}"
    check_equal(what, totals, (diamonds, 2 * diamonds, 2 * diamonds))
    return Timed(job["stats"]["compute_seconds"], roles.by_vertex(as_chord, as_tip))


def peer_profile(setting: Setting, graph: Graph) -> Callable[[], Timed[Counts]]:
    if home := setting.peers.get("orca"):
        return capped(Orca(home, setting.scratch, graph).profile, graph)
    return partial(roles.profile, graph)


def run(setting: Setting) -> Findings:
    has_peer = "orca" in setting.peers
    peer, targets = ("ORCA", ORCA_TARGETS) if has_peer else ("NumPy", {})
    graphs = setting.graphs if has_peer else [setting.small_graph]
    ratios = Ratios("profile, one thread", peer, targets)
    rows = []
    with setting.daemon(threads=1) as daemon:
        for graph in (each.numbered for each in graphs):
            what = f"the profile of {graph.name}, diamondd against {peer}"
            our_side = partial(our_profile, daemon, graph, daemon.count(graph).answer)
            their_side = peer_profile(setting, graph)
            ours, theirs = race(what, setting.repeats, our_side, their_side, check=check_counts)
            cells = time_cell(ours), time_cell(theirs), ratios.add(graph, ours, theirs)
            rows.append([graph.name, graph.kind.value, *cells])
    columns = ["graph", "kind", "diamondd, one thread", peer, "ratio"]
    return Findings(Table("Profile", columns, rows), ratios.outcomes())
