"""The time and memory of a large upload, against NetworkX reading the same text."""
from functools import partial
from time import perf_counter

from .. import generators
from ..measure import Timed, race
from ..peers import networkx_reader
from ..report import Findings, Table, cost, mebibytes, milliseconds, speedup
from ..setting import Setting

TARGET = 10
MOST_BYTES_AN_EDGE = 40


def run(setting: Setting) -> Findings:
    edges = 5_000 if setting.tiny else 5_000_000
    graph = generators.power_law(edges // 10, edges)
    path = setting.scratch / "upload.edges"
    path.write_bytes(graph.text)
    growths = []

    def upload() -> Timed[tuple[int, int]]:
        # A new daemon each time: a used one would reuse memory that it already holds.
        with setting.daemon() as daemon:
            before = daemon.resident_bytes()
            start = perf_counter()
            stored = daemon.upload(graph)
            seconds = perf_counter() - start
            growths.append(daemon.peak_bytes() - before)
        return Timed(seconds, (stored["vertices"], stored["edges"]))

    what = f"the vertices and edges of {graph.name}, diamondd against NetworkX"
    ours, theirs = race(what, setting.repeats, upload, partial(networkx_reader.read, path))
    text, growth = mebibytes(len(graph.text)), mebibytes(max(growths))
    row = [graph.name, text, milliseconds(ours.seconds), milliseconds(theirs.seconds), growth]
    columns = ["graph", "text", "diamondd", "NetworkX", "diamondd's peak growth"]
    work = f"upload of {edges:,} edges"
    outcomes = [
        speedup(f"{work}, until the 201", theirs.seconds / ours.seconds, "NetworkX", TARGET),
        cost(f"{work}, peak memory", max(growths) / edges, "bytes an edge", MOST_BYTES_AN_EDGE),
    ]
    return Findings(Table("Upload", columns, [row]), outcomes)
