#include "http/record.h"

#include "base/clock.h"
#include "base/log.h"

#include <stdio.h>

/* nginx's status for a client that left before there was a reply. */
#define CLIENT_LEFT 499

static bool is_our_fault(const exchange *self)
{
    return exchange_has_failed(self) && self->why.kind != PROBLEM_UNAVAILABLE &&
           problem_status(&self->why) >= MHD_HTTP_INTERNAL_SERVER_ERROR;
}

static log_level level_of(const exchange *self)
{
    if (is_our_fault(self))
        return LOG_ERROR;
    return self->route && self->route->probe && !exchange_has_failed(self) ? LOG_DEBUG : LOG_INFO;
}

static void log_exchange(const exchange *self, unsigned status, double seconds)
{
    char status_text[16];
    char microseconds[32];
    snprintf(status_text, sizeof status_text, "%u", status);
    snprintf(microseconds, sizeof microseconds, "%lld", (long long)(seconds * 1e6));
    const log_field fields[] = {
        {"request_id", .text = self->id},
        {"method", .text = self->method},
        {"path", .text = self->path},
        {"status", status_text, .is_number = true},
        {"microseconds", microseconds, .is_number = true},
        {"owner", .text = self->request.owner},
        {"location", .text = self->reply.location},
        {"code", .text = problem_code(&self->why)},
        {"detail", .text = is_our_fault(self) ? self->why.detail : NULL},
        {0},
    };
    log_soon(level_of(self), "request", fields);
}

void record_exchange(const exchange *self)
{
    unsigned status = self->reply.status ? self->reply.status : CLIENT_LEFT;
    double seconds = clock_seconds() - self->began;
    traffic_count(self->server->traffic, self->route, status, seconds);
    if (log_is_wanted(level_of(self)))
        log_exchange(self, status, seconds);
}
