"""What a data directory really holds, to compare with what the daemon says of it."""
import contextlib
import sqlite3
from collections import Counter

RECORD_BYTES = 1024


@contextlib.contextmanager
def database_of(daemon):
    with contextlib.closing(sqlite3.connect(daemon.data_dir / "diamondd.db")) as database, database:
        yield database


def audit(daemon):
    """Requires a file for each record that has one and no other, and exact sums for each owner.

    No job may end meanwhile. Returns the bytes of all owners together.
    """
    files = {path.name: path.stat().st_size for path in daemon.data_dir.glob("*/*")}
    sums = Counter()
    with database_of(daemon) as database:
        database.execute("BEGIN")
        for graph, owner in database.execute("SELECT id, owner FROM graphs"):
            sums[owner, "bytes"] += RECORD_BYTES + files.pop(graph)
        for job, owner, status, task, text in database.execute(
            "SELECT id, owner, status, request ->> 'task', input"
            " FROM jobs LEFT JOIN inputs ON job = position"
        ):
            sums[owner, "bytes"] += RECORD_BYTES + len((text or "").encode())
            if status in ("queued", "running"):
                sums[owner, status] += 1
            else:
                assert text is None, f"{job} has kept its input"
            if status == "succeeded" and task in ("list", "profile"):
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
