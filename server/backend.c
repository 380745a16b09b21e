#include "backend.h"

#include "store/data_dir.h"
#include "store/sqlite/open.h"

#include <unistd.h>

#define SPOOL_FOLDER "uploads"

static bool open_data(backend *self, const settings *chosen, problem *why)
{
    self->data_dir = data_dir_open(chosen->data_dir, why);
    if (self->data_dir < 0)
        return false;
    store_limits limits = {
        .max_queue = chosen->max_queue,
        .max_owner_queue = chosen->max_owner_queue,
        .max_owner_disk = chosen->max_owner_disk,
    };
    self->store = sqlite_store_open(self->data_dir, chosen->data_dir, &limits, why);
    if (!self->store)
        return false;
    self->spool_folder = data_dir_folder(self->data_dir, SPOOL_FOLDER, why);
    if (self->spool_folder < 0 ||
        !data_dir_visit(self->spool_folder, ID_GRAPH, data_dir_remove_stray, NULL, why))
        return false;
    self->cache = graph_cache_new(self->store, chosen->max_memory);
    return self->cache || fail_without_memory(why);
}

unsigned backend_pool_threads(const settings *chosen)
{
    return (unsigned)chosen->workers + (chosen->retention_seconds > 0);
}

bool backend_open(backend *self, uv_loop_t *loop, const settings *chosen,
                  void (*job_changed)(void *context, const char *id), void *context, problem *why)
{
    if (!open_data(self, chosen, why))
        return false;
    self->run_options = (dia_run_options){
        .threads = (unsigned)chosen->threads,
        .kernels = dia_kernels_resolve(chosen->kernels),
        .budget = graph_cache_budget(self->cache),
    };
    scheduler_options options = {
        .store = self->store,
        .cache = self->cache,
        .run_options = self->run_options,
        .workers = (unsigned)chosen->workers,
        .retention_seconds = chosen->retention_seconds,
        .job_changed = job_changed,
        .context = context,
    };
    self->scheduler = scheduler_start(loop, &options, why);
    return self->scheduler != NULL;
}

void backend_close(backend *self)
{
    scheduler_free(self->scheduler);
    graph_cache_free(self->cache);
    store_close(self->store);
    if (self->spool_folder >= 0)
        close(self->spool_folder);
    if (self->data_dir >= 0)
        close(self->data_dir);
}
