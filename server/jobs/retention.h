/* Removes old jobs and graphs. A sweep goes batch by batch, so that requests get their turns at the
 * store in between. */
#ifndef SERVER_JOBS_RETENTION_H
#define SERVER_JOBS_RETENTION_H

#include "jobs/chore.h"
#include "jobs/workshop.h"

typedef struct {
    workshop *shop; /* no batch begins once it is draining */
    uint64_t seconds;
    chore sweeping;
} retention;

/* On the loop: from now on, keeps things for `seconds`, or for ever if that is 0. */
void retention_start(retention *self, uv_loop_t *loop, workshop *shop, uint64_t seconds);

#endif
