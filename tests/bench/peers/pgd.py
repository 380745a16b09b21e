"""PGD (github.com/nkahmed/PGD): all eleven patterns, on OpenMP threads."""
from pathlib import Path

from ..graph import Graph
from ..measure import Counts, Timed
from .process import run, word_after

LABELS = {
    "diamond": "4_chordcycle",
    "cycle": "4_cycle",
    "paw": "4_tailed_tris",
    "claw": "3_star",
    "clique": "4_clique",
    "path": "4_path",
    "co-diamond": "4_1edge",
    "co-cycle": "4_2edge",
    "co-paw": "4_2star",
    "co-claw": "4_tri",
    "independent": "4_indep",
}
# Past about 65,500 vertices its count of independent sets overflows.
MOST_VERTICES_FOR_INDEPENDENT = 65_000


class Pgd:
    def __init__(self, home: Path, scratch: Path, threads: int, graph: Graph) -> None:
        self._program = home / "pgd"
        self._threads = threads
        self._input = scratch / "pgd.csv"
        self._input.write_bytes(graph.text.replace(b" ", b","))
        self._labels = dict(LABELS)
        if graph.vertices > MOST_VERTICES_FOR_INDEPENDENT:
            del self._labels["independent"]

    def census(self, cap: float) -> Timed[Counts]:
        output = run(self._program, "-f", self._input, "-w", self._threads, cap=cap)
        counts = {
            pattern: int(word_after(f"total_{label} =", output))
            for pattern, label in self._labels.items()
        }
        return Timed(float(word_after("graphlet decomposition time:", output)), counts)
