"""What a second thread gains on counts that are long enough to share."""
from functools import partial
from statistics import geometric_mean

from .. import generators
from ..graph import Graph
from ..measure import race
from ..report import Findings, Outcome, Table, figure, milliseconds, speedup
from ..setting import Setting

TARGET = 1.7
LONG_SECONDS = 0.1


def long_counts() -> list[Graph]:
    """A sparse and a dense graph, since every count in a folder may be too short."""
    return [generators.communities(100_000, 6_000, 500), generators.uniform(1_800, 0.5)]


def run(setting: Setting) -> Findings:
    graphs = setting.graphs if setting.tiny else setting.graphs + long_counts()
    shortest = 0 if setting.tiny else LONG_SECONDS
    rows = []
    ratios = []
    with setting.daemon(threads=1) as single, setting.daemon(threads=2) as double:
        for graph in graphs:
            what = f"the diamonds of {graph.name}, one thread against two"
            sides = partial(single.count, graph), partial(double.count, graph)
            one, two = (side.seconds for side in race(what, setting.repeats, *sides))
            if one > shortest:
                ratios.append(one / two)
                rows.append([graph.name, milliseconds(one), milliseconds(two), figure(one / two)])
    work = f"a second thread, counts of over {shortest} s (geometric mean of {len(ratios)})"
    if ratios:
        outcome = speedup(work, geometric_mean(ratios), "one thread", TARGET)
    else:
        outcome = Outcome(work, "no count took so long", f"{TARGET} times", "not shown")
    columns = ["graph", "one thread", "two threads", "ratio"]
    return Findings(Table("A second thread", columns, rows), [outcome])
