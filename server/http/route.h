/* What the API gives the HTTP server: a table of routes, whose handlers are plain functions from a
 * request to a reply. A handler may block, for it runs on the libuv pool. */
#ifndef SERVER_HTTP_ROUTE_H
#define SERVER_HTTP_ROUTE_H

#include "base/buffer.h"
#include "base/id.h"
#include "http/waiters.h"

#define HTTP_MAX_PARAMETERS 32
#define HTTP_MAX_REPLY_HEADERS 16
#define HTTP_MAX_TEXT_BYTES ((uint64_t)16 << 20)

typedef struct {
    const char *name, *value; /* valid UTF-8 */
} http_parameter;

typedef struct {
    char owner[OWNER_SIZE];                    /* "" without tokens */
    struct MHD_Connection *connection;         /* for http_header */
    char id[96];                               /* what stood for {id} in the route's path */
    http_parameter query[HTTP_MAX_PARAMETERS]; /* each one known to the route */
    size_t query_count;
    char *text;    /* BODY_TEXT: the body and a terminator; the handler may change it */
    size_t length; /* of the text, which may hold NUL bytes */
    int file;      /* BODY_FILE: a seekable file of the body */
    waiter *waiter;
} http_request;

/* A body that is made piece by piece, as the client takes it. Its functions run on the pool, and
 * it holds no thread in between. */
typedef struct http_stream http_stream;

struct http_stream {
    buffer piece;
    bool ended; /* this piece is the last */
    bool waits; /* the next is made only when the request's waiter wakes */
    /* Adds to the emptied piece. A failure breaks the connection, for the status has been sent. */
    bool (*fill)(http_stream *self, problem *why);
    void (*close)(http_stream *self);
};

typedef struct http_reply http_reply;

/* Fills in `reply`, or fails. `context` is the one in http_options. */
typedef bool http_handler(void *context, http_request *request, http_reply *reply, problem *why);

struct http_reply {
    unsigned status;
    const char *content_type;
    const char *body;
    size_t length;
    char *allocated;     /* the body, if it must be freed */
    http_stream *stream; /* in place of the body, with its first piece; closed even on failure */
    bool lasting;        /* on a shared route: it holds until http_notify names the request's id */
    char location[96];   /* without the base path */
    http_parameter headers[HTTP_MAX_REPLY_HEADERS];
    char header_text[1536]; /* their values */
    size_t header_count, header_text_used;

    /* Set in place of all the above by a handler that has begun the request's waiter. The request
     * holds no thread until the waiter wakes, and then this answers it on LANE_READ. */
    http_handler *after_waiting;
};

/* Refuses a request by its query, before its body is sent. It runs on the loop, and never waits. */
typedef bool http_screen(const http_request *request, problem *why);

/* The same, for a refusal that must ask the store. It runs on LANE_READ. */
typedef bool http_gate(void *context, const http_request *request, problem *why);

/* Where a handler runs. Each lane has threads of its own, so one that is full delays no other. */
typedef enum {
    LANE_READ,  /* reads the store */
    LANE_WRITE, /* waits for the disk to sync */
    LANE_GRAPH, /* parses or loads a whole graph */
    LANE_ROWS,  /* reads a job's rows, and fills streams */
    LANE_SPOOL, /* the server's own, for bodies on their way to disk */
    LANE_LOOP,  /* none: the handler never waits, and runs on the loop */
} http_lane;

typedef enum {
    BODY_NONE, /* ignored, if there is one */
    BODY_TEXT, /* in memory for the handler, up to HTTP_MAX_TEXT_BYTES */
    BODY_FILE, /* on disk, up to max_upload */
} http_body_kind;

#define HTTP_MAX_NAMED_PARAMETERS 8

/* A table of them ends with {0}. A route for GET serves HEAD too. */
typedef struct {
    const char *method;
    const char *path; /* one segment may be {id} */
    http_handler *handler;
    http_lane lane;
    http_body_kind body;
    const char *parameters[HTTP_MAX_NAMED_PARAMETERS];
    const char *(*more_parameters)(size_t index); /* names further ones, then returns NULL */
    const char *repeatable; /* the one that may be given more than once, or NULL */
    http_screen *screen;    /* or NULL */
    http_gate *gate;        /* or NULL */
    bool intake; /* it takes new work or stands for doing so, and is refused while draining */
    bool shared; /* requests with no query may share a reply, which is just a status and JSON */
    bool probe;  /* it is for monitors: served without the base path too, and past the limits */
} http_route;

/* Returns the value of a query parameter, or NULL if it was not given. */
const char *http_query(const http_request *request, const char *name);

/* Returns the value of a header, or NULL if it was not sent. It may be any bytes. */
const char *http_header(const http_request *request, const char *name);

/* Adds a header to the reply, unless the handler then fails. `name` must be a literal; `value` is
 * copied, and is never a user's text, nor longer than a few hundred bytes. */
void http_reply_header(http_reply *reply, const char *name, const char *value);

/* Makes `json` the reply, and releases it. Fails if it is NULL, as jansson's constructors return
 * when out of memory. */
bool http_reply_json(http_reply *reply, unsigned status, json_t *json, problem *why);

#endif
