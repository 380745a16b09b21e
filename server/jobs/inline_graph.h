/* A graph that comes inside a job's request. It is kept as the text that the user wrote, and only
 * the library's reader parses it, so its names are exactly those that an upload would have. */
#ifndef SERVER_JOBS_INLINE_GRAPH_H
#define SERVER_JOBS_INLINE_GRAPH_H

#include "base/problem.h"

#include <diamond/graph.h>

/* Returns the graph in the JSON `text`, charged to the run's budget. */
dia_graph *inline_graph_read(dia_run *run, const char *text, problem *why);

#endif
