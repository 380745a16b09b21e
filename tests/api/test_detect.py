"""Every algorithm and pattern of detection, and the estimate by oracle, against enumeration."""
import json
import re
from itertools import combinations

import pytest
import sample_graphs as graphs
from sample_graphs import check_diamond, edge_set

DEGREES = {
    "diamond": [3, 3, 2, 2],
    "cycle": [2, 2, 2, 2],
    "paw": [3, 2, 2, 1],
    "claw": [3, 1, 1, 1],
    "clique": [3, 3, 3, 3],
    "path": [2, 2, 1, 1],
    "co-diamond": [1, 1, 0, 0],
    "co-cycle": [1, 1, 1, 1],
    "co-paw": [2, 1, 1, 0],
    "co-claw": [2, 2, 2, 0],
    "independent": [0, 0, 0, 0],
}
# Each algorithm, and the other routines that may decide for it.
PARTS = {
    "vertex": [],
    "heavy": [],
    "deg3": [],
    "algebraic": [],
    "light": ["deg3"],
    "combinatorial": ["vertex", "light"],
    "sensitive": ["heavy", "light", "deg3", "algebraic"],
}
SMALL = [graphs.uniform(9, density, seed=3) for density in (0.15, 0.5, 0.85)]


def degrees(four, edges):
    return [sum(frozenset((u, v)) in edges for v in four) for u in four]


def copies(graph, pattern):
    edges, quadruples = edge_set(graph.edges), combinations(map(str, range(graph.vertices)), 4)
    return [set(q) for q in quadruples if sorted(degrees(q, edges))[::-1] == DEGREES[pattern]]


def check_answer(result, graph, pattern, allowed):
    """`allowed` are the copies that may be the witness."""
    assert result["found"] == bool(allowed)
    assert result["certain"] or 0 < result["miss_probability"] <= 1e-6
    if allowed:
        witness, edges = result["witness"], edge_set(graph.edges)
        pairs = edge_set(combinations(witness["vertices"], 2))
        assert set(witness["vertices"]) in allowed
        assert degrees(witness["vertices"], edges) == DEGREES[pattern]
        assert edge_set(witness["edges"]) == pairs & edges
        assert edge_set(witness["missing"]) == pairs - edges


@pytest.mark.parametrize("algorithm", PARTS)
def test_a_named_algorithm_decides_alone(daemon, algorithm):
    for graph in graphs.rook(4), graphs.rook(4).beside(graphs.book(2)).shuffled(1):
        result = daemon.result(graph.as_json(), algorithm=algorithm, seed=1)
        check_answer(result, graph, "diamond", copies(graph, "diamond"))
        assert result["algorithm"] in [algorithm, *PARTS[algorithm]]


@pytest.mark.parametrize("pattern", DEGREES)
def test_every_pattern(daemon, pattern):
    modular = [] if pattern in ("clique", "independent") else ["light", "algebraic"]
    for graph in SMALL:
        for algorithm in ["auto", "exact", *modular]:
            result = daemon.result(graph.as_json(), pattern=pattern, algorithm=algorithm, seed=2)
            check_answer(result, graph, pattern, copies(graph, pattern))


@pytest.mark.parametrize("pattern", ["diamond", "claw"])
def test_through_each_vertex(daemon, pattern):
    graph = graphs.book(3).beside(graphs.clique(4)).shuffled(1)
    stored = daemon.store(graph)
    for vertex in range(graph.vertices):
        allowed = [four for four in copies(graph, pattern) if str(vertex) in four]
        result = daemon.result(stored, pattern=pattern, through=vertex)
        check_answer(result, graph, pattern, allowed)


@pytest.mark.parametrize("name", ["-0", "1.50", "1e3", str(2**70), '"007"', '"Zoë"'])
def test_through_names_a_vertex_by_its_spelling(daemon, name):
    edges = '[[V, "a"], [V, "b"], [V, "c"], ["a", "b"], ["a", "c"], [0, 7], [1.5, 1000]]'
    body = '{"through":V, "graph": {"edges": %s}}' % edges
    job = daemon.call("POST", "/v1/jobs?wait=60", body.replace("V", name)).expect(200)
    assert job["request"]["through"] == name.strip('"')
    assert name.strip('"') in job["result"]["witness"]["vertices"]


def test_an_unknown_vertex_is_named(daemon):
    graph = graphs.book(2)
    with daemon.storing_nothing():
        body = {"graph": graph.as_json(), "through": "03"}
        daemon.call("POST", "/v1/jobs", body).refused("invalid_value", '"03"', "through")
    error = daemon.run(daemon.store(graph), through=44)["error"]
    assert error["code"] == "invalid_value" and '"44"' in error["detail"]


@pytest.mark.parametrize(
    "fields, fitting",
    [
        ({"pattern": "cycle", "algorithm": "heavy"}, {"auto", "exact", "light", "algebraic"}),
        ({"pattern": "clique", "algorithm": "algebraic"}, {"auto", "exact"}),
        ({"through": 0, "algorithm": "deg3"}, {"auto", "exact", "vertex"}),
    ],
)
def test_an_algorithm_that_does_not_apply_names_those_that_do(daemon, fields, fitting):
    with daemon.storing_nothing():
        reply = daemon.call("POST", "/v1/jobs", {"graph": SMALL[0].as_json(), **fields})
    remedy = reply.refused("invalid_value", fields["algorithm"])["detail"].partition(" Use ")[2]
    assert set(re.findall(r"\w+", remedy)) & {"auto", "exact", *PARTS} == fitting


def test_the_product_changes_no_result(daemon):
    graph = graphs.rook(9).beside(graphs.book(3)).shuffled(2)
    stored = daemon.store(graph)
    for algorithm in ("deg3", "algebraic"):
        bits, blas = (
            daemon.result(stored, algorithm=algorithm, product=product, seed=3)
            for product in ("bits", "blas")
        )
        check_diamond(bits["witness"], graph.edges)
        assert bits == blas
    body = {"graph": stored, "algorithm": "combinatorial", "product": "blas"}
    daemon.call("POST", "/v1/jobs", body).refused("invalid_value", "product")


def test_a_named_algorithm_that_runs_out_of_time_names_auto(daemon):
    stored = daemon.store(graphs.rook(30))
    error = daemon.run(stored, algorithm="algebraic", delta=1e-300, timeout_seconds=0.2)["error"]
    assert error["code"] == "timeout" and "auto" in error["detail"]
    assert daemon.result(stored, delta=1e-300)["certain"]


def test_an_estimate_says_what_its_guarantee_is(daemon):
    small, large = graphs.uniform(30, 0.4, seed=4), graphs.multipartite(100, 100, 100)
    for graph, algorithm, guarantee in (
        (graphs.book(2), "auto", "exact"),
        (large, "sampling", "proven"),
        (small, "oracle", "empirical"),
    ):
        fields = {"task": "estimate", "algorithm": algorithm, "epsilon": 0.3, "seed": 5}
        result = daemon.result(daemon.store(graph), **fields)
        assert (result["guarantee"], result["exact"]) == (guarantee, guarantee == "exact")
        assert result["estimate"] == pytest.approx(graph.diamonds, rel=0.3)


def test_the_kernels_of_openblas_are_shown(daemon):
    assert f"OpenBLAS on {daemon.get('/v1/info')['blas_kernels']}," in daemon.log()


def test_a_large_inline_graph_arrives_whole(daemon):
    wheel = graphs.wheel(60_000)
    assert len(json.dumps(wheel.as_json())) > 2**20
    assert daemon.count(wheel.as_json()) == wheel.diamonds
