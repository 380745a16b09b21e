/* Runs libmicrohttpd from the libuv loop: when its epoll descriptor is ready, when its next timeout
 * is due, and when it is told to. All of it belongs to the loop thread. */
#ifndef SERVER_HTTP_PUMP_H
#define SERVER_HTTP_PUMP_H

#include <microhttpd.h>
#include <stdbool.h>
#include <uv.h>

typedef struct {
    struct MHD_Daemon *daemon; /* NULL unless it is running */
    uv_poll_t ready;
    uv_timer_t due;
    uv_idle_t soon; /* not a timer of 0, which could run again and again with no I/O in between */
} pump;

/* Takes over a daemon that uses epoll and has no thread of its own, or returns false. */
bool pump_start(pump *self, uv_loop_t *loop, struct MHD_Daemon *daemon);

/* Has the daemon run once more, in the loop's next turn. It may be called from its callbacks. */
void pump_soon(pump *self);

/* Stops the daemon, none of whose connections may be suspended. */
void pump_stop(pump *self);

#endif
