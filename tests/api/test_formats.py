"""Files that other programs wrote give the same graph, however they were saved and sent."""
import gzip
import json
from pathlib import Path

import outside_files as outside
import pytest
from contract import SPEC
from harness import as_form
from outside_files import WRITERS, File, file_by
from sample_graphs import edge_set

FORMATS = SPEC["components"]["schemas"]["Format"]["enum"]


@pytest.fixture(scope="module")
def daemon(launch_shared):
    """Its own, since hundreds of graphs would slow the other tests' look for stray files."""
    return launch_shared()


def stored_edges(daemon, graph):
    """Not checked against openapi.yaml, which would take most of these tests' time."""
    with daemon.connect() as link:
        link.request("GET", f"/v1/graphs/{graph['id']}/edges?limit=1000")
        return edge_set(json.load(link.getresponse())["items"])


def check(daemon, graph, file):
    assert (graph["format"], graph["vertices"]) == (file.format, file.vertices), graph
    assert stored_edges(daemon, graph) == file.edges


def pairs(text):
    return edge_set(edge.split("-") for edge in text.split())


# ---- Writers ----

# For the formats that none of the outside programs writes.
SAMPLES = {
    "SIF": File(
        "Zoë pp b c\nb pd c\nc pp Åsa\nlone\n".encode(), "sif", 5, pairs("Zoë-b Zoë-c b-c c-Åsa")
    ),
    "ORCA": File(b"5 4\n0 1\n0 2\n1 2\n2 3\n", "orca", 5, pairs("0-1 0-2 1-2 2-3")),
    "METIS": File(b"5 4\n2 3\n1 3\n1 2 5\n\n3\n", "metis", 5, pairs("1-2 1-3 2-3 3-5")),
}


def test_every_format_has_a_sample_and_a_fuzz_target(daemon):
    detail = daemon.call("POST", "/v1/graphs?format=none").refused("invalid_value")["detail"]
    served = set(detail.partition("one of: ")[2].rstrip(".").split(", "))
    sampled = {row[1] for row in WRITERS.values()} | {file.format for file in SAMPLES.values()}
    fuzzed = {folder.name for folder in (Path(__file__).parents[1] / "fuzz/seeds").iterdir()}
    assert served == set(FORMATS) == sampled == fuzzed - {"sniff", "form"}


@pytest.mark.parametrize("writer", WRITERS)
def test_a_file_reads_back_to_its_edges(daemon, writer):
    for seed in range(1, 3):
        file = file_by(writer, seed)
        check(daemon, daemon.upload(file.body), file)
    check(daemon, daemon.upload(file.body, format=file.format), file)


@pytest.mark.parametrize("kind", ["-g", "-s"])
@pytest.mark.parametrize("vertices", [4, 16, 28, 60, 63])  # 28 begins with "[", and 60 with "{"
def test_each_of_nautys_random_graphs_is_read_by_its_index(daemon, kind, vertices):
    body = outside.nauty("genrang", kind, "-P2", "-S1", str(vertices), "3")
    daemon.call("POST", "/v1/graphs", body).refused("ambiguous_graph", "index")
    for index, line in enumerate(body.splitlines(keepends=True)):
        ends = outside.nauty("listg", "-e", text=line).decode().split()[2:]
        file = File(body, "graph6", vertices, edge_set(zip(ends[::2], ends[1::2])))
        check(daemon, daemon.upload(body, index=index), file)


# ---- Saved differently ----

# How the text becomes bytes, and a word of the note about it.
SAVINGS = {
    "BOM": (lambda text: text.encode("utf-8-sig"), ""),
    "UTF-16": (lambda text: text.encode("utf-16"), "UTF-16LE"),
    "UTF-16BE without a BOM": (lambda text: text.encode("utf-16-be"), "UTF-16BE"),
    "Windows-1252": (lambda text: text.encode("cp1252"), ""),
    "CRLF": (lambda text: text.replace("\n", "\r\n").encode(), ""),
    "CR": (lambda text: text.replace("\n", "\r").encode(), ""),
    "no last line end": (lambda text: text.rstrip("\n").encode(), ""),
    "gzipped UTF-16": (lambda text: gzip.compress(text.encode("utf-16")), "UTF-16LE"),
}


@pytest.mark.parametrize("writer", [*WRITERS, *SAMPLES])
def test_a_file_saved_differently_is_the_same_graph(daemon, writer):
    file = SAMPLES.get(writer) or file_by(writer, 0)
    text = file.body.decode().replace("\r\n", "\n")
    for saving, (save, word) in SAVINGS.items():
        reply = daemon.call("POST", "/v1/graphs", save(text))
        assert reply.status == 201 and word in " ".join(reply.json["notes"]), (saving, reply)
        check(daemon, reply.json, file)
    for body in (file.body, gzip.compress(file.body)):
        form = as_form(("file", body, "graph"))
        check(daemon, daemon.call("POST", "/v1/graphs", *form).expect(201), file)


def test_a_late_legacy_byte_is_noted_and_a_mixture_refused(daemon):
    body = b"a b\n" * 100_000 + b"b caf\xe9\n"
    assert "line 100001), and was read as Windows-1252" in daemon.upload(body)["notes"][-1]
    mixed = daemon.call("POST", "/v1/graphs", "é b\n".encode() + body)
    assert mixed.refused("bad_graph", "encoding=")["line"] == 100_002


# ---- Options ----


@pytest.mark.parametrize(
    "body, query, edges",
    [
        ("Łódź Kraków\n".encode("cp1250"), {"encoding": "windows-1250"}, "Łódź-Kraków"),
        ("東京,大阪\n".encode("shift_jis"), {"encoding": "Shift_JIS"}, "東京-大阪"),
        ("a|b\nb|c\n", {"delimiter": "|"}, "a-b b-c"),
        ("a,1;b,2\nb,2;c,3\n", {"delimiter": "semicolon"}, "a,1-b,2 b,2-c,3"),
        ("a;1,b;2\nb;2,c;3\n", {"delimiter": "comma"}, "a;1-b;2 b;2-c;3"),
        ("a,1\tb,2\nb,2\tc,3\n", {"delimiter": "tab"}, "a,1-b,2 b,2-c,3"),
        ("a,1 b,2\nb,2 c,3\n", {"delimiter": "space"}, "a,1-b,2 b,2-c,3"),
        ("gene,partner\na,b\n", {"header": "yes"}, "a-b"),
        ("gene partner\na b\n", {"header": "yes"}, "a-b"),
        ("from,to\nto,b\n", {"header": "no"}, "from-to to-b"),
        ("source,target,via\na,b,c\n", {"columns": "Source, via"}, "a-c"),
        ("x,a,b\ny,b,c\n", {"columns": "2,3"}, "a-b b-c"),
        ("x a b\ny b c\n", {"columns": "2,3"}, "a-b b-c"),
    ],
)
def test_an_option_is_followed(daemon, body, query, edges):
    assert stored_edges(daemon, daemon.upload(body, **query)) == pairs(edges)
