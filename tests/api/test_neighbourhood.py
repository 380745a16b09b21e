"""A few vertices with their surroundings, held against NetworkX."""
import random

import networkx
import pytest
from harness import with_query


def around(daemon, graph, *vertices, **query):
    pairs = [("vertex", vertex) for vertex in vertices] + list(query.items())
    return daemon.call("GET", with_query(f"/v1/graphs/{graph}/neighbourhood", pairs))


def store(daemon, graph):
    return daemon.upload({"vertices": list(graph), "edges": list(graph.edges)})["id"]


@pytest.mark.parametrize("seed", range(6))
def test_the_best_connected_neighbours_come_with_all_their_edges(daemon, seed):
    rng = random.Random(seed)
    graph = networkx.relabel_nodes(networkx.gnp_random_graph(60, 0.15, seed), lambda v: f"a&b={v}")
    centres, limit = rng.sample(list(graph), rng.randint(1, 8)), rng.choice([0, 5, 500])
    found = around(daemon, store(daemon, graph), *centres, limit=limit).expect(200)

    names = [vertex["name"] for vertex in found["vertices"]]
    touches = {v: len(set(graph[v]) & set(centres)) for v in networkx.node_boundary(graph, centres)}
    assert names[: len(centres)] == centres and len(set(names)) == len(names)
    assert [touches[v] for v in names[len(centres) :]] == sorted(touches.values())[::-1][:limit]
    assert [vertex["degree"] for vertex in found["vertices"]] == [graph.degree(v) for v in names]
    assert sorted(map(sorted, found["edges"])) == sorted(map(sorted, graph.subgraph(names).edges))
    assert (found["neighbours"], found["complete"]) == (len(touches), len(touches) <= limit)


def test_a_hub_leaves_room_for_the_others(daemon):
    edges = [["hub", leaf] for leaf in range(1000)] + [["small", "x"], ["small", "y"]]
    found = around(daemon, daemon.upload({"edges": edges})["id"], "hub", "small").expect(200)
    assert len(found["vertices"]) == 52
    assert {"x", "y"} < {vertex["name"] for vertex in found["vertices"]}


def test_the_edges_are_bounded_too(daemon):
    found = around(daemon, store(daemon, networkx.complete_graph(200)), 0, limit=500).expect(200)
    assert (len(found["vertices"]), len(found["edges"]), found["complete"]) == (141, 9870, False)


def test_mistakes_are_named(daemon):
    graph = store(daemon, networkx.path_graph(20))
    around(daemon, graph).refused("invalid_value", "vertex=NAME")
    around(daemon, graph, *range(9)).refused("invalid_value", "1 to 8")
    around(daemon, graph, "absent").refused("invalid_value", "absent")
    around(daemon, graph, 1, limit=501).refused("invalid_value", "limit")
    around(daemon, "g_absent", 1).refused("not_found")
    assert len(around(daemon, graph, 5, 5).expect(200)["vertices"]) == 3
