"""A data directory or a database that an earlier release wrote opens whole."""
import json
import tarfile
from math import comb
from pathlib import Path

import pytest
from databases import new_database, query
from harness import UNFINISHED, eventually
from ledger import audit
from sample_graphs import ONE_DIAMOND


def unpack(name, folder):
    with tarfile.open(Path(__file__).parent / "stored" / f"{name}.tar.xz") as archive:
        archive.extractall(folder)
    return json.loads((folder / "replies.json").read_text(encoding="utf-8"))


def holds(new, old):
    """Whether a reply is the old one, but for fields that have been added."""
    if isinstance(old, dict) and isinstance(new, dict):
        return all(key in new and holds(new[key], old[key]) for key in old)
    if isinstance(old, list) and isinstance(new, list):
        return len(new) == len(old) and all(map(holds, new, old))
    return new == old


def check_is_whole(daemon, replies):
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


def check_key_holds(daemon):
    again = daemon.call("POST", "/v1/graphs", ONE_DIAMOND, {"Idempotency-Key": "k"})
    assert again.status == 201 and again.headers["Idempotent-Replayed"] == "true"


def check_can_be_emptied(daemon):
    for kind in ("jobs", "graphs"):
        for item in daemon.items(f"/v1/{kind}"):
            daemon.call("DELETE", f"/v1/{kind}/{item['id']}").expect(204)
    assert audit(daemon) == 0


@pytest.mark.parametrize("version", [1, 2])
def test_a_data_directory_opens_whole(launch, tmp_path, version):
    replies = unpack(f"schema-{version}", tmp_path)
    daemon = launch(copy_of=tmp_path / "data")
    check_is_whole(daemon, replies)
    if version > 1:
        check_key_holds(daemon)
    check_can_be_emptied(daemon)


@pytest.mark.only_on("postgres")
def test_a_database_opens_whole(launch, postgres, tmp_path):
    replies = unpack("postgres-1", tmp_path)
    with new_database(postgres) as url:
        query(url, (tmp_path / "dump.sql").read_text(encoding="utf-8"))
        daemon = launch(database=url)
        check_is_whole(daemon, replies)
        check_key_holds(daemon)
        check_can_be_emptied(daemon)
        assert daemon.count(daemon.upload(ONE_DIAMOND)["id"]) == 1
        daemon.stop()


def test_what_it_stored_counts_for_the_limit_and_for_retention(launch, tmp_path):
    unpack("schema-1", tmp_path)
    daemon = launch("--max-owner-disk", "40K", copy_of=tmp_path / "data")
    daemon.call("POST", "/v1/graphs", ONE_DIAMOND).refused("quota_exceeded")
    daemon.stop()
    daemon.start("--retention", "1s")
    eventually(lambda: not daemon.items("/v1/graphs") + daemon.items("/v1/jobs"), "removal")
    daemon.stop()
    assert audit(daemon) == 0
