/* Idempotency-Key: a POST that is sent again makes nothing new, and answers with what the first
 * one made. */
#ifndef SERVER_API_ONCE_H
#define SERVER_API_ONCE_H

#include "api/api.h"

/* Refuses a key that is not 1 to 255 printable ASCII characters. */
http_screen screen_key;

/* Returns whether the request has a key, and so may be a repeat. */
bool has_key(const http_request *request);

/* A POST that makes one graph or one job. Its handler sets the first four fields. */
typedef struct {
    const api *app;
    const http_request *request;
    id_kind kind;
    uint64_t offset; /* at which an upload's file begins in its body */
    request_key key;
    char id[ID_SIZE];
    bool repeated; /* `id` is that of what an earlier request made */
} making;

/* Stores a graph or a job with the id and under the key of `order`, and fills in its record. */
typedef bool maker(const making *order, void *record, problem *why);

/* On the pool: calls `make`, unless the request's key has made something already. Either way it
 * sets the id, and the reply's location. */
bool make_once(making *order, maker *make, void *record, http_reply *reply, problem *why);

#endif
