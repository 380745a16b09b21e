"""Graphs that are built to defeat one algorithm or another, each with its number of copies."""
from dataclasses import dataclass
from math import comb, isqrt

import numpy as np

from . import generators
from .graph import Graph, Integers, distinct_edges


@dataclass(frozen=True)
class Case:
    graph: Graph
    copies: int


def _case(name: str, copies: int, *parts: Integers) -> Case:
    """The vertices are numbered at random, so that no search is led to a copy by their order."""
    pairs = np.concatenate(parts)
    names = np.random.default_rng(generators.SEED).permutation(pairs.max() + 1)
    return Case(Graph(name, distinct_edges(names[pairs])), copies)


def renumbered(case: Case, seed: int) -> Case:
    names = np.random.default_rng(seed).permutation(len(case.graph.degrees))
    return Case(Graph(case.graph.name, distinct_edges(names[case.graph.edges])), case.copies)


def _within(members: Integers) -> Integers:
    pairs: Integers = members[np.column_stack(np.triu_indices(len(members), 1))]
    return pairs


def _across(left: Integers, right: Integers) -> Integers:
    return np.column_stack((np.repeat(left, len(right)), np.tile(right, len(left))))


def _half(random: np.random.Generator, items: Integers) -> Integers:
    chosen: Integers = items[random.random(len(items)) < 0.5]
    return chosen


def _blocks(*sizes: int) -> list[Integers]:
    """Runs of consecutive vertices."""
    return np.split(np.arange(sum(sizes)), np.cumsum(sizes)[:-1])


def book(pages: int) -> Case:
    """Every diamond has the same chord."""
    spine, tips = _blocks(2, pages)
    return _case(f"book({pages})", comb(pages, 2), _within(spine), _across(spine, tips))


def clique_with_ear(size: int) -> Case:
    """Every diamond has three vertices in one large clique."""
    members, ear = _blocks(size, 1)
    return _case(f"clique with ear({size})", size - 2, _within(members), _across(members[:2], ear))


def clique_less_edge(size: int) -> Case:
    return _case(f"clique less an edge({size})", comb(size - 2, 2), _within(np.arange(size))[1:])


def rewired_biclique(half: int) -> Case:
    """Regular, with two hidden chords: the paper's quadratic lower bound."""
    left, right = _blocks(half, half)
    kept = np.delete(_across(left, right), [1, half], axis=0)
    chords = _within(left[:2]), _within(right[:2])
    return _case(f"rewired biclique({half})", 2 * comb(half - 2, 2), kept, *chords)


def twinned_triangle(side: int, twins: int, decoys: int = 0) -> Case:
    """Dense and free of triangles, but for one edge on which `twins` vertices make one each.

    A decoy is a twin that lacks one end of that edge. It keeps the size fixed as the twins vary.
    """
    random = np.random.default_rng(generators.SEED)
    *ring, apexes = _blocks(*[side] * 5, twins + decoys)
    links = [_half(random, _across(ring[i], ring[(i + 1) % 5])) for i in range(5)]
    u, v = ring[0][:1], ring[1][:1]
    far_from_u = np.setdiff1d(ring[1], links[0][links[0][:, 0] == u, 1])
    around = np.concatenate((v, far_from_u, _half(random, ring[3])))
    parts = *links, _across(u, v), _across(apexes, around), _across(apexes[:twins], u)
    return _case(f"twinned triangle({side}, {twins})", comb(twins, 2), *parts)


def tripartite(side: int) -> Case:
    a, b, c = _blocks(side, side, side)
    copies = 3 * side * side * comb(side, 2)
    return _case(f"tripartite({side})", copies, _across(a, b), _across(b, c), _across(a, c))


def rook_with_ear(side: int) -> Case:
    ear = _across(np.arange(2), np.array([side * side]))
    return _case(f"rook with ear({side})", side - 2, generators.rook(side).edges, ear)


def sun(size: int) -> Case:
    """Three cliques that meet pairwise in one vertex."""
    shared, *rests = _blocks(3, *[size - 2] * 3)
    cliques = (_within(np.append(np.delete(shared, i), rest)) for i, rest in enumerate(rests))
    return _case(f"sun({size})", 3 * (size - 2), *cliques)


def windmill(blades: int) -> Case:
    """Triangles on one hub, which punishes work that is quadratic in a degree."""
    hub, tips = _blocks(1, 2 * blades)
    return _case(f"windmill({blades})", 0, _across(hub, tips), tips.reshape(-1, 2))


def biclique(left: int, right: int) -> Case:
    return _case(f"biclique({left}, {right})", 0, _across(*_blocks(left, right)))


def clique(size: int) -> Case:
    return _case(f"clique({size})", 0, _within(np.arange(size)))


def hard(size: int) -> list[Case]:
    """Some of each family, with edges of the order of `size` squared."""
    many, side = size * size // 10, 2 * isqrt(size)
    return [
        book(many),
        clique_with_ear(size),
        clique_less_edge(size),
        rewired_biclique(size),
        *(twinned_triangle(size // 4 + 1, twins) for twins in (1, 2, size // 4)),
        tripartite(size // 3),
        Case(generators.rook(side), 0),
        rook_with_ear(side),
        sun(size // 2),
        windmill(many),
        biclique(1, many),
        biclique(size, size),
        clique(size),
    ]


def planted_cycles(vertices: int, left: int, right: int) -> Case:
    """Counted in induced 4-cycles, which all lie in one biclique.

    The other vertices are a dense graph that splits into a clique and an independent set.
    """
    random = np.random.default_rng(generators.SEED)
    third = vertices // 3
    joined, apart, *sides = _blocks(third, vertices - third - left - right, left, right)
    parts = _within(joined), _half(random, _across(joined, apart)), _across(*sides)
    name = f"planted cycles({vertices}, {left}, {right})"
    return _case(name, comb(left, 2) * comb(right, 2), *parts)
