/* Sends a reply's http_stream. Its next piece is made only once the last one has gone, so a slow
 * client holds no thread. On the loop thread. */
#ifndef SERVER_HTTP_STREAM_H
#define SERVER_HTTP_STREAM_H

#include "http/exchange.h"

/* Returns a response that sends the stream, or NULL when out of memory. */
struct MHD_Response *stream_begin(exchange *self);

/* Notes that all of it was sent. */
void stream_complete(const exchange *self);

#endif
