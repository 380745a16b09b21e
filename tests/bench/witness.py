"""Checks on the answer of a detection, made without the daemon's help."""
from .daemon import Json
from .families import Case
from .graph import Integers
from .measure import check_equal

DEGREES = {"diamond": [3, 3, 2, 2], "cycle": [2, 2, 2, 2], "co-diamond": [1, 1, 0, 0]}


def check_copy(case: Case, result: Json, pattern: str = "diamond") -> None:
    """The graph must have been uploaded with its vertices' numbers for names."""
    what = f"the {pattern} in {case.graph.name}"
    check_equal(what, result["found"], case.copies > 0)
    if result["found"]:
        four = [int(name) for name in result["witness"]["vertices"]]
        check_equal(f"the number of vertices of {what}", len(set(four)), 4)
        degrees = [sum(case.graph.has_edge(u, v) for v in four) for u in four]
        check_equal(f"the degrees of {what}", degrees, DEGREES[pattern])


def check_solution(arrays: list[Integers], result: Json) -> None:
    check_equal("whether 4-SUM has a solution", result["found"], True)
    values = [int(array[at]) for array, at in zip(arrays, result["witness"]["positions"])]
    check_equal(f"the sum of {values}", sum(values), 0)
