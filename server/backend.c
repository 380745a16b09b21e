#include "backend.h"

#include "base/log.h"
#include "jobs/replica.h"
#include "store/data_dir.h"
#include "store/postgres/open.h"
#include "store/sqlite/open.h"

#include <unistd.h>

#define SPOOL_FOLDER "uploads"

static store *open_store(const backend *self, const settings *chosen, problem *why)
{
    store_limits limits = {
        .max_queue = chosen->max_queue,
        .max_owner_queue = chosen->max_owner_queue,
        .max_owner_disk = chosen->max_owner_disk,
    };
    if (!chosen->database[0])
        return sqlite_store_open(self->data_dir, chosen->data_dir, &limits, why);
    if (faccessat(self->data_dir, DATABASE_FILE, F_OK, 0) == 0)
        log_line(LOG_WARNING,
                 "with --database, the graphs and jobs in %s are not served, unless "
                 "--copy-to-database has copied them",
                 chosen->data_dir);
    postgres_options options = {chosen->database, self->spool_folder,
                                (unsigned)chosen->lease_seconds};
    return postgres_store_open(&options, &limits, why);
}

static bool open_data(backend *self, const settings *chosen, problem *why)
{
    self->data_dir = data_dir_open(chosen->data_dir, why);
    if (self->data_dir < 0)
        return false;
    self->spool_folder = data_dir_folder(self->data_dir, SPOOL_FOLDER, why);
    if (self->spool_folder < 0 ||
        !data_dir_visit(self->spool_folder, ID_GRAPH, data_dir_remove_stray, NULL, why))
        return false;
    self->store = open_store(self, chosen, why);
    if (!self->store)
        return false;
    self->cache = graph_cache_new(self->store, chosen->max_memory);
    return self->cache || fail_without_memory(why);
}

unsigned backend_pool_threads(const settings *chosen)
{
    return (unsigned)chosen->workers + (chosen->retention_seconds > 0) +
           (chosen->database[0] ? REPLICA_THREADS : 0);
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
        .lease_seconds = chosen->lease_seconds,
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
