"""What was acknowledged survives a crash or a stop."""
import pytest
import sample_graphs as graphs
from harness import Daemon, eventually
from ledger import database_of
from sample_graphs import ONE_DIAMOND, edge_set

WHEEL = graphs.wheel(7)
either_way = pytest.mark.parametrize("end", [Daemon.kill, Daemon.stop])


@either_way
def test_graphs_results_and_deletions_survive(launch, end):
    daemon = launch()
    kept = daemon.upload(WHEEL.as_text().replace(b"\n", b" 1.5\n"), name="rädchen")
    jobs = [daemon.run(kept["id"], task=task) for task in ("detect", "count", "estimate")]
    deleted_graph = daemon.upload(ONE_DIAMOND)["id"]
    daemon.call("DELETE", "/v1/jobs/" + daemon.run(deleted_graph)["id"]).expect(204)
    daemon.call("DELETE", f"/v1/graphs/{deleted_graph}").expect(204)
    end(daemon)
    daemon.start()
    assert daemon.items("/v1/graphs") == [kept]
    assert daemon.items("/v1/jobs") == jobs[::-1]
    assert edge_set(daemon.items(f"/v1/graphs/{kept['id']}/edges")) == edge_set(WHEEL.edges)
    assert [daemon.result(**job["request"]) for job in jobs] == [job["result"] for job in jobs]


@either_way
def test_unfinished_jobs_run_again(launch_slow, slow, end):
    daemon = launch_slow()
    running = daemon.submit(slow.graph, task="count")
    daemon.await_start(running)
    request = daemon.job(running)["request"]
    cancelled = daemon.cancel(daemon.submit(WHEEL.as_json()))
    queued = [daemon.submit(g, task="count") for g in (daemon.store(WHEEL), WHEEL.as_json())]
    before = daemon.job(running)["started_at"]
    end(daemon)
    daemon.start()

    def runs_again():
        job = daemon.job(running)
        return job["started_at"] != before and job["stats"]["work"]

    eventually(runs_again, "work on the interrupted job")
    assert daemon.cancel(running)["request"] == request
    assert [daemon.await_end(job)["result"] for job in queued] == [{"count": "7"}] * 2
    assert daemon.job(cancelled["id"]) == cancelled


def test_an_acknowledged_cancel_survives(launch_slow, slow):
    daemon = launch_slow()
    job = daemon.submit(slow.graph, task="count")
    daemon.await_start(job)
    daemon.cancel(job)
    daemon.kill()
    assert daemon.start().await_end(job)["status"] == "cancelled"


def test_a_job_is_given_up_after_three_crashes_but_not_after_stops(launch_slow, slow):
    daemon = launch_slow()
    job, behind = daemon.submit(slow.graph, task="count"), daemon.submit(WHEEL.as_json())
    for _ in range(3):
        daemon.await_start(job)
        daemon.stop()
        daemon.start()
    for _ in range(3):
        daemon.await_start(job)
        daemon.crash(running=1)
    assert daemon.job(job)["error"]["code"] == "too_many_crashes"
    assert daemon.await_end(behind)["status"] == "succeeded"


@either_way
def test_an_interrupted_upload_leaves_nothing(launch, end):
    daemon = launch()
    with daemon.storing_nothing(), daemon.upload_in_part():
        end(daemon)
        daemon.start()


def test_a_stop_answers_those_who_wait(launch_slow, slow):
    daemon = launch_slow()
    job = daemon.submit(slow.graph, task="count")
    with daemon.raw("GET", f"/v1/jobs/{job}?wait=60") as waiter:
        daemon.await_start(job)
        daemon.stop()
        reply = waiter.reply()
    assert reply.status == 503 or reply.expect(200)["status"] in ("queued", "running")


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: data[:-1],
        lambda data: b"",
        lambda data: data[:-20] + bytes([data[-20] ^ 1]) + data[-19:],
    ],
    ids=["cut", "emptied", "one bit"],
)
@pytest.mark.only_on("sqlite")
def test_a_damaged_graph_gives_no_answer_and_can_be_deleted(launch, damage):
    daemon = launch()
    graph, sound = daemon.store(WHEEL), daemon.store(WHEEL)
    daemon.stop()
    (file,) = daemon.data_dir.rglob(f"*{graph}*")
    file.write_bytes(damage(file.read_bytes()))
    daemon.start()
    error = daemon.run(graph, task="count")["error"]
    assert error["code"] == "damaged_graph" and graph in error["detail"]
    daemon.call("GET", f"/v1/graphs/{graph}/edges").refused("damaged_graph", graph)
    daemon.call("DELETE", f"/v1/graphs/{graph}").expect(204)
    assert daemon.count(sound) == 7


def test_foreign_files_in_the_data_directory_are_left_alone(launch, tmp_path):
    files = [tmp_path / name for name in ("notes.txt", "graphs/g_100.txt", "uploads/photo.png")]
    for file in files:
        file.parent.mkdir(exist_ok=True)
        file.write_text("precious")
    daemon = launch(data_dir=tmp_path)
    daemon.stop()
    daemon.start()
    assert [file.read_text() for file in files] == ["precious"] * 3


@pytest.mark.only_on("sqlite")
def test_a_missing_database_does_not_take_the_graphs_with_it(launch):
    daemon = launch()
    graph = daemon.store(WHEEL)
    daemon.stop()
    database = daemon.data_dir / "diamondd.db"
    set_aside = database.rename(database.with_suffix(".old"))
    for _ in range(2):  # the first refusal must not leave a database that satisfies the second
        with pytest.raises(AssertionError, match="diamondd.db is missing"):
            daemon.start()
    set_aside.replace(database)
    assert daemon.start().count(graph) == 7


@pytest.mark.only_on("sqlite")
def test_an_older_database_does_not_take_newer_graphs_with_it(launch):
    daemon = launch()
    old = daemon.store(WHEEL)
    daemon.stop()
    database = daemon.data_dir / "diamondd.db"
    older = database.read_bytes()
    new = daemon.start().store(graphs.wheel(9))
    daemon.stop()
    newer = database.read_bytes()
    database.write_bytes(older)
    assert [graph["id"] for graph in daemon.start().items("/v1/graphs")] == [old]
    assert f"graphs/{new}" in daemon.log()
    daemon.stop()
    database.write_bytes(newer)
    assert daemon.start().count(new) == 9


@pytest.mark.only_on("sqlite")
def test_drafts_that_a_crash_left_are_settled_or_removed(launch):
    daemon = launch()
    graph = daemon.store(WHEEL)
    daemon.kill()
    folder = daemon.data_dir / "graphs"
    (folder / graph).rename(folder / f"{graph}.part")
    (folder / f"g_{'0' * 32}.part").write_text("of an upload that was never acknowledged")
    (folder / f"{graph}.copy").write_text("the host's own")
    assert daemon.start().count(graph) == 7
    assert {file.name for file in folder.iterdir()} == {graph, f"{graph}.copy"}
    daemon.call("DELETE", f"/v1/graphs/{graph}").expect(204)
    assert [file.name for file in folder.iterdir()] == [f"{graph}.copy"]


def test_numbers_and_through_survive_with_their_jobs(launch_slow, slow):
    daemon = launch_slow()
    running = daemon.submit(slow.graph, task="count")
    daemon.await_start(running)
    zeros = daemon.submit(None, pattern="four-sum", task="count", numbers=[0] * 9)
    four = daemon.submit(None, pattern="four-sum", arrays=[[9, 1], [2], [3], [0, 0, -6]])
    through = daemon.submit(WHEEL.beside(graphs.clique(4)).as_json(), through=9)
    daemon.kill()
    daemon.start().cancel(running)
    assert daemon.await_end(zeros)["result"] == {"count": "126"}
    assert daemon.await_end(four)["result"]["witness"]["positions"] == [1, 0, 0, 2]
    assert daemon.await_end(through)["result"]["found"] is False


@pytest.mark.only_on("sqlite")
def test_a_request_stored_without_the_later_fields_runs(launch_slow, slow):
    daemon = launch_slow()
    running = daemon.submit(slow.graph, task="count")
    daemon.await_start(running)
    jobs = [daemon.submit(WHEEL.as_json(), task=task) for task in ("detect", "estimate")]
    daemon.stop()
    with database_of(daemon) as database:
        database.execute("UPDATE jobs SET request = json_remove(request, '$.product')")
    daemon.start().cancel(running)
    for job in map(daemon.await_end, jobs):
        assert job["status"] == "succeeded" and "product" not in job["request"]
