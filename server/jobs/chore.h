/* Work that comes again and again: a timer starts it on a thread of the pool, unless the last round
 * is still going. The timer does not keep the loop running. */
#ifndef SERVER_JOBS_CHORE_H
#define SERVER_JOBS_CHORE_H

#include <stdatomic.h>
#include <stdbool.h>
#include <uv.h>

/* Its owner sets the first three fields. */
typedef struct {
    void (*round)(void *context);
    void *context;
    const atomic_bool *halted; /* no round begins once this is set */
    uv_timer_t timer;
    uv_work_t work;
    bool busy;
} chore;

/* On the loop: the first round begins as soon as the loop runs. */
void chore_start(chore *self, uv_loop_t *loop, uint64_t period_milliseconds);

#endif
