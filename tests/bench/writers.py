"""A graph as a file in each format. The graph's vertices are numbered from 0 with no gap."""
from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray

from .graph import Graph

GRAPH6_OFFSET = 63


def _vertices(graph: Graph, template: str) -> str:
    return "".join(map(template.format, range(graph.vertices)))


def _edges(graph: Graph, template: str, first: int = 0) -> str:
    return "".join(map(template.format, *(graph.edges + first).T.tolist()))


def _neighbours(graph: Graph, first: int) -> Iterator[str]:
    arcs = np.concatenate((graph.edges, graph.edges[:, ::-1]))
    ends = (arcs[np.argsort(arcs[:, 0], kind="stable"), 1] + first).tolist()
    stops = np.cumsum(graph.degrees).tolist()
    return (" ".join(map(str, ends[start:stop])) for start, stop in zip([0, *stops], stops))


def _cells(graph: Graph) -> NDArray[np.uint8]:
    cells = np.zeros((graph.vertices, graph.vertices), dtype=np.uint8)
    u, v = graph.edges.T
    cells[u, v] = cells[v, u] = 1
    return cells


def _sizes(graph: Graph) -> str:
    return f"{graph.vertices} {len(graph.edges)}\n"


def _matrix(graph: Graph) -> str:
    letters = np.full((graph.vertices, 2 * graph.vertices), ord(" "), dtype=np.uint8)
    letters[:, ::2] = _cells(graph) + ord("0")
    letters[:, -1] = ord("\n")
    return letters.tobytes().decode()


def _graph6(graph: Graph) -> str:
    """For 63 to 258,047 vertices."""
    bits = _cells(graph)[np.tril_indices(graph.vertices, -1)]
    sixes = np.pad(bits, (0, -len(bits) % 6)).reshape(-1, 6) @ (32, 16, 8, 4, 2, 1)
    size = [63, *(graph.vertices >> shift & 63 for shift in (12, 6, 0))]
    return bytes((np.append(size, sixes) + GRAPH6_OFFSET).tolist()).decode() + "\n"


def _mtx(graph: Graph) -> str:
    banner = "%%MatrixMarket matrix coordinate pattern symmetric\n"
    return f"{banner}{graph.vertices} {_sizes(graph)}" + _edges(graph, "{1} {0}\n", 1)


def _dimacs(graph: Graph) -> str:
    """A flow problem, the kind that igraph reads."""
    return f"p max {_sizes(graph)}n 1 s\nn 2 t\n" + _edges(graph, "a {} {} 1\n", 1)


def _gml(graph: Graph) -> str:
    nodes = _vertices(graph, "  node [\n    id {}\n  ]\n")
    edges = _edges(graph, "  edge [\n    source {}\n    target {}\n  ]\n")
    return f"graph [\n{nodes}{edges}]\n"


def _graphml(graph: Graph) -> str:
    nodes = _vertices(graph, '<node id="n{}"/>\n')
    edges = _edges(graph, '<edge source="n{}" target="n{}"/>\n')
    root = '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    return f'{root}\n<graph edgedefault="undirected">\n{nodes}{edges}</graph></graphml>\n'


def _gexf(graph: Graph) -> str:
    nodes = _vertices(graph, '<node id="{}"/>\n')
    edges = _edges(graph, '<edge source="{}" target="{}"/>\n')
    return f"<gexf><graph><nodes>\n{nodes}</nodes><edges>\n{edges}</edges></graph></gexf>\n"


def _node_link(graph: Graph) -> str:
    nodes = _vertices(graph, ', {{"id": {}}}')
    links = _edges(graph, ', {{"source": {}, "target": {}}}')
    return f'{{"nodes": [{nodes[2:]}], "links": [{links[2:]}]}}\n'


def _adjlist(graph: Graph) -> str:
    return "".join(f"{v} {line}\n" for v, line in enumerate(_neighbours(graph, 0)))


# By the name of the format, and then that of the variant, if it has several.
WRITERS: dict[str, Callable[[Graph], str]] = {
    "edgelist of numbers": lambda graph: graph.text.decode(),
    "edgelist of names": lambda graph: _edges(graph, "v{} v{}\n"),
    "csv": lambda graph: "source,target\n" + _edges(graph, "v{},v{}\n"),
    "sif": lambda graph: _edges(graph, "v{}\tpp\tv{}\n"),
    "adjlist": _adjlist,
    "matrix": _matrix,
    "orca": lambda graph: _sizes(graph) + graph.text.decode(),
    "mtx": _mtx,
    "dimacs": _dimacs,
    "metis": lambda graph: _sizes(graph) + "\n".join(_neighbours(graph, 1)) + "\n",
    "graph6": _graph6,
    "pajek": lambda graph: f"*Vertices {graph.vertices}\n*Edges\n" + _edges(graph, "{} {}\n", 1),
    "gml": _gml,
    "graphml": _graphml,
    "gexf": _gexf,
    "json": _node_link,
}
DENSE = ("matrix", "graph6")  # these spell out every pair of vertices
