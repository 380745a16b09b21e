#include "http/route.h"

#include "http/json_text.h"

#include <assert.h>
#include <microhttpd.h>
#include <string.h>

const char *http_query(const http_request *request, const char *name)
{
    for (size_t i = 0; i < request->query_count; i++)
        if (strcmp(request->query[i].name, name) == 0)
            return request->query[i].value;
    return NULL;
}

const char *http_header(const http_request *request, const char *name)
{
    return MHD_lookup_connection_value(request->connection, MHD_HEADER_KIND, name);
}

void http_reply_header(http_reply *reply, const char *name, const char *value)
{
    size_t size = strlen(value) + 1;
    assert(reply->header_count < HTTP_MAX_REPLY_HEADERS &&
           size <= sizeof reply->header_text - reply->header_text_used);
    char *copy = memcpy(reply->header_text + reply->header_text_used, value, size);
    reply->header_text_used += size;
    reply->headers[reply->header_count++] = (http_parameter){name, copy};
}

bool http_reply_json(http_reply *reply, unsigned status, json_t *json, problem *why)
{
    char *text = json ? json_text(json) : NULL;
    json_decref(json);
    if (!text)
        return fail_without_memory(why);
    reply->status = status;
    reply->content_type = "application/json";
    reply->body = reply->allocated = text;
    reply->length = strlen(text);
    return true;
}
