"""A simple graph, in the forms that the daemon and the peers take."""
from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]

LEAST_SOCIAL_DEGREE = 6
LEAST_DENSE_DENSITY = 0.1


class Kind(Enum):
    SOCIAL = "social-like"
    DENSE = "dense"
    OTHER = "other"


def distinct_edges(pairs: Integers) -> Integers:
    """The sorted rows (u, v) with u < v that are left without loops, directions and repeats."""
    low, high = pairs.min(axis=1), pairs.max(axis=1)
    keys = np.unique((low << 32 | high)[low != high])
    return np.column_stack((keys >> 32, keys & 0xFFFFFFFF))


@dataclass(frozen=True)
class EdgeFile:
    """An edge list that is too large to hold in memory."""

    name: str
    path: Path
    edges: int


@dataclass(frozen=True, eq=False)
class Graph:
    name: str
    edges: Integers  # as distinct_edges gives them
    original: bytes | None = None  # the file that it was read from

    @cached_property
    def degrees(self) -> Integers:
        return np.bincount(self.edges.ravel())

    @property
    def vertices(self) -> int:
        """The number of vertices that have an edge."""
        return np.count_nonzero(self.degrees)

    @property
    def kind(self) -> Kind:
        mean_degree = 2 * len(self.edges) / self.vertices
        if mean_degree < LEAST_SOCIAL_DEGREE:
            return Kind.OTHER
        density = mean_degree / (self.vertices - 1)
        return Kind.DENSE if density >= LEAST_DENSE_DENSITY else Kind.SOCIAL

    @cached_property
    def numbered(self) -> "Graph":
        """The graph with the numbers from 0 for names, and no gap: every program sees the same."""
        numbers = np.cumsum(self.degrees > 0) - 1
        return Graph(self.name, numbers[self.edges])

    @cached_property
    def _keys(self) -> Integers:
        keys: Integers = self.edges[:, 0] << 32 | self.edges[:, 1]
        return keys

    def has_edge(self, u: int, v: int) -> bool:
        key = min(u, v) << 32 | max(u, v)
        at = int(np.searchsorted(self._keys, key))
        return key in self._keys[at : at + 1]

    @cached_property
    def text(self) -> bytes:
        """The edge list: two numbers a line."""
        names = np.array([b"%d " % vertex for vertex in range(len(self.degrees))])
        letters = np.ascontiguousarray(names[self.edges]).view(np.uint8)
        second_name = letters[:, names.itemsize :]
        second_name[second_name == ord(" ")] = ord("\n")
        return bytes(letters[letters != 0].tobytes())  # NumPy pads short names with zeros

    @property
    def upload(self) -> bytes:
        return self.original or self.text

    def adjacency_by_degree(self) -> tuple[Integers, NDArray[np.uint32]]:
        """Offsets and sorted neighbour lists, with the vertices renumbered by falling degree."""
        order = np.argsort(-self.degrees, kind="stable")[: self.vertices]
        rank = np.zeros_like(self.degrees)
        rank[order] = np.arange(self.vertices)
        u, v = rank[self.edges].T
        arcs = np.sort(np.concatenate((u << 32 | v, v << 32 | u)))
        return np.append(0, np.cumsum(self.degrees[order])), arcs.astype(np.uint32)
