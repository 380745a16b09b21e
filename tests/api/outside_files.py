"""Seeded random graphs, as igraph, NetworkX, SciPy, NumPy and nauty write them."""
import csv
import functools
import io
import json
import random
import subprocess
import tempfile
import warnings
from dataclasses import dataclass
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import scipy.io
import scipy.sparse
from sample_graphs import edge_set

VERTICES = 70  # more than one byte of graph6 can count
WORDS = ["Zoë", "Björn", "TP53", "Ñandú", "d'Œuf"]  # all within Windows-1252


@dataclass(frozen=True)
class File:
    body: bytes
    format: str
    vertices: int
    edges: set


def named(v):
    return f"{WORDS[v % len(WORDS)]}_{v}"


def from_0(v):
    return v


def from_1(v):
    return v + 1


def random_edges(seed):
    """In a random order and direction. Vertex 5 is isolated, and no other."""
    rng = random.Random(seed)
    others = [v for v in range(VERTICES) if v != 5]
    pairs = {frozenset(rng.sample(others, 2)) for _ in range(250)}
    pairs |= {frozenset(pair) for pair in zip(others, others[1:])}
    return [
        tuple(rng.sample(pair, 2)) for pair in rng.sample(sorted(map(sorted, pairs)), len(pairs))
    ]


# ---- Each of these takes edges and a path ----


def by_igraph(method, *arguments):
    def write(edges, path):
        graph = igraph.Graph(VERTICES, edges)
        graph.vs["name"] = [named(v) for v in range(VERTICES)]
        graph.es["weight"] = [0.5 + i for i in range(len(edges))]
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about attributes that a format has no place for
            getattr(graph, method)(str(path), *arguments)

    return write


def by_networkx(function, name=named, **options):
    def write(edges, path):
        graph = nx.Graph()
        graph.add_nodes_from(map(name, range(VERTICES)))
        graph.add_edges_from(((name(u), name(v)) for u, v in edges), weight=1.5)
        function(graph, path, **options)

    return write


def as_json(function, **options):
    return by_networkx(lambda graph, path: path.write_text(json.dumps(function(graph), **options)))


def as_matrix(function, dense=False, **options):
    def write(edges, path):
        half = scipy.sparse.coo_array(([1] * len(edges), tuple(zip(*edges))), (VERTICES, VERTICES))
        matrix = half + half.T
        with path.open("wb") as file:
            function(file, matrix.toarray() if dense else matrix, **options)

    return write


def as_table(header, cells, **dialect):
    def write(edges, path):
        text = io.StringIO()
        rows = (cells(i, named(u), named(v)) for i, (u, v) in enumerate(edges))
        csv.writer(text, **dialect).writerows([header, *rows])
        path.write_bytes(text.getvalue().encode())

    return write


def nauty(program, *arguments, text=None):
    command = [f"nauty-{program}", "-q", *arguments]
    return subprocess.run(command, input=text, capture_output=True, check=True).stdout


def by_nauty(program, *arguments):
    def write(edges, path):
        by_networkx(nx.write_graph6, from_0, header=False)(edges, path)
        path.write_bytes(nauty(program, *arguments, text=path.read_bytes()))

    return write


# The writer, the format, how the file names a vertex, and whether it keeps an isolated one.
WRITERS = {
    "igraph edge list": (by_igraph("write_edgelist"), "edgelist", from_0, False),
    "igraph NCOL": (by_igraph("write_ncol"), "edgelist", named, False),
    "igraph matrix": (by_igraph("write_adjacency"), "matrix", from_1, True),
    "igraph DIMACS": (by_igraph("write_dimacs", 0, 1, "weight"), "dimacs", from_1, True),
    "igraph Pajek": (by_igraph("write_pajek"), "pajek", from_1, True),
    "igraph GML": (by_igraph("write_gml"), "gml", from_0, True),
    "igraph GraphML": (by_igraph("write_graphml"), "graphml", "n{}".format, True),
    "NetworkX edge list": (by_networkx(nx.write_edgelist), "edgelist", named, False),
    "NetworkX weights": (by_networkx(nx.write_weighted_edgelist), "edgelist", named, False),
    "NetworkX commas": (
        by_networkx(nx.write_edgelist, delimiter=",", data=False),
        "csv",
        named,
        False,
    ),
    "NetworkX adjlist": (by_networkx(nx.write_adjlist), "adjlist", named, True),
    "NetworkX adjlist of numbers": (by_networkx(nx.write_adjlist, from_0), "adjlist", from_0, True),
    "NetworkX graph6": (by_networkx(nx.write_graph6, from_0), "graph6", from_0, True),
    "NetworkX sparse6": (by_networkx(nx.write_sparse6, from_0), "graph6", from_0, True),
    "NetworkX Pajek": (by_networkx(nx.write_pajek), "pajek", named, True),
    "NetworkX GML": (by_networkx(nx.write_gml), "gml", named, True),
    "NetworkX GraphML": (by_networkx(nx.write_graphml_xml), "graphml", named, True),
    "NetworkX GEXF": (by_networkx(nx.write_gexf), "gexf", named, True),
    "NetworkX node-link": (as_json(nx.node_link_data), "json", named, True),
    "NetworkX Cytoscape": (
        as_json(nx.cytoscape_data, ensure_ascii=False, indent=1),
        "json",
        named,
        True,
    ),
    "SciPy symmetric": (as_matrix(scipy.io.mmwrite), "mtx", from_1, True),
    "SciPy general": (
        as_matrix(scipy.io.mmwrite, field="real", symmetry="general"),
        "mtx",
        from_1,
        True,
    ),
    "SciPy pattern": (as_matrix(scipy.io.mmwrite, field="pattern"), "mtx", from_1, True),
    "SciPy array": (as_matrix(scipy.io.mmwrite, dense=True), "mtx", from_1, True),
    "NumPy matrix": (as_matrix(np.savetxt, dense=True, delimiter=","), "matrix", from_1, True),
    "nauty graph6": (by_nauty("copyg", "-g"), "graph6", from_0, True),
    "nauty sparse6": (by_nauty("copyg", "-s"), "graph6", from_0, True),
    "nauty DIMACS": (by_nauty("listg", "-b"), "dimacs", from_1, True),
    "CSV with an index": (as_table(["", "from", "to"], lambda *row: row), "csv", named, False),
    "CSV in quotes": (
        as_table(
            ["SOURCE", "Target"], lambda _, u, v: (u, v), delimiter=";", quoting=csv.QUOTE_ALL
        ),
        "csv",
        named,
        False,
    ),
}

# These formats are not read. Each splits into pairs of words all the same.
FOREIGN_WRITERS = {
    "igraph LGL": by_igraph("write_lgl"),
    "igraph DOT": by_igraph("write_dot"),
    "igraph LEDA": by_igraph("write_leda"),
    "igraph pickle": by_igraph("write_pickle"),
    "NetworkX multiline adjlist": by_networkx(nx.write_multiline_adjlist),
    "NetworkX multiline adjlist of numbers": by_networkx(nx.write_multiline_adjlist, from_0),
    "NetworkX adjacency JSON": as_json(nx.adjacency_data),
    "nauty lists": by_nauty("listg"),
    "nauty edges": by_nauty("listg", "-e"),
    "nauty matrix": by_nauty("listg", "-a"),
    "nauty dreadnaut": by_nauty("listg", "-d"),
}


def written(write, edges):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "graph"
        write(edges, path)
        return path.read_bytes()


@functools.cache
def file_by(writer, seed):
    write, format, name, keeps_isolated = WRITERS[writer]
    edges = random_edges(seed)
    names = edge_set((name(u), name(v)) for u, v in edges)
    return File(written(write, edges), format, VERTICES - (not keeps_isolated), names)
