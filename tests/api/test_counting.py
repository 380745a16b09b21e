"""The census, counts, estimates, lists and profiles, against enumeration and igraph."""
from collections import Counter
from itertools import combinations
from math import comb

import igraph
import pytest
import sample_graphs as graphs
from sample_graphs import edge_set
from test_detect import DEGREES, copies, degrees

MIXED = graphs.uniform(10, 0.5, seed=3)


def census(daemon, graph):
    counts = daemon.result(graph, task="census")["counts"]
    return {pattern: int(count) for pattern, count in counts.items() if count != "0"}


def witnesses(daemon, graph, **fields):
    job = daemon.run(graph, task="list", **fields)
    return job["result"], daemon.items(f"/v1/jobs/{job['id']}/witnesses")


@pytest.fixture(scope="module")
def mixed(daemon):
    return daemon.store(MIXED)


def test_the_census_agrees_with_igraph(daemon):
    graph = graphs.communities(80, 50, seed=1)
    counts = census(daemon, daemon.store(graph))
    assert sum(counts.values()) == comb(80, 4)
    motifs = igraph.Graph(graph.vertices, graph.edges).motifs_randesu(size=4)
    shapes = [igraph.Graph.Isoclass(4, number) for number in range(len(motifs))]
    for shape, count in zip(shapes, motifs):
        (pattern,) = [p for p in DEGREES if DEGREES[p] == sorted(shape.degree(), reverse=True)]
        assert counts[pattern] == count or not shape.is_connected()


def test_counts_past_64_bits(daemon):
    leaves = 500_003
    star = daemon.upload(b"".join(b"0 %d\n" % (v + 1) for v in range(leaves)))["id"]
    assert census(daemon, star) == {"claw": comb(leaves, 3), "independent": comb(leaves, 4)}
    isolated = daemon.upload({"edges": [], "vertices": list(range(10**6))})["id"]
    assert census(daemon, isolated) == {"independent": comb(10**6, 4)}


@pytest.mark.parametrize("pattern", DEGREES)
def test_each_pattern_is_counted_estimated_and_listed(daemon, mixed, pattern):
    truth, edges = set(map(frozenset, copies(MIXED, pattern))), edge_set(MIXED.edges)
    assert census(daemon, mixed).get(pattern, 0) == len(truth)
    assert daemon.count(mixed, pattern=pattern) == len(truth)
    estimate = daemon.result(mixed, task="estimate", pattern=pattern, seed=1)
    assert estimate["low"] <= len(truth) <= estimate["high"]

    result, rows = witnesses(daemon, mixed, pattern=pattern)
    assert result == {"listed": len(truth), "complete": True} and len(rows) == len(truth)
    assert {frozenset(row["vertices"]) for row in rows} == truth
    for row in rows:
        pairs = edge_set(combinations(row["vertices"], 2))
        assert degrees(row["vertices"], edges) == DEGREES[pattern]
        assert (edge_set(row["edges"]), edge_set(row["missing"])) == (pairs & edges, pairs - edges)


def test_a_list_through_a_vertex(daemon, mixed):
    truth = [four for four in copies(MIXED, "paw") if "7" in four]
    _, rows = witnesses(daemon, mixed, pattern="paw", through=7)
    assert truth and sorted(sorted(row["vertices"]) for row in rows) == sorted(map(sorted, truth))


def test_a_random_list_follows_its_seed(daemon):
    book = graphs.book(30).as_json()
    lists = [witnesses(daemon, book, order="random", limit=9, seed=seed) for seed in (1, 1, 2)]
    assert lists[0] == lists[1] != lists[2]
    result, rows = lists[0]
    assert result == {"listed": 9, "complete": False}
    assert len({frozenset(row["vertices"]) for row in rows}) == 9


def test_a_profile_agrees_with_enumeration(daemon):
    graph = graphs.rook(2).beside(graphs.uniform(13, 0.5, seed=2)).shuffled(1)
    truth, edges = copies(graph, "diamond"), edge_set(graph.edges)
    chords = [frozenset(v for v, d in zip(q, degrees(q, edges)) if d == 3) for q in truth]
    as_chord = Counter(v for chord in chords for v in chord)
    anywhere = Counter(v for four in truth for v in four)

    job = daemon.run(graph.as_json(), task="profile")
    heaviness = job["result"].pop("heaviness")
    assert 3 <= heaviness["low"] <= heaviness["high"]
    assert job["result"] == {
        "count": str(len(truth)),
        "vertices_in_diamonds": len(anywhere),
        "deg3_vertices": len(as_chord),
        "chords": len(set(chords)),
    }
    rows = daemon.items(f"/v1/jobs/{job['id']}/vertices")
    assert [anywhere[row["vertex"]] for row in rows] == sorted(anywhere.values(), reverse=True)
    assert {row["vertex"]: (int(row["as_chord"]), int(row["as_tip"])) for row in rows} == {
        v: (as_chord[v], anywhere[v] - as_chord[v]) for v in anywhere
    }
    rows = daemon.items(f"/v1/jobs/{job['id']}/edges")
    assert [int(row["as_chord"]) for row in rows] == sorted(Counter(chords).values(), reverse=True)
    assert {frozenset((r["u"], r["v"])): int(r["as_chord"]) for r in rows} == Counter(chords)


@pytest.mark.parametrize("task", ["census", "list", "profile"])
def test_a_request_can_be_submitted_as_it_was_echoed(daemon, mixed, task):
    job = daemon.run(mixed, task=task)
    assert daemon.result(**job["request"]) == job["result"]


@pytest.mark.parametrize(
    "fields, code, word",
    [
        ({"task": "profile", "pattern": "claw"}, "invalid_value", "claw"),
        ({"task": "census", "pattern": "claw"}, "invalid_value", "claw"),
        ({"task": "census", "pattern": "four-sum"}, "invalid_value", "census"),
        ({"task": "census", "algorithm": "exact"}, "invalid_value", "auto"),
        ({"task": "list", "algorithm": "sampling"}, "invalid_value", "auto"),
        ({"task": "list", "order": "best"}, "invalid_value", "random"),
        ({"task": "list", "limit": 0}, "invalid_value", "limit"),
        ({"task": "list", "limit": "5"}, "invalid_value", "limit"),
        ({"task": "profile", "limit": 5}, "unknown_field", "limit"),
        ({"task": "census", "through": "1"}, "unknown_field", "through"),
    ],
)
def test_what_makes_no_sense_is_refused(daemon, mixed, fields, code, word):
    with daemon.storing_nothing():
        daemon.call("POST", "/v1/jobs", {"graph": mixed, **fields}).refused(code, word)


def test_what_cannot_fit_is_refused_at_submission(launch):
    daemon = launch("--max-memory", "8M", "--threads", 1)
    cap = daemon.get("/v1/info")["limits"]["max_list_limit"]
    large = daemon.upload(graphs.half_dense_text(1100, seed=1))["id"]
    with daemon.storing_nothing():
        for fields, code, word in [
            ({"task": "list", "limit": cap + 1}, "invalid_value", "limit"),
            ({"task": "list", "limit": cap}, "out_of_memory", "limit"),
            ({"task": "profile"}, "out_of_memory", "edges"),
        ]:
            daemon.call("POST", "/v1/jobs", {"graph": large, **fields}).refused(code, word)
