"""HTTP itself: framing, odd URLs, and clients that stall or leave."""
import contextlib
import os
import signal
from resource import RLIMIT_NOFILE

import pytest
import sample_graphs as graphs
from harness import eventually
from sample_graphs import ONE_DIAMOND


def test_a_chunked_upload_split_anywhere(daemon):
    assert daemon.upload(bytes([byte]) for byte in ONE_DIAMOND)["edges"] == 5


@pytest.mark.parametrize("chunk", [1000, 65_536, 10**7])
def test_a_long_chunked_upload_loses_no_byte(daemon, chunk):
    body = graphs.half_dense_text(800, seed=1)
    graph = daemon.upload(body[at : at + chunk] for at in range(0, len(body), chunk))
    assert (graph["vertices"], graph["edges"]) == (800, body.count(b"\n"))
    assert not any(graph["ignored"].values())


def test_expect_continue(daemon):
    headers = {"Content-Length": len(ONE_DIAMOND), "Expect": "100-continue"}
    with daemon.raw("POST", "/v1/graphs", headers) as request:
        assert request.peek_status() == 100
        request.send(ONE_DIAMOND)
        assert request.reply().expect(201)["edges"] == 5


def test_a_length_beside_chunks_is_refused(daemon):
    headers = {"Content-Length": 4, "Transfer-Encoding": "chunked"}
    with daemon.storing_nothing(), daemon.raw("POST", "/v1/graphs", headers) as request:
        request.send(b"4\r\n1 2\n\r\n0\r\n\r\n")
        request.reply().refused("bad_request", "Content-Length")


def test_a_refusal_reaches_a_client_that_is_still_sending(daemon):
    with daemon.storing_nothing():
        daemon.call("POST", "/v1/graphs?nmae=x", b"1 2\n" * 3_000_000).refused("unknown_field")


@pytest.mark.parametrize(
    "target", ["/healthz%00x", "/v1/graphs?limit=1%00x", "/v1/jobs?limit%00=1"]
)
def test_an_encoded_nul_does_not_cut_the_url_short(daemon, target):
    daemon.call("GET", target).refused("bad_request")


@pytest.mark.parametrize(
    "target",
    ["/v2/graphs", "/v1/graphs/%ff", "/v1/graphs/..", "/v1/jobs/x/y", "/v1/jobs/" + "x" * 4000],
    ids=lambda target: target[:20],
)
def test_unknown_paths(daemon, target):
    daemon.call("GET", target).refused("not_found")


def test_a_url_cannot_forge_a_line_of_the_log(daemon):
    assert daemon.call("GET", "/v1/jobs/x%0Aforged%1B").status in (400, 404)
    daemon.get("/healthz")
    assert "\nforged" not in daemon.log() and "\x1b" not in daemon.log()


@pytest.mark.parametrize("chunked", [False, True])
def test_an_aborted_upload_leaves_nothing(daemon, chunked):
    with daemon.storing_nothing():
        daemon.upload_in_part(chunked).socket.close()


def test_stalled_uploads_hold_up_no_one(daemon):
    with contextlib.ExitStack() as stack:
        headers = {"Content-Length": len(ONE_DIAMOND)}
        stalled = [
            stack.enter_context(daemon.raw("POST", "/v1/graphs", headers)) for _ in range(20)
        ]
        for request in stalled:
            request.send(ONE_DIAMOND[:6])
        assert daemon.count(daemon.upload(ONE_DIAMOND)["id"]) == 1
        for request in stalled:
            request.send(ONE_DIAMOND[6:])
        assert [request.reply().expect(201)["edges"] for request in stalled] == [5] * 20


def test_one_connection_serves_many_requests(daemon):
    steps = [
        ("GET", "/healthz", None, 200),
        ("POST", "/v1/graphs", ONE_DIAMOND, 201),
        ("POST", "/v1/graphs", b"1 2\n3\n", 400),
        ("GET", "/absent", None, 404),
        ("POST", "/v1/jobs?wait=60", {"graph": {"edges": []}}, 200),
        ("GET", "/v1/jobs?limit=1", None, 200),
    ]
    with daemon.connect() as connection:
        connection.connect()
        first_socket = connection.sock
        for method, target, body, status in steps:
            daemon.call(method, target, body, connection=connection).expect(status)
            assert connection.sock is first_socket


@pytest.mark.parametrize("route", ["", "/events", "/witnesses", "/witnesses?format=csv", "/edges"])
def test_nothing_follows_the_reply_to_head(daemon, route):
    job = daemon.run(graphs.wheel(7).as_json(), task="list")["id"]
    with daemon.raw("HEAD", f"/v1/jobs/{job}{route}", {"Connection": "close"}) as request:
        with request.socket.makefile("rb") as received:
            head, _, rest = received.read().partition(b"\r\n\r\n")
    assert head.startswith(b"HTTP/1.1 ") and rest == b""


def test_the_listener_recovers_from_the_connection_limit(launch):
    daemon = launch(limits={RLIMIT_NOFILE: 64})  # which allows 16 connections, and 4 spare ones
    descriptors = daemon.descriptors()
    with contextlib.ExitStack() as stack:
        for _ in range(20):
            stack.enter_context(daemon.connect()).connect()
        eventually(lambda: daemon.descriptors() == descriptors + 20, "taking all of them")
        # While it is frozen, so that it finds all of them closed in one turn of its loop.
        daemon.process.send_signal(signal.SIGSTOP)
        os.waitpid(daemon.process.pid, os.WUNTRACED)
    with daemon.raw("GET", "/healthz") as request:
        daemon.process.send_signal(signal.SIGCONT)
        request.reply().expect(200)
