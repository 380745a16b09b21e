/* Jobs in the embedded store. Each change of status is one UPDATE that names the status it leaves,
 * so of a finish and a cancel that race, the first wins and the second does nothing. */
#include "base/clock.h"
#include "store/drafts.h"
#include "store/sqlite_parts.h"

#include <inttypes.h>

#define JOB_COLUMNS                                                                                \
    "id, owner, position, graph, request, status, attempts, phase, fraction, seconds, work, "      \
    "threads, result, error, created_at, started_at, finished_at"

static void read_job(sql_session *session, sqlite3_stmt *row, job_record *job)
{
    char status[16];
    int column = 0;
    sql_copy_text(row, column++, job->id, sizeof job->id);
    sql_copy_text(row, column++, job->owner, sizeof job->owner);
    job->position = sqlite3_column_int64(row, column++);
    sql_copy_text(row, column++, job->graph, sizeof job->graph);
    job->request = sql_new_json(session, row, column++);
    sql_copy_text(row, column++, status, sizeof status);
    job_status_named(status, &job->status);
    job->attempt = sqlite3_column_int64(row, column++);
    sql_copy_text(row, column++, job->activity.phase, sizeof job->activity.phase);
    job->activity.fraction = sqlite3_column_double(row, column++);
    job->activity.seconds = sqlite3_column_double(row, column++);
    job->activity.work = (uint64_t)sqlite3_column_int64(row, column++);
    job->activity.threads = (unsigned)sqlite3_column_int64(row, column++);
    job->result = sql_new_json(session, row, column++);
    job->error = sql_new_json(session, row, column++);
    job->created_at = sqlite3_column_int64(row, column++);
    job->started_at = sqlite3_column_int64(row, column++);
    job->finished_at = sqlite3_column_int64(row, column);
}

/* ---- What clients ask for ---- */

static bool add_job(store *self, const job_record *job, uint64_t max_queue, problem *why)
{
    sql_session *session = sql_write(database_of(self), why);
    if (job->graph[0] && !sql_integer(session, "SELECT 1 FROM graphs WHERE id = ? AND owner = ?",
                                      WITH(TEXT(job->graph), TEXT(job->owner))))
        fail_unknown_id(why, "graph", job->graph);
    if ((uint64_t)sql_integer(session, "SELECT length FROM queue", NULL) >= max_queue)
        fail(why, PROBLEM_QUEUE_FULL,
             "The queue is at its limit of %" PRIu64 " waiting jobs. Try again when some have run, "
             "or raise --max-queue.",
             max_queue);
    sql_run(session,
            "INSERT INTO jobs (id, owner, graph, request, created_at) "
            "VALUES (?, ?, nullif(?, ''), ?, ?)",
            WITH(TEXT(job->id), TEXT(job->owner), TEXT(job->graph), JSON(job->request),
                 INTEGER(job->created_at)));
    if (job->input)
        sql_run(session, "INSERT INTO inputs VALUES (last_insert_rowid(), ?)",
                WITH(TEXT(job->input)));
    return sql_end(session);
}

static bool get_job(store *self, const char *owner, const char *id, job_record *job, problem *why)
{
    sql_session *session = sql_read(database_of(self), why);
    sqlite3_stmt *row =
        sql_run(session, "SELECT " JOB_COLUMNS " FROM jobs WHERE id = ? AND owner = ?",
                WITH(TEXT(id), TEXT(owner)));
    if (row)
        read_job(session, row, job);
    else
        fail_unknown_id(why, "job", id);
    return sql_end(session);
}

#define LIST_JOBS(index, filter)                                                                   \
    "SELECT " JOB_COLUMNS " FROM jobs INDEXED BY " index " WHERE owner = ?1 " filter               \
    " AND position <= ?4 ORDER BY position DESC LIMIT ?5"

/* Each choice of filters has an index, so a page costs the same however many jobs there are. */
static const char *list_statement(const store_query *query)
{
    if (query->graph && query->status)
        return LIST_JOBS("jobs_by_graph_and_status", "AND graph = ?2 AND status = ?3");
    if (query->graph)
        return LIST_JOBS("jobs_by_graph", "AND graph = ?2");
    if (query->status)
        return LIST_JOBS("jobs_by_status", "AND status = ?3");
    return LIST_JOBS("jobs_by_owner", "");
}

static bool list_jobs(store *self, const store_query *query, job_visitor *visit, void *context,
                      problem *why)
{
    sql_session *session = sql_read(database_of(self), why);
    sqlite3_stmt *row = sql_run(session, list_statement(query),
                                WITH(TEXT(query->owner), TEXT(query->graph), TEXT(query->status),
                                     INTEGER(query->from), INTEGER(query->limit)));
    for (; row; row = sql_next(session, row)) {
        job_record job = {0};
        read_job(session, row, &job);
        if (!visit(context, &job))
            fail_without_memory(why);
        job_record_clear(&job);
    }
    return sql_end(session);
}

static bool delete_job(store *self, const char *owner, const char *id, problem *why)
{
    sql_session *session = sql_write(database_of(self), why);
    sqlite3_stmt *row = sql_run(
        session, "DELETE FROM jobs WHERE id = ? AND owner = ? RETURNING finished_at IS NULL",
        WITH(TEXT(id), TEXT(owner)));
    if (!row)
        fail_unknown_id(why, "job", id);
    else if (sqlite3_column_int(row, 0))
        fail(why, PROBLEM_JOB_UNFINISHED,
             "This job is unfinished. Wait for it or cancel it (POST /v1/jobs/%s/cancel), and then "
             "delete it.",
             id);
    if (why->kind != PROBLEM_NONE)
        return sql_end(session);
    draft_unsettle(row_folder_of(self), id, why);
    bool deleted = sql_end(session);
    (deleted ? draft_remove : draft_settle)(row_folder_of(self), id);
    return deleted;
}

/* ---- The queue ---- */

static bool count_queued(store *self, uint64_t *count, problem *why)
{
    sql_session *session = sql_read(database_of(self), why);
    *count = (uint64_t)sql_integer(session, "SELECT length FROM queue", NULL);
    return sql_end(session);
}

static bool check(store *self, problem *why)
{
    uint64_t queued;
    return count_queued(self, &queued, why);
}

static bool claim_job(store *self, job_record *job, problem *why)
{
    sql_session *session = sql_write(database_of(self), why);
    int64_t position = sql_integer(session,
                                   "SELECT position FROM jobs INDEXED BY jobs_queued "
                                   "WHERE status = 'queued' ORDER BY position LIMIT 1",
                                   NULL);
    sqlite3_stmt *row = sql_run(session,
                                "UPDATE jobs SET status = 'running', attempts = attempts + 1, "
                                "started_at = ? WHERE position = ? RETURNING " JOB_COLUMNS,
                                WITH(INTEGER(clock_time()), INTEGER(position)));
    if (row)
        read_job(session, row, job);
    row = sql_run(session, "SELECT input FROM inputs WHERE job = ?", WITH(INTEGER(position)));
    if (row)
        job->input = sql_new_text(session, row, 0);
    return sql_end(session);
}

#define SET_ACTIVITY "phase = ?, fraction = ?, seconds = ?, work = ?, threads = ?"
#define ACTIVITY_OF(job)                                                                           \
    TEXT((job)->activity.phase), REAL((job)->activity.fraction), REAL((job)->activity.seconds),    \
        INTEGER((job)->activity.work), INTEGER((job)->activity.threads)

static bool finish_job(store *self, const job_record *job, bool *recorded, problem *why)
{
    sql_session *session = sql_write(database_of(self), why);
    bool changed = sql_integer(
        session,
        "UPDATE jobs SET status = ?, result = ?, error = ?, finished_at = ?, " SET_ACTIVITY
        " WHERE id = ? AND status = 'running' AND attempts = ? RETURNING 1",
        WITH(TEXT(job_status_name(job->status)), JSON(job->result), JSON(job->error),
             INTEGER(clock_time()), ACTIVITY_OF(job), TEXT(job->id), INTEGER(job->attempt)));
    if (!sql_end(session))
        return false;
    *recorded = changed;
    bool keeps_rows = changed && job->status == JOB_SUCCEEDED;
    (keeps_rows ? draft_settle : draft_remove)(row_folder_of(self), job->id);
    return true;
}

static bool release_job(store *self, const job_record *job, problem *why)
{
    draft_remove(row_folder_of(self), job->id);
    sql_session *session = sql_write(database_of(self), why);
    sql_run(session,
            "UPDATE jobs SET status = 'queued', attempts = attempts - 1, started_at = NULL "
            "WHERE id = ? AND status = 'running' AND attempts = ?",
            WITH(TEXT(job->id), INTEGER(job->attempt)));
    return sql_end(session);
}

static bool cancel_job(store *self, const job_record *job, bool *recorded, problem *why)
{
    sql_session *session = sql_write(database_of(self), why);
    bool changed =
        sql_integer(session,
                    "UPDATE jobs SET status = 'cancelled', finished_at = ?, " SET_ACTIVITY
                    " WHERE id = ? AND status IN ('queued', 'running') RETURNING 1",
                    WITH(INTEGER(clock_time()), ACTIVITY_OF(job), TEXT(job->id)));
    bool done = sql_end(session);
    *recorded = done && changed;
    return done;
}

/* A clean stop releases its jobs, so one that is still running now was cut off by a crash. */
static bool recover_jobs(sql_database *database, problem *why)
{
    problem crashes = {0};
    fail(&crashes, PROBLEM_TOO_MANY_CRASHES,
         "The daemon died each of the %d times that this job ran, so it is not tried again. If the "
         "system killed it for its memory, lower --max-memory. Then submit the job anew.",
         MAX_ATTEMPTS);
    json_t *error = problem_json(&crashes);
    if (!error)
        return fail_without_memory(why);

    sql_session *session = sql_write(database, why);
    sql_run(session,
            "UPDATE jobs SET status = 'failed', error = ?, finished_at = ? "
            "WHERE status = 'running' AND attempts >= ?",
            WITH(JSON(error), INTEGER(clock_time()), INTEGER(MAX_ATTEMPTS)));
    sql_run(session,
            "UPDATE jobs SET status = 'queued', started_at = NULL WHERE status = 'running'", NULL);
    json_decref(error);
    return sql_end(session);
}

bool sqlite_jobs_start(sqlite_store *self, problem *why)
{
    self->operations.add_job = add_job;
    self->operations.get_job = get_job;
    self->operations.list_jobs = list_jobs;
    self->operations.delete_job = delete_job;
    self->operations.check = check;
    self->operations.count_queued = count_queued;
    self->operations.claim_job = claim_job;
    self->operations.finish_job = finish_job;
    self->operations.release_job = release_job;
    self->operations.cancel_job = cancel_job;
    return recover_jobs(self->database, why);
}
