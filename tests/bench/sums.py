"""Inputs of 4-SUM, and their solutions counted with NumPy."""
from time import perf_counter

import numpy as np

from .generators import SEED
from .graph import Integers
from .measure import Timed


def _occurrences(ordered: Integers, wanted: Integers) -> Integers:
    return np.searchsorted(ordered, wanted, "right") - np.searchsorted(ordered, wanted, "left")


def _uniform(shape: tuple[int, ...], reach: float) -> Integers:
    random = np.random.default_rng(SEED)
    return random.integers(-int(reach), int(reach), shape, dtype=np.int64, endpoint=True)


def one_array(length: int) -> Integers:
    """Uniform values, in a range that gives about a hundred solutions."""
    return _uniform((length,), length**4 / 24 / 3 / 100)


def four_arrays(length: int, solutions: int) -> list[Integers]:
    """Uniform values, in a range that gives about so many solutions, and at least one."""
    arrays = _uniform((4, length), length**4 / 3 / max(solutions - 1, 0.01))
    place = length // 3
    arrays[3, place] = -arrays[:3, place].sum()
    return list(arrays)


def count_in_four(arrays: list[Integers]) -> int:
    a, b, c, d = arrays
    left, right = np.sort(np.add.outer(a, b), None), np.sort(-np.add.outer(c, d), None)
    return int(_occurrences(left, right).sum())


def count_in_one(values: Integers) -> Timed[int]:
    """Only the sort of the pair sums is timed: neither making them, nor matching them."""
    sums = np.concatenate([values[i] + values[i + 1 :] for i in range(len(values))])
    start = perf_counter()
    sums.sort()
    seconds = perf_counter() - start
    matches = _occurrences(sums, -sums[::-1]).sum()
    # A solution is matched in six ways. The other matches are of a pair with itself, or of two
    # pairs that share one position.
    with_itself = _occurrences(sums, np.zeros(1, dtype=np.int64)).sum()
    through_shared = _occurrences(np.sort(values), -3 * values) - (values == 0)
    sharing = 2 * (_occurrences(sums, -2 * values) - through_shared).sum()
    return Timed(seconds, int(matches - with_itself - sharing) // 6)
