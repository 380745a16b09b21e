/* The store on any SQL database: what its files share, and what one that opens it fills in.
 *
 * There is one rule of locking. A transaction first locks the row of one owner in `owners`, and
 * then reads and changes only what belongs to that owner. So what it has read stays true, the
 * owner's sums are exact, and no two transactions can wait for each other. */
#ifndef SERVER_STORE_TABLES_H
#define SERVER_STORE_TABLES_H

#include "store/reserve.h"
#include "store/shelf.h"
#include "store/store.h"

/* What the record of a graph or of a job counts for in its owner's bytes. */
#define RECORD_BYTES 1024

typedef struct {
    store operations; /* first, so that a `store *` is a `sql_store *` */
    store_limits limits;
    sql_database *database;
    shelf *graphs, *rows;
    reserve *reserve; /* or NULL */
} sql_store;

static inline sql_store *tables_of(store *self)
{
    return (sql_store *)self;
}

/* Returns a store whose operations are filled in. The caller adds the database and the shelves,
 * which then close with it. */
sql_store *sql_store_new(const store_limits *limits, problem *why);

/* Each fills in the operations of one file. */
void offer_graphs(store *operations);
void offer_jobs(store *operations);
void offer_queue(store *operations);
void offer_rows(store *operations);
void offer_keys(store *operations);
void offer_removal(store *operations);

/* ---- owners.c ---- */

typedef struct {
    int64_t queued, running, bytes;
} owner_sums;

/* Locks the owner, who may be new, and returns their sums. */
owner_sums owner_lock(sql_session *session, const char *owner);

/* Returns the owner's bytes without a lock, for a refusal that comes early. */
int64_t owner_bytes(sql_session *session, const char *owner);

/* Adds to the sums of a locked owner. */
void owner_add(sql_session *session, const char *owner, owner_sums change);

/* Fails unless an owner who uses `used` bytes may store `more`. `what` would take them. */
bool owner_has_room(const store_limits *limits, int64_t used, int64_t more, const char *what,
                    problem *why);

/* ---- keys.c ---- */

/* With the owner locked: records that the key, if there is one, made `id`. Fails if it is taken. */
void key_take(sql_session *session, const char *owner, const request_key *key, const char *id,
              problem *why);

/* With the owner locked: frees the key that made `id`, if one did. */
void key_free(sql_session *session, const char *id);

/* ---- jobs.c ---- */

#define JOB_COLUMNS                                                                                \
    "id, owner, position, graph, request, status, attempts, crashes, phase, fraction, seconds, "   \
    "work, threads, result, error, created_at, started_at, finished_at"

/* Fills in a record from a row of JOB_COLUMNS. */
void job_read(sql_row *row, job_record *job);

/* ---- queue.c ---- */

/* Returns how many jobs are queued. Other owners' may change meanwhile. */
int64_t queue_length(sql_session *session);

/* Records that the process which ran this attempt of a job has died. The job goes back in the
 * queue, or fails if that was its last try. Does nothing unless the attempt is the running one. */
bool queue_recover(sql_store *self, const job_record *job, problem *why);

#endif
