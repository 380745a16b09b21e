"""Bad input is refused with its cause, and leaves nothing behind."""
import gzip
import json

import pytest
from sample_graphs import ONE_DIAMOND

ZIPPED = gzip.compress(b"".join(b"%d %d\n" % (v, v + 1) for v in range(20_000)))

# The body, and the line at fault if it is certain.
BAD_GRAPHS = {
    "empty": (b"", None),
    "only comments": (b"# nothing\n", None),
    "one name": (b"# title\n1 2\n\n3\n4 5\n", 4),
    "one name, far down": (b"1 2\n" * 50_000 + b"3\n", 50_001),
    "one name, gzipped": (gzip.compress(b"1 2\n1 3\n3\n"), 3),
    "NUL in a name": (b"1 2\n2 3\x004\n", 2),
    "partly UTF-8": ("é 2\n".encode() + b"2 \xff\xfe\n", 2),
    "gzip cut in its data": (ZIPPED[: len(ZIPPED) // 2], None),
    "gzip cut in its trailer": (ZIPPED[:-1], None),
    "gzip with a wrong checksum": (ZIPPED[:-8] + bytes(4) + ZIPPED[-4:], None),
    "gzip of nothing": (gzip.compress(b""), None),
    "JSON cut off": (b'{"edges": [[1, 2],\n[2,', 2),
    "JSON with one end": (b'{"edges": [\n[1, 2],\n[3]]}', 3),
    "JSON with a null": (b'{"edges": [[1, null]]}', 1),
    "JSON with a misspelt key": (b'{"egdes": [[1, 2]]}', 1),
    "JSON with more after it": (b'{"edges": [[1, 2]]}\n{"edges": [[2, 3]]}', 2),
    "JSON nested deeply": (b'{"edges":' + b"[" * 50_000, 1),
}


@pytest.fixture(scope="module")
def graph(daemon):
    return daemon.upload(ONE_DIAMOND)["id"]


def refuse(daemon, target, body, code, *words):
    with daemon.storing_nothing():
        return daemon.call("POST", target, body).refused(code, *words)


@pytest.mark.parametrize("fault", BAD_GRAPHS)
def test_bad_graph(daemon, fault):
    body, line = BAD_GRAPHS[fault]
    problem = refuse(daemon, "/v1/graphs", body, "bad_graph")
    assert line is None or problem["line"] == line


def test_lost_line_ends_name_the_curl_flag(daemon):
    refuse(daemon, "/v1/graphs", ONE_DIAMOND.replace(b"\n", b""), "bad_graph", "--data-binary")


def test_an_ambiguous_graph_names_the_parameter_that_settles_it(daemon):
    ragged = b"1 2\n2 3 4 5\n3 1\n"
    refuse(daemon, "/v1/graphs", ragged, "ambiguous_graph", "format=adjlist", "columns=1,2")
    assert daemon.upload(ragged, format="adjlist")["edges"] == 5
    assert daemon.upload(ragged, columns="1,2")["edges"] == 3
    assert daemon.upload(ragged, format="edgelist")["edges"] == 3


@pytest.mark.parametrize(
    "query, code, word",
    [
        ("nmae=x", "unknown_field", "nmae"),
        ("%ff=x", "unknown_field", ""),
        ("format=xls", "invalid_value", "edgelist"),
        ("format", "invalid_value", "format"),
        ("format=json", "bad_graph", "JSON"),
        ("name=", "invalid_value", "name"),
        ("name=%ff", "invalid_value", "name"),
        ("name=a%0Ab", "invalid_value", "name"),
        ("name=" + "x" * 201, "invalid_value", "name"),
        ("name=a&name=b", "bad_request", "name"),
    ],
)
def test_bad_upload_query(daemon, query, code, word):
    refuse(daemon, f"/v1/graphs?{query}", ONE_DIAMOND, code, word)


@pytest.mark.parametrize(
    "task, field",
    [("detect", "epsilom"), ("detect", "epsilon"), ("estimate", "through"), ("detect", "numbers")]
    + [("count", field) for field in ("epsilon", "delta", "product", "through")],
)
def test_a_field_outside_the_task_is_refused_by_name(daemon, graph, task, field):
    refuse(daemon, "/v1/jobs", {"graph": graph, "task": task, field: 0.1}, "unknown_field", field)


BAD_VALUES = {
    ("detect", "graph"): [7, None, [[1, 2]]],
    ("detect", "task"): ["Count", "", 1],
    ("detect", "pattern"): ["square", 0],
    ("detect", "algorithm"): ["sampling", "", True],
    ("detect", "product"): ["gpu", 1],
    ("detect", "through"): [None, ["a"], True],
    ("estimate", "product"): ["gpu"],
    ("count", "algorithm"): ["sampling"],
    ("estimate", "algorithm"): ["fastest"],
    ("count", "seed"): [-1, 1.5, "1", 2**53],
    ("count", "timeout_seconds"): [0, -1, "60", 1e300],
    ("detect", "delta"): [0, 1],
    ("estimate", "delta"): [0, 1, -0.5],
    ("estimate", "epsilon"): [0, 1, -0.1, "0.1", None],
}


@pytest.mark.parametrize(
    "task, field, value", [(*key, value) for key, values in BAD_VALUES.items() for value in values]
)
def test_bad_value(daemon, graph, task, field, value):
    refuse(daemon, "/v1/jobs", {"graph": graph, "task": task, field: value}, "invalid_value", field)


def test_a_number_past_64_bits_is_quoted(daemon, graph):
    refuse(daemon, "/v1/jobs", {"graph": graph, "seed": 2**64}, "invalid_value", str(2**64))


def test_a_job_needs_a_graph_that_exists(daemon):
    refuse(daemon, "/v1/jobs", {"task": "count"}, "invalid_value", "graph")
    for absent in ("g_absent", "inline", "../graphs", "é" * 3000):
        refuse(daemon, "/v1/jobs", {"graph": absent}, "not_found")


@pytest.mark.parametrize(
    "body",
    [
        b"",
        b"graph=GRAPH",
        b'{"graph": "GRAPH"',
        b'["GRAPH"]',
        b'{"graph": "GRAPH"} {}',
        b'{"graph": "GRAPH", "task": "count", "task": "detect"}',
        b'{"graph": "GRAPH", "seed": 1\x00}',
        b'{"graph": "GRAPH", "task": "\xff"}',
    ],
)
def test_a_job_that_is_not_one_json_object(daemon, graph, body):
    refuse(daemon, "/v1/jobs", body.replace(b"GRAPH", graph.encode()), "bad_request")


@pytest.mark.parametrize("inline", [{}, {"edges": [[1]]}, {"edges": [], "weights": []}])
def test_a_bad_inline_graph_is_refused_at_once(daemon, inline):
    refuse(daemon, "/v1/jobs", {"graph": inline}, "bad_graph")


def test_lines_of_an_inline_graph_are_those_of_the_request(daemon):
    body = '{\n"task": "count",\n"graph": {"edges": [[1, 2],\n[3]]}}'
    assert refuse(daemon, "/v1/jobs", body, "bad_graph")["line"] == 4


@pytest.mark.parametrize("wait", ["-1", "60.5", "soon", "nan", "inf", "1s", ""])
def test_bad_wait(daemon, graph, wait):
    refuse(daemon, f"/v1/jobs?wait={wait}", json.dumps({"graph": graph}), "invalid_value", "wait")
