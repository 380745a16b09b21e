"""How counted work falls as copies get more plentiful, in inputs of one size."""
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from statistics import median

from .. import families, plot, sums
from ..curve import Curve
from ..daemon import Daemon, Json
from ..report import Findings, Outcome, Table, figure
from ..setting import Setting
from ..witness import check_copy, check_solution

# Each gives about 1, 10, 100, 1,000 and 10,000 copies.
TWINS = (2, 5, 15, 46, 142)
SPREAD_SIDES = ((2, 2), (3, 3), (5, 5), (8, 9), (15, 15))
SOLUTIONS = (1, 10, 100, 1_000, 10_000)
SEEDS_PER_REPEAT = 3

Sides = Sequence[tuple[int, int]]


@dataclass(frozen=True)
class Instance:
    copies: int
    reading: int
    fields: Json  # of a job on it
    check: Callable[[Json], None]


@dataclass(frozen=True)
class Study:
    name: str
    copies: str  # what t counts
    inputs: str
    instances: list[Instance]
    papers: dict[str, str]  # each algorithm's exponent in the paper; the first one has the target
    target: float


def on_graph(daemon: Daemon, case: families.Case, pattern: str) -> Instance:
    fields = {"graph": daemon.upload(case.graph)["id"], "pattern": pattern}
    reading = case.graph.vertices + 2 * len(case.graph.edges)
    return Instance(case.copies, reading, fields, partial(check_copy, case, pattern=pattern))


def on_numbers(length: int, solutions: int) -> Instance:
    arrays = sums.four_arrays(length, solutions)
    fields = {"pattern": "four-sum", "arrays": [array.tolist() for array in arrays]}
    return Instance(sums.count_in_four(arrays), 4 * length, fields, partial(check_solution, arrays))


def diamonds(daemon: Daemon, side: int, twins: tuple[int, ...]) -> Study:
    cases = [families.twinned_triangle(side, each, twins[-1] - each) for each in twins]
    inputs = f"twinned triangles, {cases[0].graph.vertices:,} vertices"
    instances = [on_graph(daemon, case, "diamond") for case in cases]
    papers = {"sensitive": "-0.25, or -0.5 with cubic products"}
    papers |= {"combinatorial": "-0.5", "light": "-0.5", "vertex": "-0.5", "exact": "", "auto": ""}
    return Study("diamond", "diamonds", inputs, instances, papers, -0.4)


def cycles(daemon: Daemon, name: str, how: str, vertices: int, sides: Sides) -> Study:
    cases = [families.planted_cycles(vertices, *each) for each in sides]
    instances = [on_graph(daemon, case, "cycle") for case in cases]
    inputs = f"a biclique beside a split graph, {vertices:,} vertices"
    return Study(name, f"4-cycles {how}", inputs, instances, {"light": "-0.5"}, -0.4)


def solutions(length: int, counts: tuple[int, ...]) -> Study:
    instances = [on_numbers(length, each) for each in counts]
    inputs = f"four arrays of {length:,} numbers"
    return Study("sum4", "4-SUM solutions", inputs, instances, {"sensitive": "-0.33"}, -0.25)


def studies(daemon: Daemon, tiny: bool) -> list[Study]:
    points, side, vertices, length = (3, 8, 40, 30) if tiny else (5, 500, 1_500, 1_000)
    on_one_diagonal = [(2, each) for each in TWINS[:points]]
    return [
        diamonds(daemon, side, TWINS[:points]),
        cycles(daemon, "cycle", "spread out", vertices, SPREAD_SIDES[:points]),
        cycles(daemon, "cycle-diagonal", "on one diagonal", vertices, on_one_diagonal),
        solutions(length, SOLUTIONS[:points]),
    ]


def median_work(daemon: Daemon, instance: Instance, algorithm: str, seeds: int) -> float:
    jobs = [daemon.succeed(**instance.fields, algorithm=algorithm, seed=s) for s in range(seeds)]
    for job in jobs:
        instance.check(job["result"])
    return float(median(max(1, job["stats"]["work"]) for job in jobs))


def trace(daemon: Daemon, study: Study, algorithm: str, seeds: int) -> Curve:
    points = [(one.copies, median_work(daemon, one, algorithm, seeds)) for one in study.instances]
    return Curve(algorithm, points, study.instances[0].reading)


def row(study: Study, curve: Curve) -> list[str]:
    (fewest, first), (most, last) = curve.points[0], curve.points[-1]
    return [
        f"{study.copies}: {study.inputs}",
        f"`{curve.algorithm}`",
        f"{fewest:,} to {most:,}",
        f"{figure(first / curve.reading)} to {figure(last / curve.reading)}",
        f"{len(curve.fitted)} of {len(curve.points)}",
        "" if curve.exponent is None else f"{curve.exponent:.2f}",
        study.papers[curve.algorithm],
    ]


def outcome(study: Study, curve: Curve) -> Outcome:
    work, target = f"work of `{curve.algorithm}` against t {study.copies}", f"t^{study.target}"
    if curve.exponent is None:
        return Outcome(work, "too few points above the cost of reading", target, "not shown")
    verdict = "met" if curve.exponent <= study.target else "missed"
    return Outcome(work, f"t^{curve.exponent:.2f}", f"{target} or steeper", verdict)


def run(setting: Setting) -> Findings:
    seeds = 1 if setting.tiny else SEEDS_PER_REPEAT * setting.repeats
    rows = []
    outcomes = []
    with setting.daemon() as daemon:
        for study in studies(daemon, setting.tiny):
            curves = [trace(daemon, study, algorithm, seeds) for algorithm in study.papers]
            rows += [row(study, curve) for curve in curves]
            outcomes.append(outcome(study, curves[0]))
            if setting.plots:
                picture = plot.draw(study.inputs, study.copies, curves)
                (setting.plots / f"work-{study.name}.svg").write_text(picture)
    columns = ["copies", "algorithm", "t", "work, in readings", "fitted", "exponent", "paper's"]
    return Findings(Table("Work against the number of copies", columns, rows), outcomes)
