/* The graphs in memory, and the one memory budget that they share with jobs and uploads.
 *
 * A graph stays after its last user leaves. When an allocation anywhere does not fit the budget,
 * the idle graph that was used longest ago makes room. Any thread but the loop may call these. One
 * lock guards the list; it is never held while a graph is loaded or anything is charged. */
#ifndef SERVER_JOBS_GRAPH_CACHE_H
#define SERVER_JOBS_GRAPH_CACHE_H

#include "store/store.h"

typedef struct graph_cache graph_cache;

/* Returns an empty cache over `source`, with a budget of `max_memory` bytes; or NULL. */
graph_cache *graph_cache_new(store *source, size_t max_memory);

/* Frees a cache (or NULL) whose graphs and budget nobody uses any more. */
void graph_cache_free(graph_cache *cache);

/* Returns the budget that every run must be charged to. */
dia_budget *graph_cache_budget(const graph_cache *cache);

/* Returns a stored graph, which stays until graph_cache_release. If it is not in memory, it is
 * loaded on `run`, once, however many threads ask for it. */
const dia_graph *graph_cache_acquire(graph_cache *cache, dia_run *run, const char *id,
                                     problem *why);
void graph_cache_release(graph_cache *cache, const dia_graph *graph);

/* Takes over a graph that has just been stored, to spare its first job the loading. */
void graph_cache_adopt(graph_cache *cache, const char *id, dia_graph *graph);

/* Frees a deleted graph, as soon as nobody uses it. */
void graph_cache_forget(graph_cache *cache, const char *id);

#endif
