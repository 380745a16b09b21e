"""The exact count of 4-SUM solutions, against NumPy sorting the pair sums."""
from functools import partial

from .. import sums
from ..measure import Timed, race
from ..report import Findings, Table, cost, mebibytes, milliseconds, speedup
from ..setting import Setting

TARGET = 5
MOST_MEBIBYTES = 1024


def run(setting: Setting) -> Findings:
    values = sums.one_array(100 if setting.tiny else 5_000)
    work = f"4-SUM, exact count on {len(values):,} numbers"
    with setting.daemon() as daemon:

        def count() -> Timed[int]:
            job = daemon.succeed(pattern="four-sum", task="count", numbers=values.tolist())
            return Timed(job["stats"]["compute_seconds"], int(job["result"]["count"]))

        ours, theirs = race(work, setting.repeats, count, partial(sums.count_in_one, values))
        peak = daemon.peak_bytes()
    times = [milliseconds(ours.seconds), milliseconds(theirs.seconds)]
    row = [f"{len(values):,}", f"{ours.answer:,}", *times, mebibytes(peak)]
    columns = ["numbers", "solutions", "diamondd", "NumPy's sort", "diamondd's peak"]
    outcomes = [
        speedup(work, theirs.seconds / ours.seconds, "NumPy's sort", TARGET),
        cost(f"{work}, peak memory", peak / (1 << 20), "MiB", MOST_MEBIBYTES),
    ]
    return Findings(Table("Counting 4-SUM solutions", columns, [row]), outcomes)
