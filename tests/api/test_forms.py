"""Uploads as multipart forms."""
import subprocess

import pytest
from harness import BOUNDARY, as_form
from sample_graphs import ONE_DIAMOND

FILE = ("file", ONE_DIAMOND, "tiny.txt")
BODY, HEADERS = as_form(FILE)
SCANNED_AT_ONCE = 2**16


def post(daemon, *parts, query=""):
    return daemon.call("POST", "/v1/graphs" + query, *as_form(*parts))


def test_curl_sends_a_form(daemon, tmp_path):
    path = tmp_path / "Zoë's; friends.csv"
    path.write_bytes(b"gene,partner\n" + ONE_DIAMOND.replace(b" ", b","))
    command = ["curl", "--noproxy", "*", "-sSf", "-F", f'graph=@"{path}"', "-F", "header=yes"]
    subprocess.run([*command, "http://%s:%d/v1/graphs" % daemon.address], check=True)
    graph = daemon.get("/v1/graphs", limit=1)["items"][0]
    assert (graph["name"], graph["format"], graph["edges"]) == (path.name, "csv", 5)


@pytest.mark.parametrize(
    "parts, query, name",
    [
        ([FILE], "", "tiny.txt"),
        ([FILE], "?name=asked", "asked"),
        ([FILE, ("name", "typed é".encode())], "", "typed é"),
        ([("name", b""), ("format", b""), ("other", b"", ""), FILE], "", "tiny.txt"),
        ([("data", ONE_DIAMOND, "C:\\graphs\\old.txt")], "", "old.txt"),
        ([("data", ONE_DIAMOND, "x" * 3000)], "", None),
        ([("file", ONE_DIAMOND)], "", None),
    ],
)
def test_the_filename_is_the_default_name(daemon, parts, query, name):
    graph = post(daemon, *parts, query=query).expect(201)
    assert (graph["name"], graph["edges"]) == (name, 5)


@pytest.mark.parametrize(
    "body, kind",
    [
        (b"a preamble\r\n" + BODY + b"an epilogue", HEADERS["Content-Type"]),
        (BODY.rstrip(), f'Multipart/Form-Data; charset=utf-8; Boundary="{BOUNDARY}"'),
        (BODY, "multipart/form-data"),
        (ONE_DIAMOND, "multipart/form-data"),
    ],
)
def test_forms_as_clients_send_them(daemon, body, kind):
    assert daemon.call("POST", "/v1/graphs", body, {"Content-Type": kind}).expect(201)["edges"] == 5


def test_the_boundary_may_lie_across_blocks(daemon):
    for length in range(SCANNED_AT_ONCE - len(BOUNDARY) - 12, SCANNED_AT_ONCE + 2):
        text = ONE_DIAMOND.rstrip().rjust(length, b"\n")
        graph = post(daemon, ("file", text, "g"), ("name", b"after")).expect(201)
        assert (graph["name"], graph["vertices"], graph["edges"]) == ("after", 4, 5)


def test_lines_are_those_of_the_file(daemon):
    assert post(daemon, ("file", b"1 2\n2 3\x00\n", "g")).refused("bad_graph")["line"] == 2


@pytest.mark.parametrize(
    "parts, query, code, word",
    [
        ([], "", "bad_request", "no file"),
        ([("file", b"", "")], "", "bad_request", "no file"),
        ([("file", b"", "empty.txt")], "", "bad_graph", "empty"),
        ([FILE, FILE], "", "bad_request", "more than one file"),
        ([FILE, ("heder", b"no")], "", "unknown_field", "heder"),
        ([FILE, ("header", b"maybe")], "", "invalid_value", "yes or no"),
        ([FILE, ("name", b"a\nb")], "", "invalid_value", "name"),
        ([FILE, ("name", b"\xff")], "", "bad_request", "UTF-8"),
        ([FILE, ("name", b"a\0b")], "", "bad_request", "UTF-8"),
        ([FILE, ("name", b"a")], "?name=b", "bad_request", "more than once"),
        ([FILE, *[("name", b"")] * 17], "", "bad_request", "16 fields"),
        ([("graph", ONE_DIAMOND * 100)], "", "bad_request", "as a file"),
    ],
)
def test_a_bad_form(daemon, parts, query, code, word):
    with daemon.storing_nothing():
        post(daemon, *parts, query=query).refused(code, word)


def test_an_encoded_part_is_refused(daemon):
    body = BODY.replace(b"\r\n\r\n", b"\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n")
    daemon.call("POST", "/v1/graphs", body, HEADERS).refused("bad_request", "Transfer-Encoding")


def test_a_form_that_is_cut_off_anywhere_is_refused(daemon):
    with daemon.storing_nothing():
        for length in range(len(BODY.rstrip())):
            reply = daemon.call("POST", "/v1/graphs", BODY[:length], HEADERS)
            reply.refused("bad_request", "cut off")
