#include "http/exchange.h"

#include "base/clock.h"
#include "base/log.h"
#include "http/body.h"
#include "http/respond.h"
#include "http/router.h"

#include <stdlib.h>
#include <sys/socket.h>

/* Whom everything belongs to while requests carry no identity. */
#define ANONYMOUS ""

typedef struct {
    exchange_host *host;
    struct MHD_Connection *connection;
    enum { AT_HEADERS, AT_BODY, AT_REPLY } stage;
    bool busy;
    bool body_unread;
    double discarding_since; /* the rest of a body that was refused on its way, or 0 */

    const http_route *route;
    http_handler *handler;
    name_list allowed;
    http_body body;
    http_request request;
    http_reply reply;
    size_t piece_sent; /* of the reply's stream */
    problem why;

    errand errand;
    waiter waiter;
} exchange;

static bool has_failed(const exchange *self)
{
    return self->why.kind != PROBLEM_NONE;
}

static void refuse_if_stopping(exchange *self)
{
    if (self->host->stopping)
        fail(&self->why, PROBLEM_UNAVAILABLE, "The daemon is stopping. Try again when it is back.");
}

static void set_busy(exchange *self, bool busy)
{
    self->host->busy += (size_t)busy - (size_t)self->busy;
    self->busy = busy;
}

/* ---- Going to the pool and coming back ---- */

static void send_errand(exchange *self, http_lane which, errand_step *work, errand_step *done)
{
    self->errand = (errand){.work = work, .done = done, .context = self};
    lane_submit(&self->host->lanes[which], &self->errand);
}

static void suspend(exchange *self)
{
    set_busy(self, true);
    MHD_suspend_connection(self->connection);
}

static void resume(void *context)
{
    exchange *self = context;
    set_busy(self, self->stage == AT_REPLY);
    MHD_resume_connection(self->connection);
    pump_soon(&self->host->pump); /* resuming does not wake the daemon by itself */
}

/* ---- The reply ---- */

static int socket_of(struct MHD_Connection *connection)
{
    return MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
}

static void fill_stream(void *context)
{
    exchange *self = context;
    self->piece_sent = self->reply.stream->piece.length = 0;
    self->reply.stream->fill(self->reply.stream, &self->why);
}

/* HTTP/1.0, which proxies speak, has no last chunk to miss, and an orderly close would pass for the
 * body's end. Connecting to no address resets the connection. */
static ssize_t break_stream(exchange *self)
{
    log_line(LOG_WARNING, "%s for %s was broken off: %s", self->route->path, self->request.id,
             self->why.detail);
    struct sockaddr nowhere = {.sa_family = AF_UNSPEC};
    if (connect(socket_of(self->connection), &nowhere, sizeof nowhere) != 0)
        log_line(LOG_WARNING, "its connection could not be reset, and is closed");
    return MHD_CONTENT_READER_END_WITH_ERROR;
}

/* For the same reason, the daemon's death must reset a connection that is in mid-stream. */
static void reset_on_close(const exchange *self, bool resets)
{
    struct linger manner = {.l_onoff = resets};
    setsockopt(socket_of(self->connection), SOL_SOCKET, SO_LINGER, &manner, sizeof manner);
}

static ssize_t read_stream(void *context, uint64_t position, char *bytes, size_t room)
{
    (void)position;
    exchange *self = context;
    const http_stream *stream = self->reply.stream;
    if (has_failed(self))
        return break_stream(self);
    size_t left = stream->piece.length - self->piece_sent;
    if (left > 0) {
        size_t size = left < room ? left : room;
        memcpy(bytes, stream->piece.text + self->piece_sent, size);
        self->piece_sent += size;
        return (ssize_t)size;
    }
    if (stream->ended)
        return MHD_CONTENT_READER_END_OF_STREAM;
    refuse_if_stopping(self);
    if (has_failed(self))
        return break_stream(self);
    suspend(self);
    send_errand(self, LANE_ROWS, fill_stream, resume);
    return 0;
}

static enum MHD_Result answer(exchange *self)
{
    self->stage = AT_REPLY;
    if (self->reply.stream)
        reset_on_close(self, true);
    if (!has_failed(self))
        return respond(self->connection, &self->reply, read_stream, self);
    if (self->route && self->why.kind != PROBLEM_UNAVAILABLE &&
        problem_status(&self->why) >= MHD_HTTP_INTERNAL_SERVER_ERROR)
        log_line(LOG_ERROR, "%s %s failed: %s", self->route->method, self->route->path,
                 self->why.detail);
    return respond_with_problem(self->connection, &self->why, self->allowed.text);
}

/* ---- The handler ---- */

static void run_handler(void *context)
{
    exchange *self = context;
    if (body_deliver(&self->body, &self->request, &self->why))
        self->handler(self->host->context, &self->request, &self->reply, &self->why);
    body_clear(&self->body);
}

static void after_handler(void *context)
{
    exchange *self = context;
    self->handler = self->reply.after_waiting;
    self->reply.after_waiting = NULL;
    if (self->handler && !has_failed(self)) {
        waiter_park(&self->waiter);
    } else {
        waiter_end(&self->waiter);
        resume(self);
    }
}

static void on_wake(void *context)
{
    send_errand(context, LANE_READ, run_handler, after_handler);
}

static enum MHD_Result on_whole_request(exchange *self)
{
    refuse_if_stopping(self);
    if (has_failed(self))
        return answer(self);
    self->handler = self->route->handler;
    if (self->route->lane == LANE_LOOP) {
        run_handler(self);
        return answer(self);
    }
    self->stage = AT_REPLY;
    suspend(self);
    send_errand(self, self->route->lane, run_handler, after_handler);
    return MHD_YES;
}

/* ---- The body ---- */

static void spool(void *context)
{
    exchange *self = context;
    body_spool(&self->body, &self->why);
}

/* No response can be queued in the middle of a body, so the refusal waits for its end. */
static enum MHD_Result discard(exchange *self)
{
    double now = clock_seconds();
    if (self->discarding_since == 0)
        self->discarding_since = now;
    return now - self->discarding_since < LINGER_SECONDS ? MHD_YES : MHD_NO;
}

static enum MHD_Result on_piece(exchange *self, const char *piece, size_t *size)
{
    refuse_if_stopping(self);
    if (!has_failed(self) && body_is_full(&self->body)) {
        /* The piece is left untaken, and comes again after the resume. */
        suspend(self);
        send_errand(self, LANE_SPOOL, spool, resume);
        return MHD_YES;
    }
    bool taken = !has_failed(self) && body_append(&self->body, piece, *size, &self->why);
    *size = 0;
    return taken ? MHD_YES : discard(self);
}

/* ---- The headers ---- */

static bool admit(exchange *self, const char *method, const char *path)
{
    const exchange_host *host = self->host;
    problem *why = &self->why;
    refuse_if_stopping(self);
    if (has_failed(self))
        return false;
    self->route = router_find(host->routes, method, path, &self->request, &self->allowed, why);
    return self->route && router_read_query(self->route, self->connection, &self->request, why) &&
           (!self->route->screen || self->route->screen(&self->request, why)) &&
           body_begin(&self->body, self->connection, self->route->body, host->max_upload,
                      host->spool_folder, why);
}

/* An answer at this point ends the connection. That is worth it only to be spared a body. */
static enum MHD_Result on_headers(exchange *self, const char *method, const char *path)
{
    self->stage = AT_BODY;
    self->body_unread = !admit(self, method, path) && body_is_coming(self->connection);
    return self->body_unread ? answer(self) : MHD_YES;
}

/* ---- libmicrohttpd's callbacks ---- */

void *exchange_begin(void *host, const char *uri, struct MHD_Connection *connection)
{
    exchange *self = calloc(1, sizeof *self);
    if (!self)
        return NULL;
    self->host = host;
    self->connection = self->request.connection = connection;
    self->body.file = -1;
    self->waiter = (waiter){.room = &self->host->waiting, .wake = on_wake, .context = self};
    self->request.owner = ANONYMOUS;
    self->request.waiter = &self->waiter;
    router_check_uri(uri ? uri : "", &self->why);
    return self;
}

enum MHD_Result exchange_step(void *host, struct MHD_Connection *connection, const char *path,
                              const char *method, const char *version, const char *piece,
                              size_t *piece_size, void **context)
{
    (void)host;
    (void)connection;
    (void)version;
    exchange *self = *context;
    if (!self)
        return MHD_NO;
    if (self->stage == AT_HEADERS)
        return on_headers(self, method, path);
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

void exchange_end(void *host, struct MHD_Connection *connection, void **context,
                  enum MHD_RequestTerminationCode reason)
{
    (void)host;
    exchange *self = *context;
    if (!self)
        return;
    *context = NULL;
    set_busy(self, false);
    if (self->reply.stream && reason == MHD_REQUEST_TERMINATED_COMPLETED_OK)
        reset_on_close(self, false);
    if (self->body_unread && reason == MHD_REQUEST_TERMINATED_COMPLETED_OK)
        linger(&self->host->lingering, socket_of(connection));
    if (self->body.file >= 0 || self->reply.stream) {
        send_errand(self, LANE_SPOOL, clear, free);
    } else {
        clear(self);
        free(self);
    }
}
