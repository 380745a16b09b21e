"""Ratios to a peer that may be stopped, and their means by kind of graph."""
from collections.abc import Callable
from statistics import geometric_mean

from .graph import Graph, Kind
from .measure import Answer, Counts, Timed
from .report import Outcome, figure, milliseconds, speedup, speedup_bound

CAP_SECONDS = 12.0
# A stopped peer does not say how long it read its input, so this much more is allowed for that.
READING_SECONDS_AN_EDGE = 3e-6


def capped(peer: Callable[[float], Timed[Counts]], graph: Graph) -> Callable[[], Timed[Counts]]:
    """The peer as a side of a race. It takes its cap, and raises TimeoutError there."""

    def side() -> Timed[Counts]:
        try:
            return peer(CAP_SECONDS + READING_SECONDS_AN_EDGE * len(graph.edges))
        except TimeoutError:
            return Timed(CAP_SECONDS, {}, stopped=True)

    return side


def time_cell(run: Timed[Answer]) -> str:
    return "over " * run.stopped + milliseconds(run.seconds)


class Ratios:
    """Those of one piece of work against one peer."""

    def __init__(self, work: str, peer: str, targets: dict[Kind, float]) -> None:
        self._work, self._peer, self._targets = work, peer, targets
        self._ratios: dict[Kind, list[float]] = {}
        self._bounded: set[Kind] = set()

    def add(self, graph: Graph, ours: Timed[Answer], theirs: Timed[Answer]) -> str:
        """Returns the ratio's cell."""
        if theirs.seconds == 0:
            return "too short to tell"
        ratio = theirs.seconds / ours.seconds
        self._ratios.setdefault(graph.kind, []).append(ratio)
        if theirs.stopped:
            self._bounded.add(graph.kind)
        return "over " * theirs.stopped + figure(ratio)

    def outcomes(self) -> list[Outcome]:
        return [
            (speedup_bound if kind in self._bounded else speedup)(
                f"{self._work}, {kind.value} graphs (geometric mean of {len(group)})",
                geometric_mean(group),
                self._peer,
                self._targets.get(kind),
            )
            for kind, group in self._ratios.items()
        ]
