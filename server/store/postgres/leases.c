/* The leases of jobs, and the clearing up after replicas that have died. */
#include "store/postgres/chunk_shelf.h"
#include "store/postgres/state.h"

void lease_job(store *self, sql_session *session, int64_t position)
{
    sql_run(session, "UPDATE jobs SET lease_until = " LEASE_END " WHERE position = $2",
            WITH(LEASE(self), INTEGER(position)));
}

#define HELD_JOB "FROM jobs WHERE id = $2 AND attempts = $3 AND status = 'running'"

/* It takes no owner's lock and skips a locked job, so that a frozen replica cannot hold it up. */
bool store_renew_job(store *self, const char *id, int64_t attempt, const job_activity *activity,
                     bool *held, problem *why)
{
    sql_session *session = sql_read(self->database, why);
    *held = sql_number(session,
                       "WITH renewed AS (UPDATE jobs SET lease_until = " LEASE_END ", phase = $4, "
                       "fraction = $5, seconds = $6, work = $7, threads = $8 "
                       "WHERE id = (SELECT id " HELD_JOB " FOR UPDATE SKIP LOCKED)) "
                       "SELECT 1 " HELD_JOB,
                       WITH(LEASE(self), TEXT(id), INTEGER(attempt), TEXT(activity->phase),
                            REAL(activity->fraction), REAL(activity->seconds),
                            INTEGER(activity->work), INTEGER(activity->threads)));
    return sql_end(session);
}

bool store_recover_lapsed(store *self, problem *why)
{
    return queue_recover(self,
                         "SELECT " JOB_COLUMNS " FROM jobs WHERE status = 'running' "
                         "AND lease_until < now() ORDER BY started_at LIMIT 1",
                         why) &&
           chunk_shelf_drop_orphans(self->database, postgres_of(self)->site.patience, why);
}

bool store_sweep(store *self, problem *why)
{
    return chunk_shelf_sweep(self->database, why);
}
