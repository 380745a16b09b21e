"""NetworkX's read_edgelist, with its defaults."""
from pathlib import Path
from time import perf_counter

import networkx  # type: ignore[import]

from ..measure import Timed
from .process import in_child


def read(path: Path) -> Timed[tuple[int, int]]:
    """The answer is the number of vertices and the number of edges."""

    def load() -> Timed[tuple[int, int]]:
        start = perf_counter()
        graph = networkx.read_edgelist(path)
        seconds = perf_counter() - start
        return Timed(seconds, (graph.number_of_nodes(), graph.number_of_edges()))

    return in_child(load)
