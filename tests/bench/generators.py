"""Generated graphs. Each has a fixed seed, so that every run measures the same ones."""
from itertools import combinations

import numpy as np

from .graph import Graph, Integers, distinct_edges

SEED = 1
# Exponents of the power laws.
DEGREE_TAIL = 2.5
GROUP_SIZE_TAIL = 2.5
MEMBERSHIP_TAIL = 4.0


def diamond() -> Graph:
    return Graph("diamond", np.array([(0, 1), (0, 2), (0, 3), (1, 2), (1, 3)]))


def rook(side: int) -> Graph:
    """The rook's moves on a board of side x side: full of large cliques, with no diamond."""
    board = np.arange(side * side).reshape(side, side)
    ends = np.array(list(combinations(range(side), 2)))
    lines = np.concatenate((board, board.T))
    return Graph(f"rook({side})", distinct_edges(lines[:, ends].reshape(-1, 2)))


def roads(side: int) -> Graph:
    """A grid that lacks many of its edges: as sparse as a road network, with no diamond."""
    board = np.arange(side * side).reshape(side, side)
    steps = [np.stack((each[:, :-1], each[:, 1:]), -1).reshape(-1, 2) for each in (board, board.T)]
    pairs = np.concatenate(steps)
    kept = np.random.default_rng(SEED).random(len(pairs)) < 0.6
    return Graph(f"roads({side})", distinct_edges(pairs[kept]))


def _random_pairs(random: np.random.Generator, vertices: int, density: float) -> Integers:
    chosen = random.random((vertices, vertices), dtype=np.float32) < density
    return np.argwhere(np.triu(chosen, 1))


def uniform(vertices: int, density: float) -> Graph:
    """G(n, p): each pair is an edge with the same probability."""
    random = np.random.default_rng(SEED)
    return Graph(f"G({vertices}, {density})", _random_pairs(random, vertices, density))


def _skewed_vertices(
    random: np.random.Generator, vertices: int, count: int, tail: float
) -> Integers:
    """Draws vertex i with a weight that falls as a power of i, as Chung and Lu's model does."""
    power = (tail - 1) / (tail - 2)
    return (vertices * random.random(count) ** power).astype(np.int64)


def power_law(vertices: int, edges: int) -> Graph:
    """Exactly so many edges, with power-law degrees. Hubs are numbered at random."""
    random = np.random.default_rng(SEED)
    names = random.permutation(vertices)
    found = np.empty((0, 2), dtype=np.int64)
    while len(found) < edges:
        drawn = names[_skewed_vertices(random, vertices, 2 * (edges + edges // 20), DEGREE_TAIL)]
        found = distinct_edges(np.concatenate((found, drawn.reshape(-1, 2))))
    surplus = random.choice(len(found), len(found) - edges, replace=False)
    return Graph(f"power-law({vertices}, {edges})", np.delete(found, surplus, axis=0))


def communities(vertices: int, groups: int, largest: int) -> Graph:
    """Overlapping groups, each about half complete, with hubs in many: like a social network."""
    random = np.random.default_rng(SEED)
    names = random.permutation(vertices)
    sizes = np.minimum(largest, 6 * (1 + random.pareto(GROUP_SIZE_TAIL - 1, groups))).astype(int)
    pairs = []
    for size in sizes:
        members = names[_skewed_vertices(random, vertices, size, MEMBERSHIP_TAIL)]
        pairs.append(members[_random_pairs(random, size, 0.5)])
    name = f"communities({vertices}, {groups}, {largest})"
    return Graph(name, distinct_edges(np.concatenate(pairs)))
