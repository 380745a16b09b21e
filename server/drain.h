/* How the daemon stops on SIGTERM or SIGINT. It takes no new work, and lets the running jobs and
 * the requests in flight finish. What is left after the grace period, or at a second signal, is cut
 * off: such jobs go back in the queue. On the loop thread. */
#ifndef SERVER_DRAIN_H
#define SERVER_DRAIN_H

#include "http/server.h"
#include "jobs/scheduler.h"

/* Its owner sets the first three fields before the loop runs. */
typedef struct {
    http_server *http;
    scheduler *scheduler;
    uint64_t grace_seconds;
    uv_signal_t terminate, interrupt;
    uv_timer_t timer;
    double deadline;
    enum { DRAIN_NOT_ASKED, DRAIN_WAITING, DRAIN_CUT_OFF } stage;
} drain;

/* Listens for the signals. That does not keep the loop running. */
void drain_watch(drain *self, uv_loop_t *loop);

#endif
