"""The diamonds at each vertex by NumPy, for small graphs when ORCA is not given."""
from time import perf_counter

import numpy as np

from ..graph import Graph, Integers
from ..measure import Counts, Timed


def by_vertex(as_chord: Integers, as_tip: Integers) -> Counts:
    return {
        f"{role} of {vertex}": count
        for role, counts in (("as_chord", as_chord), ("as_tip", as_tip))
        for vertex, count in enumerate(counts.tolist())
    }


def profile(graph: Graph) -> Timed[Counts]:
    size = len(graph.degrees)
    joined = np.zeros((size, size), dtype=bool)
    joined[tuple(graph.edges.T)] = joined[tuple(graph.edges.T[::-1])] = True
    as_chord, as_tip = np.zeros((2, size), dtype=np.int64)
    start = perf_counter()
    for chord in graph.edges:
        tips = np.flatnonzero(joined[chord].all(axis=0))
        partners = len(tips) - 1 - joined[np.ix_(tips, tips)].sum(axis=1)
        as_tip[tips] += partners
        as_chord[chord] += partners.sum() // 2
    return Timed(perf_counter() - start, by_vertex(as_chord, as_tip))
