"""Peregrine (github.com/pdclab/peregrine): pattern matching that stops at the first match."""
from pathlib import Path
from tempfile import mkdtemp

from ..graph import Graph
from ..measure import Timed
from .process import run, word_after

# A third number makes the pair an anti-edge, and so the diamond induced.
INDUCED_DIAMOND = "1 2\n1 3\n1 4\n2 3\n2 4\n3 4 1\n"
BUNDLED_TBB = "tbb2020/lib/intel64/gcc4.8"


class Peregrine:
    def __init__(self, home: Path, scratch: Path, threads: int, graph: Graph) -> None:
        self._home = home
        self._threads = threads
        self._folder = Path(mkdtemp(dir=scratch))
        (self._folder / "pattern").write_text(INDUCED_DIAMOND)
        (self._folder / "edges").write_bytes(graph.text)
        self._run("convert_data", self._folder / "edges", self._folder / "graph")

    def detect(self) -> Timed[bool]:
        graph, pattern = self._folder / "graph", self._folder / "pattern"
        output = self._run("existence-query", graph, pattern, self._threads)
        seconds = float(word_after("all patterns finished after", output).removesuffix("s"))
        return Timed(seconds, "doesn't exist in" not in output)

    def _run(self, program: str, *arguments: object) -> str:
        libraries = str(self._home / BUNDLED_TBB)
        return run(self._home / "bin" / program, *arguments, LD_LIBRARY_PATH=libraries)
