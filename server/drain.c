#include "drain.h"

#include "base/clock.h"
#include "base/log.h"
#include "base/log_queue.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#define CHECK_MILLISECONDS 5
/* With the default grace, this stays below the ten seconds after which Docker kills. */
#define LAST_MILLISECONDS 3000

/* exit() would wait for the pool. Whatever was acknowledged is on disk already. */
static void exit_at_once(uv_timer_t *timer)
{
    (void)timer;
    log_soon(LOG_WARNING, "stopping without waiting any longer", NULL);
    log_queue_stop();
    _exit(EXIT_SUCCESS);
}

static void cut_off(drain *self)
{
    self->stage = DRAIN_CUT_OFF;
    scheduler_stop(self->scheduler);
    http_enter(self->http, HTTP_STOPPED);
    uv_timer_start(&self->timer, exit_at_once, LAST_MILLISECONDS, 0);
}

/* While jobs run, their clients may go on asking about them. */
static void check(uv_timer_t *timer)
{
    drain *self = timer->data;
    bool jobs_are_done = scheduler_is_idle(self->scheduler);
    if (jobs_are_done)
        http_enter(self->http, HTTP_CLOSING);
    if ((jobs_are_done && http_is_idle(self->http)) || clock_seconds() >= self->deadline)
        cut_off(self);
}

static void on_signal(uv_signal_t *handle, int number)
{
    (void)number;
    drain *self = handle->data;
    if (self->stage == DRAIN_WAITING)
        cut_off(self);
    if (self->stage != DRAIN_NOT_ASKED)
        return;
    log_soon(LOG_INFO, "draining; jobs that do not finish go back in the queue", NULL);
    self->stage = DRAIN_WAITING;
    self->deadline = clock_seconds() + (double)self->grace_seconds;
    scheduler_drain(self->scheduler);
    http_enter(self->http, HTTP_DRAINING);
    uv_timer_start(&self->timer, check, 0, CHECK_MILLISECONDS);
}

static void listen_for(drain *self, uv_loop_t *loop, uv_signal_t *handle, int number)
{
    uv_signal_init(loop, handle);
    handle->data = self;
    uv_signal_start(handle, on_signal, number);
    uv_unref((uv_handle_t *)handle);
}

void drain_watch(drain *self, uv_loop_t *loop)
{
    listen_for(self, loop, &self->terminate, SIGTERM);
    listen_for(self, loop, &self->interrupt, SIGINT);
    uv_timer_init(loop, &self->timer);
    self->timer.data = self;
    uv_unref((uv_handle_t *)&self->timer);
}
