/* What only a shared store does, and replicas need: news, leases, and counts in parts. The rules of
 * store.h hold here too.
 *
 * A claim, of a job or of a part, has an attempt number and a lease on the database's clock. Once
 * the lease has run out another may take over, and whatever comes under the old number is dropped.
 */
#ifndef SERVER_STORE_SHARED_H
#define SERVER_STORE_SHARED_H

#include "store/store.h"

#include <diamond/count.h>

/* ---- News of what any replica has done ---- */

typedef enum {
    NEWS_WORK,    /* the job is queued, or has parts to claim */
    NEWS_STARTED, /* the job is claimed */
    NEWS_ENDED,   /* the job has succeeded, failed or been cancelled */
    NEWS_REMOVED, /* the job or the graph is deleted */
    NEWS_MISSED,  /* nobody was listening until now, so anything may have happened; no id */
} news_kind;

typedef void news_hearer(void *context, news_kind kind, const char *id);

/* Passes on the news, through any outage, and returns only after store_stop_listening. */
void store_listen(store *tables, news_hearer *hear, void *context);

/* On any thread, the loop too. */
void store_stop_listening(store *self);

/* ---- Leases ---- */

/* Extends the lease of a claimed job and shows its activity to others, if it is still `held`. */
bool store_renew_job(store *self, const char *id, int64_t attempt, const job_activity *activity,
                     bool *held, problem *why);

/* Takes each job whose lease has run out for one whose process has died: it goes back in the queue,
 * or fails after MAX_CRASHES. Also drops what dead replicas were writing. */
bool store_recover_lapsed(store *self, problem *why);

/* Frees a little of the room of deleted graphs and rows. Returns whether there was any to free. */
bool store_sweep(store *self, problem *why);

/* ---- Counts in parts. They last until their job ends, whoever runs it. ---- */

#define MAX_PARTS 1024

typedef struct {
    char job[ID_SIZE], graph[ID_SIZE];
    dia_pattern pattern; /* or DIA_CENSUS */
    uint32_t parts;
} split_count;

typedef struct {
    uint32_t index;
    int64_t attempt; /* 0 for no claim */
} part_claim;

/* Of the parts that are done. */
typedef struct {
    uint32_t done;
    uint64_t work;
} split_tally;

/* Splits a claimed job as the pattern and the parts of `split` say, if it is still `held`, and
 * fills in the rest. The parts of an earlier attempt stand, unless of another DIA_PARTS_VERSION. */
bool store_split_job(store *self, const job_record *job, split_count *split, bool *held,
                     problem *why);

/* Replaces `split` by one that has a part to claim, or by {0}. There is none while a job is queued,
 * and none whose job's id is within `declined`. It is of the owner with the fewest parts under way,
 * and then the one that `split` was, and then the oldest. */
bool store_find_split(store *self, const char *declined, split_count *split, problem *why);

/* Claims a part that is not done and under no lease, if there is one. */
bool store_claim_part(store *self, const split_count *split, part_claim *claim, problem *why);
bool store_renew_part(store *self, const char *job, part_claim claim, bool *held, problem *why);
bool store_release_part(store *self, const char *job, part_claim claim, problem *why);
bool store_finish_part(store *self, const char *job, part_claim claim, const dia_part *part,
                       uint64_t work, problem *why);

/* Give how far the count is, and all its parts once they are done. If they are gone, they fail with
 * PROBLEM_STORE_AWAY, and store_split_job tells what to do. */
bool store_tally_parts(store *self, const split_count *split, split_tally *tally, problem *why);
bool store_read_parts(store *self, const split_count *split, dia_part *parts, problem *why);

#endif
