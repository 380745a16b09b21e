/* From a request's first line to its route, its id and its query. On the loop thread. */
#ifndef SERVER_HTTP_ROUTER_H
#define SERVER_HTTP_ROUTER_H

#include "base/text.h"
#include "http/route.h"

#include <microhttpd.h>

/* Checks a URI as it was sent, for escapes whose decoding would change what it names. */
bool router_check_uri(const char *uri, problem *why);

/* Returns the route for a method and a path, and stores the id in `request`. If the path has only
 * routes for other methods, it fails and leaves those in `allowed`. */
const http_route *router_find(const http_route *routes, const char *method, const char *path,
                              http_request *request, name_list *allowed, problem *why);

/* Stores the query in `request`. Refuses a parameter that is unknown, repeated or not text. */
bool router_read_query(const http_route *route, struct MHD_Connection *connection,
                       http_request *request, problem *why);

#endif
