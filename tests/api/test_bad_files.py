"""A file that is ambiguous, broken or no graph's is refused with its remedy, and leaves nothing."""
import bz2
import gzip
import io
import lzma
import tarfile
import zipfile
from pathlib import Path

import outside_files as outside
import pytest
from harness import with_query
from outside_files import FOREIGN_WRITERS, WRITERS, file_by
from sample_graphs import ONE_DIAMOND


def refuse(daemon, body, code, *words, **query):
    with daemon.storing_nothing():
        return daemon.call("POST", with_query("/v1/graphs", query), body).refused(code, *words)


# ---- Options and ambiguity ----


@pytest.mark.parametrize(
    "option, value",
    [("encoding", "runes"), ("delimiter", "||"), ("header", "1"), ("columns", "a")]
    + [("zeros", "no"), ("index", "first")],
)
def test_a_bad_option_is_refused_before_the_body(daemon, option, value):
    target = with_query("/v1/graphs", {option: value})
    with daemon.raw("POST", target, {"Content-Length": 9, "Expect": "100-continue"}) as request:
        request.reply().refused("invalid_value", option, value)


def test_an_option_that_the_format_does_not_take_is_refused(daemon):
    body = file_by("igraph GML", 0).body
    refuse(daemon, body, "invalid_value", '"delimiter"', "gml", delimiter="tab")
    refuse(daemon, body, "invalid_value", '"header"', "gml", format="gml", header="no")


TWO_GRAPHS = '<graphml><graph><edge source="a" target="b"/></graph><graph/></graphml>'
STORED_ZERO = "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 0\n2 3 1\n"

# The body, and the number of edges under each parameter that the refusal must name.
AMBIGUOUS = {
    "a stored zero": (STORED_ZERO, {"zeros=keep": 2, "zeros=drop": 1}),
    "a weight of zero": ("from,to,weight\na,b,0\nb,c,2\n", {"zeros=keep": 2, "zeros=drop": 1}),
    "a running count": (
        "1,7,8\n2,8,9\n3,7,8\n4,7,9\n5,9,8\n",
        {"columns=1,2": 5, "columns=2,3": 3},
    ),
    "sizes or an edge": ("4 4\n1 2\n2 3\n3 4\n1 3\n", {"format=edgelist": 4, "format=orca": 4}),
    "two graphs": (TWO_GRAPHS, {"index=0": 1}),
}


@pytest.mark.parametrize("case", AMBIGUOUS)
def test_two_likely_readings_are_each_named(daemon, case):
    body, readings = AMBIGUOUS[case]
    assert refuse(daemon, body, "ambiguous_graph", *readings)["status"] == 422
    for query, edges in readings.items():
        assert daemon.call("POST", f"/v1/graphs?{query}", body).expect(201)["edges"] == edges


# ---- Broken and foreign files ----


@pytest.mark.parametrize(
    "writer",
    [
        name
        for name, row in WRITERS.items()
        if row[1] in ("mtx", "dimacs", "gml", "graphml", "gexf", "json", "matrix")
    ],
)
def test_a_file_that_knows_its_end_is_refused_when_cut_off(daemon, writer):
    body = file_by(writer, 0).body
    whole_lines = body.rfind(b"\n", 0, len(body) * 3 // 4) + 1
    for length in {whole_lines, len(body) * 3 // 4} - {0}:
        with daemon.storing_nothing():
            reply = daemon.call("POST", "/v1/graphs", body[:length])
            assert reply.status in (400, 422), reply


@pytest.fixture(scope="module")
def small(launch_shared):
    return launch_shared("--max-memory", "2G")


@pytest.mark.parametrize("size", [1_999_999_999, 2**32 + 2, 2**64 + 2])
@pytest.mark.parametrize(
    "format, template",
    [
        ("mtx", "%%MatrixMarket matrix coordinate pattern general\nN N 1\n1 2\n"),
        ("dimacs", "p edge N 1\ne 1 2\n"),
        ("pajek", "*Vertices N\n*Edges\n1 2\n"),
        ("orca", "N 1\n0 1\n"),
        ("metis", "N 1\n2\n1\n"),
    ],
)
def test_a_declared_size_past_a_limit_is_refused_before_allocating(small, format, template, size):
    with small.storing_nothing():
        reply = small.call("POST", f"/v1/graphs?format={format}", template.replace("N", str(size)))
        assert reply.status == 413, reply
    status = Path(f"/proc/{small.process.pid}/status").read_text()
    assert int(status.partition("VmHWM:")[2].split()[0]) < 2**19  # in KiB


@pytest.mark.parametrize("writer", FOREIGN_WRITERS)
def test_another_format_is_not_taken_for_some_graph(daemon, writer):
    body = outside.written(FOREIGN_WRITERS[writer], outside.random_edges(0))
    with daemon.storing_nothing():
        reply = daemon.call("POST", "/v1/graphs", body)
        assert reply.status in (400, 422), reply


def zipped(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


def tarred(mode):
    file = io.BytesIO()
    with tarfile.open(fileobj=file, mode=mode) as archive:
        archive.addfile(tarfile.TarInfo("graph.txt"))
    return file.getvalue()


CONTAINERS = {
    "zip": zipped({"graph.txt": ONE_DIAMOND}),
    ".xlsx": zipped({"[Content_Types].xml": "<Types/>", "xl/workbook.xml": "<workbook/>"}),
    ".ods": zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet"}),
    ".xls": bytes.fromhex("d0cf11e0a1b11ae1") + bytes(504),
    "tar": tarred("w"),
    "tar archive": tarred("w:gz"),
    "xz": lzma.compress(ONE_DIAMOND),
    "bzip2": bz2.compress(ONE_DIAMOND),
    "zstd": bytes.fromhex("28b52ffd2004210000") + b"a b\n",
    "7z": bytes.fromhex("377abcaf271c0004") + bytes(24),
    "gzipped twice": gzip.compress(gzip.compress(ONE_DIAMOND)),
}


@pytest.mark.parametrize("name", CONTAINERS)
def test_an_archive_or_workbook_is_named(daemon, name):
    refuse(daemon, CONTAINERS[name], "bad_graph", name)
    refuse(daemon, CONTAINERS[name], "bad_graph", name, format="csv")
