#include "store/sqlite_schema.h"

#include "base/array.h"

#include <inttypes.h>
#include <stdio.h>

#define APPLICATION_ID 0x44494D44 /* "DIMD" */

/* Step i takes the schema from version i to i + 1. A released step never changes: add another. */
static const char *const MIGRATIONS[] = {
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
    "END;",
};

static const int64_t LATEST = LENGTH(MIGRATIONS);

static bool is_ours_or_new(sql_session *session, int64_t version)
{
    int64_t application = sql_integer(session, "PRAGMA application_id", NULL);
    if (version > 0)
        return application == APPLICATION_ID;
    return version == 0 && sql_integer(session, "SELECT count(*) FROM sqlite_schema", NULL) == 0;
}

static void migrate_from(sql_session *session, int64_t version)
{
    for (; version < LATEST; version++)
        sql_script(session, MIGRATIONS[version]);
    char stamp[96];
    snprintf(stamp, sizeof stamp, "PRAGMA application_id = %d; PRAGMA user_version = %" PRId64,
             APPLICATION_ID, LATEST);
    sql_script(session, stamp);
}

bool sqlite_migrate(sql_database *database, problem *why)
{
    sql_session *session = sql_write(database, why);
    int64_t version = sql_integer(session, "PRAGMA user_version", NULL);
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
        migrate_from(session, version);
    return sql_end(session);
}
