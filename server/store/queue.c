/* Every change of a job's status. Each reads the job once its owner is locked, so of a finish and
 * a cancel that race, the first wins and the second does nothing. */
#include "base/clock.h"
#include "base/log.h"
#include "store/tables.h"

#include <inttypes.h>
#include <string.h>

/* A literal, for an index holds just these jobs. */
#define ON_LAST_TRY "crashes >= 2"
_Static_assert(MAX_CRASHES == 3, "ON_LAST_TRY and its index are written for three tries");

int64_t queue_length(sql_session *session)
{
    return sql_number(session, "SELECT CAST(sum(queued) AS BIGINT) FROM owners WHERE queued > 0",
                      NULL);
}

bool store_count_queued(store *self, uint64_t *count, problem *why)
{
    sql_session *session = sql_read(self->database, why);
    *count = (uint64_t)queue_length(session);
    return sql_end(session);
}

/* ---- Claiming ---- */

/* In place of a position: another process has changed the queue, and the claim must begin again. */
#define CHANGED_MEANWHILE (-1)

#define NEXT_OWNER "SELECT owner FROM owners WHERE queued > 0 ORDER BY running, turn LIMIT 1"

/* Locks the owner whose turn it is, and returns the position of their oldest queued job, or 0. An
 * owner who is busy is passed over, unless all are. */
static int64_t next_in_turn(sql_session *session)
{
    sql_row *row = sql_run(session, NEXT_OWNER " FOR UPDATE SKIP LOCKED", NULL);
    if (!row)
        row = sql_run(session, NEXT_OWNER " FOR UPDATE", NULL);
    if (!row)
        return 0;
    char owner[OWNER_SIZE];
    sql_copy_text(row, 0, owner, sizeof owner);
    row = sql_run(session,
                  "SELECT position, crashes FROM jobs WHERE owner = $1 AND status = 'queued' "
                  "ORDER BY position LIMIT 1",
                  WITH(TEXT(owner)));
    if (!row)
        return 0;
    return sql_integer(row, 1) < MAX_CRASHES - 1 ? sql_integer(row, 0) : CHANGED_MEANWHILE;
}

/* A last try goes before all else. While it waits for an idle process, nothing else begins. */
static int64_t choose_job(sql_session *session, bool idle)
{
    sql_row *row = sql_run(session,
                           "SELECT owner, position FROM jobs WHERE status = 'queued' "
                           "AND " ON_LAST_TRY " ORDER BY position LIMIT 1",
                           NULL);
    if (!row)
        return next_in_turn(session);
    if (!idle)
        return 0;
    char owner[OWNER_SIZE];
    sql_copy_text(row, 0, owner, sizeof owner);
    int64_t position = sql_integer(row, 1);
    owner_lock(session, owner);
    if (sql_number(session, "SELECT 1 FROM jobs WHERE position = $1 AND status = 'queued'",
                   WITH(INTEGER(position))))
        return position;
    return CHANGED_MEANWHILE;
}

static void start_job(sql_session *session, int64_t position, job_record *job)
{
    sql_row *row = sql_run(session,
                           "UPDATE jobs SET status = 'running', attempts = attempts + 1, "
                           "started_at = $2 WHERE position = $1 RETURNING " JOB_COLUMNS,
                           WITH(INTEGER(position), INTEGER(clock_time())));
    if (row)
        job_read(row, job);
    row = sql_run(session, "SELECT input FROM inputs WHERE job = $1", WITH(INTEGER(position)));
    if (row)
        job->input = sql_new_text(row, 0);
    sql_run(session,
            "UPDATE owners SET queued = queued - 1, running = running + 1, "
            "turn = (SELECT max(turn) + 1 FROM owners) WHERE owner = $1",
            WITH(TEXT(job->owner)));
}

bool store_claim_job(store *self, bool idle, job_record *job, problem *why)
{
    int64_t position;
    bool done;
    do {
        sql_session *session = sql_write(self->database, why);
        position = choose_job(session, idle);
        if (position > 0)
            start_job(session, position, job);
        if (position > 0 && self->kind->on_claim)
            self->kind->on_claim(self, session, position);
        done = sql_end(session);
    } while (done && position == CHANGED_MEANWHILE);
    return done;
}

/* ---- Leaving the queue, or going back to it ---- */

/* A job as it stands while its owner is locked. */
typedef struct {
    bool queued, running; /* neither if it is finished or gone */
    int64_t position, attempt, started_at, crashes, bytes;
    owner_sums owner;
} standing;

static standing lock_job(sql_session *session, const job_record *job)
{
    standing now = {.owner = owner_lock(session, job->owner)};
    sql_row *row =
        sql_run(session,
                "SELECT status, position, attempts, crashes, bytes, started_at FROM jobs "
                "WHERE id = $1 AND finished_at IS NULL",
                WITH(TEXT(job->id)));
    if (!row)
        return now;
    char status[16];
    sql_copy_text(row, 0, status, sizeof status);
    now.queued = strcmp(status, job_status_name(JOB_QUEUED)) == 0;
    now.running = !now.queued;
    now.position = sql_integer(row, 1);
    now.attempt = sql_integer(row, 2);
    now.crashes = sql_integer(row, 3);
    now.bytes = sql_integer(row, 4);
    now.started_at = sql_integer(row, 5);
    return now;
}

/* A claim that was not committed leaves its number to the next one, but not its time. */
static bool is_current(const standing *now, const job_record *job)
{
    return now->running && now->attempt == job->attempt && now->started_at == job->started_at;
}

/* Returns what a job that has ended so counts for. Its input is gone by then. */
static int64_t final_bytes(const job_record *job)
{
    return RECORD_BYTES + (job->status == JOB_SUCCEEDED ? (int64_t)job->row_bytes : 0);
}

static void end_job(sql_session *session, const standing *now, const job_record *job)
{
    const job_activity *activity = &job->activity;
    int64_t time = clock_time();
    sql_run(session,
            "UPDATE jobs SET status = $2, result = $3, error = $4, finished_at = $5, bytes = $6, "
            "phase = $7, fraction = $8, seconds = $9, work = $10, threads = $11 "
            "WHERE position = $1",
            WITH(INTEGER(now->position), TEXT(job_status_name(job->status)), JSON(job->result),
                 JSON(job->error), INTEGER(time), INTEGER(final_bytes(job)), TEXT(activity->phase),
                 REAL(activity->fraction), REAL(activity->seconds), INTEGER(activity->work),
                 INTEGER(activity->threads)));
    sql_run(session, "DELETE FROM inputs WHERE job = $1", WITH(INTEGER(now->position)));
    sql_run(session, "UPDATE graphs SET used_at = $2 WHERE id = $1",
            WITH(TEXT(job->graph), INTEGER(time)));
    owner_add(session, job->owner,
              (owner_sums){-now->queued, -now->running, final_bytes(job) - now->bytes});
}

static void requeue_job(sql_session *session, const standing *now, const char *owner)
{
    sql_run(session,
            "UPDATE jobs SET status = 'queued', started_at = NULL, crashes = $2, phase = '', "
            "fraction = 0, seconds = 0, work = 0, threads = 0 "
            "WHERE position = $1",
            WITH(INTEGER(now->position), INTEGER(now->crashes)));
    owner_add(session, owner, (owner_sums){.queued = 1, .running = -1});
}

bool store_finish_job(store *self, const job_record *job, bool *recorded, problem *why)
{
    shelf_name rows = {job->id, job->attempt};
    sql_session *session = sql_write(self->database, why);
    standing now = lock_job(session, job);
    bool current = is_current(&now, job);
    bool keeps_rows = current && job->status == JOB_SUCCEEDED && job->row_bytes > 0;
    if (keeps_rows && !self->rows->adopt(self->rows, session, rows))
        fail_damaged_rows(why, "were lost before the job's end was stored");
    if (current && owner_has_room(&self->limits, now.owner.bytes, final_bytes(job) - now.bytes,
                                  "this job's rows", why))
        end_job(session, &now, job);
    bool done = sql_end(session);
    *recorded = done && current;
    if (done && job->row_bytes > 0)
        self->rows->settle(self->rows, rows, keeps_rows);
    return done;
}

bool store_release_job(store *self, const job_record *job, problem *why)
{
    if (job->row_bytes > 0)
        self->rows->settle(self->rows, (shelf_name){job->id, job->attempt}, false);
    sql_session *session = sql_write(self->database, why);
    standing now = lock_job(session, job);
    if (is_current(&now, job))
        requeue_job(session, &now, job->owner);
    return sql_end(session);
}

bool store_cancel_job(store *self, const job_record *job, bool *recorded, problem *why)
{
    job_record cancelled = *job;
    cancelled.status = JOB_CANCELLED;
    sql_session *session = sql_write(self->database, why);
    standing now = lock_job(session, job);
    if (now.queued || now.running)
        end_job(session, &now, &cancelled);
    bool done = sql_end(session);
    *recorded = done && (now.queued || now.running);
    return done;
}

static void give_up(sql_session *session, const standing *now, const job_record *job, problem *why)
{
    problem crashes = {0};
    fail(&crashes, PROBLEM_TOO_MANY_CRASHES,
         "The daemon died each of the %d times that this job ran, so it is not tried again. If the "
         "system killed it for its memory, lower --max-memory. Then submit the job anew.",
         MAX_CRASHES);
    job_record failed = *job;
    failed.status = JOB_FAILED;
    failed.error = problem_json(&crashes);
    if (!failed.error)
        fail_without_memory(why);
    end_job(session, now, &failed);
    json_decref(failed.error);
}

static bool recover_job(store *self, const job_record *job, problem *why)
{
    sql_session *session = sql_write(self->database, why);
    standing now = lock_job(session, job);
    now.crashes++;
    if (is_current(&now, job) && now.crashes < MAX_CRASHES)
        requeue_job(session, &now, job->owner);
    else if (is_current(&now, job))
        give_up(session, &now, job, why);
    return sql_end(session);
}

bool queue_recover(store *self, const char *find_one, problem *why)
{
    for (bool found = true; found;) {
        job_record job = {0};
        sql_session *session = sql_read(self->database, why);
        sql_row *row = sql_run(session, find_one, NULL);
        if (row)
            job_read(row, &job);
        found = sql_end(session) && row && recover_job(self, &job, why);
        if (found)
            log_line(LOG_WARNING, "job %s lost the process that ran it, on try %" PRId64 " of %d",
                     job.id, job.crashes + 1, MAX_CRASHES);
        job_record_clear(&job);
    }
    return why->kind == PROBLEM_NONE;
}
