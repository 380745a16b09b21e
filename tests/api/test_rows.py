"""A job's rows: pages, streams, and their life on disk."""
import csv
import io
import json
import socket
import struct
from resource import RLIMIT_FSIZE

import pytest
import sample_graphs as graphs
from harness import eventually
from sample_graphs import ONE_DIAMOND

CSV, NDJSON = "text/csv", "application/x-ndjson"
ESCAPED = ["=1+1", "+1", "-1", "@e", "\tt", "\rr", "'q"]
AWKWARD = [*ESCAPED, "c,d", 'say "hi"', "two\nlines", "back\\slash\x01", "Zoë 💎", "007", "x" * 1000]

# The profile of ONE_DIAMOND, which every later release must read.
VERSION_1 = b"".join(
    [
        struct.pack("<8sIIQ3Q", b"DIAMROWS", 1, 4, 4, 0, 4, 1),
        *(struct.pack("<IQ8xQ8x", v, v < 2, v >= 2) for v in range(4)),
        struct.pack("<IIQ", 0, 1, 1),
        struct.pack("<5Q", 0, 1, 2, 3, 4),
        b"abcd",
        bytes.fromhex("1233fbaac18d1327"),
    ]
)
# And its list.
VERSION_1_LIST = b"".join(
    [
        struct.pack("<8sIIQ3Q", b"DIAMROWS", 1, 4, 4, 1, 0, 0),
        struct.pack("<4IB", 0, 1, 2, 3, 0b011111),
        struct.pack("<5Q", 0, 1, 2, 3, 4),
        b"abcd",
        bytes.fromhex("29831a96de0c6afe"),
    ]
)


def rows_of(job, table):
    return f"/v1/jobs/{job['id']}/{table}"


def file_of(daemon, job):
    return daemon.data_dir / "rows" / job["id"]


def download(daemon, path, kind):
    reply = daemon.call("GET", path, headers={"Accept": kind})
    assert (reply.status, reply.headers.get_content_type()) == (200, kind), reply
    if kind == NDJSON:
        return [json.loads(line) for line in reply.body.splitlines()]
    assert reply.body.startswith(b"\xef\xbb\xbf") and reply.body.endswith(b"\r\n")
    text = io.StringIO(reply.body.decode("utf-8-sig"), newline="")
    return list(csv.DictReader(text, strict=True))


def long_list(daemon):
    """A job whose NDJSON, of 30 MB, is far more than a connection holds."""
    edges = [[f"{u:0200}", f"{v:0200}"] for u, v in graphs.book(150).edges]
    return daemon.run({"edges": edges}, task="list", limit=9000)


def begin_download(daemon, job):
    request = daemon.raw("GET", rows_of(job, "witnesses?format=ndjson"))
    assert request.peek_status() == 200
    return request


def read_to_the_end(request):
    while request.socket.recv(2**20):
        pass


@pytest.fixture(scope="module")
def wheel(daemon):
    return daemon.run(graphs.wheel(20).as_json(), task="profile")


# ---- Pages and streams ----


@pytest.mark.parametrize("limit, sizes", [(7, [7, 7, 7]), (20, [20, 1]), (21, [21])])
def test_pages(daemon, wheel, limit, sizes):
    pages = daemon.pages(rows_of(wheel, "vertices"), limit=limit)
    assert list(map(len, pages)) == sizes
    assert sum(pages, []) == download(daemon, rows_of(wheel, "vertices"), NDJSON)


def test_streams_of_many_pieces(daemon):
    spokes = 30_000  # its names are more than the reader keeps at hand
    job = daemon.run(daemon.upload(graphs.wheel(spokes).as_text())["id"], task="profile")
    path = rows_of(job, "edges")
    rows = download(daemon, path, NDJSON)
    assert len({row[end] for row in rows for end in "uv"}) == spokes + 1 == len(rows) + 1
    assert download(daemon, path, CSV) == rows
    assert daemon.get(path, cursor=spokes - 3) == {"items": rows[-3:], "next": None}


def test_a_page_of_long_names_ends_early(daemon):
    with daemon.connect() as link:  # unchecked, since the schema takes seconds over so many rows
        link.request("GET", rows_of(long_list(daemon), "witnesses?limit=9000"))
        page = json.load(link.getresponse())
    assert 0 < len(page["items"]) == int(page["next"]) < 9000


def test_no_rows(daemon):
    path = rows_of(daemon.run(graphs.clique(5).as_json(), task="list"), "witnesses")
    assert daemon.items(path) == download(daemon, path, NDJSON) == download(daemon, path, CSV) == []


def test_awkward_names(daemon):
    edges = [[AWKWARD[u], AWKWARD[v]] for u, v in graphs.wheel(len(AWKWARD) - 1).edges]
    path = rows_of(daemon.run({"edges": edges}, task="list"), "witnesses")
    rows = daemon.items(path)
    assert {name for row in rows for name in row["vertices"]} == set(AWKWARD)
    assert download(daemon, path, NDJSON) == rows
    assert download(daemon, path, CSV) == [
        {column: "'" * (name in ESCAPED) + name for column, name in zip("abcd", row["vertices"])}
        | {"edges": "ab ac ad bc bd"}
        for row in rows
    ]


@pytest.mark.parametrize(
    "accept, kind",
    [
        ("*/*", "application/json"),
        ("text/html, application/xml;q=0.9, */*;q=0.8", "application/json"),
        ("text/csv;q=0", "application/json"),
        ("text/csv;q=0.4, application/json;q=0.5", "application/json"),
        ("*/*, TEXT/CSV; charset=utf-8", CSV),
        ("text/*", CSV),
        ("text/csv; q=0.5 ,application/x-ndjson", NDJSON),
        ('text/plain;note="a, text/csv", application/*;q=0.1, application/json;q=0', NDJSON),
    ],
)
def test_accept(daemon, wheel, accept, kind):
    headers = daemon.call("GET", rows_of(wheel, "edges"), headers={"Accept": accept}).headers
    assert (headers.get_content_type(), headers["Vary"]) == (kind, "Accept")


def test_a_plain_link_downloads_and_the_connection_lives_on(daemon, wheel):
    with daemon.connect() as link:
        for method in ("GET", "HEAD", "GET"):
            target = rows_of(wheel, "edges?format=csv")
            reply = daemon.call(method, target, None, {"Accept": NDJSON}, link)
            assert reply.headers.get_filename() == f"{wheel['id']}-edges.csv"
            assert len(reply.body.splitlines()) == 21 * (method == "GET")


@pytest.mark.parametrize(
    "target, code, word",
    [
        ("witnesses", "not_found", '"list"'),
        ("witnesses?format=csv", "not_found", '"list"'),
        ("edges?format=xlsx", "invalid_value", "ndjson"),
        ("edges?format=csv&limit=5", "invalid_value", "limit"),
        ("edges?cursor=20", "invalid_value", "cursor"),
    ],
)
def test_refusals(daemon, wheel, target, code, word):
    daemon.call("GET", rows_of(wheel, target)).refused(code, word)


@pytest.mark.only_on("sqlite")
def test_stalled_readers_delay_nobody_and_outlast_the_job(launch):
    daemon = launch()
    job = long_list(daemon)
    readers = [begin_download(daemon, job) for _ in range(6)]
    assert len(daemon.get(rows_of(job, "witnesses"), limit=2)["items"]) == 2
    daemon.call("DELETE", f"/v1/jobs/{job['id']}").expect(204)
    daemon.call("GET", rows_of(job, "witnesses")).refused("not_found")
    assert readers[0].reply().body.count(b"\n") == 9000
    for reader in readers:
        reader.socket.close()
    eventually(lambda: not daemon.files(), "its removal")


def test_a_crash_in_mid_stream_resets_the_connection(launch):
    daemon = launch()
    with begin_download(daemon, long_list(daemon)) as request, pytest.raises(ConnectionResetError):
        daemon.kill()
        read_to_the_end(request)


# ---- On disk ----


@pytest.mark.only_on("sqlite")
def test_rows_outlive_their_graph_and_a_crash_which_leaves_no_draft(launch):
    daemon = launch()
    graph = daemon.store(graphs.wheel(9))
    job, other = daemon.run(graph, task="list"), daemon.run(graph, task="profile")
    rows = daemon.items(rows_of(job, "witnesses"))
    daemon.call("DELETE", f"/v1/graphs/{graph}").expect(204)
    files = daemon.files()
    daemon.kill()
    file_of(daemon, other).rename(file_of(daemon, other).with_suffix(".part"))
    file_of(daemon, {"id": f"j_{'0' * 32}.part"}).write_bytes(b"cut off")
    daemon.start()
    assert daemon.files() == files
    assert len(rows) == 9 and daemon.items(rows_of(job, "witnesses")) == rows
    assert len(daemon.items(rows_of(other, "edges"))) == 9


@pytest.mark.only_on("sqlite")
def test_version_1_is_written_and_read(daemon):
    graph = daemon.upload(ONE_DIAMOND)["id"]
    assert file_of(daemon, daemon.run(graph, task="profile")).read_bytes() == VERSION_1
    profile, listing = (daemon.run(graphs.wheel(5).as_json(), task=t) for t in ("profile", "list"))
    file_of(daemon, profile).write_bytes(VERSION_1)
    file_of(daemon, listing).write_bytes(VERSION_1_LIST)
    assert daemon.items(rows_of(profile, "edges")) == [{"u": "a", "v": "b", "as_chord": "1"}]
    last = daemon.items(rows_of(profile, "vertices"))[-1]
    assert last == {"vertex": "d", "as_chord": "0", "as_tip": "1"}
    (witness,) = daemon.items(rows_of(listing, "witnesses"))
    assert (witness["vertices"], witness["missing"]) == (list("abcd"), [["c", "d"]])


@pytest.mark.only_on("sqlite")
def test_damage_is_an_error(daemon):
    job = daemon.run(graphs.wheel(60).as_json(), task="profile")
    file, target = file_of(daemon, job), rows_of(job, "vertices?format=csv")
    whole = file.read_bytes()
    places = [0, 8, 12, 30, *range(100, len(whole), 500), len(whole) - 1]
    for damaged in [
        *(whole[:at] + bytes([whole[at] ^ 2]) + whole[at + 1 :] for at in places),
        *(whole[:length] for length in (0, 50, 1024, 1030, len(whole) - 1)),
        whole[:1024] + whole[2048:3072] + whole[1024:2048] + whole[3072:],
        whole + b"\0",
    ]:
        file.write_bytes(damaged)
        daemon.call("GET", target).refused("damaged_rows", "again")
    file.unlink()
    daemon.call("GET", target).refused("damaged_rows", "missing")
    daemon.call("DELETE", f"/v1/jobs/{job['id']}").expect(204)


@pytest.mark.only_on("sqlite")
def test_damage_in_mid_stream_resets_the_connection(daemon):
    job = long_list(daemon)
    with file_of(daemon, job).open("r+b") as file:
        file.seek(100_000)
        file.write(b"damage")
    with begin_download(daemon, job) as request, pytest.raises(ConnectionResetError):
        read_to_the_end(request)


def test_a_stream_is_whole_over_http_1_0(daemon):
    target = rows_of(long_list(daemon), "witnesses?format=csv")
    with socket.create_connection(daemon.address) as link, link.makefile("rb") as reply:
        link.sendall(f"GET {target} HTTP/1.0\r\n\r\n".encode())
        assert reply.read().count(b"ab ac ad bc bd\r\n") == 9000


def test_a_full_disk_fails_the_job_alone(launch):
    daemon = launch(limits={RLIMIT_FSIZE: 2**20})
    book, files = graphs.book(500).as_json(), daemon.files()
    job = daemon.run(book, task="list", limit=100_000)
    assert (job["status"], job["error"]["status"], daemon.files()) == ("failed", 507, files)
    daemon.call("GET", rows_of(job, "witnesses")).refused("job_unsuccessful", "failed")
    assert daemon.result(book, task="list")["listed"] == 1000


def test_an_unfinished_or_cancelled_job_has_no_rows(launch_slow, slow):
    daemon = launch_slow()
    job = {"id": daemon.submit(slow.graph, task="profile")}
    daemon.call("GET", rows_of(job, "edges")).refused("job_unfinished", "wait")
    daemon.cancel(job["id"])
    daemon.call("GET", rows_of(job, "edges")).refused("job_unsuccessful", "cancelled")


def test_a_cancel_while_rows_are_written_leaves_nothing(launch):
    daemon = launch()
    files = daemon.files()
    job = daemon.submit(graphs.book(3000).as_json(), task="list", limit=1_000_000)
    eventually(lambda: daemon.files() != files, "the rows' file")
    if daemon.cancel(job)["status"] == "succeeded":
        daemon.call("DELETE", f"/v1/jobs/{job}").expect(204)
    eventually(lambda: daemon.files() == files, "the file's removal")
