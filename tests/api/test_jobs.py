"""A job's life: submitting, waiting, progress, cancelling, timing out and deleting."""
import contextlib
import itertools
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timedelta, timezone

import pytest
import sample_graphs as graphs
from harness import eventually
from sample_graphs import ONE_DIAMOND

WHEEL = graphs.wheel(7)


@pytest.fixture
def busy(launch_slow, slow):
    """A daemon whose only worker is on a long count, and that job."""
    daemon = launch_slow()
    job = daemon.submit(slow.graph, task="count")
    daemon.await_start(job)
    return daemon, job


def test_submit_then_poll(daemon):
    reply = daemon.call("POST", "/v1/jobs", {"graph": daemon.store(WHEEL), "task": "count"})
    path = reply.headers["Location"]
    assert path == "/v1/jobs/" + reply.expect(202)["id"]
    eventually(lambda: daemon.get(path)["status"] == "succeeded", "the job's success")
    job = daemon.get(path)
    assert (job["result"], job["error"], job["progress"]["fraction"]) == ({"count": "7"}, None, 1)
    assert all(value > 0 for value in job["stats"].values())
    times = [datetime.fromisoformat(job[f"{at}_at"]) for at in ("created", "started", "finished")]
    assert times == sorted(times)


def test_times_are_in_utc(launch):
    job = launch(variables={"TZ": "EAST-9"}).run(WHEEL.as_json())
    age = datetime.now(timezone.utc) - datetime.fromisoformat(job["finished_at"])
    assert abs(age) < timedelta(hours=1)


@pytest.mark.parametrize(
    "given, defaults",
    [
        ({}, {"task": "detect", "delta": 1e-6}),
        ({"task": "count"}, {}),
        ({"task": "estimate"}, {"epsilon": 0.05, "delta": 0.01}),
        ({"algorithm": "exact", "delta": 0.25, "seed": 0}, {"task": "detect"}),
        ({"task": "count", "seed": 2**53 - 1, "timeout_seconds": 90.5}, {}),
        ({"task": "estimate", "epsilon": 0.1234567890123456, "delta": 1e-30}, {}),
    ],
)
def test_the_request_is_shown_as_run_and_can_be_sent_again(daemon, given, defaults):
    graph = daemon.store(WHEEL)
    job = daemon.run(graph, **given)
    common = {"graph": graph, "pattern": "diamond", "algorithm": "auto", "timeout_seconds": 3600}
    common |= {} if given.get("task") == "count" else {"product": "auto"}
    assert job["request"] == {"seed": job["request"]["seed"]} | common | defaults | given
    assert daemon.result(**job["request"]) == job["result"]


def test_default_seeds_differ(daemon):
    assert len({daemon.run(WHEEL.as_json())["request"]["seed"] for _ in range(3)}) == 3


def test_an_inline_graph_belongs_to_its_job(daemon):
    with daemon.storing_nothing():
        newest_graph = daemon.get("/v1/graphs", limit=1)
        job = daemon.run(WHEEL.as_json(), task="count")
        assert (job["request"]["graph"], job["result"]) == ("inline", {"count": "7"})
        assert daemon.get("/v1/graphs", limit=1) == newest_graph
        daemon.call("DELETE", f"/v1/jobs/{job['id']}").expect(204)


def test_delete(daemon):
    path = "/v1/jobs/" + daemon.run(WHEEL.as_json())["id"]
    daemon.call("DELETE", path).expect(204)
    for method, target in [("GET", path), ("DELETE", path), ("POST", path + "/cancel")]:
        daemon.call(method, target).refused("not_found")


def test_an_id_that_is_not_utf_8_is_not_found(daemon):
    for method, target in itertools.product(["GET", "DELETE"], ["/v1/jobs/%ff", "/v1/graphs/%c3"]):
        daemon.call(method, target).refused("not_found")


def test_cancel_leaves_a_finished_job_unchanged(daemon):
    job = daemon.run(WHEEL.as_json())
    assert daemon.cancel(job["id"]) == daemon.job(job["id"], wait=60) == job


def test_cancel_frees_the_worker(busy):
    daemon, running = busy
    queued = daemon.submit(WHEEL.as_json(), task="count")
    job = daemon.cancel(running)
    assert (job["status"], job["result"], job["error"]) == ("cancelled", None, None)
    assert daemon.await_end(queued)["result"] == {"count": "7"}
    assert daemon.job(running) == job
    # The log alone tells a computation that stopped from one whose result was thrown away.
    assert f"{running} was stopped" in daemon.log()


def test_a_job_cancelled_in_the_queue_never_runs(busy):
    daemon, running = busy
    job = daemon.cancel(daemon.submit(WHEEL.as_json()))
    assert (job["status"], job["started_at"]) == ("cancelled", None) and job["finished_at"]
    daemon.cancel(running)
    daemon.run(WHEEL.as_json())
    assert daemon.job(job["id"]) == job


def test_unfinished_jobs_and_their_graphs_cannot_be_deleted(busy, slow):
    daemon, running = busy
    small = daemon.store(WHEEL)
    queued = daemon.submit(small)
    paths = [f"graphs/{slow.graph}", f"graphs/{small}", f"jobs/{running}", f"jobs/{queued}"]
    for path in paths:
        daemon.call("DELETE", f"/v1/{path}").refused("job_unfinished")
    daemon.cancel(running)
    daemon.await_end(queued)
    for path in paths:
        daemon.call("DELETE", f"/v1/{path}").expect(204)


def test_progress_moves(busy):
    daemon, running = busy

    def midway(past_work):
        job = daemon.job(running)
        assert job["status"] == "running" and job["started_at"] and not job["finished_at"]
        return job["stats"]["work"] > past_work and 0 < job["progress"]["fraction"] < 1 and job

    earlier = eventually(lambda: midway(0), "some progress")
    later = eventually(lambda: midway(earlier["stats"]["work"]), "more progress")
    assert daemon.items("/v1/jobs")[0]["stats"]["work"] >= later["stats"]["work"]


def test_timeout(launch_slow, slow):
    daemon = launch_slow()
    job = daemon.run(slow.graph, task="count", timeout_seconds=0.05)
    assert (job["status"], job["result"], job["error"]["code"]) == ("failed", None, "timeout")
    assert daemon.count(WHEEL.as_json()) == 7


def test_wait_runs_out(busy):
    daemon, running = busy
    assert daemon.job(running, wait=0.02)["status"] == "running"
    job = daemon.call("POST", "/v1/jobs?wait=0.02", {"graph": WHEEL.as_json()}).expect(202)
    assert (job["status"], job["started_at"]) == ("queued", None)
    assert not any(job["stats"].values())


@pytest.mark.parametrize("state", ["running", "queued"])
def test_a_cancel_wakes_every_waiter(busy, state):
    daemon, running = busy
    job = running if state == "running" else daemon.submit(WHEEL.as_json())
    with contextlib.ExitStack() as stack:
        target = f"/v1/jobs/{job}?wait=60"
        departed, *waiters = (stack.enter_context(daemon.raw("GET", target)) for _ in range(6))
        assert daemon.job(job)["status"] == state
        departed.socket.close()
        daemon.cancel(job)
        for waiter in waiters:
            # Far short of `wait`, so that its running out cannot pass for a wake-up.
            waiter.socket.settimeout(30)
            assert waiter.reply().expect(200)["status"] == "cancelled"


def test_requests_are_answered_while_every_worker_is_busy(launch_slow, slow):
    daemon = launch_slow(workers=5)  # more than the default size of libuv's pool
    jobs = [daemon.submit(slow.graph, task="count") for _ in range(5)]
    for job in jobs:
        daemon.await_start(job)
    assert daemon.get("/healthz") == {"status": "ok"}
    small = daemon.upload(ONE_DIAMOND)["id"]
    assert len(daemon.items(f"/v1/graphs/{small}/edges")) == 5
    daemon.submit(small)
    assert [job["status"] for job in daemon.items("/v1/jobs")] == ["queued"] + ["running"] * 5


def test_the_queue_is_first_in_first_out(busy, slow):
    daemon, running = busy
    first, second, third = (
        daemon.submit(graph, task="count") for graph in (WHEEL.as_json(), slow.graph, slow.graph)
    )
    daemon.cancel(running)
    daemon.await_start(second)
    assert (daemon.job(first)["status"], daemon.job(third)["status"]) == ("succeeded", "queued")


def test_many_clients_each_get_their_own_answer(daemon):
    def client(spokes):
        wheel = graphs.wheel(spokes)
        stored = daemon.store(wheel)
        counts = daemon.count(stored), daemon.count(wheel.as_json())
        daemon.call("DELETE", f"/v1/graphs/{stored}").expect(204)
        return counts

    with ThreadPoolExecutor(12) as pool:
        assert list(pool.map(client, range(4, 40))) == [(n, n) for n in range(4, 40)]


def test_a_cancel_that_races_with_the_job_leaves_one_outcome(daemon):
    def client(_):
        job = daemon.submit(WHEEL.as_json(), task="count")
        ended = daemon.cancel(job)
        assert daemon.job(job) == ended
        return ended["status"], ended["result"]

    with ThreadPoolExecutor(6) as pool:
        for outcome in pool.map(client, range(30)):
            assert outcome in [("succeeded", {"count": "7"}), ("cancelled", None)]
