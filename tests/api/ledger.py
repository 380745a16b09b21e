"""What a store really holds, to compare with what the daemon says of it."""
import contextlib
import json
import sqlite3
from collections import Counter

from databases import Link

RECORD_BYTES = 1024


@contextlib.contextmanager
def database_of(daemon):
    if daemon.database:
        with Link(daemon.database) as database:
            yield database
        return
    with contextlib.closing(sqlite3.connect(daemon.data_dir / "diamondd.db")) as database, database:
        yield database


def shelved(daemon, database):
    """The size of each graph's stored form and of each job's rows, by id."""
    files = {path.name: path.stat().st_size for path in daemon.data_dir.glob("*/*")}
    if not daemon.database:
        return files
    assert not files, "a replica keeps no files"
    strays = "SELECT blob FROM chunks EXCEPT SELECT key FROM blobs"
    assert not database.execute(strays).fetchall(), "stray chunks"
    strays = "SELECT job FROM splits EXCEPT SELECT id FROM jobs WHERE finished_at IS NULL"
    assert not database.execute(strays).fetchall(), "stray parts"
    blobs = database.execute(
        "SELECT name, size, (SELECT sum(length(bytes)) FROM chunks WHERE blob = key)"
        " FROM blobs WHERE state = 'kept'"
    ).fetchall()
    assert all(size == in_chunks for _, size, in_chunks in blobs)
    assert len({name for name, *_ in blobs}) == len(blobs), "kept twice"
    return {name: size for name, size, _ in blobs}


def audit(daemon):
    """Requires a file for each record that has one and no other, and exact sums for each owner.

    No job may end meanwhile. Returns the bytes of all owners together.
    """
    sums = Counter()
    with database_of(daemon) as database:
        database.execute("BEGIN" + " ISOLATION LEVEL REPEATABLE READ" * bool(daemon.database))
        files = shelved(daemon, database)
        for graph, owner in database.execute("SELECT id, owner FROM graphs"):
            sums[owner, "bytes"] += RECORD_BYTES + files.pop(graph)
        for job, owner, status, request, text in database.execute(
            "SELECT id, owner, status, request, input FROM jobs LEFT JOIN inputs ON job = position"
        ):
            size = len(text.encode() if isinstance(text, str) else text or b"")
            sums[owner, "bytes"] += RECORD_BYTES + size
            if status in ("queued", "running"):
                sums[owner, status] += 1
            else:
                assert text is None, f"{job} has kept its input"
            if status == "succeeded" and json.loads(request)["task"] in ("list", "profile"):
                sums[owner, "bytes"] += files.pop(job)
        recorded = Counter()
        for column in ("queued", "running", "bytes"):
            for owner, value in database.execute(f"SELECT owner, {column} FROM owners"):
                recorded[owner, column] = value
        made = (
            "SELECT made FROM request_keys EXCEPT SELECT id FROM graphs EXCEPT SELECT id FROM jobs"
        )
        assert not database.execute(made).fetchall(), "stray keys"
    assert not files, "stray files"
    assert recorded == sums
    return sum(value for (_, column), value in sums.items() if column == "bytes")
