#include "http/sharing.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

/* An id has one place. A request whose place is in use for something else runs alone. */
#define PLACES 4096
#define MAX_KEPT_BYTES 4096

typedef struct {
    unsigned status;
    const char *content_type;
    char *body;
    size_t length;
} plain_reply;

typedef struct {
    const http_route *route;
    char owner[OWNER_SIZE], id[ID_SIZE];

    exchange *leader;           /* whose handler runs, or NULL */
    exchange *sharers, *latest; /* lists of those who came before that run began, and after */
    plain_reply kept;           /* if it has a body */
    uint64_t notices_at_start;  /* of that run, or of the one whose reply is kept */
    _Atomic uint64_t notices;
} place;

struct sharing {
    place places[PLACES];
};

sharing *sharing_new(void)
{
    return calloc(1, sizeof(sharing));
}

void sharing_free(sharing *table)
{
    for (size_t i = 0; table && i < PLACES; i++)
        free(table->places[i].kept.body);
    free(table);
}

static place *place_of(sharing *table, const char *id)
{
    return &table->places[XXH3_64bits(id, strlen(id)) % PLACES];
}

void sharing_forget(sharing *table, const char *id)
{
    place_of(table, id)->notices++;
}

/* Returns NULL for a request that shares nothing. */
static place *place_for(const exchange *self)
{
    const http_request *request = &self->request;
    bool shares = self->route->shared && request->query_count == 0 && strlen(request->id) < ID_SIZE;
    return shares ? place_of(self->server->sharing, request->id) : NULL;
}

static bool is_for(const place *at, const exchange *self)
{
    return at->route == self->route && strcmp(at->id, self->request.id) == 0 &&
           strcmp(at->owner, self->request.owner) == 0;
}

/* ---- Handing a reply on ---- */

static char *copy_of(const char *body, size_t length)
{
    char *copy = malloc(length + 1);
    return copy ? memcpy(copy, body, length) : NULL;
}

static void give(exchange *self, const plain_reply *given)
{
    http_reply *reply = &self->reply;
    reply->status = given->status;
    reply->content_type = given->content_type;
    reply->length = given->length;
    reply->body = reply->allocated = copy_of(given->body, given->length);
    if (!reply->body)
        fail_without_memory(&self->why);
}

static void resume_all(exchange *list, const plain_reply *reply, const problem *why)
{
    for (exchange *sharer = list; sharer; sharer = sharer->next_sharer) {
        if (why->kind == PROBLEM_NONE)
            give(sharer, reply);
        else
            sharer->why = *why;
        exchange_resume(sharer);
    }
}

bool sharing_recall(exchange *self)
{
    const place *at = place_for(self);
    if (!at || !at->kept.body || at->notices != at->notices_at_start || !is_for(at, self))
        return false;
    give(self, &at->kept);
    return true;
}

/* ---- Runs ---- */

static void begin_run(place *at, exchange *leader, exchange *sharers)
{
    at->leader = leader;
    at->sharers = sharers;
    at->notices_at_start = at->notices;
}

bool sharing_join(exchange *self)
{
    place *at = place_for(self);
    if (!at || (at->leader && !is_for(at, self)))
        return false;
    if (at->leader) {
        self->next_sharer = at->latest;
        at->latest = self;
        return true;
    }
    free(at->kept.body);
    at->kept.body = NULL;
    at->route = self->route;
    memcpy(at->owner, self->request.owner, sizeof at->owner);
    memcpy(at->id, self->request.id, sizeof at->id);
    begin_run(at, self, NULL);
    return false;
}

exchange *sharing_end(exchange *self)
{
    place *at = place_for(self);
    if (!at || at->leader != self)
        return NULL;
    const http_reply *made = &self->reply;
    plain_reply reply = {made->status, made->content_type, made->allocated, made->length};
    resume_all(at->sharers, &reply, &self->why);

    exchange *next = at->latest;
    at->leader = at->sharers = at->latest = NULL;
    if (!made->lasting || exchange_has_failed(self) || at->notices != at->notices_at_start) {
        if (next)
            begin_run(at, next, next->next_sharer);
        return next;
    }
    resume_all(next, &reply, &self->why);
    at->kept = reply;
    at->kept.body = reply.length <= MAX_KEPT_BYTES ? copy_of(reply.body, reply.length) : NULL;
    return NULL;
}
