/* Counts in parts: a row of `splits`, and one of `parts` for each. A trigger deletes them when the
 * job ends. A part has one place for its sums, so however often it is computed, it counts once. */
#include "store/postgres/state.h"

#include <stdio.h>
#include <string.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "sums are stored as they lie in memory");

#define IS_FREE "sums IS NULL AND lease_until < now()"

/* ---- Splits ---- */

static void add_split(sql_session *session, const job_record *job, const split_count *split)
{
    sql_run(session,
            "INSERT INTO splits (job, position, owner, graph, version, pattern, part_count) "
            "VALUES ($1, $2, $3, $4, $5, $6, $7)",
            WITH(TEXT(job->id), INTEGER(job->position), TEXT(job->owner), TEXT(job->graph),
                 INTEGER(DIA_PARTS_VERSION), INTEGER(split->pattern), INTEGER(split->parts)));
    sql_run(session, "INSERT INTO parts (job, number) SELECT $1, generate_series(0, $2 - 1)",
            WITH(TEXT(job->id), INTEGER(split->parts)));
}

bool store_split_job(store *self, const job_record *job, split_count *split, bool *held,
                     problem *why)
{
    snprintf(split->job, sizeof split->job, "%s", job->id);
    snprintf(split->graph, sizeof split->graph, "%s", job->graph);
    sql_session *session = sql_write(self->database, why);
    *held = sql_number(
        session,
        "SELECT 1 FROM jobs WHERE id = $1 AND attempts = $2 AND status = 'running' FOR UPDATE",
        WITH(TEXT(job->id), INTEGER(job->attempt)));
    if (*held) {
        sql_run(session, "DELETE FROM splits WHERE job = $1 AND (version <> $2 OR part_count > $3)",
                WITH(TEXT(job->id), INTEGER(DIA_PARTS_VERSION), INTEGER(MAX_PARTS)));
        int64_t earlier = sql_number(session, "SELECT part_count FROM splits WHERE job = $1",
                                     WITH(TEXT(job->id)));
        if (earlier > 0)
            split->parts = (uint32_t)earlier;
        else
            add_split(session, job, split);
    }
    return sql_end(session);
}

bool store_find_split(store *self, const char *declined, split_count *split, problem *why)
{
    sql_session *session = sql_read(self->database, why);
    sql_row *row =
        sql_run(session,
                "SELECT job, graph, pattern, part_count FROM splits "
                "WHERE version = $1 AND strpos($2, job) = 0 "
                "AND NOT EXISTS (SELECT 1 FROM owners WHERE queued > 0) "
                "AND EXISTS (SELECT 1 FROM parts WHERE job = splits.job AND " IS_FREE ") "
                "ORDER BY (SELECT count(*) FROM splits AS theirs JOIN parts USING (job) "
                "WHERE theirs.owner = splits.owner AND sums IS NULL AND lease_until >= now()), "
                "job <> $3, position LIMIT 1",
                WITH(INTEGER(DIA_PARTS_VERSION), TEXT(declined), TEXT(split->job)));
    *split = (split_count){0};
    if (row) {
        sql_copy_text(row, 0, split->job, sizeof split->job);
        sql_copy_text(row, 1, split->graph, sizeof split->graph);
        split->pattern = (dia_pattern)sql_integer(row, 2);
        split->parts = (uint32_t)sql_integer(row, 3);
    }
    return sql_end(session);
}

/* ---- Parts ---- */

/* Another release may have split the job anew. */
#define PARTS_OF_SPLIT                                                                             \
    "FROM parts WHERE job = (SELECT job FROM splits "                                              \
    "WHERE job = $2 AND version = $3 AND part_count = $4)"
#define WITH_SPLIT(self, split)                                                                    \
    WITH(LEASE(self), TEXT((split)->job), INTEGER(DIA_PARTS_VERSION), INTEGER((split)->parts))

bool store_claim_part(store *self, const split_count *split, part_claim *claim, problem *why)
{
    sql_session *session = sql_read(self->database, why);
    sql_row *row = sql_run(session,
                           "UPDATE parts SET attempt = nextval('part_attempts'), "
                           "lease_until = " LEASE_END " WHERE job = $2 AND number = "
                           "(SELECT number " PARTS_OF_SPLIT " AND " IS_FREE
                           " ORDER BY number LIMIT 1 FOR UPDATE SKIP LOCKED) "
                           "RETURNING number, attempt",
                           WITH_SPLIT(self, split));
    *claim = (part_claim){0};
    if (row)
        *claim = (part_claim){(uint32_t)sql_integer(row, 0), sql_integer(row, 1)};
    return sql_end(session);
}

#define CLAIMED_PART " WHERE job = $2 AND number = $3 AND attempt = $4"
#define CLAIM(self, job, claim)                                                                    \
    LEASE(self), TEXT(job), INTEGER((claim).index), INTEGER((claim).attempt)

bool store_renew_part(store *self, const char *job, part_claim claim, bool *held, problem *why)
{
    sql_session *session = sql_read(self->database, why);
    *held =
        sql_number(session, "UPDATE parts SET lease_until = " LEASE_END CLAIMED_PART " RETURNING 1",
                   WITH(CLAIM(self, job, claim)));
    return sql_end(session);
}

bool store_release_part(store *self, const char *job, part_claim claim, problem *why)
{
    sql_session *session = sql_read(self->database, why);
    sql_run(session, "UPDATE parts SET attempt = 0, lease_until = '-infinity'" CLAIMED_PART,
            WITH(CLAIM(self, job, claim)));
    return sql_end(session);
}

bool store_finish_part(store *self, const char *job, part_claim claim, const dia_part *part,
                       uint64_t work, problem *why)
{
    sql_session *session = sql_read(self->database, why);
    sql_run(session, "UPDATE parts SET sums = $5, work = $6" CLAIMED_PART,
            WITH(CLAIM(self, job, claim), BYTES(part, sizeof *part), INTEGER(work)));
    return sql_end(session);
}

/* ---- Their sum ---- */

static bool fail_without_parts(problem *why)
{
    return fail(why, PROBLEM_STORE_AWAY, "The database no longer has the job's parts.");
}

bool store_tally_parts(store *self, const split_count *split, split_tally *tally, problem *why)
{
    sql_session *session = sql_read(self->database, why);
    sql_row *row =
        sql_run(session, "SELECT count(*), count(sums), CAST(sum(work) AS BIGINT) " PARTS_OF_SPLIT,
                WITH_SPLIT(self, split));
    if (row && sql_integer(row, 0) == split->parts)
        *tally = (split_tally){(uint32_t)sql_integer(row, 1), (uint64_t)sql_integer(row, 2)};
    else
        fail_without_parts(why);
    return sql_end(session);
}

bool store_read_parts(store *self, const split_count *split, dia_part *parts, problem *why)
{
    sql_session *session = sql_read(self->database, why);
    sql_row *row =
        sql_run(session, "SELECT sums " PARTS_OF_SPLIT " ORDER BY number", WITH_SPLIT(self, split));
    uint32_t count = 0;
    for (; row && count < split->parts; row = sql_next(row), count++) {
        size_t size = 0;
        const char *sums = sql_bytes(row, 0, &size);
        parts[count] = (dia_part){0}; /* which never joins */
        if (size == sizeof *parts)
            memcpy(&parts[count], sums, size);
    }
    if (count < split->parts)
        fail_without_parts(why);
    return sql_end(session);
}
