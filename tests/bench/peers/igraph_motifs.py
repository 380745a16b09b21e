"""igraph's count of the connected patterns on four vertices, which has one thread."""
from time import perf_counter

import igraph  # type: ignore[import]

from ..graph import Graph
from ..measure import Counts, Timed

PATH = [(0, 1), (1, 2), (2, 3)]
PATTERNS = {
    "claw": [(0, 1), (0, 2), (0, 3)],
    "path": PATH,
    "paw": [*PATH, (0, 2)],
    "cycle": [*PATH, (0, 3)],
    "diamond": [*PATH, (0, 2), (0, 3)],
    "clique": [*PATH, (0, 2), (0, 3), (1, 3)],
}


def census(graph: Graph) -> Timed[Counts]:
    host = igraph.Graph(edges=graph.edges.tolist())
    start = perf_counter()
    motifs = host.motifs_randesu(size=4)
    seconds = perf_counter() - start
    classes = {name: igraph.Graph(edges=edges).isoclass() for name, edges in PATTERNS.items()}
    return Timed(seconds, {name: int(motifs[number]) for name, number in classes.items()})
