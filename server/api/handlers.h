/* The handlers that routes.c names. The context of each is an `api`. */
#ifndef SERVER_API_HANDLERS_H
#define SERVER_API_HANDLERS_H

#include "api/api.h"

http_handler upload_graph, get_graph, list_graphs, delete_graph;     /* graphs.c */
http_handler list_edges;                                             /* edges.c */
http_handler get_neighbourhood;                                      /* neighbourhood.c */
http_handler submit_job, get_job, list_jobs, cancel_job, delete_job; /* jobs.c */
http_handler stream_events;                                          /* events.c */
http_handler list_witness_rows, list_vertex_rows, list_edge_rows;    /* rows.c */
http_handler get_health, get_readiness, get_info, get_openapi;       /* service.c */
http_handler get_metrics;                                            /* metrics.c */
http_handler get_console;                                            /* console.c */

http_screen screen_upload; /* upload.c */
http_gate gate_upload;     /* upload.c */

#endif
