/* The HTTP server: libmicrohttpd on the libuv loop. The loop only moves bytes; whatever might wait
 * runs on the pool. These belong to the loop thread, unless they say otherwise. */
#ifndef SERVER_HTTP_SERVER_H
#define SERVER_HTTP_SERVER_H

#include "http/route.h"

typedef struct http_server http_server;

typedef struct {
    int listener; /* the server closes it, even if it fails to start */
    const http_route *routes;
    void *context; /* for the handlers */
    uint64_t max_upload;
    int spool_folder; /* for bodies of the kind BODY_FILE */
} http_options;

/* Returns how many threads of the pool the server must be able to have at once. */
unsigned http_pool_threads(void);

/* Serves from the moment that the loop runs. */
http_server *http_start(uv_loop_t *loop, const http_options *options, problem *why);

/* On any thread: wakes the requests that wait for `topic`. */
void http_notify(http_server *server, const char *topic);

/* Stops accepting, and answers at once those that wait. The loop runs until every request that has
 * reached its handler is answered. */
void http_stop(http_server *server);

/* Frees a stopped server (or NULL), once the loop has ended and its handles are closed. */
void http_free(http_server *server);

#endif
