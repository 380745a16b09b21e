"""Uploading, reading and deleting graphs."""
import gzip
import json

import pytest
import sample_graphs as graphs
from sample_graphs import ONE_DIAMOND, check_diamond, edge_set

SAMPLE = graphs.communities(60, 30, seed=1)
TEXT = SAMPLE.as_text()
JSON = json.dumps({"edges": SAMPLE.edges}).encode()

SPELLINGS = {
    "plain": (TEXT, "edgelist"),
    "tabs and comments": (b"# Graph\n% From\tTo\n\n" + TEXT.replace(b" ", b"\t"), "edgelist"),
    "CRLF": (TEXT.replace(b"\n", b"\r\n"), "edgelist"),
    "no last line end": (TEXT.rstrip(), "edgelist"),
    "byte-order mark": (b"\xef\xbb\xbf" + TEXT, "edgelist"),
    "more columns": (TEXT.replace(b"\n", b" 0.5 1700000000\n"), "edgelist"),
    "gzip": (gzip.compress(TEXT), "edgelist"),
    "gzip in two members": (gzip.compress(TEXT[:101]) + gzip.compress(TEXT[101:]), "edgelist"),
    "JSON": (JSON, "json"),
    "gzipped JSON": (gzip.compress(JSON), "json"),
}


def stored_edges(daemon, graph):
    return daemon.items(f"/v1/graphs/{graph['id']}/edges")


def test_upload_then_get(daemon):
    reply = daemon.call("POST", "/v1/graphs?name=first", ONE_DIAMOND)
    graph = reply.expect(201)
    assert (graph["name"], graph["vertices"], graph["edges"]) == ("first", 4, 5)
    assert graph["ignored"] == {"self_loops": 0, "duplicate_edges": 0} and graph["notes"] == []
    assert reply.headers["Location"] == f"/v1/graphs/{graph['id']}"
    assert daemon.get(reply.headers["Location"]) == graph
    assert daemon.get("/v1/graphs", limit=1)["items"] == [graph]


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_every_spelling_gives_the_same_graph(daemon, spelling):
    body, format = SPELLINGS[spelling]
    for graph in (daemon.upload(body), daemon.upload(body, format=format)):
        assert (graph["format"], graph["edges"]) == (format, len(SAMPLE.edges))
    assert edge_set(stored_edges(daemon, graph)) == edge_set(SAMPLE.edges)
    assert daemon.count(graph["id"]) == SAMPLE.diamonds


@pytest.mark.parametrize("kind", ["application/x-www-form-urlencoded", "application/json"])
def test_content_type_is_not_trusted(daemon, kind):
    graph = daemon.call("POST", "/v1/graphs", ONE_DIAMOND, {"Content-Type": kind}).expect(201)
    assert (graph["format"], graph["edges"]) == ("edgelist", 5)


def test_loops_and_repeats_are_dropped_and_reported(daemon):
    graph = daemon.upload(ONE_DIAMOND + b"b a\na b\nd b\nc c\ne e\n")
    assert (graph["vertices"], graph["edges"]) == (5, 5)
    assert graph["ignored"] == {"self_loops": 2, "duplicate_edges": 3}
    assert daemon.count(graph["id"]) == 1


def test_ignored_columns_are_noted(daemon):
    assert "column" in " ".join(daemon.upload(SPELLINGS["more columns"][0])["notes"])


def test_isolated_vertices_are_kept(daemon):
    graph = daemon.upload({"edges": [[1, "2"]], "vertices": ["alone", 2]})
    assert (graph["vertices"], graph["edges"]) == (3, 1)


@pytest.mark.parametrize(
    "names, as_json",
    [
        (["7", "007", "7.0", "-7"], False),
        (["18446744073709551616", "18446744073709551617", "4294967296", "0"], False),
        (["Ångström", "蛋白", "🔷", "back\\slash"], False),
        (["two words", 'a "quote"', "<b>'; DROP--", "%s%n"], True),
    ],
)
def test_names_come_back_as_spelled(daemon, names, as_json):
    edges = [(names[u], names[v]) for u, v in graphs.book(2).edges]
    graph = daemon.upload({"edges": edges} if as_json else "".join(f"{u} {v}\n" for u, v in edges))
    assert edge_set(stored_edges(daemon, graph)) == edge_set(edges)
    check_diamond(daemon.result(graph["id"])["witness"], edges)
    check_diamond(daemon.result({"edges": edges})["witness"], edges)


def test_json_numbers_name_vertices_by_their_text(daemon):
    body = '{"edges": [[2.50, 1e3], [2.50, 0.1], [2.50, %d], [1e3, 0.1], [1e3, %d]]}'
    body %= (2**64, 2**64)
    inline = daemon.call("POST", "/v1/jobs?wait=60", '{"graph": %s}' % body).expect(200)
    for result in (daemon.result(daemon.upload(body)["id"]), inline["result"]):
        assert set(result["witness"]["vertices"]) == {"2.50", "1e3", "0.1", str(2**64)}


@pytest.mark.parametrize("name", ["a b+c&d=e/f%20", "'\"<script>", "../../x", "é" * 200])
def test_a_graph_name_stays_text(daemon, name):
    graph = daemon.upload(ONE_DIAMOND, name=name)
    assert graph["name"] == daemon.get(f"/v1/graphs/{graph['id']}")["name"] == name


def test_a_graph_without_a_name(daemon):
    assert daemon.upload(ONE_DIAMOND)["name"] is None


def test_delete_frees_the_disk(daemon):
    with daemon.storing_nothing():
        path = "/v1/graphs/" + daemon.upload(ONE_DIAMOND)["id"]
        daemon.get(path + "/edges")
        daemon.call("DELETE", path).expect(204)
    for method, target in [("GET", path), ("GET", path + "/edges"), ("DELETE", path)]:
        daemon.call(method, target).refused("not_found")


def test_finished_jobs_outlive_their_graph(daemon):
    graph = daemon.upload(ONE_DIAMOND)["id"]
    job = daemon.run(graph)
    daemon.call("DELETE", f"/v1/graphs/{graph}").expect(204)
    assert daemon.job(job["id"]) == job
    assert daemon.items("/v1/jobs", graph=graph) == [job]
    daemon.call("POST", "/v1/jobs", {"graph": graph}).refused("not_found")
