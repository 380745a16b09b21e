"""Too many connections, clients that are too slow, draining, and an owner who is full."""
import contextlib
import select
import signal
import socket

import pytest
from harness import PATIENCE, eventually
from sample_graphs import ONE_DIAMOND

# ---- Connections ----


def test_past_the_limit_a_client_is_told_so_and_probes_still_pass(launch):
    daemon = launch("--max-connections", 3)
    with contextlib.ExitStack() as stack:
        held = [stack.enter_context(daemon.connect()) for _ in range(3)]
        for connection in held:
            info = daemon.call("GET", "/v1/info", connection=connection).expect(200)
        assert info["limits"]["max_connections"] == 3
        refusal = daemon.call("POST", "/v1/graphs", ONE_DIAMOND)
        refusal.refused("unavailable", "3 connections", "--max-connections")
        assert refusal.headers["Retry-After"] and refusal.headers["Connection"] == "close"
        assert daemon.get("/healthz") == daemon.get("/readyz") == {"status": "ok"}
        with socket.create_connection(daemon.address, PATIENCE / 2) as silent:
            assert silent.recv(1) == b""
        daemon.call("GET", "/v1/info", connection=held[0]).expect(200)
    eventually(lambda: daemon.call("GET", "/v1/info").status == 200, "a free place")


# ---- Slow clients ----


@pytest.fixture(scope="module")
def impatient(launch_shared):
    return launch_shared("--request-timeout", "1s", "--min-upload-rate", "1K")


def trickle(link, piece, rounds):
    """Sends a piece each tenth of a second. Returns whether the daemon spoke before the last."""
    for _ in range(rounds):
        if select.select([link], [], [], 0.1)[0]:
            return True
        link.sendall(piece)
    return False


def test_an_upload_that_trickles_is_refused(impatient):
    with impatient.storing_nothing():
        with impatient.raw("POST", "/v1/graphs", {"Content-Length": 10**6}) as request:
            assert trickle(request.socket, b"1 2\n", 10 * PATIENCE)
            request.reply().refused("too_slow", "1024 bytes", "--request-timeout")


def test_an_upload_that_keeps_the_rate_may_outlast_the_timeout(impatient):
    piece = b"1 2\n" * 1000
    with impatient.raw("POST", "/v1/graphs", {"Content-Length": 18 * len(piece)}) as request:
        assert not trickle(request.socket, piece, 18)
        assert request.reply().expect(201)["edges"] == 1


def test_headers_that_trickle_are_refused(impatient):
    with socket.create_connection(impatient.address, PATIENCE) as link:
        link.sendall(b"GET /healthz HTTP/1.1\r\n")
        assert trickle(link, b"A: b\r\n", 10 * PATIENCE)
        assert link.recv(12) == b"HTTP/1.1 408"


def test_a_long_poll_is_no_slow_client(launch_slow, slow):
    daemon = launch_slow("--request-timeout", "1s")
    job = daemon.submit(slow.graph, task="count", pattern="cycle")
    queued = daemon.submit(slow.graph, task="count")
    assert daemon.job(queued, wait=1.6)["status"] == "queued"
    daemon.cancel(job)


def test_a_client_that_leaves_in_mid_upload_frees_its_place(launch):
    daemon = launch("--request-timeout", "1h")
    descriptors = daemon.descriptors()
    daemon.process.send_signal(signal.SIGSTOP)  # so that the close comes with the last bytes
    with daemon.raw("POST", "/v1/graphs", {"Content-Length": 100}) as request:
        request.send(b"1 2\n")
    daemon.process.send_signal(signal.SIGCONT)
    eventually(lambda: daemon.log_lines(status=499), "the end of the request")
    eventually(lambda: daemon.descriptors() == descriptors, "the closing of its socket")


# ---- Draining ----


def begin_draining(daemon):
    daemon.process.terminate()
    eventually(lambda: daemon.call("GET", "/readyz").status == 503, "draining")


def test_an_upload_in_flight_finishes_and_no_new_work_is_taken(launch):
    daemon = launch("--grace", "1h")
    with daemon.raw("POST", "/v1/graphs", {"Content-Length": len(ONE_DIAMOND)}) as upload:
        upload.send(ONE_DIAMOND[:6])
        eventually(upload.all_is_read, "the upload's start")
        begin_draining(daemon)
        assert daemon.get("/healthz")
        refusal = daemon.call("POST", "/v1/graphs", ONE_DIAMOND)
        assert refusal.refused("unavailable", "stopping") and refusal.headers["Retry-After"]
        upload.send(ONE_DIAMOND[6:])
        graph = upload.reply().expect(201)
    assert daemon.process.wait(PATIENCE) == 0
    daemon.stop()
    assert daemon.start().items("/v1/graphs") == [graph]


def test_a_job_that_ends_within_the_grace_is_reported_and_the_queue_is_kept(launch_slow, slow):
    daemon = launch_slow("--grace", "1h")
    running = daemon.submit(slow.graph, task="count", timeout_seconds=1)
    daemon.await_start(running)
    queued = daemon.submit(slow.graph)
    with daemon.raw("GET", f"/v1/jobs/{running}?wait=60") as first:
        with daemon.raw("GET", f"/v1/jobs/{queued}?wait=60") as second:
            eventually(lambda: first.all_is_read() and second.all_is_read(), "the polls' start")
            daemon.process.terminate()
            assert first.reply().expect(200)["error"]["code"] == "timeout"
            assert second.reply().expect(200)["status"] == "queued"
    assert daemon.process.wait(PATIENCE) == 0
    daemon.stop()
    assert daemon.start().await_end(queued)["status"] == "succeeded"


@pytest.mark.parametrize("grace, signals", [("1s", 1), ("1h", 2)])
def test_a_job_that_is_cut_off_runs_again(launch_slow, slow, grace, signals):
    daemon = launch_slow("--grace", grace)
    job = daemon.submit(slow.graph, task="count")
    daemon.await_start(job)
    daemon.process.terminate()
    if signals == 2:
        eventually(lambda: daemon.call("GET", "/readyz").status == 503, "draining")
        assert daemon.job(job)["status"] == "running"
        daemon.process.terminate()
    assert daemon.process.wait(PATIENCE) == 0
    assert f"{job} was stopped" in daemon.log()
    daemon.stop()
    daemon.start("--grace", 0).await_start(job)


# ---- Owners ----


def test_an_owner_with_no_room_is_refused_before_the_body_unless_it_may_be_a_repeat(launch):
    daemon, key = launch("--max-owner-disk", 2000), {"Idempotency-Key": "first"}
    graph = daemon.call("POST", "/v1/graphs", ONE_DIAMOND, key).expect(201)
    headers = {"Content-Length": 2**30, "Expect": "100-continue"}
    with daemon.storing_nothing(), daemon.raw("POST", "/v1/graphs", headers) as request:
        assert request.peek_status() == 413
        request.reply().refused("quota_exceeded")
    assert daemon.call("POST", "/v1/graphs", ONE_DIAMOND, key).expect(201) == graph
