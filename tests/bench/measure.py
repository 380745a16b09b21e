"""Repeated timings, and the check that those who were timed gave the same answer."""
from collections.abc import Callable
from dataclasses import dataclass
from statistics import median
from typing import Generic, TypeVar

Answer = TypeVar("Answer")

# A side is not run again once its runs add up to this: noise matters little to so long a run.
ENOUGH_SECONDS = 5.0


class BenchError(Exception):
    """A fault that ends the benchmark, since no figure could be trusted after it."""


@dataclass(frozen=True)
class Timed(Generic[Answer]):
    seconds: float
    answer: Answer


def check_equal(what: str, ours: object, expected: object) -> None:
    if ours != expected:
        raise BenchError(f"WRONG ANSWER for {what}: {ours} against {expected}")


def race(what: str, repeats: int, *sides: Callable[[], Timed[Answer]]) -> list[Timed[Answer]]:
    """Returns the median run of each side. Every run of every side must give the same answer.

    The sides take turns, so that a slow spell of the machine falls on all of them.
    """
    runs: list[list[Timed[Answer]]] = [[] for _ in sides]
    for _ in range(repeats):
        for side, done in zip(sides, runs):
            if sum(run.seconds for run in done) < ENOUGH_SECONDS:
                done.append(side())
                check_equal(what, runs[0][0].answer, done[-1].answer)
    return [Timed(median(run.seconds for run in done), done[0].answer) for done in runs]
