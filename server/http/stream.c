#include "http/stream.h"

#include "base/log.h"

#include <string.h>
#include <sys/socket.h>

#define BLOCK_BYTES ((size_t)32 * 1024)

/* ---- Making pieces ---- */

static void fill(void *context)
{
    exchange *self = context;
    self->piece_sent = self->reply.stream->piece.length = 0;
    self->reply.stream->fill(self->reply.stream, &self->why);
}

static void on_wake(void *context)
{
    exchange_send(context, LANE_READ, fill, exchange_resume);
}

static void ask_for_more(exchange *self)
{
    exchange_suspend(self);
    if (self->reply.stream->waits)
        waiter_park(&self->waiter, on_wake);
    else
        exchange_send(self, LANE_ROWS, fill, exchange_resume);
}

/* ---- Sending them ---- */

/* HTTP/1.0, which proxies speak, has no last chunk to miss, and an orderly close would pass for the
 * body's end. Connecting to no address resets the connection. */
static ssize_t break_off(const exchange *self)
{
    struct sockaddr nowhere = {.sa_family = AF_UNSPEC};
    if (connect(self->peer->socket, &nowhere, sizeof nowhere) != 0)
        log_soon(LOG_WARNING, "a broken download could not be reset, and is closed", NULL);
    return MHD_CONTENT_READER_END_WITH_ERROR;
}

/* For the same reason, the daemon's death must reset a connection that is in mid-stream. */
static void reset_on_close(const exchange *self, bool resets)
{
    struct linger manner = {.l_onoff = resets};
    setsockopt(self->peer->socket, SOL_SOCKET, SO_LINGER, &manner, sizeof manner);
}

static ssize_t read_stream(void *context, uint64_t position, char *bytes, size_t room)
{
    (void)position;
    exchange *self = context;
    const http_stream *stream = self->reply.stream;
    if (exchange_has_failed(self))
        return break_off(self);
    size_t left = stream->piece.length - self->piece_sent;
    if (left > 0) {
        size_t size = left < room ? left : room;
        memcpy(bytes, stream->piece.text + self->piece_sent, size);
        self->piece_sent += size;
        return (ssize_t)size;
    }
    if (stream->ended)
        return MHD_CONTENT_READER_END_OF_STREAM;
    if (!stream->waits) /* which ends by itself once it may wait no more */
        exchange_refuse_from(self, HTTP_STOPPED);
    if (exchange_has_failed(self))
        return break_off(self);
    ask_for_more(self);
    return 0;
}

struct MHD_Response *stream_begin(exchange *self)
{
    reset_on_close(self, true);
    struct MHD_Response *response =
        MHD_create_response_from_callback(MHD_SIZE_UNKNOWN, BLOCK_BYTES, read_stream, self, NULL);
    /* libmicrohttpd 0.9.75 sends a last chunk even to HEAD, which the client would take for the
     * start of the next reply. In the manner of HTTP/1.0 it closes the connection instead. */
    if (response && strcmp(self->method, MHD_HTTP_METHOD_HEAD) == 0)
        MHD_set_response_options(response, MHD_RF_HTTP_1_0_COMPATIBLE_STRICT, MHD_RO_END);
    return response;
}

void stream_complete(const exchange *self)
{
    reset_on_close(self, false);
}
