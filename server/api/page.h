/* One page of a list. A cursor is the position of the next item, so a page is found without
 * counting, and adding or deleting other items never shifts it. */
#ifndef SERVER_API_PAGE_H
#define SERVER_API_PAGE_H

#include "http/route.h"

typedef struct {
    size_t limit;
    int64_t from; /* the position of the first item wanted */
    json_t *items;
    bool has_next;
    int64_t next;
} page;

/* Reads `limit` and `cursor`. Without a cursor, the page is from the position `start`. */
bool page_read_query(page *self, const http_request *request, int64_t start, problem *why);

/* Does the same, and makes room for items. */
bool page_begin(page *self, const http_request *request, int64_t start, problem *why);

/* Adds an item and releases it, or returns false when out of memory. The caller offers up to
 * limit + 1 items: the last only tells where the next page begins. */
bool page_add(page *self, int64_t position, json_t *item);

/* Makes the page the reply, unless `why` holds a problem; and frees it either way. */
bool page_end(page *self, http_reply *reply, problem *why);

/* Fails because the cursor is none that this list gave. */
bool fail_cursor(const http_request *request, problem *why);

#endif
