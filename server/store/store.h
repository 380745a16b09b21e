/* Where graphs and jobs are kept. The store is also the queue: a job is claimed, finished and
 * cancelled here, so that what a client was told is what a restart finds.
 *
 * Any thread but the loop may call any operation, for they all block. Each is atomic, and is on
 * disk when it returns true. To anyone but its owner, a graph or a job is PROBLEM_NOT_FOUND. A
 * record that an operation fills in starts as {0}, and the caller clears it in any case. */
#ifndef SERVER_STORE_STORE_H
#define SERVER_STORE_STORE_H

#include "store/bytes.h"
#include "store/records.h"

#include <diamond/graph.h>

/* An owner's bytes are those of their stored graphs, rows and inline inputs, and a fixed amount for
 * the record of each graph and job. */
typedef struct {
    uint64_t max_queue;
    uint64_t max_owner_queue, max_owner_disk; /* 0 for no limit */
} store_limits;

#define STORE_BATCH 64

typedef struct {
    char ids[STORE_BATCH][ID_SIZE];
    size_t count;
} store_batch;

/* Which records to list. Lists run from the newest to the oldest. */
typedef struct {
    const char *owner;
    const char *graph;  /* of jobs: only those on this graph, unless NULL */
    const char *status; /* of jobs: only those with this job_status_name, unless NULL */
    int64_t from;       /* the highest position wanted */
    size_t limit;
} store_query;

/* Are shown each record of a list in turn, and return whether they could take it. The record
 * lasts until they return, and they must not call the store. */
typedef bool graph_visitor(void *context, const graph_record *graph);
typedef bool job_visitor(void *context, const job_record *job);

/* sqlite/open.h and postgres/open.h each open one. */
typedef struct store store;

/* Closes a store (or NULL). */
void store_close(store *self);

/* Returns whether other processes use the store too, and may change any record. */
bool store_is_shared(const store *self);

/* Returns whether the store can be used at this moment. */
bool store_check(store *self, problem *why);

/* Gives the id of what the owner's key has made, or "". A key lasts as long as that does. Fails
 * with PROBLEM_KEY_REUSED if it came with another fingerprint. */
bool store_recall_key(store *self, const char *owner, const request_key *key, char made[ID_SIZE],
                      problem *why);

/* ---- Graphs ---- */

/* Fails if the owner has no room for even the smallest graph. */
bool store_check_room(store *self, const char *owner, problem *why);

/* Keeps `graph`, as `record` describes it, unless the key is taken or a limit forbids. */
bool store_add_graph(store *self, dia_run *run, const graph_record *record, const dia_graph *graph,
                     const request_key *key, problem *why);
bool store_get_graph(store *self, const char *owner, const char *id, graph_record *record,
                     problem *why);
bool store_list_graphs(store *self, const store_query *query, graph_visitor *visit, void *context,
                       problem *why);

/* Returns the graph itself, charged to the run's budget. */
dia_graph *store_load_graph(store *self, dia_run *run, const char *id, problem *why);

/* Fails while a job on the graph is unfinished. */
bool store_delete_graph(store *self, const char *owner, const char *id, problem *why);

/* ---- Jobs ---- */

/* Queues a job, unless the key is taken, its graph is unknown or a limit forbids. */
bool store_add_job(store *self, const job_record *job, const request_key *key, problem *why);
bool store_get_job(store *self, const char *owner, const char *id, job_record *job, problem *why);
bool store_list_jobs(store *self, const store_query *query, job_visitor *visit, void *context,
                     problem *why);

/* Deletes a job with its rows. Fails while the job is unfinished. */
bool store_delete_job(store *self, const char *owner, const char *id, problem *why);

/* ---- The queue ---- */

/* Gives the number of jobs that are queued. */
bool store_count_queued(store *self, uint64_t *count, problem *why);

/* Marks a queued job as running, and gives it with its input; or leaves `job` as it is. It is
 * the oldest of the owner who has the fewest running, and then was served longest ago. But a
 * job on its last try goes first, and holds back all until the caller is `idle`: runs no other.
 */
bool store_claim_job(store *self, bool idle, job_record *job, problem *why);

/* Records the status, activity, result and error of a claimed job. Records nothing if that
 * attempt is no longer the running one, as after a cancel. If the job has succeeded, it fails with
 * PROBLEM_QUOTA_EXCEEDED when its rows have no room, and PROBLEM_DAMAGED_ROWS when they are gone.
 */
bool store_finish_job(store *self, const job_record *job, bool *recorded, problem *why);

/* Puts a claimed job back in its place in the queue, and holds nothing against it. */
bool store_release_job(store *self, const job_record *job, problem *why);

/* Records an unfinished job as cancelled, with its activity. Does nothing to a finished one. */
bool store_cancel_job(store *self, const job_record *job, bool *recorded, problem *why);

/* ---- Rows ---- */

/* Keeps what `produce` gives as the rows of a claimed job, and sets its `row_bytes`. They stay
 * only if store_finish_job then records that this attempt succeeded. */
bool store_add_rows(store *self, dia_run *run, job_record *job, byte_producer *produce,
                    const void *context, problem *why);

/* Opens the rows of a job that has succeeded. If the job is then deleted, reading them may
 * fail, but never gives other bytes. */
byte_source *store_open_rows(store *self, const job_record *job, problem *why);

/* ---- Retention ---- */

/* Deletes some of the jobs that ended `before` a time, or of the graphs that were last used
 * before it and that no unfinished job needs. A graph is used when it is added, and when a job
 * on it ends. `gone` is empty if none was left. */
bool store_expire(store *self, id_kind kind, int64_t before, store_batch *gone, problem *why);

#endif
