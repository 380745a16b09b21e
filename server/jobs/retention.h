/* Removes old jobs and graphs. A timer starts a sweep, which goes batch by batch on one thread of
 * the pool, so that requests get their turns at the store in between. */
#ifndef SERVER_JOBS_RETENTION_H
#define SERVER_JOBS_RETENTION_H

#include "jobs/worker.h"

#include <uv.h>

typedef struct {
    workshop *shop; /* no batch begins once it is draining */
    uint64_t seconds;
    uv_timer_t timer;
    uv_work_t work;
    bool sweeping;
} retention;

/* On the loop: from now on, keeps things for `seconds`, or for ever if that is 0. The timer does
 * not keep the loop running. */
void retention_start(retention *self, uv_loop_t *loop, workshop *shop, uint64_t seconds);

#endif
