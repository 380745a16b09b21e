#include "http/pump.h"

static void on_due(uv_timer_t *due);

static void run_daemon(pump *self)
{
    uv_idle_stop(&self->soon);
    MHD_run(self->daemon);
    MHD_UNSIGNED_LONG_LONG milliseconds;
    if (MHD_get_timeout(self->daemon, &milliseconds) == MHD_NO)
        uv_timer_stop(&self->due);
    else if (milliseconds == 0)
        pump_soon(self);
    else
        uv_timer_start(&self->due, on_due, milliseconds, 0);
}

static void on_ready(uv_poll_t *ready, int status, int events)
{
    (void)status;
    (void)events;
    run_daemon(ready->data);
}

static void on_due(uv_timer_t *due)
{
    run_daemon(due->data);
}

static void on_soon(uv_idle_t *soon)
{
    run_daemon(soon->data);
}

bool pump_start(pump *self, uv_loop_t *loop, struct MHD_Daemon *daemon)
{
    const union MHD_DaemonInfo *info = MHD_get_daemon_info(daemon, MHD_DAEMON_INFO_EPOLL_FD);
    if (!info || uv_poll_init(loop, &self->ready, info->epoll_fd) != 0)
        return false;
    uv_timer_init(loop, &self->due);
    uv_idle_init(loop, &self->soon);
    self->ready.data = self->due.data = self->soon.data = self;
    self->daemon = daemon;
    uv_poll_start(&self->ready, UV_READABLE, on_ready);
    pump_soon(self);
    return true;
}

void pump_soon(pump *self)
{
    if (self->daemon)
        uv_idle_start(&self->soon, on_soon);
}

void pump_stop(pump *self)
{
    struct MHD_Daemon *daemon = self->daemon;
    self->daemon = NULL;
    uv_close((uv_handle_t *)&self->ready, NULL);
    uv_timer_stop(&self->due);
    uv_idle_stop(&self->soon);
    MHD_stop_daemon(daemon);
}
