/* The HTTP server: libmicrohttpd on the libuv loop. The loop only moves bytes; whatever might wait
 * runs on the pool. These belong to the loop thread, unless they say otherwise. */
#ifndef SERVER_HTTP_SERVER_H
#define SERVER_HTTP_SERVER_H

#include "http/access.h"

typedef struct http_server http_server;

/* What it points to must outlive the server. */
typedef struct {
    int listener; /* the server closes it, even if it fails to start */
    const http_route *routes;
    void *context; /* for the handlers */
    const access_rules *access;
    const char *base_path; /* "" or "/prefix" */
    int spool_folder;      /* for bodies of the kind BODY_FILE */
    uint64_t max_upload, max_connections;
    uint64_t timeout_seconds, least_rate; /* as in peers.h */
} http_options;

/* The steps of stopping. Each refuses what those before it do. */
typedef enum {
    HTTP_SERVING,
    HTTP_DRAINING, /* refuses the routes of `intake` */
    HTTP_CLOSING,  /* refuses every new request, and answers those that wait */
    HTTP_STOPPED,  /* stops listening, and cuts off bodies on their way in or out */
} http_phase;

/* Returns how many threads of the pool the server must be able to have at once. */
unsigned http_pool_threads(void);

/* Serves from the moment that the loop runs. */
http_server *http_start(uv_loop_t *loop, const http_options *options, problem *why);

/* On any thread: wakes the requests that wait for `topic`, and ends lasting replies about it.
 * NULL wakes them all, and ends none. */
void http_notify(http_server *server, const char *topic);

/* On any thread: returns how many connections it takes: fewer than asked for, if descriptors are
 * short. */
unsigned http_connection_limit(const http_server *server);

/* On any thread: adds the server's metrics to `text`. */
void http_print_metrics(http_server *server, buffer *text);

/* Goes on to a phase, unless it is past it. After HTTP_STOPPED, the loop runs until every request
 * that has reached its handler is answered. */
void http_enter(http_server *server, http_phase phase);

/* Returns whether no request is in flight. */
bool http_is_idle(const http_server *server);

/* Frees a stopped server (or NULL), once the loop has ended and its handles are closed. */
void http_free(http_server *server);

#endif
