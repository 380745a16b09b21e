"""igraph's search for an induced subgraph (LAD), which has one thread."""
from time import perf_counter

import igraph  # type: ignore[import]

from .. import generators
from ..graph import Graph
from ..measure import Timed
from .process import in_child


def detect(graph: Graph, cap: float) -> Timed[bool]:
    """Raises TimeoutError if the search takes more than `cap` seconds."""
    host = igraph.Graph(edges=graph.edges.tolist())
    pattern = igraph.Graph(edges=generators.diamond().edges.tolist())

    def search() -> Timed[bool]:
        start = perf_counter()
        found = host.subisomorphic_lad(pattern, induced=True)
        return Timed(perf_counter() - start, found)

    return in_child(search, cap)
