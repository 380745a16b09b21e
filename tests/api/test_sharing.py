"""Polls of one job share replies, and yet each gets what a poll of its own would."""
import contextlib
from concurrent.futures import ThreadPoolExecutor
from threading import Event

from sample_graphs import ONE_DIAMOND

POLLERS = 6
MAX_POLLS = 20_000
OWNER, STRANGER = ({"Authorization": f"Bearer {name}-{'x' * 20}"} for name in ("own", "other"))


@contextlib.contextmanager
def polling(daemon, job, headers=None):
    """Polls on several connections while the block runs. Gives a list for each one's replies."""
    done = Event()

    def poll(replies):
        with daemon.connect() as connection:
            while len(replies) < MAX_POLLS and not (replies and done.is_set()):
                replies.append(daemon.call("GET", f"/v1/jobs/{job}", None, headers, connection))

    seen = [[] for _ in range(POLLERS)]
    with ThreadPoolExecutor(POLLERS) as pool:
        pollers = pool.map(poll, seen)
        try:
            yield seen
        finally:
            done.set()
        list(pollers)


def test_a_poll_sees_every_change_that_was_answered_before_it(launch_slow, slow):
    daemon = launch_slow()
    for _ in range(8):
        job = daemon.submit(slow.graph, task="count")
        with polling(daemon, job) as seen:
            daemon.await_start(job)
            cancelled = daemon.cancel(job)
            assert daemon.job(job) == daemon.job(job) == cancelled
            daemon.call("DELETE", f"/v1/jobs/{job}").expect(204)
            daemon.call("GET", f"/v1/jobs/{job}").refused("not_found")
        life = ["queued", "running", "cancelled", 404]
        for replies in seen:
            steps = [life.index(reply.json["status"]) for reply in replies]
            assert steps == sorted(steps)


def test_no_reply_is_shared_with_another_owner(launch, tmp_path):
    tokens = tmp_path / "tokens"
    tokens.write_text(f"own:own-{'x' * 20}\nother:other-{'x' * 20}\n")
    daemon = launch("--token-file", tokens)
    graph = daemon.call("POST", "/v1/graphs", ONE_DIAMOND, OWNER).expect(201)["id"]
    job = daemon.call("POST", "/v1/jobs?wait=60", {"graph": graph}, OWNER).expect(200)
    with polling(daemon, job["id"], OWNER) as seen:
        for _ in range(50):
            daemon.call("GET", f"/v1/jobs/{job['id']}", None, STRANGER).refused("not_found")
    assert all(reply.json == job for replies in seen for reply in replies)


def test_jobs_that_meet_in_one_place_keep_their_own_replies(daemon):
    """Two of 300 ids have the same one of 4,096 places, but for a chance of 1 in 50,000."""
    jobs = [daemon.run({"edges": [[1, 2]]}, seed=seed) for seed in range(300)]
    with daemon.connect() as connection:
        for job in 2 * jobs:
            assert daemon.call("GET", f"/v1/jobs/{job['id']}", connection=connection).json == job


def test_a_job_too_long_to_keep_is_given_whole(daemon):
    a, b, c, d = (letter * 4000 for letter in "abcd")
    job = daemon.run({"edges": [[a, b], [a, c], [a, d], [b, c], [b, d]]})
    assert job["result"]["found"] and daemon.job(job["id"]) == daemon.job(job["id"]) == job
