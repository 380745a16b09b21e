"""GraphMiner (github.com/chenxuhao/GraphMiner): merge intersections on OpenMP threads."""
from pathlib import Path

from ..graph import Graph
from ..measure import Counts, Timed
from .process import run, word_after

TYPE_SIZES = "4 8 1 2"  # bytes in a vertex, an offset, a vertex label and an edge label
MOTIFS = ("claw", "path", "paw", "cycle", "diamond", "clique")  # in its order


class GraphMiner:
    def __init__(self, home: Path, scratch: Path, threads: int, graph: Graph) -> None:
        self._programs = home / "bin"
        self._threads = str(threads)
        self._prefix = scratch / "graphminer"
        _write(graph, self._prefix)

    def count(self) -> Timed[int]:
        """Induced diamonds: its diamonds need not be induced, and each 4-clique holds six."""
        diamonds = self._run("count_omp_base", "diamond")
        cliques = self._run("clique_omp_base", "4")
        return Timed(
            float(word_after("runtime =", diamonds))
            + float(word_after("runtime [omp_base] =", cliques)),
            int(word_after("total_num =", diamonds))
            - 6 * int(word_after("num_4-cliques =", cliques)),
        )

    def census(self, cap: float) -> Timed[Counts]:
        """The six connected patterns."""
        output = self._run("motif_omp_formula", "4", cap)
        counts = {name: int(word_after(f"pattern {i}:", output)) for i, name in enumerate(MOTIFS)}
        return Timed(float(word_after("runtime [omp_fomula] =", output)), counts)  # its spelling

    def _run(self, program: str, pattern: str, cap: float | None = None) -> str:
        path = self._programs / program
        return run(path, self._prefix, pattern, cap=cap, OMP_NUM_THREADS=self._threads)


def _write(graph: Graph, prefix: Path) -> None:
    """By falling degree, which suits it best: its 4-clique count is slower by rising degree."""
    offsets, neighbours = graph.adjacency_by_degree()
    offsets.tofile(f"{prefix}.vertex.bin")
    neighbours.tofile(f"{prefix}.edge.bin")
    no_labels = (0, 0, 0)
    meta = (graph.vertices, len(neighbours), TYPE_SIZES, graph.degrees.max(), *no_labels)
    Path(f"{prefix}.meta.txt").write_text("".join(f"{line}\n" for line in meta))
