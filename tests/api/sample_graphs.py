"""Seeded graphs, and how many induced diamonds each holds: by a closed form, or else by igraph."""
import functools
import itertools
import random
from dataclasses import dataclass
from itertools import combinations
from math import comb

import igraph

ONE_DIAMOND = b"a b\na c\na d\nb c\nb d\n"
# The fields of a job that takes minutes, needs no graph, and is never split.
ENDLESS = {
    "pattern": "four-sum",
    "task": "count",
    "numbers": [v**3 for v in range(-30000, 30000)],
}


@dataclass
class Graph:
    vertices: int
    edges: list  # pairs of numbers below `vertices`, each edge once
    closed_form: int | None = None

    @functools.cached_property
    def diamonds(self):
        return self.count_by_igraph() if self.closed_form is None else self.closed_form

    def count_by_igraph(self):
        diamond = igraph.Graph([(0, 1), (0, 2), (0, 3), (1, 2), (1, 3)]).isoclass()
        return int(igraph.Graph(self.vertices, self.edges).motifs_randesu(size=4)[diamond])

    def as_json(self):
        return {"vertices": list(range(self.vertices)), "edges": self.edges}

    def as_text(self):
        return "".join(f"{u} {v}\n" for u, v in self.edges).encode()

    def shuffled(self, seed):
        """The same graph, with its numbers and its edges in a random order."""
        rng = random.Random(seed)
        number = rng.sample(range(self.vertices), self.vertices)
        edges = [(number[u], number[v]) for u, v in rng.sample(self.edges, len(self.edges))]
        return Graph(self.vertices, edges, self.closed_form)

    def beside(self, other):
        """The disjoint union."""
        moved = [(u + self.vertices, v + self.vertices) for u, v in other.edges]
        total = self.diamonds + other.diamonds
        return Graph(self.vertices + other.vertices, self.edges + moved, total)


def edge_set(edges):
    """Edges without their order and direction, and named as the daemon names them."""
    return {frozenset(map(str, edge)) for edge in edges}


def check_diamond(witness, edges):
    """Fails unless the witness is an induced diamond among `edges`, chord first."""
    a, b, c, d = witness["vertices"]
    five = edge_set([(a, b), (a, c), (a, d), (b, c), (b, d)])
    assert edge_set(combinations((a, b, c, d), 2)) & edge_set(edges) == five
    assert len(witness["edges"]) == 5 and edge_set(witness["edges"]) == five
    assert witness["missing"] in ([[c, d]], [[d, c]])


# ---- With closed forms ----


def multipartite(*sizes):
    """A diamond's tips share a part, and the chord's ends lie in two others."""
    part = [index for index, size in enumerate(sizes) for _ in range(size)]
    edges = [(u, v) for u, v in combinations(range(len(part)), 2) if part[u] != part[v]]
    diamonds = sum(comb(size, 2) * (len(edges) - size * (len(part) - size)) for size in sizes)
    return Graph(len(part), edges, diamonds)


def clique(size):
    return multipartite(*[1] * size)


def clique_less_an_edge(size):
    return multipartite(2, *[1] * (size - 2))


def book(pages):
    """Triangles on one shared edge: any two make a diamond."""
    edges = [(0, 1)] + [(end, 2 + page) for page in range(pages) for end in (0, 1)]
    return Graph(pages + 2, edges, comb(pages, 2))


def wheel(spokes):
    """From four spokes on, each is the chord of one diamond."""
    rim = [(v, (v + 1) % spokes) for v in range(spokes)]
    return Graph(spokes + 1, rim + [(v, spokes) for v in range(spokes)], spokes)


def rook(side):
    """Rows and columns are cliques that meet in single vertices, so there is no diamond."""
    pairs = list(itertools.product(range(side), combinations(range(side), 2)))
    rows = [(line * side + i, line * side + j) for line, (i, j) in pairs]
    columns = [(i * side + line, j * side + line) for line, (i, j) in pairs]
    return Graph(side * side, rows + columns, 0)


# ---- At random ----


def uniform(vertices, density, seed):
    rng = random.Random(seed)
    return Graph(vertices, [e for e in combinations(range(vertices), 2) if rng.random() < density])


def communities(vertices, groups, seed):
    """Overlapping cliques of 2 to 7 vertices, as among co-authors."""
    rng = random.Random(seed)
    members = (sorted(rng.sample(range(vertices), rng.randint(2, 7))) for _ in range(groups))
    return Graph(vertices, sorted({edge for group in members for edge in combinations(group, 2)}))


def hubs(vertices, links, seed):
    """Preferential attachment: a few vertices of high degree among many of low."""
    rng = random.Random(seed)
    edges = [(0, 1)]
    for v in range(2, vertices):
        edges += [(u, v) for u in sorted({rng.choice(rng.choice(edges)) for _ in range(links)})]
    return Graph(vertices, edges)


def half_dense_text(vertices, seed):
    """An edge list with each edge present at even odds, made quickly enough for millions."""
    rng = random.Random(seed)
    names = [b"%d\n" % v for v in range(vertices)]
    low_bit = bytes(byte & 1 for byte in range(256))
    rows = []
    for u in range(vertices):
        later = itertools.compress(names[u + 1 :], rng.randbytes(vertices).translate(low_bit))
        rows.append((b"%d " % u).join([b"", *later]))
    return b"".join(rows)
