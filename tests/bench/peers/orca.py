"""ORCA (github.com/thocevar/orca): the orbits of each vertex, on one thread."""
from pathlib import Path

import numpy as np

from ..graph import Graph
from ..measure import Counts, Timed
from .process import run, word_after
from .roles import by_vertex

TIP_ORBIT = 12
CHORD_ORBIT = 13


class Orca:
    def __init__(self, home: Path, scratch: Path, graph: Graph) -> None:
        self._program = home / "orca"
        self._input, self._output = scratch / "orca.in", scratch / "orca.out"
        self._input.write_bytes(b"%d %d\n" % (len(graph.degrees), len(graph.edges)) + graph.text)

    def profile(self, cap: float) -> Timed[Counts]:
        """Its time has two decimals, and so may be 0."""
        output = run(self._program, "node", 4, self._input, self._output, cap=cap)
        orbits = np.loadtxt(self._output, dtype=np.int64, usecols=(CHORD_ORBIT, TIP_ORBIT))
        return Timed(float(word_after("total:", output)), by_vertex(*orbits.T))
