"""Hard use: crashes, a full disk, and very many jobs."""
import contextlib
import http.client
import itertools
import json
import os
import random
import re
import shutil
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

import pytest
import sample_graphs as graphs
from harness import eventually
from ledger import RECORD_BYTES, audit, database_of
from sample_graphs import ONE_DIAMOND, edge_set

WHEEL = graphs.wheel(7).as_json()


def short_and_long(name, short, long):
    return pytest.mark.parametrize(name, [short, pytest.param(long, marks=pytest.mark.long)])


# ---- kill -9 ----


@dataclass
class Client:
    """Works until the daemon dies, and then goes on with the request that had no answer."""

    name: str
    rng: random.Random
    made: dict = field(default_factory=dict)  # the spokes of each path's wheel
    ended: dict = field(default_factory=dict)  # jobs as they were seen to end

    def __post_init__(self):
        self.steps = self.requests()
        self.request = next(self.steps)

    def work(self, daemon):
        with contextlib.suppress(OSError, http.client.HTTPException):
            while True:
                self.request = self.steps.send(daemon.call(*self.request))

    def post(self, route, body, status, spokes):
        key = {"Idempotency-Key": f"{self.name} {self.rng.random()}"}
        reply = yield "POST", route, body, key
        path = f"{route}/{reply.expect(status)['id']}"
        self.made[path] = spokes
        return path

    def requests(self):
        while True:
            spokes = self.rng.randint(4, 60)
            wheel = graphs.wheel(spokes)
            graph = yield from self.post("/v1/graphs", wheel.as_text(), 201, spokes)
            subject = self.rng.choice([graph.split("/")[-1], wheel.as_json()])
            body = {"graph": subject, "task": self.rng.choice(["count", "list", "profile"])}
            job = yield from self.post("/v1/jobs", body, 202, spokes)
            if self.rng.random() < 0.5:
                self.ended[job] = (yield "GET", job + "?wait=60").expect(200)
                for path in self.rng.sample([graph, job], self.rng.randint(0, 2)):
                    del self.made[path]
                    assert (yield "DELETE", path).status in (204, 404)

    def settle(self, daemon):
        """Goes on to a request that changes nothing and has not been sent."""
        self.request = self.steps.send(daemon.call(*self.request))
        while self.request[0] == "DELETE":
            self.request = self.steps.send(daemon.call(*self.request))


def check_wheel_job(daemon, path, job, spokes):
    assert job["status"] == "succeeded", job
    assert int(job["result"].get("count") or job["result"]["listed"]) == spokes
    rows = {"list": "witnesses", "profile": "edges"}.get(job["request"]["task"])
    assert not rows or len(daemon.items(f"{path}/{rows}")) == spokes


@short_and_long("rounds", 5, 100)
def test_kill_9_loses_nothing_that_was_acknowledged(launch, rounds):
    daemon, rng = launch("--workers", 3), random.Random(1)
    clients = [Client(str(seed), random.Random(seed)) for seed in range(3)]
    for _ in range(rounds):
        daemon.run(WHEEL, seed=0)  # or three quick kills would rightly fail a job
        with ThreadPoolExecutor(len(clients)) as pool:
            working = [pool.submit(client.work, daemon) for client in clients]
            time.sleep(rng.uniform(0.05, 0.25))
            daemon.kill()
        for each in working:
            each.result()
        daemon.start()

    for client in clients:
        client.settle(daemon)
    made = {path: spokes for client in clients for path, spokes in client.made.items()}
    ended = {path: job for client in clients for path, job in client.ended.items()}
    stored = {
        f"{route}/{item['id']}"
        for route in ("/v1/graphs", "/v1/jobs")
        for item in daemon.items(route, limit=10000)
        if item.get("request", {}).get("seed") != 0
    }
    assert stored == set(made) and len(made) > rounds
    for path, spokes in made.items():
        if path.startswith("/v1/graphs"):
            edges = daemon.items(path + "/edges", limit=200)
            assert edge_set(edges) == edge_set(graphs.wheel(spokes).edges)
        else:
            job = daemon.get(path, wait=60)
            assert job == ended.get(path, job)
            check_wheel_job(daemon, path, job, spokes)
    daemon.stop()
    audit(daemon)


def test_a_job_that_crashes_the_daemon_fails_alone(launch_slow, slow):
    daemon = launch_slow(workers=3)
    guilty, innocent = (daemon.submit(slow.graph, task="count") for _ in range(2))

    for _ in range(2):
        for job in (guilty, innocent):
            daemon.await_start(job)
        daemon.crash(running=2)
    daemon.await_start(guilty)
    small = daemon.submit(WHEEL)
    assert [daemon.job(job, wait=0.05)["status"] for job in (innocent, small)] == ["queued"] * 2
    daemon.crash(running=1)
    assert daemon.job(guilty)["error"]["code"] == "too_many_crashes"
    daemon.await_start(innocent)
    daemon.cancel(innocent)
    assert daemon.await_end(small)["status"] == "succeeded"
    for job in [daemon.submit(slow.graph, task="count") for _ in range(2)]:
        daemon.await_start(job)  # side by side again
    audit(daemon)


# ---- A full disk ----


@pytest.fixture
def small_disk(tmp_path):
    mount = ["mount", "-t", "tmpfs", "-o", "size=8m", "tmpfs", tmp_path]
    if not shutil.which("mount") or subprocess.run(mount, capture_output=True).returncode != 0:
        pytest.skip("a tmpfs cannot be mounted here")
    yield tmp_path
    subprocess.run(["umount", "--lazy", tmp_path], check=True)


def fill(disk):
    with open(disk / "filler", "ab", buffering=0) as filler, pytest.raises(OSError, match="space"):
        while True:
            filler.write(bytes(4096))


@pytest.mark.only_on("sqlite")
def test_a_full_disk_is_507_and_then_recovers(small_disk, launch):
    daemon = launch(data_dir=small_disk / "data")
    graph = daemon.store(graphs.book(1100))  # 10 MB of rows
    assert daemon.run(graph, task="list", limit=10**6)["error"]["code"] == "disk_full"
    with daemon.storing_nothing():
        daemon.call("POST", "/v1/graphs", b"1 2\n" * 3_000_000).refused("disk_full")
    fill(small_disk)
    with daemon.storing_nothing():
        daemon.call("POST", "/v1/graphs", ONE_DIAMOND).refused("disk_full")
        daemon.call("POST", "/v1/jobs", {"graph": graph}).refused("disk_full")
    (small_disk / "filler").unlink()
    assert daemon.count(daemon.upload(ONE_DIAMOND)["id"]) == 1
    audit(daemon)


@pytest.mark.only_on("sqlite")
def test_deleting_makes_room_on_a_disk_that_is_quite_full(small_disk, launch):
    daemon = launch(data_dir=small_disk / "data")
    graph = daemon.store(graphs.book(400))
    small = [daemon.run(WHEEL)["id"] for _ in range(20)]
    large = daemon.run(graph, task="list", limit=10**6)["id"]
    fill(small_disk)
    daemon.call("POST", "/v1/jobs", {"graph": graph}).refused("disk_full")
    for job in [*small, large]:
        daemon.call("DELETE", f"/v1/jobs/{job}").expect(204)
    assert daemon.count(WHEEL) == 7
    audit(daemon)


# ---- Many jobs ----


def process_figure(daemon, file, name):
    text = Path(f"/proc/{daemon.process.pid}/{file}").read_text()
    return int(re.search(rf"^{name}:\s*(\d+)", text, re.MULTILINE)[1])


def run_small_jobs(daemon, graph, count):
    """Past the harness, whose checks of each reply would take most of the time."""
    bodies = [json.dumps({"graph": subject, "task": "count"}) for subject in (graph, WHEEL)]

    def run_some(count):
        with daemon.connect() as link:
            for body in itertools.islice(itertools.cycle(bodies), count):
                link.request("POST", "/v1/jobs?wait=60", body.encode())
                assert json.load(link.getresponse())["result"] == {"count": "7"}

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(run_some, [count // 4] * 4))


@short_and_long("count", 1000, 100_000)
def test_memory_and_descriptors_stay_flat(launch, count):
    options = os.environ.get("ASAN_OPTIONS", "") + ":quarantine_size_mb=0"
    daemon = launch(variables={"ASAN_OPTIONS": options})
    descriptors = Path(f"/proc/{daemon.process.pid}/fd")
    at_rest = len(list(descriptors.iterdir()))
    graph = daemon.upload(WHEEL)["id"]
    run_small_jobs(daemon, graph, count // 2)
    before = process_figure(daemon, "status", "RssAnon")
    run_small_jobs(daemon, graph, count // 2)
    assert process_figure(daemon, "status", "RssAnon") - before < 8192  # KiB: SQLite's caches
    eventually(lambda: len(list(descriptors.iterdir())) <= at_rest + 5, "closing of descriptors")
    assert audit(daemon) > count * RECORD_BYTES


def copy_jobs(daemon, finished, queued, count):
    """Makes `count` more jobs: a third finished, and the rest queued by two owners."""
    with database_of(daemon) as database:
        for model, owner in [(finished, ""), (queued, "other"), (queued, "")]:
            database.execute(
                "WITH RECURSIVE copy(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM copy WHERE n < ?)"
                " INSERT INTO jobs (id, owner, graph, request, status, created_at, finished_at)"
                " SELECT 'j_' || lower(hex(randomblob(16))), ?, graph, request, status,"
                " created_at, finished_at FROM jobs, copy WHERE id = ?",
                [count // 3, owner, model],
            )
        database.execute("UPDATE owners SET queued = queued + ?", [count // 3])
        database.execute("INSERT INTO owners (owner, queued) VALUES ('other', ?)", [count // 3])


@short_and_long("count", 30_000, 100_000)
@pytest.mark.only_on("sqlite")
def test_starting_claiming_and_listing_read_no_more_with_more_jobs(launch_slow, slow, count):
    def bytes_read(count):
        """By a new process, which has nothing in its caches."""
        daemon = launch_slow("--max-queue", 10**6, "--retention", "1d", workers=2)
        rare, common = (daemon.upload(ONE_DIAMOND)["id"] for _ in range(2))
        finished = [daemon.run(graph)["id"] for graph in (rare, common)][-1]
        long_jobs = [daemon.submit(slow.graph, task="count") for _ in range(3)]
        daemon.await_start(long_jobs[0])
        daemon.kill()
        copy_jobs(daemon, finished, long_jobs[2], count)
        daemon.start()
        eventually(lambda: daemon.job(long_jobs[0])["stats"]["work"], "a claim")
        for graph, status in itertools.product(["", rare, slow.graph], ["", "failed", "queued"]):
            query = {"graph": graph, "status": status, "limit": 3}
            daemon.get("/v1/jobs", **{name: value for name, value in query.items() if value})
        daemon.call("DELETE", f"/v1/graphs/{common}").expect(204)
        daemon.submit(rare)
        read = process_figure(daemon, "io", "rchar")
        daemon.stop()
        return read

    # The trees gain a level. One pass over the smallest index would be 13 bytes for each job.
    assert bytes_read(count) - bytes_read(1000) < 250_000
