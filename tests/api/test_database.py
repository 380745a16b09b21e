"""--database and --copy-to-database: what they refuse, what they never show, and what they keep."""
import os

import pytest
import sample_graphs as graphs
from databases import new_database, new_schema, query
from harness import copy_to_database
from ledger import audit, database_of
from replicas import ONE_WORKER, await_readiness, tries
from sample_graphs import ENDLESS, ONE_DIAMOND

pytestmark = pytest.mark.only_on("postgres")

WHEEL = graphs.wheel(7)
SECRET = "xyzzy"


@pytest.fixture
def url(postgres):
    with new_schema(postgres) as made:
        yield made


def refusal(launch, url):
    with pytest.raises(AssertionError, match="diamondd: ") as failure:
        launch(database=url)
    assert "Sanitizer" not in str(failure.value)
    return str(failure.value)


# ---- The URL ----


@pytest.mark.parametrize(
    "form",
    [
        "mysql://u:{0}@{1}/d",
        "host={1} password={0}",
        "postgresql://u:{0}%zz@{1}/d",
        "postgresql://u:{0}%00@{1}/d",
        "postgresql://u:a@{1}{0}@{1}/d",
        "postgresql://{1}:1/{0}@{1}/d",
        "postgresql://{1}:{0}/d",
        "postgresql://{1}?password=a@{1}{0}",
        "postgresql://{1}/d?password=a&{0}",
        "postgresql://u:{0}@{1}/d?sslmood=require",
        "postgresql://u:{0}@[{1}/d",
    ],
)
def test_a_malformed_url_is_refused_and_not_shown(launch, form):
    """Read in whichever way, each names only a folder that does not exist."""
    said = refusal(launch, form.format(SECRET, "%2Fnonexistent"))
    assert "--database must be a URL" in said and SECRET not in said


def test_the_password_is_shown_nowhere(launch, postgres):
    query(postgres.url(), f"CREATE ROLE guarded LOGIN PASSWORD '{SECRET}@/'")
    with new_database(postgres, "OWNER guarded") as open_url:
        name = open_url.rpartition("/")[2]
        said = refusal(launch, postgres.url(name, f"guarded:{SECRET}"))
        assert "password authentication failed" in said and SECRET not in said
        said = refusal(launch, postgres.url("postgres", f"guarded:{SECRET}%40%2F"))
        assert "may not create tables" in said and SECRET not in said

        guarded = postgres.url(name, f"guarded:{SECRET}%40%2F")
        daemon = launch("--log-level", "debug", database=guarded)
        assert daemon.count(WHEEL.as_json()) == 7
        query(
            open_url,
            "ALTER ROLE guarded PASSWORD 'changed'; COMMIT;"
            "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE usename = 'guarded'",
        )
        await_readiness(daemon, 503)
        shown = [daemon.call("GET", path).body.decode() for path in ("/readyz", "/v1/info")]
        shown += [daemon.call("GET", "/metrics").body.decode()]
        assert "guarded" not in "".join(shown) and SECRET not in "".join(shown) + daemon.log()
        daemon.stop()


def test_a_database_that_is_not_there(launch, tmp_path):
    assert "Check --database" in refusal(launch, f"postgresql:///d?host={tmp_path}")


# ---- The schema ----


def test_a_newer_schema_is_refused(launch, url):
    launch(database=url).stop()
    query(url, "UPDATE schema_version SET version = 99")
    assert "A newer diamondd" in refusal(launch, url)


def test_another_program_s_tables_are_left_alone(launch, url):
    query(url, "CREATE TABLE jobs (title TEXT)")
    assert "another program's tables" in refusal(launch, url)
    assert query(url, "SELECT count(*) FROM pg_tables WHERE schemaname = current_schema()") == [
        (1,)
    ]


def test_an_encoding_that_would_lose_names_is_refused(launch, postgres):
    with new_database(postgres, "ENCODING 'LATIN1' TEMPLATE template0") as latin:
        assert "UTF8" in refusal(launch, latin)


# ---- Damage ----


@pytest.mark.parametrize(
    "damage",
    [
        "UPDATE chunks SET bytes = set_byte(bytes, 40, get_byte(bytes, 40) # 1)",
        "UPDATE chunks SET bytes = substr(bytes, 2)",
        "DELETE FROM chunks",
        "DELETE FROM blobs",
    ],
)
def test_damaged_chunks_give_no_answer_and_can_be_deleted(launch, damage):
    daemon = launch()
    graph = daemon.store(WHEEL)
    job = daemon.run(graph, task="list")["id"]
    daemon.stop()
    query(daemon.database, damage)
    daemon.start()
    assert daemon.run(graph, task="count")["error"]["code"] == "damaged_graph"
    daemon.call("GET", f"/v1/jobs/{job}/witnesses").refused("damaged_rows")
    for path in (f"/v1/graphs/{graph}", f"/v1/jobs/{job}"):
        daemon.call("DELETE", path).expect(204)


# ---- The copy ----


def contents(folder):
    paths = [folder, *folder.rglob("*")]
    return {path: (path.stat().st_mtime_ns, path.is_file() and path.read_bytes()) for path in paths}


def all_replies(daemon):
    replies = {route: daemon.pages(route, limit=2) for route in ("/v1/graphs", "/v1/jobs")}
    replies["cursor"] = daemon.get("/v1/jobs", limit=2)["next"]
    for graph in daemon.items("/v1/graphs"):
        replies[graph["id"]] = daemon.items(f"/v1/graphs/{graph['id']}/edges", limit=10000)
    for job in daemon.items("/v1/jobs", status="succeeded"):
        replies[job["id"]] = daemon.call("GET", f"/v1/jobs/{job['id']}/witnesses?format=csv").body
    return replies


@pytest.fixture
def source(launch):
    """An embedded store, with something of each kind that is finished."""
    daemon = launch(*ONE_WORKER, database=None)
    daemon.call("POST", "/v1/graphs?name=r%C3%A4d", ONE_DIAMOND, {"Idempotency-Key": "k"})
    daemon.call("DELETE", "/v1/jobs/" + daemon.run(WHEEL.as_json())["id"]).expect(204)
    book = daemon.store(graphs.book(200))
    daemon.run(book, task="list", limit=10**6)
    daemon.run(book, task="count")
    daemon.run(book, through="nobody")
    daemon.cancel(daemon.submit(None, **ENDLESS))
    return daemon


def test_the_copy_is_whole_and_the_source_is_untouched(source, launch, program, url, tmp_path):
    replies, size = all_replies(source), audit(source)
    source.kill()  # so that some of it is still in SQLite's log
    before = contents(source.data_dir)
    done = copy_to_database(program, source.data_dir, url, TMPDIR=str(tmp_path))
    assert done.returncode == 0 and "2 graphs and 4 jobs" in done.stdout
    assert contents(source.data_dir) == before and not os.listdir(tmp_path)

    again = copy_to_database(program, source.data_dir, url)
    assert again.returncode == 1 and "already" in again.stderr
    replica = launch(database=url)
    assert all_replies(replica) == replies and audit(replica) == size
    repeat = replica.call("POST", "/v1/graphs?name=r%C3%A4d", ONE_DIAMOND, {"Idempotency-Key": "k"})
    assert repeat.expect(201) == replies["/v1/graphs"][0][1]
    graph, job = replica.upload(ONE_DIAMOND), replica.run(WHEEL.as_json())
    assert (replica.items("/v1/graphs")[0], replica.items("/v1/jobs")[0]) == (graph, job)


def test_unfinished_jobs_run_after_the_copy(source, launch):
    running = source.submit(None, **ENDLESS)
    source.await_start(running)
    queued = [
        source.submit(graph, task="count") for graph in (WHEEL.as_json(), source.store(WHEEL))
    ]
    source.kill()
    replica = launch(*ONE_WORKER, copy_of=source.data_dir)
    replica.await_start(running)
    assert tries(replica, running) == (2, 1)
    replica.cancel(running)
    assert [replica.await_end(job)["result"] for job in queued] == [{"count": "7"}] * 2


def test_a_copy_that_is_refused_leaves_nothing(source, program, url, tmp_path):
    def check_refusal(folder, words):
        done = copy_to_database(program, folder, url)
        assert (done.returncode, done.stdout) == (1, "") and words in done.stderr

    check_refusal(tmp_path / "typo", "nothing to copy")
    assert not (tmp_path / "typo").exists()
    check_refusal(source.data_dir, "Another diamondd is using")
    source.stop()
    (rows,) = source.data_dir.glob("rows/*")
    rows.rename(tmp_path / "rows")
    check_refusal(source.data_dir, f"{rows.name} is missing")
    for table in ("owners", "graphs", "jobs", "request_keys", "blobs", "chunks"):
        assert not query(url, f"SELECT 1 FROM {table}")
    (tmp_path / "rows").rename(rows)
    assert copy_to_database(program, source.data_dir, url).returncode == 0
    with database_of(source) as database:
        database.execute("PRAGMA user_version = 99")
    check_refusal(source.data_dir, "A newer diamondd")
