"""The time of `auto` against `exact`, and against the best of the named algorithms."""
from math import inf
from statistics import median_high

from .. import families
from ..daemon import Daemon
from ..detection import PAPER_ALGORITHMS, case_of
from ..report import Findings, Outcome, Table, cost, figure
from ..setting import Setting
from ..witness import check_copy

MOST_OVER_EXACT = 1.5
MOST_OVER_BEST = 3
# Times below this are the daemon's own overhead, and count as equal.
SHORTEST_SECONDS = 0.0002
# A paper algorithm is stopped once it has clearly lost, which keeps the suite short.
LEAST_TIMEOUT, MOST_TIMEOUT = 0.03, 0.25
TIMEOUT_FACTOR = 3
SEEDS_PER_REPEAT = 3


class Contest:
    """Jobs on one graph, each with its answer checked. The luck of `exact` is in the numbering."""

    def __init__(self, daemon: Daemon, case: families.Case, numberings: int) -> None:
        self._daemon = daemon
        cases = [families.renumbered(case, seed) for seed in range(numberings)]
        self._uploads = [(each, daemon.upload(each.graph)["id"]) for each in cases]

    def _time(self, algorithm: str, seed: int, timeout: float) -> float:
        case, graph = self._uploads[seed % len(self._uploads)]
        fields = {"algorithm": algorithm, "seed": seed, "timeout_seconds": timeout}
        job = self._daemon.attempt(graph=graph, **fields)
        if job["error"]:
            return inf
        check_copy(case, job["result"])
        return float(job["stats"]["compute_seconds"])

    def medians(self, algorithms: tuple[str, ...], seeds: int, timeout: float) -> dict[str, float]:
        """They take turns. One whose median can only be a timeout is not run again."""
        runs: dict[str, list[float]] = {algorithm: [] for algorithm in algorithms}
        for seed in range(seeds):
            for algorithm, times in runs.items():
                lost = 2 * times.count(inf) >= seeds
                times.append(inf if lost else self._time(algorithm, seed, timeout))
        return {algorithm: median_high(times) for algorithm, times in runs.items()}


def patience(auto: float, exact: float) -> float:
    """Never less than the time of `auto`, so that no algorithm that beats it goes unseen."""
    return max(LEAST_TIMEOUT, auto, min(MOST_TIMEOUT, TIMEOUT_FACTOR * max(auto, exact)))


def ratio(ours: float, theirs: float) -> float:
    return max(ours, SHORTEST_SECONDS) / max(theirs, SHORTEST_SECONDS)


def cell(seconds: float, timeout: float) -> str:
    return f"over {figure(1000 * timeout)}" if seconds == inf else figure(1000 * seconds)


def worst(against: str, ratios: dict[str, float], limit: float) -> Outcome:
    name = max(ratios, key=ratios.__getitem__)
    work = f"`auto` against {against} (slowest of {len(ratios)} graphs: {name})"
    return cost(work, ratios[name], "times", limit)


def run(setting: Setting) -> Findings:
    rows = []
    seeds = 1 if setting.tiny else SEEDS_PER_REPEAT * setting.repeats
    over_exact, over_best = {}, {}
    with setting.daemon() as daemon:
        cases = families.hard(12 if setting.tiny else 800)
        for case in cases + [case_of(setting, daemon, graph) for graph in setting.graphs]:
            contest, name = Contest(daemon, case, seeds), case.graph.name
            times = contest.medians(("auto", "exact"), seeds, 600)
            timeout = patience(times["auto"], times["exact"])
            times |= contest.medians(PAPER_ALGORITHMS, seeds, timeout)
            best = min(times[algorithm] for algorithm in ("exact", *PAPER_ALGORITHMS))
            over_exact[name] = ratio(times["auto"], times["exact"])
            over_best[name] = ratio(times["auto"], best)
            cells = [cell(seconds, timeout) for seconds in times.values()]
            rows.append([name, *cells, figure(over_exact[name]), figure(over_best[name])])
    names = [f"`{algorithm}`" for algorithm in ("auto", "exact", *PAPER_ALGORITHMS)]
    columns = ["graph", *names, "`auto` / `exact`", "`auto` / best"]
    outcomes = [
        worst("`exact`", over_exact, MOST_OVER_EXACT),
        worst("the best named algorithm", over_best, MOST_OVER_BEST),
    ]
    return Findings(Table("Detecting a diamond, in milliseconds", columns, rows), outcomes)
