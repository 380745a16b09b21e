"""The database goes away, at the worst moments: nothing acknowledged is lost, or made twice."""
import itertools
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
import sample_graphs as graphs
from databases import new_schema, query
from harness import eventually
from ledger import audit
from postgres import temporary_postgres
from relay import relay_to
from replicas import (
    LONG_LEASE,
    ONE_WORKER,
    SHORT_LEASE,
    await_log,
    await_readiness,
    await_sweep,
    tries,
)
from sample_graphs import ENDLESS, ONE_DIAMOND

pytestmark = pytest.mark.only_on("postgres")

WHEEL = graphs.wheel(7).as_json()
KEY = {"Idempotency-Key": "k"}
CLAIM, FINISH = "attempts = attempts + 1", "UPDATE jobs SET status = $2"
either_side = pytest.mark.parametrize("fault", ["cut before", "cut after"])


@pytest.fixture
def url(postgres):
    with new_schema(postgres) as made:
        yield made


@pytest.fixture
def relay(postgres, url):
    with relay_to(postgres) as made:
        yield made


@pytest.fixture
def relayed(url, relay, launch):
    """Starts a replica that reaches the database through the relay."""
    return lambda *flags: launch(*flags, database=relay.url(url))


def check_unavailable(reply):
    reply.refused("unavailable", "database")
    assert int(reply.headers["Retry-After"]) > 0 and ".s.PGSQL" not in reply.json["detail"]


def mend(relay, daemon):
    relay.await_trap()
    await_readiness(daemon, 503)
    relay.cut = False
    await_readiness(daemon)


# ---- A restart ----


def work_until(stop, replicas, name):
    """Sends each request to one replica after the other, until it is answered."""
    turns = itertools.cycle(replicas)

    def insist(route, body, key):
        def try_once():
            reply = next(turns).call("POST", route, body, {"Idempotency-Key": f"{name} {key}"})
            return reply.status != 503 and reply

        return eventually(try_once, "an answer")

    jobs = {}
    for spokes in itertools.takewhile(lambda _: not stop.is_set(), itertools.count(4)):
        graph = insist("/v1/graphs", graphs.wheel(spokes).as_text(), spokes).expect(201)["id"]
        job = insist("/v1/jobs", {"graph": graph, "task": "list"}, -spokes).expect(202)["id"]
        jobs[job] = spokes
    return jobs


def test_a_crash_of_the_database_that_outlasts_the_leases(launch):
    with temporary_postgres(durable=True) as server, ThreadPoolExecutor(3) as pool:
        replicas = a, b = [
            launch(*SHORT_LEASE, "--threads", 1, database=server.url()) for _ in "ab"
        ]
        endless = a.submit(None, **ENDLESS)
        a.await_start(endless)
        stop = threading.Event()
        try:
            clients = [pool.submit(work_until, stop, replicas, name) for name in "xyz"]
            eventually(lambda: len(b.items("/v1/jobs")) > 10, "some jobs")
            server.stop(crash=True)
            back_at = time.monotonic() + 2.5
            for each in replicas:
                check_unavailable(each.call("GET", "/readyz"))
                check_unavailable(each.call("POST", "/v1/graphs", ONE_DIAMOND))
                check_unavailable(each.call("POST", "/v1/jobs", {"graph": WHEEL}))
                assert each.get("/healthz") == {"status": "ok"}
            time.sleep(max(0, back_at - time.monotonic()))
            server.start()
        finally:
            stop.set()
        jobs = {job: spokes for client in clients for job, spokes in client.result().items()}

        assert {job["id"] for job in a.items("/v1/jobs")} == {endless, *jobs}
        assert len(b.items("/v1/graphs")) == len(jobs)
        for job, spokes in jobs.items():
            assert a.await_end(job)["result"] == {"listed": spokes, "complete": True}
            assert len(b.items(f"/v1/jobs/{job}/witnesses")) == spokes
        assert tries(a, endless) == (1, 0)
        assert query(a.database, "SELECT sum(crashes) FROM jobs") == [(0,)]
        audit(a)
        for each in replicas:
            assert "the database is away" in each.log() and "the database is back" in each.log()
            assert each.log_lines(), "every line is JSON"
            each.stop()


def test_the_first_replica_back_does_not_blame_those_that_come_later(url, relay, relayed, launch):
    runner = relayed(*ONE_WORKER, *SHORT_LEASE)
    job = runner.submit(None, **ENDLESS)
    runner.await_start(job)
    relay.cut = True
    eventually(lambda: query(url, "SELECT 1 FROM jobs WHERE lease_until < now()"), "the lapse")
    early = launch(*LONG_LEASE, database=url)
    leftover = early.upload(ONE_DIAMOND)["id"]
    early.call("DELETE", f"/v1/graphs/{leftover}").expect(204)
    await_sweep(early)  # which comes after its look at the leases
    relay.cut = False
    eventually(lambda: query(url, "SELECT 1 FROM jobs WHERE lease_until > now()"), "a renewal")
    assert tries(early, job) == (1, 0)


# ---- Commits whose outcome is unknown ----


@either_side
@pytest.mark.parametrize(
    "table, body, status", [("graphs", ONE_DIAMOND, 201), ("jobs", {"graph": WHEEL}, 202)]
)
def test_a_post_in_doubt_can_be_repeated(relay, relayed, fault, table, body, status):
    daemon = relayed(*LONG_LEASE)
    relay.set_trap(f"INSERT INTO {table}", fault)
    daemon.call("POST", f"/v1/{table}", body, KEY).refused("unavailable")
    mend(relay, daemon)
    again = daemon.call("POST", f"/v1/{table}", body, KEY)
    made = again.expect(status)["id"]
    assert again.headers["Idempotent-Replayed"] == {"cut after": "true"}.get(fault)
    assert [item["id"] for item in daemon.items(f"/v1/{table}")] == [made]
    assert daemon.await_end(made if table == "jobs" else daemon.submit(made))["result"]["found"]
    audit(daemon)


@either_side
def test_a_deletion_in_doubt_is_whole_or_none(relay, relayed, fault):
    daemon = relayed(*LONG_LEASE)
    graph = daemon.upload(ONE_DIAMOND)["id"]
    relay.set_trap("DELETE FROM graphs", fault)
    daemon.call("DELETE", f"/v1/graphs/{graph}").refused("unavailable", "may or may not")
    mend(relay, daemon)
    assert (audit(daemon) == 0) == (fault == "cut after")


@either_side
@pytest.mark.parametrize("step", [CLAIM, "INSERT INTO chunks", FINISH])
def test_a_job_is_computed_once_whichever_commit_is_in_doubt(url, relay, relayed, fault, step):
    daemon = relayed(*ONE_WORKER, *LONG_LEASE)
    relay.set_trap(step, fault)
    job = daemon.submit(WHEEL, task="list")
    mend(relay, daemon)
    assert daemon.await_end(job)["result"] == {"listed": 7, "complete": True}
    assert len(daemon.items(f"/v1/jobs/{job}/witnesses")) == 7
    assert daemon.log().count(" succeeded in ") == 1 and "was stopped" not in daemon.log()
    assert tries(daemon, job) == (1 + ((step, fault) == (CLAIM, "cut after")), 0)
    audit(daemon)


# ---- One replica is cut off ----


def test_a_late_result_is_dropped_with_its_rows(url, relay, relayed, launch):
    late = relayed(*ONE_WORKER)
    relay.set_trap(FINISH, "cut before")
    job = late.submit(WHEEL, task="list")
    relay.await_trap()
    other = launch(database=url)
    ended = other.await_end(job)
    relay.cut = False
    await_log(late, "the end of attempt 1 is dropped")
    assert late.job(job) == ended and len(late.items(f"/v1/jobs/{job}/witnesses")) == 7
    await_sweep(other)
    audit(other)


def test_news_that_a_replica_missed_still_reaches_its_waiters(url, relay, relayed, launch):
    other = launch(*ONE_WORKER, *LONG_LEASE, database=url)
    job = other.submit(None, **ENDLESS)
    other.await_start(job)
    daemon = relayed(*LONG_LEASE)
    with daemon.raw("GET", f"/v1/jobs/{job}?wait=60") as waiter:
        eventually(waiter.all_is_read, "the request's arrival")
        daemon.job(job, wait=0.1)
        relay.cut = True
        await_log(daemon, "the database is away")
        other.cancel(job)
        relay.cut = False
        waiter.socket.settimeout(30)  # far short of `wait`
        assert waiter.reply().expect(200)["status"] == "cancelled"


def test_the_draft_of_a_dead_replica_is_swept(url, relay, relayed, launch):
    daemon = relayed()
    relay.set_trap("INSERT INTO chunks", "cut after")
    check_unavailable(daemon.call("POST", "/v1/graphs", ONE_DIAMOND))
    daemon.kill()
    assert query(url, "UPDATE blobs SET written_at = now() - interval '1 hour' RETURNING state")
    other = launch(database=url)
    await_sweep(other)
    assert not query(url, "SELECT 1 FROM chunks")


def test_a_replica_that_freezes_with_a_lock_holds_nobody_up_for_long(url, relay, relayed, launch):
    stuck, other = relayed(), launch(database=url)
    relay.set_trap("INSERT INTO jobs", "withhold")
    with ThreadPoolExecutor(1) as pool:
        reply = pool.submit(stuck.call, "POST", "/v1/jobs", {"graph": WHEEL})
        relay.await_trap()
        assert other.count(WHEEL) == 7
        check_unavailable(reply.result())
    assert len(other.items("/v1/jobs")) == 1


def test_a_database_that_hangs_is_503_too(relay, relayed):
    daemon = relayed()
    relay.stalled = True
    await_readiness(daemon, 503)
    # Were each to wait for the database, these would take longer than a test has patience.
    with ThreadPoolExecutor(3) as pool:
        for reply in pool.map(lambda _: daemon.call("GET", "/v1/jobs"), range(60)):
            check_unavailable(reply)
        relay.stalled = False
    await_readiness(daemon)
    assert daemon.count(WHEEL) == 7


# ---- A full disk ----


def test_a_full_disk_is_507_and_a_result_waits_for_room(url, launch):
    def fill(event):
        query(url, f"CREATE TRIGGER no_room BEFORE {event} EXECUTE FUNCTION no_room()")

    daemon = launch(database=url)
    query(
        url,
        "CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN"
        " RAISE disk_full; END $$",
    )
    fill("INSERT ON chunks")
    daemon.call("POST", "/v1/graphs", ONE_DIAMOND).refused("disk_full", "database")
    assert daemon.run(WHEEL, task="list")["error"]["code"] == "disk_full"
    fill("UPDATE OF result ON jobs")
    job = daemon.submit(WHEEL, task="count")
    await_log(daemon, "waiting for the store")
    query(url, "DROP FUNCTION no_room CASCADE")
    assert daemon.await_end(job)["result"] == {"count": "7"} and tries(daemon, job) == (1, 0)
    assert not query(url, "SELECT 1 FROM blobs")
    audit(daemon)
