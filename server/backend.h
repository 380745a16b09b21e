/* All that stands behind the API: the data directory, the store, the graphs in memory, and the
 * jobs. These belong to the loop thread. */
#ifndef SERVER_BACKEND_H
#define SERVER_BACKEND_H

#include "jobs/scheduler.h"
#include "settings.h"

typedef struct {
    int data_dir, spool_folder;
    store *store;
    graph_cache *cache;
    scheduler *scheduler;
    dia_run_options run_options;
} backend;

#define BACKEND_CLOSED ((backend){.data_dir = -1, .spool_folder = -1})

/* Returns how many threads of the libuv pool a backend may hold at once. */
unsigned backend_pool_threads(const settings *chosen);

/* Opens a closed backend as the settings say. Its jobs start once the loop runs, and `job_changed`
 * is then called as scheduler_options describes. It must be closed even if this fails. */
bool backend_open(backend *self, uv_loop_t *loop, const settings *chosen,
                  void (*job_changed)(void *context, const char *id), void *context, problem *why);

/* Frees whatever was opened, once the loop has ended and its handles are closed. */
void backend_close(backend *self);

#endif
