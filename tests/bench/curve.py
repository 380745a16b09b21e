"""Counted work against the number of copies, and the power by which it falls."""
from dataclasses import dataclass
from math import log
from statistics import linear_regression

# A point nearer than this to the cost of reading the input is left out of the fit.
FLOOR_FACTOR = 2
LEAST_POINTS = 3


@dataclass(frozen=True)
class Curve:
    algorithm: str
    points: list[tuple[int, float]]  # copies, rising, and median work
    reading: int  # the work of reading the input once

    @property
    def fitted(self) -> list[tuple[int, float]]:
        return [point for point in self.points if point[1] > FLOOR_FACTOR * self.reading]

    @property
    def exponent(self) -> float | None:
        """The slope of least squares between the logarithms, or None with too few points."""
        if len(self.fitted) < LEAST_POINTS:
            return None
        copies, work = zip(*((log(t), log(w)) for t, w in self.fitted))
        return linear_regression(copies, work).slope
