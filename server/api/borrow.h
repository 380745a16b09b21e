/* A stored graph in memory, for the length of one request on the pool. */
#ifndef SERVER_API_BORROW_H
#define SERVER_API_BORROW_H

#include "api/api.h"

/* Returns the graph that the request's path names. Give it back with graph_cache_release. */
const dia_graph *borrow_graph(const api *app, const http_request *request, problem *why);

#endif
