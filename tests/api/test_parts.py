"""A long count is split among replicas, and comes to what it does on one machine.

Every part begins held back, as if under a lease without end. So a test decides when each may run.
"""
import re
from types import SimpleNamespace

import pytest
import sample_graphs as graphs
from databases import query
from harness import Daemon, eventually
from ledger import audit
from replicas import LONG_LEASE, ONE_WORKER, SHORT_LEASE, await_log, frozen, tries
from sample_graphs import ENDLESS

pytestmark = pytest.mark.only_on("postgres")

FLAGS = (*ONE_WORKER, "--log-level", "debug")
WHEEL = graphs.wheel(7).as_json()


@pytest.fixture(scope="module")
def dense(program, tmp_path_factory):
    """A data directory whose graph is just large enough to split, and its census on one machine."""
    maker = Daemon(program, tmp_path_factory.mktemp("dense"), "--threads", 2).start()
    try:
        graph = maker.upload(graphs.half_dense_text(3000, seed=2))["id"]
        counts = maker.result(graph, task="census")["counts"]
    finally:
        maker.stop()
    return SimpleNamespace(data_dir=maker.data_dir, graph=graph, counts=counts)


@pytest.fixture
def split(launch, dense):
    """Gives a replica, and a job that it has split."""

    def split(*flags, task="count", **fields):
        daemon = launch(*FLAGS, *flags, copy_of=dense.data_dir)
        query(daemon.database, "ALTER TABLE parts ALTER lease_until SET DEFAULT 'infinity'")
        return daemon, submit_split(daemon, dense.graph, task=task, **fields)

    return split


def submit_split(daemon, graph, **fields):
    job = daemon.submit(graph, **fields)
    eventually(lambda: daemon.job(job)["progress"]["phase"] == "counting in parts", "the split")
    return job


def let_run(daemon, where="true"):
    query(daemon.database, f"UPDATE parts SET lease_until = now() WHERE attempt = 0 AND {where}")


def parts(daemon, where="true"):
    return [row[0] for row in query(daemon.database, f"SELECT number FROM parts WHERE {where}")]


def counted(daemon, job):
    return [int(number) for number in re.findall(rf"part (\d+) of \d+ of job {job}", daemon.log())]


def count_of(daemon, job):
    return daemon.await_end(job)["result"]["count"]


def test_two_replicas_share_a_census(split, launch, dense):
    first, job = split(*LONG_LEASE, task="census")
    second = launch(*FLAGS, *LONG_LEASE, database=first.database)
    all_parts = sorted(parts(first))
    with frozen(first):
        let_run(second, "number < 2")
        eventually(lambda: len(counted(second, job)) == 2, "the volunteer's parts")
    work = query(first.database, "SELECT sum(work) FROM parts")[0][0]
    eventually(lambda: second.job(job)["progress"]["fraction"] == 2 / len(all_parts), "progress")
    assert second.job(job)["stats"]["work"] >= work > 0
    let_run(first)
    ended = second.await_end(job)
    assert ended["result"]["counts"] == dense.counts and ended["stats"]["work"] > 2 * work
    eventually(lambda: sorted(counted(first, job) + counted(second, job)) == all_parts, "each once")
    assert counted(first, job)
    audit(first)


def test_finished_parts_outlive_the_replica_that_split_the_job(split, launch, dense):
    first, job = split(*SHORT_LEASE)
    all_parts = sorted(parts(first))
    let_run(first, "number < 3")
    eventually(lambda: len(counted(first, job)) == 3, "three parts")
    first.kill()
    second = launch(*FLAGS, *SHORT_LEASE, database=first.database)
    let_run(second)
    assert count_of(second, job) == dense.counts["diamond"]
    assert sorted(counted(second, job)) == all_parts[3:] and tries(second, job) == (2, 1)
    audit(second)


def test_a_late_part_is_dropped_and_a_lapsed_one_is_counted_again(split, dense):
    daemon, job = split(*LONG_LEASE)
    # The claim of part 0 is overtaken at once by another, whose replica then dies.
    query(
        daemon.database,
        "CREATE FUNCTION overtake() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN"
        " UPDATE parts SET attempt = -1 WHERE number = 0; RETURN NULL; END $$;"
        "CREATE TRIGGER overtake AFTER UPDATE ON parts FOR EACH ROW"
        " WHEN (OLD.attempt = 0 AND NEW.attempt > 0) EXECUTE FUNCTION overtake()",
    )
    let_run(daemon, "number = 0")
    eventually(lambda: counted(daemon, job), "the late part")
    assert not parts(daemon, "sums IS NOT NULL")
    query(daemon.database, "DROP TRIGGER overtake ON parts; UPDATE parts SET lease_until = now()")
    assert count_of(daemon, job) == dense.counts["diamond"]
    assert counted(daemon, job).count(0) == 2


def test_parts_of_another_version_are_neither_taken_nor_joined(split, launch, dense):
    first, job = split(*LONG_LEASE)
    second = launch(*FLAGS, *LONG_LEASE, database=first.database)
    with frozen(first):
        query(first.database, "UPDATE splits SET version = version + 1")
        query(first.database, "UPDATE parts SET sums = 'wrong' WHERE number = 0")
        query(first.database, "ALTER TABLE parts ALTER lease_until SET DEFAULT '-infinity'")
        let_run(first)
        assert second.count(WHEEL) == second.count(WHEEL) == 7  # it looks for parts after each
        assert not parts(second, "attempt > 0")
    assert count_of(first, job) == dense.counts["diamond"]


def test_a_volunteer_gives_way_to_a_job(split, launch, dense):
    first, job = split(*LONG_LEASE)
    second = launch(*FLAGS, *LONG_LEASE, database=first.database)
    with frozen(first):
        endless = second.submit(None, **ENDLESS)
        second.await_start(endless)
        small = second.submit(WHEEL)
        let_run(second, "number < 2")
        second.cancel(endless)
        eventually(lambda: len(counted(second, job)) == 2, "the volunteer's parts")
        assert second.log().index(f"{small} succeeded") < second.log().index("counted part")


def test_volunteers_go_to_the_owner_with_the_fewest_parts_under_way(split, launch, dense):
    first, older = split(*LONG_LEASE, "--workers", 2)
    newer = submit_split(first, dense.graph, task="count")
    with frozen(first):
        query(first.database, "UPDATE splits SET owner = 'other' WHERE job = %s", newer)
        let_run(first, f"number < 1 + (job = '{newer}')::int")  # the rest seem to be under way
        second = launch(*FLAGS, *LONG_LEASE, database=first.database)
        eventually(lambda: counted(second, older), "a part of the older job")
        assert counted(second, newer) == [0, 1]


@pytest.mark.parametrize("how", ["cancel", "timeout"])
def test_the_job_s_end_takes_its_parts_with_it(split, dense, how):
    daemon, job = split(*LONG_LEASE)
    assert daemon.cancel(job)["status"] == "cancelled"
    if how == "timeout":
        assert daemon.run(dense.graph, task="count", timeout_seconds=1)["error"]["code"] == how
    assert not parts(daemon) and daemon.count(WHEEL) == 7
    audit(daemon)


def test_a_replica_without_the_memory_leaves_the_job_to_others(split, launch):
    first, job = split(*LONG_LEASE)
    small = launch(*FLAGS, *LONG_LEASE, "--max-memory", "8M", database=first.database)
    with frozen(first):
        let_run(first)
        await_log(small, f"{job} is left to other replicas")
        assert small.count(WHEEL) == small.count(WHEEL) == 7
        assert small.log().count("is left to") == 1 and not parts(small, "attempt > 0")
        assert small.job(job)["status"] == "running"
