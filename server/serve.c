#include "serve.h"

#include "api/api.h"
#include "backend.h"
#include "base/array.h"
#include "base/log.h"
#include "http/listener.h"
#include "http/server.h"
#include "jobs/runs.h"

#include <diamond/diamond.h>

#include <inttypes.h>
#include <malloc.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#define LARGE_BLOCK_BYTES (2 << 20)
/* Below the ten seconds after which Docker kills what it stops. */
#define GRACE_SECONDS 8

static const int STOP_SIGNALS[] = {SIGTERM, SIGINT};

typedef struct {
    const settings *settings;
    uv_loop_t loop;
    backend backend;
    char url[LISTENER_URL_SIZE];
    api api;
    http_server *http;
    uv_signal_t signals[LENGTH(STOP_SIGNALS)];
    uv_timer_t grace;
    bool stopping;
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
    snprintf(threads, sizeof threads, "%" PRIu64, chosen->workers + http_pool_threads());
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
    http_notify(self->http, id);
}

static bool open_backend(service *self, problem *why)
{
    api *app = &self->api;
    backend *parts = &self->backend;
    if (!backend_open(parts, &self->loop, self->settings, on_job_changed, self, why))
        return false;
    app->store = parts->store;
    app->cache = parts->cache;
    app->scheduler = parts->scheduler;
    app->run_options = parts->run_options;
    return true;
}

/* The address is taken first: if it is refused, the data directory has not been touched. */
static bool start(service *self, problem *why)
{
    const settings *chosen = self->settings;
    int listener = listener_open(chosen->listen, chosen->no_auth, self->url, why);
    if (listener < 0)
        return false;
    if (!check_blas(why) || !size_the_pool(chosen, why) || !open_backend(self, why)) {
        close(listener);
        return false;
    }
    http_options options = {
        .listener = listener,
        .routes = API_ROUTES,
        .context = &self->api,
        .max_upload = chosen->max_upload,
        .spool_folder = self->backend.spool_folder,
    };
    self->http = http_start(&self->loop, &options, why);
    return self->http != NULL;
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
           "curl '%s/v1/jobs?wait=10' -d '{\"graph\": {\"edges\": "
           "[[1, 2], [1, 3], [1, 4], [2, 3], [2, 4]]}}'\n",
           self->url, self->url);
    fflush(stdout);
}

/* ---- Stopping ---- */

/* exit() would wait for the pool. Whatever was acknowledged is on disk already. */
static void stop_at_once(uv_timer_t *grace)
{
    (void)grace;
    log_line(LOG_WARNING, "stopping without waiting any longer");
    _exit(EXIT_SUCCESS);
}

static void on_stop_signal(uv_signal_t *handle, int number)
{
    (void)number;
    service *self = handle->data;
    if (self->stopping)
        return;
    self->stopping = true;
    log_line(LOG_INFO, "stopping; unfinished jobs will run at the next start");
    scheduler_stop(self->api.scheduler);
    http_stop(self->http);
    uv_timer_start(&self->grace, stop_at_once, GRACE_SECONDS * 1000, 0);
}

static void watch_signals(service *self)
{
    /* A client that has left and a file past its size limit are errors of one request. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    for (size_t i = 0; i < LENGTH(STOP_SIGNALS); i++) {
        uv_signal_init(&self->loop, &self->signals[i]);
        self->signals[i].data = self;
        uv_signal_start(&self->signals[i], on_stop_signal, STOP_SIGNALS[i]);
        uv_unref((uv_handle_t *)&self->signals[i]);
    }
    uv_timer_init(&self->loop, &self->grace);
    uv_unref((uv_handle_t *)&self->grace);
}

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
    http_free(self->http);
    backend_close(&self->backend);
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
    };
    int error = uv_loop_init(&self.loop);
    if (error != 0)
        return fail(why, PROBLEM_INTERNAL, "Could not start the loop: %s.", uv_strerror(error));
    return_large_blocks();
    watch_signals(&self);
    bool started = start(&self, why);
    if (started) {
        announce(&self);
        uv_run(&self.loop, UV_RUN_DEFAULT);
    }
    release(&self);
    return started;
}
