#include "store/sqlite/schema.h"

#include "base/array.h"

#include <inttypes.h>
#include <stdio.h>

#define APPLICATION_ID 0x44494D44 /* "DIMD" */

/* ---- Version 1 ---- */

static const char FIRST_TABLES[] =
    "CREATE TABLE graphs ("
    "  position INTEGER PRIMARY KEY AUTOINCREMENT,"
    "  id TEXT NOT NULL UNIQUE,"
    "  owner TEXT NOT NULL,"
    "  summary TEXT NOT NULL,"
    "  created_at INTEGER NOT NULL"
    ") STRICT;"
    /* Every index ends in the position by itself, which is the order of lists and of the queue. */
    "CREATE INDEX graphs_by_owner ON graphs (owner);"

    "CREATE TABLE jobs ("
    "  position INTEGER PRIMARY KEY AUTOINCREMENT,"
    "  id TEXT NOT NULL UNIQUE,"
    "  owner TEXT NOT NULL,"
    "  graph TEXT," /* no foreign key: a finished job outlives its graph */
    "  request TEXT NOT NULL,"
    "  status TEXT NOT NULL DEFAULT 'queued',"
    "  attempts INTEGER NOT NULL DEFAULT 0,"
    "  phase TEXT NOT NULL DEFAULT '',"
    "  fraction REAL NOT NULL DEFAULT 0,"
    "  seconds REAL NOT NULL DEFAULT 0,"
    "  work INTEGER NOT NULL DEFAULT 0,"
    "  threads INTEGER NOT NULL DEFAULT 0,"
    "  result TEXT,"
    "  error TEXT,"
    "  created_at INTEGER NOT NULL,"
    "  started_at INTEGER,"
    "  finished_at INTEGER"
    ") STRICT;"
    "CREATE INDEX jobs_by_owner ON jobs (owner);"
    "CREATE INDEX jobs_by_status ON jobs (owner, status);"
    "CREATE INDEX jobs_by_graph ON jobs (graph);"
    "CREATE INDEX jobs_by_graph_and_status ON jobs (graph, status);"
    "CREATE INDEX jobs_queued ON jobs (position) WHERE status = 'queued';"

    /* Apart from the jobs, so that changing a status does not rewrite a large input. */
    "CREATE TABLE inputs (job INTEGER PRIMARY KEY, input TEXT NOT NULL) STRICT;"
    "CREATE TRIGGER job_finished AFTER UPDATE OF finished_at ON jobs BEGIN"
    "  DELETE FROM inputs WHERE job = NEW.position;"
    "END;"

    /* One row, so that admitting a job need not count the queue. */
    "CREATE TABLE queue (length INTEGER NOT NULL) STRICT;"
    "INSERT INTO queue VALUES (0);"
    "CREATE TRIGGER job_added AFTER INSERT ON jobs WHEN NEW.status = 'queued' BEGIN"
    "  UPDATE queue SET length = length + 1;"
    "END;"
    "CREATE TRIGGER job_moved AFTER UPDATE OF status ON jobs"
    "  WHEN 'queued' IN (OLD.status, NEW.status) BEGIN"
    "  UPDATE queue SET length = length + (NEW.status = 'queued') - (OLD.status = 'queued');"
    "END;";

/* ---- Version 2: owners' sums and turns, request keys, retention, and blame for crashes ---- */

static const char OWNERS_AND_KEYS[] =
    "DROP TRIGGER job_finished;"
    "DROP TRIGGER job_added;"
    "DROP TRIGGER job_moved;"
    "DROP TABLE queue;"
    "DROP INDEX jobs_queued;"
    "DROP INDEX jobs_by_graph;"
    "DROP INDEX jobs_by_graph_and_status;"

    /* `bytes` is what a record counts for in its owner's sum, with all that belongs to it. */
    "ALTER TABLE jobs ADD COLUMN bytes INTEGER NOT NULL DEFAULT 1024;"
    "UPDATE jobs SET bytes = bytes + length(CAST(input AS BLOB)) FROM inputs WHERE job = position;"
    /* From now on `attempts` only rises, so that it names one claim. */
    "ALTER TABLE jobs ADD COLUMN crashes INTEGER NOT NULL DEFAULT 0;"
    "UPDATE jobs SET crashes = attempts - (status = 'running') WHERE finished_at IS NULL;"
    "CREATE INDEX jobs_by_graph ON jobs (owner, graph);"
    "CREATE INDEX jobs_by_graph_and_status ON jobs (owner, graph, status);"
    "CREATE INDEX jobs_by_end ON jobs (finished_at) WHERE finished_at IS NOT NULL;"
    "CREATE INDEX jobs_on_last_try ON jobs (position) WHERE status = 'queued' AND crashes >= 2;"

    "ALTER TABLE graphs ADD COLUMN bytes INTEGER NOT NULL DEFAULT 1024;"
    /* When it was added, or the last job on it ended. */
    "ALTER TABLE graphs ADD COLUMN used_at INTEGER NOT NULL DEFAULT 0;"
    "UPDATE graphs SET used_at = coalesce((SELECT max(finished_at) FROM jobs"
    "  WHERE jobs.owner = graphs.owner AND jobs.graph = graphs.id), created_at);"
    "CREATE INDEX graphs_by_use ON graphs (used_at);"

    "CREATE TABLE owners ("
    "  owner TEXT PRIMARY KEY,"
    "  queued INTEGER NOT NULL DEFAULT 0,"
    "  running INTEGER NOT NULL DEFAULT 0,"
    "  bytes INTEGER NOT NULL DEFAULT 0,"
    "  turn INTEGER NOT NULL DEFAULT 0" /* highest for the owner whose job was claimed last */
    ") STRICT, WITHOUT ROWID;"
    "CREATE INDEX owners_in_line ON owners (running, turn) WHERE queued > 0;"
    "CREATE INDEX owners_by_turn ON owners (turn);"

    "CREATE TABLE request_keys ("
    "  owner TEXT NOT NULL,"
    "  name TEXT NOT NULL,"
    "  fingerprint TEXT NOT NULL,"
    "  made TEXT NOT NULL UNIQUE," /* the id of a graph or a job */
    "  PRIMARY KEY (owner, name)"
    ") STRICT, WITHOUT ROWID;";

/* Runs `add` with the id and the size of each file that `ids` names and the shelf has. */
static void measure(sql_session *session, shelf *files, const char *ids, const char *add,
                    problem *why)
{
    for (sql_row *row = sql_run(session, ids, NULL); row; row = sql_next(row)) {
        char id[ID_SIZE];
        sql_copy_text(row, 0, id, sizeof id);
        byte_source *file = files->open_bytes(files, (shelf_name){.id = id}, why);
        if (file) {
            sql_run(session, add, WITH(TEXT(id), INTEGER(file->size)));
            file->close(file);
        }
    }
}

static void sum_up_owners(store *self, sql_session *session, problem *why)
{
    measure(session, self->graphs, "SELECT id FROM graphs",
            "UPDATE graphs SET bytes = bytes + $2 WHERE id = $1", why);
    measure(session, self->rows, "SELECT id FROM jobs WHERE status = 'succeeded'",
            "UPDATE jobs SET bytes = bytes + $2 WHERE id = $1", why);
    sql_script(
        session,
        "INSERT INTO owners (owner, queued, running, bytes) "
        "SELECT owner, sum(status = 'queued'), sum(status = 'running'), sum(bytes) FROM "
        "(SELECT owner, status, bytes FROM jobs UNION ALL SELECT owner, '', bytes FROM graphs) "
        "GROUP BY owner");
}

/* ---- Migrating ---- */

/* Step i takes the schema from version i to i + 1. A released step never changes: add another. */
static const struct {
    const char *script;
    void (*then)(store *self, sql_session *session, problem *why); /* or NULL */
} MIGRATIONS[] = {
    {FIRST_TABLES, NULL},
    {OWNERS_AND_KEYS, sum_up_owners},
};

static const int64_t LATEST = LENGTH(MIGRATIONS);

static bool is_ours_or_new(sql_session *session, int64_t version)
{
    int64_t application = sql_number(session, "PRAGMA application_id", NULL);
    if (version > 0)
        return application == APPLICATION_ID;
    return version == 0 && sql_number(session, "SELECT count(*) FROM sqlite_schema", NULL) == 0;
}

static void migrate_from(store *self, sql_session *session, int64_t version, problem *why)
{
    for (; version < LATEST; version++) {
        sql_script(session, MIGRATIONS[version].script);
        if (MIGRATIONS[version].then)
            MIGRATIONS[version].then(self, session, why);
    }
    char stamp[96];
    snprintf(stamp, sizeof stamp, "PRAGMA application_id = %d; PRAGMA user_version = %" PRId64,
             APPLICATION_ID, LATEST);
    sql_script(session, stamp);
}

bool sqlite_migrate(store *self, problem *why)
{
    sql_session *session = sql_write(self->database, why);
    int64_t version = sql_number(session, "PRAGMA user_version", NULL);
    if (!is_ours_or_new(session, version))
        fail(why, PROBLEM_INTERNAL,
             "The database in the data directory belongs to another program. Name another "
             "directory with --data-dir.");
    else if (version > LATEST)
        fail(why, PROBLEM_INTERNAL,
             "A newer diamondd wrote the data directory: its schema is version %" PRId64
             ", and this release knows %" PRId64 ". Upgrade, or name another with --data-dir.",
             version, LATEST);
    else if (version < LATEST)
        migrate_from(self, session, version, why);
    return sql_end(session);
}
