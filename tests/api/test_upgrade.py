"""A data directory that an earlier release wrote opens whole."""
import json
import tarfile
from math import comb
from pathlib import Path

import pytest
from harness import UNFINISHED, eventually
from ledger import audit
from sample_graphs import ONE_DIAMOND


@pytest.fixture
def released(tmp_path):
    with tarfile.open(Path(__file__).parent / "stored" / "schema-1.tar.xz") as archive:
        archive.extractall(tmp_path)
    return tmp_path / "data", json.loads((tmp_path / "replies.json").read_text())


def holds(new, old):
    """Whether a reply is the old one, but for fields that have been added."""
    if isinstance(old, dict) and isinstance(new, dict):
        return all(key in new and holds(new[key], old[key]) for key in old)
    if isinstance(old, list) and isinstance(new, list):
        return len(new) == len(old) and all(map(holds, new, old))
    return new == old


def test_the_first_schema_opens_whole(launch, released):
    data_dir, replies = released
    daemon = launch(copy_of=data_dir)
    jobs = replies.pop("/v1/jobs")[::-1]
    unfinished = [job for job in jobs if job["status"] in UNFINISHED]
    assert [job["status"] for job in unfinished] == ["running"] + ["queued"] * 3
    assert [daemon.await_end(job["id"])["result"] for job in unfinished] == [
        {"count": str(comb(2000, 2))},  # two of 2000 numbers, each with its negative
        {"count": str(comb(5, 2))},
        {"listed": 1, "complete": True},
        {"count": str(comb(9, 4))},
    ]
    for old, new in zip(jobs, daemon.items("/v1/jobs")[::-1], strict=True):
        assert holds(new, {"request": old["request"]} if old in unfinished else old)
    for path, items in replies.items():
        assert holds(daemon.items(path), items), path
    assert audit(daemon) > 0

    for kind in ("jobs", "graphs"):
        for item in daemon.items(f"/v1/{kind}"):
            daemon.call("DELETE", f"/v1/{kind}/{item['id']}").expect(204)
    assert audit(daemon) == 0


def test_what_it_stored_counts_for_the_limit_and_for_retention(launch, released):
    daemon = launch("--max-owner-disk", "40K", copy_of=released[0])
    daemon.call("POST", "/v1/graphs", ONE_DIAMOND).refused("quota_exceeded")
    daemon.stop()
    daemon.start("--retention", "1s")
    eventually(lambda: not daemon.items("/v1/graphs") + daemon.items("/v1/jobs"), "removal")
    daemon.stop()
    assert audit(daemon) == 0
