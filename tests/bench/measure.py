"""Repeated timings, and the check that those who were timed gave the same answer."""
from collections.abc import Callable
from dataclasses import dataclass, replace
from statistics import median
from typing import Generic, TypeVar

Answer = TypeVar("Answer")
Counts = dict[str, int]

# A side is not run again once its runs add up to this: noise matters little to so long a run.
ENOUGH_SECONDS = 2.0


class BenchError(Exception):
    """A fault that ends the benchmark, since no figure could be trusted after it."""


@dataclass(frozen=True)
class Timed(Generic[Answer]):
    seconds: float
    answer: Answer
    stopped: bool = False  # then the time is a lower bound


def check_equal(what: str, ours: object, expected: object) -> None:
    if ours != expected:
        raise BenchError(f"WRONG ANSWER for {what}: {ours} against {expected}")


def check_counts(what: str, ours: Counts, theirs: Counts) -> None:
    """Compares all that the peer gives, which may be less than we do."""
    for name, count in theirs.items():
        check_equal(f"{name} in {what}", ours.get(name), count)


def race(
    what: str,
    repeats: int,
    *sides: Callable[[], Timed[Answer]],
    check: Callable[[str, Answer, Answer], None] = check_equal,
    enough_seconds: float = ENOUGH_SECONDS,
) -> list[Timed[Answer]]:
    """Returns the median run of each side. Every answer is checked against the very first.

    The sides take turns, so that a slow spell of the machine falls on all of them.
    """
    runs: list[list[Timed[Answer]]] = [[] for _ in sides]
    for _ in range(repeats):
        for side, done in zip(sides, runs):
            if sum(run.seconds for run in done) < enough_seconds:
                done.append(side())
                check(what, runs[0][0].answer, done[-1].answer)
    return [replace(done[0], seconds=median(run.seconds for run in done)) for done in runs]
