"""Replicas on one database: any answers any request, and a dead one's jobs run elsewhere."""
import json
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
import sample_graphs as graphs
from databases import new_schema, query
from harness import Daemon, eventually
from ledger import audit
from replicas import LONG_LEASE, ONE_WORKER, SHORT_LEASE, await_log, await_sweep, frozen, tries
from sample_graphs import ENDLESS, ONE_DIAMOND, edge_set

pytestmark = pytest.mark.only_on("postgres")

WHEEL = graphs.wheel(7).as_json()


@pytest.fixture
def pair(launch):
    def pair(*flags):
        first = launch(*flags)
        return first, launch(*flags, database=first.database)

    return pair


@pytest.fixture
def elsewhere(launch):
    """Gives a replica that runs an endless job, one that came later, and the job."""

    def elsewhere(*flags):
        runner = launch(*ONE_WORKER, *flags)
        job = runner.submit(None, **ENDLESS)
        runner.await_start(job)
        return runner, launch(*ONE_WORKER, *flags, database=runner.database), job

    return elsewhere


# ---- Any replica answers ----


def test_what_one_stores_the_other_serves(pair):
    a, b = pair(*LONG_LEASE)
    book = graphs.book(1100)  # its rows take 10 MB: many chunks, in two transactions
    graph = a.upload(book.as_text(), name="bücher '; --")
    assert b.items("/v1/graphs") == [graph]
    assert edge_set(b.items(f"/v1/graphs/{graph['id']}/edges", limit=10000)) == edge_set(book.edges)
    job = b.run(graph["id"], task="list", limit=10**6)
    assert a.job(job["id"]) == job
    lines = a.call("GET", f"/v1/jobs/{job['id']}/witnesses?format=csv").body.splitlines()
    assert len(set(lines[1:])) == job["result"]["listed"] == 1100 * 1099 // 2
    audit(a)
    for path in (f"/v1/jobs/{job['id']}", f"/v1/graphs/{graph['id']}"):
        a.call("DELETE", path).expect(204)
    await_sweep(a)
    assert audit(a) == 0 and not query(a.database, "SELECT 1 FROM chunks")


def test_a_graph_deleted_on_one_leaves_the_memory_of_the_other(pair):
    def memory_used(daemon):
        lines = daemon.call("GET", "/metrics").body.decode().splitlines()
        return next(float(line.split()[1]) for line in lines if line.startswith(gauge))

    gauge = "diamondd_memory_used_bytes "
    a, b = pair(*LONG_LEASE)
    graph = a.upload(ONE_DIAMOND)["id"]
    assert memory_used(a) > 0
    b.call("DELETE", f"/v1/graphs/{graph}").expect(204)
    a.call("GET", f"/v1/graphs/{graph}/edges").refused("not_found")
    a.call("POST", "/v1/jobs", {"graph": graph}).refused("not_found")
    eventually(lambda: memory_used(a) == 0, "the freeing of the graph")


def test_a_job_deleted_on_one_is_gone_from_the_other(pair):
    a, b = pair(*LONG_LEASE)
    path = "/v1/jobs/" + a.run(WHEEL)["id"]
    assert a.get(path) == a.get(path)
    b.call("DELETE", path).expect(204)
    a.call("GET", path).refused("not_found")


def test_progress_and_a_cancel_cross_over(elsewhere):
    runner, other, job = elsewhere(*LONG_LEASE)
    with runner.raw("GET", f"/v1/jobs/{job}?wait=60") as waiter, other.connect() as link:
        link.request("GET", f"/v1/jobs/{job}/events")
        events = (json.loads(line[6:]) for line in link.getresponse() if line.startswith(b"data: "))
        earlier = next(event for event in events if event["stats"]["work"])
        later = next(event for event in events if event["stats"]["work"] > earlier["stats"]["work"])
        assert later["status"] == "running"
        cancelled = other.cancel(job)
        assert cancelled["stats"]["work"] >= later["stats"]["work"]
        assert list(events)[-1] == cancelled
        waiter.socket.settimeout(30)  # far short of `wait`
        assert waiter.reply().expect(200) == cancelled
    await_log(runner, f"{job} was stopped")
    assert runner.job(job) == cancelled


def test_a_busy_replica_s_job_runs_on_an_idle_one_and_wakes_its_client(elsewhere):
    busy, idle, _ = elsewhere(*LONG_LEASE)
    began = time.monotonic()
    job = busy.run(WHEEL, task="count")
    assert job["result"] == {"count": "7"} and time.monotonic() - began < 30
    assert f"{job['id']} succeeded" in idle.log()


def test_each_job_runs_once(pair):
    replicas = pair(*LONG_LEASE)

    def client(spokes):
        job = replicas[spokes % 2].submit(graphs.wheel(spokes).as_json(), task="count")
        return int(replicas[spokes // 2 % 2].await_end(job)["result"]["count"])

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(client, range(4, 84))) == list(range(4, 84))
    assert sum(each.log().count(" succeeded in ") for each in replicas) == 80
    audit(replicas[0])


def test_keys_and_limits_hold_across_replicas(pair):
    replicas = pair(*LONG_LEASE, "--max-owner-disk", 3000)  # room for two graphs

    def upload(number, key):
        return replicas[number % 2].call(
            "POST", "/v1/graphs", ONE_DIAMOND, {"Idempotency-Key": key or str(number)}
        )

    with ThreadPoolExecutor(8) as pool:
        same = pool.map(upload, range(8), ["one"] * 8)
        assert len({reply.expect(201)["id"] for reply in same}) == 1
        different = pool.map(upload, range(8), [None] * 8)
        assert sorted(reply.status for reply in different) == [201] + [413] * 7
    await_sweep(replicas[0])
    assert audit(replicas[0]) <= 3000


def test_replicas_share_the_work_of_retention(pair):
    a, b = pair("--retention", "1s")
    graph = a.store(graphs.wheel(7))
    for replica in (a, b) * 5:
        replica.submit(graph, task="list")
    eventually(lambda: not b.items("/v1/graphs") + a.items("/v1/jobs"), "removal")
    assert audit(a) == 0 and "--retention removed" in a.log() + b.log()


# ---- Replicas come and go ----


def test_replicas_that_start_together_migrate_once(launch, postgres, program, tmp_path):
    with new_schema(postgres) as url, ThreadPoolExecutor(5) as pool:
        replicas = [Daemon(program, tmp_path / str(number), database=url) for number in range(5)]
        try:
            list(pool.map(Daemon.start, replicas))
            assert sum(each.log().count("migrated the database") for each in replicas) == 1
            graph = replicas[0].upload(ONE_DIAMOND)["id"]
            assert [each.count(graph) for each in replicas] == [1] * 5
        finally:
            list(pool.map(Daemon.stop, replicas))


def test_a_stopped_replica_hands_its_job_over_at_once(elsewhere):
    runner, other, job = elsewhere(*LONG_LEASE)
    runner.stop()
    eventually(lambda: tries(other, job) == (2, 0), "the second claim")


def test_a_killed_replica_s_job_runs_elsewhere(elsewhere):
    runner, other, job = elsewhere(*SHORT_LEASE)
    runner.kill()
    eventually(lambda: tries(other, job) == (2, 1), "the second claim")
    eventually(lambda: other.job(job)["stats"]["work"], "work on the second attempt")
    other.cancel(job)
    audit(other)


@pytest.mark.long
def test_by_default_that_takes_under_30_seconds(elsewhere):
    runner, other, job = elsewhere("--lease", "15s")
    runner.kill()
    began = time.monotonic()
    eventually(lambda: tries(other, job) == (2, 1), "the second claim")
    assert 10 < time.monotonic() - began < 30


def test_a_replica_frozen_past_its_lease_loses_its_job_and_stops_computing(elsewhere):
    runner, other, job = elsewhere(*SHORT_LEASE)
    with frozen(runner):
        eventually(lambda: tries(other, job) == (2, 1), "the second claim")
    await_log(runner, f"{job} was stopped")
    assert runner.count(WHEEL) == 7  # on its one worker, for the other's is busy
    assert runner.job(job)["status"] == "running" and tries(other, job) == (2, 1)
    audit(other)
