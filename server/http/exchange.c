#include "http/exchange.h"

bool exchange_has_failed(const exchange *self)
{
    return self->why.kind != PROBLEM_NONE;
}

void exchange_refuse_from(exchange *self, http_phase phase)
{
    if (self->server->phase >= phase)
        fail(&self->why, PROBLEM_UNAVAILABLE, "The daemon is stopping. Try again when it is back.");
}

void exchange_set_busy(exchange *self, bool busy)
{
    self->server->busy += (size_t)busy - (size_t)self->busy;
    self->busy = busy;
}

void exchange_suspend(exchange *self)
{
    exchange_set_busy(self, true);
    self->peer->awaited = false;
    MHD_suspend_connection(self->request.connection);
}

void exchange_resume(void *context)
{
    exchange *self = context;
    exchange_set_busy(self, self->stage == AT_REPLY);
    self->peer->awaited = self->stage == AT_BODY;
    MHD_resume_connection(self->request.connection);
    pump_soon(&self->server->pump); /* resuming does not wake the daemon by itself */
}

void exchange_send(exchange *self, http_lane which, errand_step *work, errand_step *done)
{
    self->errand = (errand){.work = work, .done = done, .context = self};
    lane_submit(&self->server->lanes[which], &self->errand);
}
