/* How many requests each route has had, and how long they took. Any thread may call these. */
#ifndef SERVER_HTTP_TRAFFIC_H
#define SERVER_HTTP_TRAFFIC_H

#include "http/route.h"

typedef struct traffic traffic;

/* Returns counters for a table of routes, to free; or NULL when out of memory. */
traffic *traffic_new(const http_route *routes);

/* Counts a reply. `route` is of that table, or NULL if the request matched none. */
void traffic_count(traffic *self, const http_route *route, unsigned status, double seconds);

/* Adds the counters as metrics. */
void traffic_print(traffic *self, buffer *text);

#endif
