#include "http/respond.h"

#include "http/json_text.h"

#include <stdlib.h>
#include <string.h>

#define RETRY_SECONDS "1"
#define STREAM_BLOCK_BYTES ((size_t)32 * 1024)

typedef struct {
    const char *name, *value; /* a header with no value is left out */
} header;

/* Sends `response` with `headers`, which end with {0}, and releases it. */
static enum MHD_Result send_response(struct MHD_Connection *connection, unsigned status,
                                     struct MHD_Response *response, const header *headers)
{
    if (!response)
        return MHD_NO;
    /* Replies quote users' text, which a browser must never take for a page. */
    enum MHD_Result result =
        MHD_add_response_header(response, MHD_HTTP_HEADER_X_CONTENT_TYPE_OPTIONS, "nosniff");
    for (const header *at = headers; at->name && result == MHD_YES; at++)
        if (at->value && at->value[0])
            result = MHD_add_response_header(response, at->name, at->value);
    if (result == MHD_YES)
        result = MHD_queue_response(connection, status, response);
    MHD_destroy_response(response);
    return result;
}

enum MHD_Result respond(struct MHD_Connection *connection, const http_reply *reply,
                        MHD_ContentReaderCallback read_stream, void *context)
{
    header headers[HTTP_MAX_REPLY_HEADERS + 3] = {
        {MHD_HTTP_HEADER_CONTENT_TYPE, reply->content_type},
        {MHD_HTTP_HEADER_LOCATION, reply->location},
    };
    for (size_t i = 0; i < reply->header_count; i++)
        headers[i + 2] = (header){reply->headers[i].name, reply->headers[i].value};
    struct MHD_Response *response =
        reply->stream ? MHD_create_response_from_callback(MHD_SIZE_UNKNOWN, STREAM_BLOCK_BYTES,
                                                          read_stream, context, NULL)
                      : MHD_create_response_from_buffer(reply->length, (void *)reply->body,
                                                        MHD_RESPMEM_PERSISTENT);
    return send_response(connection, reply->status, response, headers);
}

enum MHD_Result respond_with_problem(struct MHD_Connection *connection, const problem *why,
                                     const char *allowed)
{
    unsigned status = problem_status(why);
    bool passing = status == MHD_HTTP_TOO_MANY_REQUESTS || status == MHD_HTTP_SERVICE_UNAVAILABLE;
    const header headers[] = {
        {MHD_HTTP_HEADER_CONTENT_TYPE, "application/problem+json"},
        {MHD_HTTP_HEADER_ALLOW, status == MHD_HTTP_METHOD_NOT_ALLOWED ? allowed : NULL},
        {MHD_HTTP_HEADER_RETRY_AFTER, passing ? RETRY_SECONDS : NULL},
        {0},
    };
    json_t *json = problem_json(why);
    char *text = json ? json_text(json) : NULL;
    json_decref(json);
    struct MHD_Response *response =
        text ? MHD_create_response_from_buffer(strlen(text), text, MHD_RESPMEM_MUST_COPY) : NULL;
    free(text);
    return send_response(connection, status, response, headers);
}
