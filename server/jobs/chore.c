#include "jobs/chore.h"

static void on_pool(uv_work_t *work)
{
    const chore *self = work->data;
    self->round(self->context);
}

static void on_done(uv_work_t *work, int status)
{
    (void)status;
    ((chore *)work->data)->busy = false;
}

static void on_time(uv_timer_t *timer)
{
    chore *self = timer->data;
    if (self->busy || *self->halted)
        return;
    self->busy = true;
    uv_queue_work(timer->loop, &self->work, on_pool, on_done);
}

void chore_start(chore *self, uv_loop_t *loop, uint64_t period_milliseconds)
{
    uv_timer_init(loop, &self->timer);
    self->timer.data = self->work.data = self;
    uv_unref((uv_handle_t *)&self->timer);
    uv_timer_start(&self->timer, on_time, 0, period_milliseconds);
}
