/* Graphs as files in one folder, each named by its id. Any thread but the loop may call these. */
#ifndef SERVER_STORE_GRAPH_FILES_H
#define SERVER_STORE_GRAPH_FILES_H

#include "base/problem.h"

#include <diamond/graph.h>

/* Writes a graph's file and syncs it. The file takes its name only when it is whole, and a
 * failure leaves nothing. */
bool graph_file_save(int folder, dia_run *run, const char *id, const dia_graph *graph,
                     problem *why);

/* Returns the graph in a file. One that is missing or damaged fails with the graph's id. */
dia_graph *graph_file_load(int folder, dia_run *run, const char *id, problem *why);

/* Removes a graph's file, if it is there. */
void graph_file_remove(int folder, const char *id);

#endif
