/* Adding and reading jobs: a row of `jobs`, and one of `inputs` for an inline graph or numbers. */
#include "store/tables.h"

#include <inttypes.h>
#include <string.h>

void job_read(sql_row *row, job_record *job)
{
    char status[16];
    int column = 0;
    sql_copy_text(row, column++, job->id, sizeof job->id);
    sql_copy_text(row, column++, job->owner, sizeof job->owner);
    job->position = sql_integer(row, column++);
    sql_copy_text(row, column++, job->graph, sizeof job->graph);
    job->request = sql_new_json(row, column++);
    sql_copy_text(row, column++, status, sizeof status);
    job_status_named(status, &job->status);
    job->attempt = sql_integer(row, column++);
    job->crashes = sql_integer(row, column++);
    sql_copy_text(row, column++, job->activity.phase, sizeof job->activity.phase);
    job->activity.fraction = sql_real(row, column++);
    job->activity.seconds = sql_real(row, column++);
    job->activity.work = (uint64_t)sql_integer(row, column++);
    job->activity.threads = (unsigned)sql_integer(row, column++);
    job->result = sql_new_json(row, column++);
    job->error = sql_new_json(row, column++);
    job->created_at = sql_integer(row, column++);
    job->started_at = sql_integer(row, column++);
    job->finished_at = sql_integer(row, column);
}

/* ---- Adding ---- */

static void check_queues(sql_session *session, const store_limits *limits, owner_sums sums,
                         problem *why)
{
    if (limits->max_owner_queue > 0 && (uint64_t)sums.queued >= limits->max_owner_queue)
        fail(why, PROBLEM_QUEUE_FULL,
             "You have %" PRId64 " waiting jobs, and one owner may have %" PRIu64 ". Try again "
             "when some have run, cancel some, or raise --max-owner-queue.",
             sums.queued, limits->max_owner_queue);
    if ((uint64_t)queue_length(session) >= limits->max_queue)
        fail(why, PROBLEM_QUEUE_FULL,
             "The queue is at its limit of %" PRIu64 " waiting jobs. Try again when some have run, "
             "or raise --max-queue.",
             limits->max_queue);
}

bool store_add_job(store *self, const job_record *job, const request_key *key, problem *why)
{
    size_t input_size = job->input ? strlen(job->input) : 0;
    int64_t bytes = RECORD_BYTES + (int64_t)input_size;
    sql_session *session = sql_write(self->database, why);
    owner_sums sums = owner_lock(session, job->owner);
    key_take(session, job->owner, key, job->id, why);
    if (job->graph[0] && !sql_number(session, "SELECT 1 FROM graphs WHERE id = $1 AND owner = $2",
                                     WITH(TEXT(job->graph), TEXT(job->owner))))
        fail_unknown_id(why, "graph", job->graph);
    check_queues(session, &self->limits, sums, why);
    owner_has_room(&self->limits, sums.bytes, bytes, "this job", why);

    int64_t position =
        sql_number(session,
                   "INSERT INTO jobs (id, owner, graph, request, bytes, created_at) "
                   "VALUES ($1, $2, nullif($3, ''), $4, $5, $6) RETURNING position",
                   WITH(TEXT(job->id), TEXT(job->owner), TEXT(job->graph), JSON(job->request),
                        INTEGER(bytes), INTEGER(job->created_at)));
    if (job->input)
        sql_run(session, "INSERT INTO inputs (job, input) VALUES ($1, $2)",
                WITH(INTEGER(position), BYTES(job->input, input_size)));
    owner_add(session, job->owner, (owner_sums){.queued = 1, .bytes = bytes});
    return sql_end(session);
}

/* ---- Reading ---- */

bool store_get_job(store *self, const char *owner, const char *id, job_record *job, problem *why)
{
    sql_session *session = sql_read(self->database, why);
    sql_row *row = sql_run(session, "SELECT " JOB_COLUMNS " FROM jobs WHERE id = $1 AND owner = $2",
                           WITH(TEXT(id), TEXT(owner)));
    if (row)
        job_read(row, job);
    else
        fail_unknown_id(why, "job", id);
    return sql_end(session);
}

#define LIST_JOBS(filter)                                                                          \
    "SELECT " JOB_COLUMNS " FROM jobs WHERE owner = $1 " filter                                    \
    " AND position <= $4 ORDER BY position DESC LIMIT $5"

/* Each choice of filters has an index, so a page costs the same however many jobs there are. */
static const char *list_statement(const store_query *query)
{
    if (query->graph && query->status)
        return LIST_JOBS("AND graph = $2 AND status = $3");
    if (query->graph)
        return LIST_JOBS("AND graph = $2");
    if (query->status)
        return LIST_JOBS("AND status = $3");
    return LIST_JOBS("");
}

bool store_list_jobs(store *self, const store_query *query, job_visitor *visit, void *context,
                     problem *why)
{
    sql_session *session = sql_read(self->database, why);
    sql_row *row = sql_run(session, list_statement(query),
                           WITH(TEXT(query->owner), TEXT(query->graph), TEXT(query->status),
                                INTEGER(query->from), INTEGER(query->limit)));
    for (; row; row = sql_next(row)) {
        job_record job = {0};
        job_read(row, &job);
        if (!visit(context, &job))
            fail_without_memory(why);
        job_record_clear(&job);
    }
    return sql_end(session);
}
