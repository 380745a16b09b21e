"""A second of load from wrk, on loopback."""
from dataclasses import dataclass
from pathlib import Path

from tools import find_tool

from .measure import BenchError
from .peers import process

CONNECTIONS = 200


@dataclass(frozen=True)
class Load:
    rate: float  # replies a second
    p99: float  # seconds


def load(url: str) -> Load:
    """Fails if any request had an error status, or no reply."""
    flags = ["--threads=1", f"--connections={CONNECTIONS}", "--duration=1s", "--timeout=10s"]
    script = Path(__file__).with_suffix(".lua")
    output = process.run(find_tool("wrk"), *flags, f"--script={script}", url)
    replies, faults, microseconds, p99 = (
        int(process.word_after(f"{label}=", output))
        for label in ("replies", "faults", "microseconds", "p99")
    )
    if faults or not replies:
        raise BenchError(f"not every request for {url} was served:\n{output}")
    return Load(1e6 * replies / microseconds, p99 / 1e6)
