"""Where the graphs come from: a folder of edge lists, or else the generators."""
import gzip
from pathlib import Path

import numpy as np

from . import generators
from .graph import Graph, distinct_edges
from .measure import BenchError

SUFFIXES = (".edges", ".edgelist", ".txt")


def read_edge_list(path: Path) -> Graph:
    """Reads the file without the daemon's help, so that a misread by either one shows."""
    original = path.read_bytes()
    text = gzip.decompress(original) if path.suffix == ".gz" else original
    numbers: dict[bytes, int] = {}
    ends: list[int] = []
    for line_number, line in enumerate(text.splitlines(), 1):
        names = line.split()[:2]
        if not names or names[0].startswith((b"#", b"%")):
            continue
        if len(names) < 2:
            raise BenchError(f"{path}, line {line_number}: give two names with a space between")
        ends += (numbers.setdefault(name, len(numbers)) for name in names)
    edges = distinct_edges(np.array(ends, dtype=np.int64).reshape(-1, 2))
    if len(edges) == 0:
        raise BenchError(f"{path} has no edge: take it out of the folder")
    return Graph(_unzipped(path).stem, edges, original)


def _unzipped(path: Path) -> Path:
    return path.with_suffix("") if path.suffix == ".gz" else path


def read_folder(folder: Path) -> list[Graph]:
    paths = sorted(path for path in folder.glob("*") if _unzipped(path).suffix in SUFFIXES)
    if not paths:
        raise BenchError(f"{folder} has no edge list: name them {', '.join(SUFFIXES)}, or with .gz")
    return [read_edge_list(path) for path in paths]


def generate(tiny: bool) -> list[Graph]:
    """Some graphs of each kind."""
    if tiny:
        return [
            generators.communities(500, 150, 40),
            generators.uniform(70, 0.5),
            generators.power_law(300, 600),
        ]
    return [
        generators.communities(8_000, 800, 300),
        generators.communities(40_000, 3_000, 150),
        generators.uniform(600, 0.6),
        generators.uniform(1_200, 0.25),
        generators.power_law(100_000, 150_000),
    ]
