#include "api/page.h"

#include "base/text.h"

#include <inttypes.h>
#include <microhttpd.h>

#define DEFAULT_LIMIT 100
#define MAX_LIMIT 10000

bool fail_cursor(const http_request *request, problem *why)
{
    return fail(why, PROBLEM_INVALID_VALUE,
                "The cursor \"%.80s\" is not from this list. Pass the \"next\" of the page before.",
                http_query(request, "cursor"));
}

bool page_read_query(page *self, const http_request *request, int64_t start, problem *why)
{
    uint64_t limit = DEFAULT_LIMIT;
    const char *given = http_query(request, "limit");
    if (given && !text_number(given, 1, MAX_LIMIT, &limit))
        return fail(why, PROBLEM_INVALID_VALUE,
                    "The query parameter \"limit\" must be an integer from 1 to %d, not \"%.80s\".",
                    MAX_LIMIT, given);
    uint64_t from = (uint64_t)start;
    given = http_query(request, "cursor");
    if (given && !text_number(given, 0, INT64_MAX, &from))
        return fail_cursor(request, why);
    *self = (page){.limit = limit, .from = (int64_t)from};
    return true;
}

bool page_begin(page *self, const http_request *request, int64_t start, problem *why)
{
    if (!page_read_query(self, request, start, why))
        return false;
    self->items = json_array();
    return self->items || fail_without_memory(why);
}

bool page_add(page *self, int64_t position, json_t *item)
{
    if (json_array_size(self->items) < self->limit)
        return json_array_append_new(self->items, item) == 0;
    self->has_next = true;
    self->next = position;
    json_decref(item);
    return true;
}

bool page_end(page *self, http_reply *reply, problem *why)
{
    if (why->kind != PROBLEM_NONE) {
        json_decref(self->items);
        return false;
    }
    json_t *next = self->has_next ? json_sprintf("%" PRId64, self->next) : json_null();
    return http_reply_json(reply, MHD_HTTP_OK,
                           json_pack("{s:o, s:o}", "items", self->items, "next", next), why);
}
