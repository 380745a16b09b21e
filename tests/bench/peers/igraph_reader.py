"""igraph's reader for each kind of file in writers.py that it knows."""
from collections.abc import Callable
from functools import partial
from pathlib import Path
from time import perf_counter

import igraph  # type: ignore[import]

from ..measure import Timed
from .process import in_child

READERS: dict[str, Callable[[str], igraph.Graph]] = {
    "edgelist of numbers": partial(igraph.Graph.Read_Edgelist, directed=False),
    "edgelist of names": partial(igraph.Graph.Read_Ncol, weights=False, directed=False),
    "matrix": partial(igraph.Graph.Read_Adjacency, mode="undirected"),
    "dimacs": igraph.Graph.Read_DIMACS,
    "pajek": igraph.Graph.Read_Pajek,
    "gml": igraph.Graph.Read_GML,
    "graphml": igraph.Graph.Read_GraphML,
}


def read(kind: str, path: Path) -> Timed[tuple[int, int]]:
    """The answer is the number of vertices and the number of edges."""

    def load() -> Timed[tuple[int, int]]:
        start = perf_counter()
        graph = READERS[kind](str(path))
        return Timed(perf_counter() - start, (graph.vcount(), graph.ecount()))

    return in_child(load)
