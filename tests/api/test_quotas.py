"""--max-owner-disk and --retention: what an owner may store, and for how long."""
import json
import time

import sample_graphs as graphs
from harness import eventually
from ledger import RECORD_BYTES, audit, database_of
from sample_graphs import ONE_DIAMOND

BOOK = graphs.book(60)  # its 1770 diamonds take 30 KB as rows
DAY = 24 * 3600 * 1000


def test_the_limit_is_exact_and_deleting_makes_room(launch):
    daemon = launch()
    first = daemon.upload(ONE_DIAMOND)["id"]
    size = audit(daemon)
    daemon.stop()
    daemon.start("--max-owner-disk", 2 * size - 1)
    with daemon.storing_nothing():
        reply = daemon.call("POST", "/v1/graphs", ONE_DIAMOND)
        reply.refused("quota_exceeded", f"use {size} of the {2 * size - 1}", "DELETE")
    daemon.stop()
    daemon.start("--max-owner-disk", 2 * size).upload(ONE_DIAMOND)
    with daemon.storing_nothing():
        daemon.call("POST", "/v1/jobs", {"graph": first}).refused("quota_exceeded")
        daemon.call("POST", "/v1/graphs", b"{ not even read").refused("quota_exceeded")
    daemon.call("DELETE", f"/v1/graphs/{first}").expect(204)
    assert daemon.count(daemon.items("/v1/graphs")[0]["id"]) == 1


def test_rows_past_the_limit_fail_their_job(launch):
    daemon = launch()
    graph = daemon.store(BOOK)
    job = daemon.run(graph, task="list", limit=2000)["id"]
    needed = audit(daemon)
    for limit, code in [(needed - 1, "quota_exceeded"), (needed, None)]:
        daemon.call("DELETE", f"/v1/jobs/{job}").expect(204)
        daemon.stop()
        ended = daemon.start("--max-owner-disk", limit).run(graph, task="list", limit=2000)
        assert (ended["error"] or {}).get("code") == code and audit(daemon) <= limit
        job = ended["id"]


def test_rows_that_are_written_together_cannot_pass_it_together(launch):
    daemon = launch("--max-owner-disk", "3M", "--workers", 4)
    graph = daemon.store(graphs.book(500))  # 2 MB of rows
    jobs = [daemon.submit(graph, task="list", limit=10**6) for _ in range(6)]
    errors = [daemon.await_end(job)["error"] for job in jobs]
    assert [error["code"] for error in errors if error] == ["quota_exceeded"] * 5
    daemon.stop()
    assert audit(daemon) <= 3 << 20


def test_inputs_count_until_their_jobs_end_however_they_do(launch_slow, slow):
    daemon = launch_slow()
    running = daemon.submit(slow.graph, task="count")
    daemon.await_start(running)
    before, text = audit(daemon), '{"edges": [["é", 2]]}'
    bodies = [
        '{"graph": %s, "task": "%s"}' % (text, task) for task in ("count", "count", "profile")
    ]
    jobs = [daemon.call("POST", "/v1/jobs", body).expect(202)["id"] for body in bodies]
    assert audit(daemon) == before + 3 * (RECORD_BYTES + len(text.encode()))
    daemon.cancel(jobs[0])
    # A replica would run the queued jobs while it waited for the lease of the one that crashed.
    (daemon.stop if daemon.database else daemon.kill)()
    daemon.start().await_start(running)
    assert audit(daemon) == before + 3 * RECORD_BYTES + 2 * len(text.encode())
    daemon.cancel(running)
    for job in jobs:
        daemon.await_end(job)
        daemon.call("DELETE", f"/v1/jobs/{job}").expect(204)
    assert audit(daemon) == before


def test_an_inline_input_past_the_limit_is_refused(launch):
    daemon = launch("--max-owner-disk", RECORD_BYTES + len(json.dumps(BOOK.as_json())) - 1)
    daemon.call("POST", "/v1/jobs", {"graph": BOOK.as_json()}).refused("quota_exceeded")
    assert audit(daemon) == 0


# ---- Retention ----


def let_days_pass(daemon, days):
    with database_of(daemon) as database:
        for table, column in [("graphs", "used_at"), ("jobs", "finished_at")]:
            database.execute(
                f"UPDATE {table} SET created_at = created_at - {days * DAY},"
                f" {column} = {column} - {days * DAY}"
            )


def ids(daemon, kind):
    return {item["id"] for item in daemon.items(f"/v1/{kind}")}


def test_retention_removes_only_what_is_old_and_not_needed(launch_slow, slow):
    daemon = launch_slow()
    unused, used_long_ago, used_lately, needed = (daemon.store(BOOK) for _ in range(4))
    old_jobs = [daemon.submit(used_long_ago, task="list", limit=1) for _ in range(70)]
    daemon.await_end(old_jobs[-1])
    let_days_pass(daemon, 20)
    recent = daemon.run(used_lately, task="list", limit=1)["id"]
    daemon.call("DELETE", "/v1/jobs/" + daemon.run(used_lately)["id"]).expect(204)
    new = daemon.store(BOOK)
    unfinished = {daemon.submit(graph, task="count") for graph in (slow.graph, needed)}
    daemon.stop()
    let_days_pass(daemon, 20)
    assert len(ids(daemon.start(), "jobs")) == 73, "it is off by default"
    daemon.stop()

    daemon.start(*daemon.flags, "--retention", "30d")
    eventually(lambda: not {unused, used_long_ago} & ids(daemon, "graphs"), "removal")
    assert ids(daemon, "graphs") == {slow.graph, used_lately, needed, new}
    assert ids(daemon, "jobs") == {recent} | unfinished
    daemon.stop()
    audit(daemon)


def test_retention_goes_on_while_the_daemon_runs_and_frees_keys(launch):
    daemon = launch("--retention", "1s")
    key = {"Idempotency-Key": "k"}
    graph = daemon.call("POST", "/v1/graphs", ONE_DIAMOND, key).expect(201)["id"]
    began = time.time()
    job = daemon.run(graph, task="profile")["id"]
    for path in (f"/v1/jobs/{job}", f"/v1/graphs/{graph}/edges"):
        eventually(lambda: daemon.call("GET", path).status == 404, "removal")
        assert time.time() - began > 0.99
    eventually(lambda: not list(daemon.data_dir.glob("*/*")), "removal of the files")
    assert audit(daemon) == 0
    assert daemon.call("POST", "/v1/graphs", ONE_DIAMOND, key).expect(201)["id"] != graph
