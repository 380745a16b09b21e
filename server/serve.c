#include "serve.h"

#include "api/api.h"
#include "backend.h"
#include "base/log.h"
#include "base/log_queue.h"
#include "drain.h"
#include "http/listener.h"
#include "http/server.h"
#include "jobs/runs.h"
#include "token_watch.h"

#include <diamond/diamond.h>

#include <inttypes.h>
#include <malloc.h>
#include <stdlib.h>
#include <unistd.h>

#define LARGE_BLOCK_BYTES (2 << 20)

typedef struct {
    const settings *settings;
    uv_loop_t loop;
    char url[LISTENER_URL_SIZE];
    backend backend;
    api api;
    access_rules access;
    token_watch token_watch;
    drain drain;
} service;

/* ---- Starting ---- */

/* Left to itself, glibc comes to keep freed blocks of up to 32 MiB in the arena of each thread of
 * the pool, and the process would grow well past --max-memory. */
static void return_large_blocks(void)
{
    mallopt(M_MMAP_THRESHOLD, LARGE_BLOCK_BYTES);
    mallopt(M_TRIM_THRESHOLD, 2 * LARGE_BLOCK_BYTES);
}

/* libuv reads this once, when the pool is first used. */
static bool size_the_pool(const settings *chosen, problem *why)
{
    char threads[24];
    snprintf(threads, sizeof threads, "%u",
             backend_pool_threads(chosen) + http_pool_threads() + TOKEN_WATCH_THREADS);
    return setenv("UV_THREADPOOL_SIZE", threads, true) == 0 || fail_without_memory(why);
}

/* This also sets OpenBLAS to one thread. Those that it started before main then sleep for good. */
static bool check_blas(problem *why)
{
    dia_run *run = run_open(NULL, why);
    bool sound = run && succeeded(dia_blas_check(run), run, why);
    run_close(run);
    return sound;
}

static void on_job_changed(void *context, const char *id)
{
    const service *self = context;
    http_notify(self->api.http, id);
}

static bool open_backend(service *self, problem *why)
{
    api *app = &self->api;
    backend *parts = &self->backend;
    if (!backend_open(parts, &self->loop, self->settings, on_job_changed, self, why))
        return false;
    app->store = parts->store;
    app->cache = parts->cache;
    app->scheduler = self->drain.scheduler = parts->scheduler;
    app->run_options = parts->run_options;
    return true;
}

static bool set_rules(service *self, problem *why)
{
    const settings *chosen = self->settings;
    bool has_tokens = chosen->token_file[0];
    self->access = (access_rules){
        .origins = &chosen->cors_origins,
        .hosts = &chosen->allowed_hosts,
        .own_address = chosen->listen,
        .any_host = (has_tokens || chosen->no_auth) && chosen->allowed_hosts.count == 0,
    };
    return !has_tokens || token_watch_start(&self->token_watch, &self->loop, chosen->token_file,
                                            &self->access.tokens, why);
}

static bool start_http(service *self, int listener, problem *why)
{
    const settings *chosen = self->settings;
    http_options options = {
        .listener = listener,
        .routes = API_ROUTES,
        .context = &self->api,
        .access = &self->access,
        .base_path = chosen->base_path,
        .spool_folder = self->backend.spool_folder,
        .max_upload = chosen->max_upload,
        .max_connections = chosen->max_connections,
        .timeout_seconds = chosen->request_timeout_seconds,
        .least_rate = chosen->min_upload_rate,
    };
    self->api.http = self->drain.http = http_start(&self->loop, &options, why);
    return self->api.http != NULL;
}

/* The data directory comes late: if anything else is refused, it has not been touched. */
static bool start(service *self, problem *why)
{
    const settings *chosen = self->settings;
    if (!log_queue_start(why) || !set_rules(self, why))
        return false;
    bool may_be_public = self->access.tokens || chosen->no_auth;
    int listener = listener_open(chosen->listen, may_be_public, self->url, why);
    if (listener < 0)
        return false;
    if (check_blas(why) && size_the_pool(chosen, why) && open_backend(self, why))
        return start_http(self, listener, why);
    close(listener);
    return false;
}

static void announce(const service *self)
{
    const settings *chosen = self->settings;
    dia_kernels kernels = self->api.run_options.kernels;
    if (chosen->kernels != DIA_KERNELS_BEST && chosen->kernels != kernels)
        log_line(LOG_WARNING, "this CPU has no %s", dia_kernels_name(chosen->kernels));
    log_line(LOG_INFO,
             "diamondd " DIA_VERSION ": %" PRIu64 " workers, %" PRIu64
             " threads, %s kernels, OpenBLAS on %s, %" PRIu64 " MiB, data in %s",
             chosen->workers, chosen->threads, dia_kernels_name(kernels), dia_blas_name(),
             chosen->max_memory >> 20, chosen->data_dir);
    printf("listening on %s\n"
           "Open %s%s/ in a browser, or try:\n"
           "curl '%s%s/v1/jobs?wait=10' %s-d '{\"graph\": {\"edges\": "
           "[[1, 2], [1, 3], [1, 4], [2, 3], [2, 4]]}}'\n",
           self->url, self->url, chosen->base_path, self->url, chosen->base_path,
           self->access.tokens ? "-H \"Authorization: Bearer $TOKEN\" " : "");
    fflush(stdout);
}

/* ---- Stopping ---- */

static void close_handle(uv_handle_t *handle, void *context)
{
    (void)context;
    if (!uv_is_closing(handle))
        uv_close(handle, NULL);
}

static void release(service *self)
{
    uv_walk(&self->loop, close_handle, NULL);
    uv_run(&self->loop, UV_RUN_DEFAULT);
    uv_loop_close(&self->loop);
    backend_close(&self->backend);
    http_free(self->api.http);
    tokens_free(self->access.tokens);
    log_queue_stop();
}

bool serve(const settings *chosen, problem *why)
{
    service self = {
        .settings = chosen,
        .backend = BACKEND_CLOSED,
        .api.workers = (unsigned)chosen->workers,
        .api.max_upload = chosen->max_upload,
        .api.max_memory = chosen->max_memory,
        .api.max_queue = chosen->max_queue,
        .api.max_owner_disk = chosen->max_owner_disk,
        .api.max_owner_queue = chosen->max_owner_queue,
        .api.retention_seconds = chosen->retention_seconds,
        .drain.grace_seconds = chosen->grace_seconds,
    };
    int error = uv_loop_init(&self.loop);
    if (error != 0)
        return fail(why, PROBLEM_INTERNAL, "Could not start the loop: %s.", uv_strerror(error));
    return_large_blocks();
    drain_watch(&self.drain, &self.loop);
    bool started = start(&self, why);
    if (started) {
        announce(&self);
        uv_run(&self.loop, UV_RUN_DEFAULT);
    }
    release(&self);
    return started;
}
