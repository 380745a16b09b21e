/* Graphs as files in one folder, each named by its id. Any thread but the loop may call these.
 *
 * While a graph is being added or deleted, its file is a draft, under another name. So drafts are
 * all that a crash can leave behind, and no other file is ever removed unasked. */
#ifndef SERVER_STORE_GRAPH_FILES_H
#define SERVER_STORE_GRAPH_FILES_H

#include "base/problem.h"

#include <diamond/graph.h>

/* Writes a graph's file as a draft, and syncs it. A failure leaves nothing. */
bool graph_file_draft(int folder, dia_run *run, const char *id, const dia_graph *graph,
                      problem *why);

/* Gives a draft its graph's name. If that fails, it stays a draft, and can still be loaded. */
void graph_file_settle(int folder, const char *id);

/* Makes a graph's file a draft again, if it is there. */
bool graph_file_unsettle(int folder, const char *id, problem *why);

/* Returns whether `name`, in the folder, is that of the draft of the graph `id`. */
bool graph_file_is_draft(const char *name, const char *id);

/* Returns the graph in a file. One that is missing or damaged fails with the graph's id. */
dia_graph *graph_file_load(int folder, dia_run *run, const char *id, problem *why);

/* Removes a graph's file under either name, if it is there. */
void graph_file_remove(int folder, const char *id);

#endif
