#include "http/steps.h"

#include "base/clock.h"
#include "base/log.h"
#include "http/admit.h"
#include "http/answer.h"
#include "http/record.h"
#include "http/router.h"
#include "http/sharing.h"
#include "http/stream.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

/* ---- The handler ---- */

static void run_handler(void *context)
{
    exchange *self = context;
    log_set_request(self->id);
    if (body_deliver(&self->body, &self->request, &self->why))
        self->handler(self->server->options.context, &self->request, &self->reply, &self->why);
    body_clear(&self->body);
    log_set_request(NULL);
}

static void on_wake(void *context);

static void after_handler(void *context)
{
    exchange *self = context;
    self->handler = self->reply.after_waiting;
    self->reply.after_waiting = NULL;
    if (self->handler && !exchange_has_failed(self)) {
        waiter_park(&self->waiter, on_wake);
        return;
    }
    exchange *next = sharing_end(self);
    if (next)
        exchange_send(next, next->route->lane, run_handler, after_handler);
    exchange_resume(self);
}

static void on_wake(void *context)
{
    exchange_send(context, LANE_READ, run_handler, after_handler);
}

static enum MHD_Result on_whole_request(exchange *self)
{
    exchange_refuse_from(self, HTTP_STOPPED);
    if (!self->admitted || exchange_has_failed(self) || sharing_recall(self))
        return answer(self);
    self->handler = self->route->handler;
    if (self->route->lane == LANE_LOOP) {
        run_handler(self);
        return answer(self);
    }
    self->stage = AT_REPLY;
    exchange_suspend(self);
    if (!sharing_join(self))
        exchange_send(self, self->route->lane, run_handler, after_handler);
    return MHD_YES;
}

/* ---- The body ---- */

static void spool(void *context)
{
    exchange *self = context;
    body_spool(&self->body, &self->why);
}

/* No response can be queued in the middle of a body, so the refusal waits for its end, but not for
 * long. */
static enum MHD_Result discard(exchange *self)
{
    double now = clock_seconds();
    if (self->discarding_since == 0)
        self->discarding_since = now;
    if (now - self->discarding_since < LINGER_SECONDS)
        return MHD_YES;
    answer_out_of_turn(self);
    return MHD_NO;
}

static enum MHD_Result on_piece(exchange *self, const char *piece, size_t *size)
{
    exchange_refuse_from(self, HTTP_STOPPED);
    if (!exchange_has_failed(self) && body_is_full(&self->body)) {
        /* The piece is left untaken, and comes again after the resume. */
        exchange_suspend(self);
        exchange_send(self, LANE_SPOOL, spool, exchange_resume);
        return MHD_YES;
    }
    bool taken = !exchange_has_failed(self) && body_append(&self->body, piece, *size, &self->why);
    peer_credit(self->peer, *size);
    *size = 0;
    return taken ? MHD_YES : discard(self);
}

void exchange_too_slow(void *context)
{
    exchange *self = context;
    const peers *all = &self->server->peers;
    fail(&self->why, PROBLEM_TOO_SLOW,
         "The request came too slowly: it fell %.0f seconds behind %.0f bytes a second. Send it "
         "again without pauses, or raise --request-timeout.",
         all->timeout, all->least_rate);
    answer_out_of_turn(self);
}

/* ---- The headers ---- */

/* An answer at this point ends the connection. That is worth it only to be spared a body. */
static enum MHD_Result before_body(exchange *self)
{
    self->stage = AT_BODY;
    peer_await(self->peer);
    bool refused = !self->admitted || exchange_has_failed(self);
    self->body_unread = refused && body_is_coming(self->request.connection);
    return self->body_unread ? answer(self) : MHD_YES;
}

static void run_gate(void *context)
{
    exchange *self = context;
    self->route->gate(self->server->options.context, &self->request, &self->why);
}

static enum MHD_Result on_headers(exchange *self, const char *method, const char *path)
{
    self->admitted = admit(self, method, path);
    self->server->in_flight += self->admitted;
    if (!self->admitted || !self->route->gate)
        return before_body(self);
    self->stage = AT_GATE;
    exchange_suspend(self);
    exchange_send(self, LANE_READ, run_gate, exchange_resume);
    return MHD_YES;
}

/* ---- The callbacks ---- */

void *exchange_begin(void *server, const char *uri, struct MHD_Connection *connection)
{
    peer *client =
        MHD_get_connection_info(connection, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
    exchange *self = client ? calloc(1, sizeof *self) : NULL;
    if (!self)
        return NULL;
    self->server = server;
    self->peer = client;
    self->began = clock_seconds();
    self->body.file = -1;
    self->waiter = (waiter){.room = &self->server->waiting, .context = self};
    self->request.connection = connection;
    self->request.waiter = &self->waiter;
    snprintf(self->id, sizeof self->id, "%016" PRIx64, self->server->next_request_id++);
    client->request = self;
    peer_await(client);
    router_check_uri(uri ? uri : "", &self->why);
    return self;
}

enum MHD_Result exchange_step(void *server, struct MHD_Connection *connection, const char *path,
                              const char *method, const char *version, const char *piece,
                              size_t *piece_size, void **context)
{
    (void)server;
    (void)connection;
    (void)version;
    exchange *self = *context;
    if (!self || self->why.kind == PROBLEM_TOO_SLOW)
        return MHD_NO;
    if (self->stage == AT_HEADERS)
        return on_headers(self, method, path);
    if (self->stage == AT_GATE)
        return before_body(self);
    if (self->stage == AT_REPLY)
        return answer(self);
    return *piece_size > 0 ? on_piece(self, piece, piece_size) : on_whole_request(self);
}

static void clear(void *context)
{
    exchange *self = context;
    body_clear(&self->body);
    free(self->reply.allocated);
    if (self->reply.stream)
        self->reply.stream->close(self->reply.stream);
}

static void leave_connection(exchange *self, bool completed)
{
    if (completed && self->reply.stream)
        stream_complete(self);
    if (completed && self->body_unread)
        linger(&self->server->lingering, self->peer->socket);
    self->peer->request = NULL;
    peer_await(self->peer);
}

void exchange_end(void *server, struct MHD_Connection *connection, void **context,
                  enum MHD_RequestTerminationCode reason)
{
    (void)server;
    (void)connection;
    exchange *self = *context;
    if (!self)
        return;
    *context = NULL;
    self->server->in_flight -= self->admitted;
    exchange_set_busy(self, false);
    waiter_end(&self->waiter);
    record_exchange(self);
    leave_connection(self, reason == MHD_REQUEST_TERMINATED_COMPLETED_OK);
    if (self->body.file >= 0 || self->reply.stream) {
        exchange_send(self, LANE_SPOOL, clear, free);
    } else {
        clear(self);
        free(self);
    }
}
