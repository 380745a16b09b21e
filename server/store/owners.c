/* The table `owners`: sums over each owner's jobs and graphs, so that no limit needs a count. */
#include "store/tables.h"

#include <inttypes.h>

owner_sums owner_lock(sql_session *session, const char *owner)
{
    static const char LOCK[] =
        "SELECT queued, running, bytes FROM owners WHERE owner = $1 FOR UPDATE";
    sql_row *row = sql_run(session, LOCK, WITH(TEXT(owner)));
    if (!row) {
        sql_run(session, "INSERT INTO owners (owner) VALUES ($1) ON CONFLICT DO NOTHING",
                WITH(TEXT(owner)));
        row = sql_run(session, LOCK, WITH(TEXT(owner)));
    }
    if (!row)
        return (owner_sums){0};
    return (owner_sums){sql_integer(row, 0), sql_integer(row, 1), sql_integer(row, 2)};
}

int64_t owner_bytes(sql_session *session, const char *owner)
{
    return sql_number(session, "SELECT bytes FROM owners WHERE owner = $1", WITH(TEXT(owner)));
}

void owner_add(sql_session *session, const char *owner, owner_sums change)
{
    sql_run(
        session,
        "UPDATE owners SET queued = queued + $2, running = running + $3, bytes = bytes + $4 "
        "WHERE owner = $1",
        WITH(TEXT(owner), INTEGER(change.queued), INTEGER(change.running), INTEGER(change.bytes)));
}

bool owner_has_room(const store_limits *limits, int64_t used, int64_t more, const char *what,
                    problem *why)
{
    if (limits->max_owner_disk == 0 || more <= 0 ||
        (uint64_t)(used + more) <= limits->max_owner_disk)
        return true;
    return fail(why, PROBLEM_QUOTA_EXCEEDED,
                "Your graphs and jobs use %" PRId64 " of the %" PRIu64 " bytes that one owner may "
                "store, and %s would add at least %" PRId64 ". Delete graphs (DELETE "
                "/v1/graphs/ID) or finished jobs (DELETE /v1/jobs/ID), above all those of the "
                "tasks \"list\" and \"profile\"; or raise --max-owner-disk.",
                used, limits->max_owner_disk, what, more);
}
