"""What one run of the benchmark was asked for, and what its suites share."""
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from . import sources
from .daemon import Daemon, serving
from .graph import Graph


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
        return sources.read_folder(self.folder) if self.folder else sources.generate(self.tiny)

    def daemon(self, *flags: str, threads: int | None = None) -> AbstractContextManager[Daemon]:
        common = ["--kernels", self.kernels, "--threads", str(threads or self.threads)]
        return serving(self.build / "diamondd", self.scratch, [*common, *flags])
