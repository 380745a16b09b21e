"""Idempotency-Key: a POST that is sent again makes nothing new."""
from concurrent.futures import ThreadPoolExecutor

import pytest
import sample_graphs as graphs
from harness import BOUNDARY, as_form
from ledger import audit
from sample_graphs import ONE_DIAMOND

JOB = {"graph": graphs.wheel(7).as_json(), "task": "count"}
either_route = pytest.mark.parametrize(
    "route, body, status", [("/v1/graphs", ONE_DIAMOND, 201), ("/v1/jobs", JOB, 202)]
)


def post(daemon, target, body, key, headers=None):
    return daemon.call("POST", target, body, {"Idempotency-Key": key} | (headers or {}))


@either_route
def test_a_repeat_gives_the_first_answer_even_after_a_crash(launch, route, body, status):
    daemon = launch()
    first = post(daemon, route, body, "k")
    daemon.kill()
    again = post(daemon.start(), route, body, "k")
    for field in ("id", "created_at", "request", "edges"):
        assert again.expect(status).get(field) == first.expect(status).get(field)
    assert again.headers["Location"] == first.headers["Location"]
    assert [reply.headers["Idempotent-Replayed"] for reply in (first, again)] == [None, "true"]
    assert len(daemon.items(route)) == 1
    assert post(daemon, route, body, "K").expect(status)["id"] != first.json["id"]


@either_route
@pytest.mark.parametrize("limit", [0, 2000], ids=["free", "room for one"])
def test_repeats_at_the_same_time_make_one(launch, route, body, status, limit):
    daemon = launch("--max-owner-disk", limit)
    with ThreadPoolExecutor(8) as pool:
        for key in "abcd":
            replies = pool.map(lambda _: post(daemon, route, body, key), range(8))
            (made,) = {reply.expect(status)["id"] for reply in replies}
            if route == "/v1/jobs":
                daemon.await_end(made)
            daemon.call("DELETE", f"{route}/{made}").expect(204)
    assert audit(daemon) == 0


def test_a_repeat_honours_wait_and_needs_neither_queue_nor_graph(launch_slow, slow):
    daemon = launch_slow("--max-queue", 1)
    running = daemon.submit(slow.graph, task="count")
    daemon.await_start(running)
    body = {"graph": daemon.upload(ONE_DIAMOND)["id"], "task": "profile"}
    job = post(daemon, "/v1/jobs", body, "k").expect(202)
    post(daemon, "/v1/jobs", body, "other").refused("queue_full")
    assert post(daemon, "/v1/jobs?wait=0.01", body, "k").expect(202) == job
    daemon.cancel(running)
    ended = post(daemon, "/v1/jobs?wait=60", body, "k").expect(200)
    assert (ended["id"], ended["result"]["count"]) == (job["id"], "1")
    assert post(daemon, "/v1/jobs?wait=60", body, "other").expect(200)["id"] != job["id"]
    daemon.call("DELETE", "/v1/graphs/" + body["graph"]).expect(204)
    assert post(daemon, "/v1/jobs", body, "k").expect(202) == ended


def test_another_request_cannot_have_the_key(daemon):
    made = post(daemon, "/v1/graphs?name=a&format=edgelist", ONE_DIAMOND, "taken").expect(201)
    assert post(daemon, "/v1/graphs?format=edgelist&name=a", ONE_DIAMOND, "taken").json == made
    post(daemon, "/v1/jobs?wait=60", JOB, "job").expect(200)
    with daemon.storing_nothing():
        for target, body in [
            ("/v1/graphs?name=b&format=edgelist", ONE_DIAMOND),
            ("/v1/graphs?name=a", ONE_DIAMOND),
            ("/v1/graphs?name=a&format=edgelist", ONE_DIAMOND + b"c d\n"),
            ("/v1/jobs", JOB),
        ]:
            post(daemon, target, body, "taken").refused("key_reused", made["id"])
        other_graph = JOB | {"graph": graphs.wheel(8).as_json()}
        post(daemon, "/v1/jobs", other_graph, "job").refused("key_reused")


def test_a_form_is_known_by_its_parts_and_not_its_boundary(daemon):
    body, headers = as_form(("file", ONE_DIAMOND, "a.txt"))
    made = post(daemon, "/v1/graphs", body, "form", headers).expect(201)
    again = body.replace(BOUNDARY.encode(), b"other")
    other = {"Content-Type": "multipart/form-data; boundary=other"}
    assert post(daemon, "/v1/graphs", again, "form", other).expect(201) == made
    for changed in (body.replace(b"b d", b"c d"), body.replace(b"a.txt", b"b.txt")):
        post(daemon, "/v1/graphs", changed, "form", headers).refused("key_reused")


@either_route
def test_a_refusal_or_a_deletion_leaves_the_key_free(launch, route, body, status):
    daemon = launch()
    assert post(daemon, route, b"{", "k").status == 400
    made = post(daemon, route, body, "k").expect(status)["id"]
    if route == "/v1/jobs":
        daemon.await_end(made)
    daemon.call("DELETE", f"{route}/{made}").expect(204)
    assert post(daemon, route, body, "k").expect(status)["id"] != made


@either_route
def test_what_a_key_may_be(launch, route, body, status):
    daemon = launch()
    for key in ("", "k" * 256, "caf\xe9", "a\tb"):
        post(daemon, route, body, key).refused("bad_request", "Idempotency-Key")
    assert daemon.items(route) == []
    for key in ("k" * 255, '"a b\'; --%s$1"'):
        assert len({post(daemon, route, body, key).expect(status)["id"] for _ in range(2)}) == 1
