"""Owners take turns, and each has limits and keys of their own."""
import copy

import pytest
import sample_graphs as graphs
from harness import Daemon
from ledger import audit
from sample_graphs import ENDLESS, ONE_DIAMOND

WHEEL = graphs.wheel(7).as_json()
OWNERS = ("a", "b", "c")


@pytest.fixture
def launch_owners(launch, tmp_path):
    """Starts a daemon, and returns a view of it for each owner."""

    def view(daemon, owner):
        def call(method, target, body=None, headers=None):
            token = {"Authorization": f"Bearer {owner * 32}"}
            return Daemon.call(daemon, method, target, body, token | (headers or {}))

        seen = copy.copy(daemon)
        seen.call = call
        return seen

    def launch_owners(*flags):
        (tmp_path / "tokens").write_text("".join(f"{owner}:{owner * 32}\n" for owner in OWNERS))
        (tmp_path / "tokens").chmod(0o600)
        daemon = launch("--token-file", tmp_path / "tokens", "--threads", 1, *flags)
        return [view(daemon, owner) for owner in OWNERS]

    return launch_owners


def endless(owner):
    return owner.submit(None, **ENDLESS)


def test_owners_alternate_and_each_keeps_their_order(launch_owners):
    a, b, c = launch_owners("--workers", 1)
    first = endless(a)
    a.await_start(first)
    of_a, of_b, of_c = ([endless(owner) for _ in range(n)] for owner, n in [(a, 3), (b, 2), (c, 1)])
    a.cancel(first)
    turns = [(b, of_b[0]), (c, of_c[0]), (a, of_a[0]), (b, of_b[1]), (a, of_a[1]), (a, of_a[2])]
    for owner, job in turns:
        owner.await_start(job)
        owner.cancel(job)
    audit(a)


def test_the_owner_with_the_fewest_running_goes_first(launch_owners):
    a, b, _ = launch_owners("--workers", 2)
    a.await_start(endless(a))
    running = endless(b)
    b.await_start(running)
    waiting, small = endless(a), [b.submit(WHEEL) for _ in range(3)]
    b.cancel(running)  # b was served last, but a has a job running
    assert [b.await_end(job)["status"] for job in small] == ["succeeded"] * 3
    a.await_start(waiting)


def test_one_owner_s_full_queue_leaves_room_for_another(launch_owners):
    a, b, _ = launch_owners("--workers", 1, "--max-owner-queue", 2, "--max-queue", 3)
    a.await_start(endless(a))
    waiting = [a.submit(WHEEL) for _ in range(2)]
    reply = a.call("POST", "/v1/jobs", {"graph": WHEEL})
    reply.refused("queue_full", "--max-owner-queue")
    assert int(reply.headers["Retry-After"]) > 0
    b.submit(WHEEL)
    b.call("POST", "/v1/jobs", {"graph": WHEEL}).refused("queue_full", "--max-queue")
    a.cancel(waiting[0])
    a.submit(WHEEL)


def test_each_owner_has_their_own_disk_and_keys(launch_owners):
    a, b, c = launch_owners("--max-owner-disk", 2000)
    key = {"Idempotency-Key": "k"}
    made = [owner.call("POST", "/v1/graphs", ONE_DIAMOND, key).expect(201) for owner in (a, b)]
    assert made[0]["id"] != made[1]["id"]
    a.call("POST", "/v1/graphs", ONE_DIAMOND).refused("quota_exceeded")
    assert a.call("POST", "/v1/graphs", ONE_DIAMOND, key).expect(201) == made[0]
    c.call("POST", "/v1/jobs?wait=60", {"graph": WHEEL}, key).expect(200)
    audit(a)
