"""The estimate that the suites ask for, and its check against the exact count."""
from .daemon import Json
from .measure import BenchError

EPSILON = 0.01
# The seed is fixed, so that the chance delta of a miss cannot make the benchmark flaky.
ESTIMATE = {"task": "estimate", "epsilon": EPSILON, "delta": 0.01, "seed": 1}


def check_estimate(what: str, exact: Json, other: Json) -> None:
    """Takes the result of a count, and that of an estimate or of another count."""
    count = float(exact["count"])
    if "count" in other:
        agrees = other["count"] == exact["count"]
    else:
        close = abs(other["estimate"] - count) <= EPSILON * count
        agrees = close and other["low"] <= count <= other["high"]
    if not agrees:
        raise BenchError(f"WRONG ANSWER for {what}: {other} against {exact}")
