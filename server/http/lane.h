/* A share of the libuv pool. The pool's own queue is one line for all, in which a quick read would
 * stand behind slow uploads. A lane keeps its errands back until one of its threads is free, and
 * the pool is as large as all the shares together, so nothing ever waits in the pool's queue.
 *
 * All of it belongs to the loop thread. */
#ifndef SERVER_HTTP_LANE_H
#define SERVER_HTTP_LANE_H

#include <sys/queue.h>
#include <uv.h>

typedef void errand_step(void *context);

typedef struct errand {
    errand_step *work; /* on the pool */
    errand_step *done; /* then on the loop; it may free or reuse the errand */
    void *context;
    struct lane *lane;
    uv_work_t request;
    STAILQ_ENTRY(errand) link;
} errand;

typedef struct lane {
    uv_loop_t *loop;
    unsigned free_threads;
    STAILQ_HEAD(, errand) waiting;
} lane;

void lane_init(lane *self, uv_loop_t *loop, unsigned threads);

/* Runs an errand, whose first three fields are set, after those that came before it. */
void lane_submit(lane *self, errand *next);

#endif
