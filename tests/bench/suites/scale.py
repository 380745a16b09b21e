"""Upload, detection, an estimate and a count on two power-law graphs, one ten times the other."""
from dataclasses import dataclass
from time import perf_counter

from ..daemon import Json
from ..graph import EdgeFile
from ..interval import ESTIMATE, check_estimate
from ..measure import check_equal
from ..report import Findings, Table, cost, mebibytes, milliseconds
from ..setting import Setting

SMALLER_EDGES = 10_000_000
MOST_GIBIBYTES = 4
MOST_GROWTH = 12


@dataclass(frozen=True)
class Visit:
    upload_seconds: float
    upload_growth: int
    peak: int
    row: list[str]


def visit(setting: Setting, graph: EdgeFile) -> Visit:
    with setting.daemon("--max-upload", "4G") as daemon:
        before = daemon.resident_bytes()
        start = perf_counter()
        stored = daemon.upload(graph)
        seconds = perf_counter() - start
        growth = daemon.peak_bytes() - before
        requests: list[Json] = [{"task": "detect", "seed": 1}, ESTIMATE, {"task": "count"}]
        jobs = [daemon.succeed(graph=stored["id"], **request) for request in requests]
        peak = daemon.peak_bytes()
    detection, estimate, exact = (job["result"] for job in jobs)
    count = int(exact["count"])
    check_equal(f"whether {graph.name} has a diamond", detection["found"], count > 0)
    check_estimate(f"the diamonds of {graph.name}", exact, estimate)
    sizes = f"{stored['vertices']:,}", f"{count:,}"
    upload = milliseconds(seconds), mebibytes(growth)
    times = (milliseconds(job["stats"]["compute_seconds"]) for job in jobs)
    return Visit(seconds, growth, peak, [graph.name, *sizes, *upload, *times, mebibytes(peak)])


def run(setting: Setting) -> Findings:
    edges = 2_000 if setting.tiny else SMALLER_EDGES
    small, large = (visit(setting, setting.power_law_file(size)) for size in (edges, 10 * edges))
    work = f"{10 * edges:,} edges"
    slowdown = large.upload_seconds / small.upload_seconds
    growth = large.upload_growth / small.upload_growth
    outcomes = [
        cost(f"{work}, peak of upload and jobs", large.peak / (1 << 30), "GiB", MOST_GIBIBYTES),
        cost(f"{work}, upload time against {edges:,}", slowdown, "times", MOST_GROWTH),
        cost(f"{work}, upload memory against {edges:,}", growth, "times", MOST_GROWTH),
    ]
    columns = ["graph", "vertices", "diamonds", "upload", "its memory"]
    columns += ["detect", "estimate", "count", "peak"]
    return Findings(Table("Scale", columns, [small.row, large.row]), outcomes)
