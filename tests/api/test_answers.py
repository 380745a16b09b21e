"""Counts, detections and estimates against closed forms and igraph, on every set of kernels."""
import functools

import pytest
import sample_graphs as graphs
from sample_graphs import Graph, check_diamond

KERNELS = ["best", "portable", "avx2", "avx512"]

GRAPHS = {
    "no vertex": Graph(0, [], 0),
    "no edge": Graph(5, [], 0),
    "one edge": graphs.clique(2),
    "one diamond": graphs.book(2),
    "clique": graphs.clique(70),
    "clique less an edge": graphs.clique_less_an_edge(67).shuffled(1),
    "bipartite": graphs.multipartite(30, 41),
    "multipartite": graphs.multipartite(1, 2, 17, 33, 76).shuffled(2),
    "book": graphs.book(700).shuffled(3),
    "wheel": graphs.wheel(1000).shuffled(4),
    "rook": graphs.rook(13).shuffled(5),
    "one diamond among cliques": graphs.rook(12).beside(graphs.book(2)).shuffled(6),
    "sparse": graphs.uniform(500, 0.02, seed=7),
    "half dense": graphs.uniform(65, 0.5, seed=8),
    "dense": graphs.uniform(66, 0.9, seed=9),
    "communities": graphs.communities(600, 300, seed=10),
    "hubs": graphs.hubs(400, 4, seed=11),
}


@pytest.fixture(scope="module")
def stored(launch_shared):
    """A data directory that holds all of GRAPHS, and their ids."""
    maker = launch_shared()
    ids = {name: maker.store(graph) for name, graph in GRAPHS.items()}
    maker.stop()
    return maker.data_dir, ids


@pytest.fixture(scope="module")
def using(launch_shared, stored):
    """Gives the daemon that was started with these kernels."""
    return functools.cache(
        lambda kernels: launch_shared("--kernels", kernels, "--threads", 2, copy_of=stored[0])
    )


@pytest.mark.parametrize(
    "graph",
    [
        graphs.multipartite(1, 2, 3, 5),
        graphs.clique(6),
        graphs.clique_less_an_edge(7),
        graphs.book(6),
        graphs.wheel(4),
        graphs.rook(5),
        graphs.wheel(9).beside(graphs.book(3)).shuffled(1),
    ],
)
def test_closed_forms_agree_with_igraph(graph):
    assert graph.closed_form == graph.count_by_igraph()


@pytest.mark.parametrize("name", GRAPHS)
@pytest.mark.parametrize("kernels", KERNELS)
def test_count(using, stored, kernels, name):
    assert using(kernels).count(stored[1][name]) == GRAPHS[name].diamonds


@pytest.mark.parametrize("name", GRAPHS)
@pytest.mark.parametrize("algorithm", ["auto", "exact"])
def test_detect(using, stored, algorithm, name):
    graph = GRAPHS[name]
    found, *others = (
        using(kernels).result(stored[1][name], algorithm=algorithm, seed=1) for kernels in KERNELS
    )
    assert all(other == found for other in others)
    assert found["found"] == (graph.diamonds > 0)
    assert found["certain"] and found["miss_probability"] == 0
    if found["found"]:
        check_diamond(found["witness"], graph.edges)
    else:
        assert found["witness"] is None


def check_estimate(result, graph, epsilon):
    assert abs(result["estimate"] - graph.diamonds) <= epsilon * graph.diamonds
    assert result["low"] <= graph.diamonds <= result["high"]
    assert result["low"] <= result["estimate"] <= result["high"]
    if result["exact"]:
        assert result["low"] == result["high"]
    if result["witness"]:
        check_diamond(result["witness"], graph.edges)


@pytest.mark.parametrize("name", GRAPHS)
@pytest.mark.parametrize("algorithm", ["auto", "sampling"])
def test_estimate(using, stored, algorithm, name):
    request = dict(task="estimate", algorithm=algorithm, epsilon=0.2, delta=1e-6, seed=1)
    first, *others = (using(kernels).result(stored[1][name], **request) for kernels in KERNELS)
    assert all(other == first for other in others)
    check_estimate(first, GRAPHS[name], 0.2)


def test_kernels_fall_back_to_the_best_that_the_cpu_has(using):
    in_use = {kernels: using(kernels).get("/v1/info")["kernels"] for kernels in KERNELS}
    assert in_use["portable"] == "portable"
    assert in_use["avx512"] == in_use["best"]
    assert in_use["avx2"] == ("portable" if in_use["best"] == "portable" else "avx2")


def test_count_past_32_bits(daemon):
    graph = graphs.book(100_000)
    assert daemon.count(daemon.upload(graph.as_text())["id"]) == graph.diamonds > 2**32


def test_plentiful_diamonds_are_sampled_and_the_seed_matters(daemon):
    graph = graphs.multipartite(*[60] * 10)
    stored = daemon.upload(graph.as_text())["id"]
    request = dict(task="estimate", algorithm="sampling", epsilon=0.2, delta=1e-4)
    results = [daemon.result(stored, seed=seed, **request) for seed in range(4)]
    assert all(result["samples"] > 0 and not result["exact"] for result in results)
    assert len({result["estimate"] for result in results}) > 1
    for result in results:
        check_estimate({**result, "witness": None}, graph, 0.2)
    check_diamond(results[0]["witness"], graph.edges)


def test_results_do_not_depend_on_threads(launch):
    bodies = [graphs.half_dense_text(400, seed=2), graphs.hubs(8000, 8, seed=3).as_text()]
    requests = [{"task": task} for task in ("detect", "count", "estimate")]
    requests += [{"algorithm": "exact"}, {"task": "estimate", "algorithm": "sampling"}]

    def results(threads):
        daemon = launch("--threads", threads)
        ids = [daemon.upload(body)["id"] for body in bodies]
        jobs = [daemon.run(graph, seed=5, **request) for graph in ids for request in requests]
        assert {(job["status"], job["stats"]["threads"]) for job in jobs} == {
            ("succeeded", threads)
        }
        return [job["result"] for job in jobs]

    assert results(1) == results(2) == results(5)
