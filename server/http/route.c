#include "http/route.h"

#include "http/json_text.h"

#include <string.h>

const char *http_query(const http_request *request, const char *name)
{
    for (size_t i = 0; i < request->query_count; i++)
        if (strcmp(request->query[i].name, name) == 0)
            return request->query[i].value;
    return NULL;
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
