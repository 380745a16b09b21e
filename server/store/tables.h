/* The store on any SQL database: what its files share, and what one that opens it fills in.
 *
 * There is one rule of locking. A transaction first locks the row of one owner in `owners`, and
 * then reads and changes only what belongs to that owner. So what it has read stays true, the
 * owner's sums are exact, and no two transactions can wait for each other. */
#ifndef SERVER_STORE_TABLES_H
#define SERVER_STORE_TABLES_H

#include "store/shelf.h"
#include "store/store.h"

/* What the record of a graph or of a job counts for in its owner's bytes. */
#define RECORD_BYTES 1024

/* What one kind of database adds to the store. Any function but `close` may be NULL. */
typedef struct {
    bool shared;
    /* In the transaction that claims the job at `position`. */
    void (*on_claim)(store *self, sql_session *session, int64_t position);
    /* Stand around a transaction that deletes. */
    void (*before_removal)(store *self);
    void (*after_removal)(store *self);
    /* Frees the store itself, once its shelves and its database are closed. */
    void (*close)(store *self);
} store_kind;

/* The first field of what a kind opens. The pointers are NULL until they are opened. */
struct store {
    const store_kind *kind;
    store_limits limits;
    sql_database *database;
    shelf *graphs, *rows;
};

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

/* Recovers each running job that `find_one`, a SELECT of JOB_COLUMNS, gives until it gives none.
 * The process that ran it has died: it goes back in the queue, or fails if that was its last try.
 */
bool queue_recover(store *self, const char *find_one, problem *why);

#endif
