#include "http/lane.h"

static void start_waiting(lane *self);

static void on_pool(uv_work_t *request)
{
    errand *running = request->data;
    running->work(running->context);
}

static void on_loop(uv_work_t *request, int status)
{
    (void)status;
    errand *ended = request->data;
    ended->lane->free_threads++;
    start_waiting(ended->lane);
    ended->done(ended->context);
}

static void start_waiting(lane *self)
{
    errand *first = STAILQ_FIRST(&self->waiting);
    if (!first || self->free_threads == 0)
        return;
    STAILQ_REMOVE_HEAD(&self->waiting, link);
    self->free_threads--;
    uv_queue_work(self->loop, &first->request, on_pool, on_loop);
}

void lane_init(lane *self, uv_loop_t *loop, unsigned threads)
{
    *self = (lane){.loop = loop, .free_threads = threads};
    STAILQ_INIT(&self->waiting);
}

void lane_submit(lane *self, errand *next)
{
    next->lane = self;
    next->request.data = next;
    STAILQ_INSERT_TAIL(&self->waiting, next, link);
    start_waiting(self);
}
