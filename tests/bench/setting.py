"""What one run of the benchmark was asked for, and what its suites share."""
import subprocess
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from . import generators, sources
from .daemon import Daemon, serving
from .graph import EdgeFile, Graph, Kind
from .measure import BenchError

NEXT_KERNELS = {"avx512": "avx2", "avx2": "portable"}


@dataclass(frozen=True)
class Setting:
    build: Path
    scratch: Path
    folder: Path | None
    peers: dict[str, Path]  # the folders of those that were given, by lower-case name
    kernels: str
    threads: int
    repeats: int
    tiny: bool
    plots: Path | None  # where to draw them

    @cached_property
    def graphs(self) -> list[Graph]:
        found = sources.read_folder(self.folder) if self.folder else sources.generate(self.tiny)
        return sorted(found, key=lambda graph: list(Kind).index(graph.kind))

    @cached_property
    def small_graph(self) -> Graph:
        """For the slow programs that stand in for a peer that was not given."""
        return generators.communities(*((80, 10, 12) if self.tiny else (500, 80, 30)))

    @cached_property
    def kernel_sets(self) -> list[str]:
        """The kernels in use, and those that a host with an older CPU would get."""
        with self.daemon() as daemon:
            used = daemon.request("GET", "/v1/info")["kernels"]
        return [used, NEXT_KERNELS[used]] if used in NEXT_KERNELS else [used]

    def power_law_file(self, edges: int) -> EdgeFile:
        """Written once in a run, by power_law.c."""
        path = self.scratch / f"power-law-{edges}.edges"
        if not path.exists():
            with path.open("wb") as file:
                command = [str(self.build / "tests/bench/power_law"), str(edges)]
                if subprocess.run(command, stdout=file).returncode != 0:
                    raise BenchError(f"{path} could not be written: is the disk full?")
        return EdgeFile(f"power-law, {edges:,} edges", path, edges)

    def daemon(
        self, *flags: str, threads: int | None = None, kernels: str | None = None
    ) -> AbstractContextManager[Daemon]:
        common = ["--kernels", kernels or self.kernels, "--threads", str(threads or self.threads)]
        return serving(self.build / "diamondd", self.scratch, [*common, *flags])
