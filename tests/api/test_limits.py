"""The limits on uploads, requests, the queue, memory and the disk."""
import contextlib
import gzip
import json
import select
from resource import RLIMIT_FSIZE, RLIMIT_NOFILE

import pytest
import sample_graphs as graphs
from harness import PATIENCE
from sample_graphs import ONE_DIAMOND

LIMIT = 64 * 1024
AT_LIMIT = b"1 2\n" * (LIMIT // 4)
WHEEL = graphs.wheel(7).as_json()


@pytest.fixture(scope="module")
def limited(launch_shared):
    return launch_shared("--max-upload", "64K")


@pytest.mark.parametrize(
    "pack", [bytes, gzip.compress, lambda body: iter([body])], ids=["plain", "gzip", "chunked"]
)
def test_the_upload_limit_is_exact(limited, pack):
    with limited.storing_nothing():
        limited.call("POST", "/v1/graphs", pack(AT_LIMIT + b"\n")).refused("too_large")
    assert limited.upload(pack(AT_LIMIT))["edges"] == 1


def test_chunks_far_past_the_limit_are_answered(limited):
    with limited.storing_nothing():
        reply = limited.call("POST", "/v1/graphs", iter([AT_LIMIT] * 100))
        reply.refused("too_large", "--max-upload")


def test_a_declared_length_past_the_limit_is_refused_before_the_body(limited):
    headers = {"Content-Length": 10**12, "Expect": "100-continue"}
    with limited.storing_nothing(), limited.raw("POST", "/v1/graphs", headers) as request:
        assert request.peek_status() == 413
        request.reply().refused("too_large", "--max-upload")


def test_the_request_limit_is_exact(daemon):
    limit = daemon.get("/v1/info")["limits"]["max_request_bytes"]
    body = json.dumps({"graph": WHEEL}).encode().ljust(limit)
    with daemon.storing_nothing():
        daemon.call("POST", "/v1/jobs", iter([body, b" "])).refused("too_large")
    assert daemon.call("POST", "/v1/jobs?wait=60", body).expect(200)["result"]["found"]


def test_a_full_queue(launch_slow, slow):
    daemon = launch_slow("--max-queue", 2)
    daemon.await_start(daemon.submit(slow.graph, task="count"))
    waiting = [daemon.submit(WHEEL), daemon.submit(slow.graph)]
    files = daemon.files()
    for graph in (WHEEL, slow.graph):
        reply = daemon.call("POST", "/v1/jobs", {"graph": graph})
        reply.refused("queue_full")
        assert int(reply.headers["Retry-After"]) > 0
    assert len(daemon.items("/v1/jobs")) == 3 and daemon.files() == files
    daemon.cancel(waiting[0])
    daemon.submit(WHEEL)


def test_a_job_past_the_memory_budget_fails_alone(launch_slow, slow):
    daemon = launch_slow("--max-memory", "8M")
    job = daemon.run(slow.graph, task="count")
    assert (job["status"], job["error"]["code"]) == ("failed", "out_of_memory")
    assert "--max-memory" in job["error"]["detail"]
    assert daemon.count(WHEEL) == 7


def test_an_upload_past_the_memory_budget_fails_alone(launch):
    daemon = launch("--max-memory", "8M")
    body = graphs.half_dense_text(2500, seed=1)
    with daemon.storing_nothing():
        daemon.call("POST", "/v1/graphs", body).refused("out_of_memory", "--max-memory")
    assert daemon.count(daemon.upload(ONE_DIAMOND)["id"]) == 1


def test_graphs_that_fit_one_at_a_time_take_turns_in_memory(launch):
    daemon = launch("--max-memory", "8M", "--threads", 1)
    body = graphs.half_dense_text(700, seed=1)  # about 1 MB in memory
    stored = [daemon.upload(body)["id"] for _ in range(12)]
    assert all(daemon.result(graph)["found"] for graph in stored)


@pytest.mark.parametrize("pack", [bytes, gzip.compress], ids=["spooling", "saving"])
def test_a_full_disk_fails_the_upload_alone(launch, pack):
    daemon = launch(limits={RLIMIT_FSIZE: 2**20})
    body = b"".join(b"%s%d hub\n" % (b"x" * 100, v) for v in range(20_000))
    with daemon.storing_nothing():
        daemon.call("POST", "/v1/graphs", pack(body)).refused("disk_full")
    assert daemon.count(daemon.upload(ONE_DIAMOND)["id"]) == 1


def test_waiters_cannot_take_every_connection(launch, slow):
    daemon = launch("--threads", 1, copy_of=slow.data_dir, limits={RLIMIT_NOFILE: 64})
    job = daemon.submit(slow.graph, task="count")
    with contextlib.ExitStack() as stack:
        target = f"/v1/jobs/{job}?wait=60"
        waiters = [stack.enter_context(daemon.raw("GET", target)) for _ in range(12)]
        select.select([waiter.socket for waiter in waiters], [], [], PATIENCE)
        daemon.cancel(job)
        replies = [waiter.reply() for waiter in waiters]
    assert {reply.status for reply in replies} == {200, 503}
    assert all("Retry-After" in reply.headers for reply in replies if reply.status == 503)
