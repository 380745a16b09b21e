/* One part of a split count, from its claim to its stored sums. */
#ifndef SERVER_JOBS_PART_H
#define SERVER_JOBS_PART_H

#include "jobs/workshop.h"

/* One thread's hand in a count. It fills in the first three fields. */
typedef struct {
    workshop *shop;
    running_job *live;
    split_count split;
    dia_counter *counter; /* of the graph */
    uint64_t work;        /* of the parts that it has computed */
} part_counter;

/* Claims a part and counts it, and stores whether there was one to claim. */
bool part_count_next(part_counter *self, bool *found, problem *why);

/* As outage_wait. Parts are too small to blame for a full disk, so that is waited out too. */
bool part_outage_wait(const part_counter *self, problem *why);

#endif
