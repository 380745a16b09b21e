"""The plain counter in baseline.c, for when no peer is given."""
from pathlib import Path

import numpy as np

from ..graph import Graph
from ..measure import Timed
from .process import run, word_after


class Baseline:
    def __init__(self, build: Path, scratch: Path, graph: Graph) -> None:
        self._program = build / "tests/bench/baseline"
        self._input = scratch / "baseline.bin"
        offsets, neighbours = graph.adjacency_by_degree()
        sizes = np.array([graph.vertices, len(neighbours)], dtype=np.uint32)
        self._input.write_bytes(sizes.tobytes() + offsets.tobytes() + neighbours.tobytes())

    def count(self) -> Timed[int]:
        output = run(self._program, self._input)
        return Timed(float(word_after("seconds", output)), int(word_after("diamonds", output)))
