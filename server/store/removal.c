/* Deleting graphs and jobs: one that its owner names, or a batch that has grown old. */
#include "store/tables.h"

#include <stdio.h>

typedef struct {
    sql_session *session;
    problem *why;
    shelf *shelf;
    store *tables;
    char owner[OWNER_SIZE];
    store_batch *gone;
    int64_t attempts[STORE_BATCH];
} removal;

static void begin(removal *self, store *tables, id_kind kind, const char *owner)
{
    snprintf(self->owner, sizeof self->owner, "%s", owner);
    self->shelf = kind == ID_GRAPH ? tables->graphs : tables->rows;
    self->gone->count = 0;
    self->tables = tables;
    if (tables->kind->before_removal)
        tables->kind->before_removal(tables);
    self->session = sql_write(tables->database, self->why);
    owner_lock(self->session, owner);
}

/* Takes the rows that a DELETE returns, each an id, an attempt and bytes, and removes all else
 * that belongs to them. There are STORE_BATCH at most. */
static bool end(removal *self, sql_row *row)
{
    store_batch *gone = self->gone;
    int64_t bytes = 0;
    for (; row && gone->count < STORE_BATCH; row = sql_next(row)) {
        sql_copy_text(row, 0, gone->ids[gone->count], ID_SIZE);
        self->attempts[gone->count++] = sql_integer(row, 1);
        bytes += sql_integer(row, 2);
    }
    owner_add(self->session, self->owner, (owner_sums){.bytes = -bytes});
    size_t drafts = 0;
    for (; drafts < gone->count && self->why->kind == PROBLEM_NONE; drafts++) {
        shelf_name name = {gone->ids[drafts], self->attempts[drafts]};
        self->shelf->unsettle(self->shelf, self->session, name, self->why);
        key_free(self->session, name.id);
    }
    bool deleted = sql_end(self->session);
    for (size_t i = 0; i < drafts; i++)
        self->shelf->settle(self->shelf, (shelf_name){gone->ids[i], self->attempts[i]}, !deleted);
    if (self->tables->kind->after_removal)
        self->tables->kind->after_removal(self->tables);
    if (!deleted)
        gone->count = 0;
    return deleted;
}

#define GRAPHS_GONE " RETURNING id, 0, bytes"
#define JOBS_GONE " RETURNING id, attempts, bytes"

/* ---- By name ---- */

bool store_delete_graph(store *self, const char *owner, const char *id, problem *why)
{
    removal doing = {.why = why, .gone = &(store_batch){.count = 0}};
    begin(&doing, self, ID_GRAPH, owner);
    sql_row *row = sql_run(doing.session,
                           "SELECT id FROM jobs WHERE owner = $1 AND graph = $2 "
                           "AND status IN ('queued', 'running') LIMIT 1",
                           WITH(TEXT(owner), TEXT(id)));
    if (row) {
        char job[ID_SIZE];
        sql_copy_text(row, 0, job, sizeof job);
        fail(why, PROBLEM_JOB_UNFINISHED,
             "Job %s on this graph is unfinished. Wait for it or cancel it, and then delete the "
             "graph.",
             job);
    }
    row = sql_run(doing.session, "DELETE FROM graphs WHERE id = $1 AND owner = $2" GRAPHS_GONE,
                  WITH(TEXT(id), TEXT(owner)));
    if (!row)
        fail_unknown_id(why, "graph", id);
    return end(&doing, row);
}

bool store_delete_job(store *self, const char *owner, const char *id, problem *why)
{
    removal doing = {.why = why, .gone = &(store_batch){.count = 0}};
    begin(&doing, self, ID_JOB, owner);
    if (sql_number(doing.session,
                   "SELECT 1 FROM jobs WHERE id = $1 AND owner = $2 AND finished_at IS NULL",
                   WITH(TEXT(id), TEXT(owner))))
        fail(why, PROBLEM_JOB_UNFINISHED,
             "This job is unfinished. Wait for it or cancel it (POST /v1/jobs/%s/cancel), and then "
             "delete it.",
             id);
    sql_row *row = sql_run(doing.session, "DELETE FROM jobs WHERE id = $1 AND owner = $2" JOBS_GONE,
                           WITH(TEXT(id), TEXT(owner)));
    if (!row)
        fail_unknown_id(why, "job", id);
    return end(&doing, row);
}

/* ---- By age ---- */

#define OLD_JOBS " FROM jobs WHERE finished_at < $1 ORDER BY finished_at LIMIT $2"
#define OLD_GRAPHS                                                                                 \
    " FROM graphs WHERE used_at < $1 AND NOT EXISTS (SELECT 1 FROM jobs "                          \
    "WHERE jobs.owner = graphs.owner AND jobs.graph = graphs.id "                                  \
    "AND jobs.status IN ('queued', 'running')) ORDER BY used_at LIMIT $2"
/* Of the oldest few, those of one owner. */
#define OWNED(old)                                                                                 \
    "position IN (SELECT position FROM (SELECT position, owner" old ") AS oldest WHERE owner = "   \
    "$3)"

bool store_expire(store *self, id_kind kind, int64_t before, store_batch *gone, problem *why)
{
    char owner[OWNER_SIZE];
    gone->count = 0;
    sql_session *session = sql_read(self->database, why);
    sql_row *row =
        sql_run(session, kind == ID_GRAPH ? "SELECT owner" OLD_GRAPHS : "SELECT owner" OLD_JOBS,
                WITH(INTEGER(before), INTEGER(1)));
    if (row)
        sql_copy_text(row, 0, owner, sizeof owner);
    if (!sql_end(session) || !row)
        return why->kind == PROBLEM_NONE;

    removal doing = {.why = why, .gone = gone};
    begin(&doing, self, kind, owner);
    row = sql_run(doing.session,
                  kind == ID_GRAPH ? "DELETE FROM graphs WHERE " OWNED(OLD_GRAPHS) GRAPHS_GONE
                                   : "DELETE FROM jobs WHERE " OWNED(OLD_JOBS) JOBS_GONE,
                  WITH(INTEGER(before), INTEGER(STORE_BATCH), TEXT(owner)));
    return end(&doing, row);
}
