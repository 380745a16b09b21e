/* /metrics, on the pool. It needs no token, so it says nothing of any one owner. */
#include "base/metrics.h"

#include "api/handlers.h"
#include "base/log_queue.h"

#include <diamond/diamond.h>

#include <microhttpd.h>
#include <sys/resource.h>

static void print_jobs(scheduler *jobs, buffer *text)
{
    job_figures now = {0};
    problem ignored = {0};
    bool store_is_up = scheduler_figures(jobs, &now, &ignored);
    metric_single(text, "store_up", store_is_up, "Whether the store answers.");
    if (store_is_up)
        metric_single(text, "jobs_queued", (double)now.queued, "Jobs that are waiting.");
    metric_single(text, "jobs_running", (double)now.running, "Jobs that are running here.");

    const char *ended = "jobs_ended_total";
    metric_begin(text, ended, "counter", "Jobs that have ended here.");
    metric_sample(text, ended, (double)now.succeeded, "status=\"succeeded\"");
    metric_sample(text, ended, (double)now.failed, "status=\"failed\"");
    metric_sample(text, ended, (double)now.cancelled, "status=\"cancelled\"");
    metric_single(text, "job_compute_seconds_total", now.compute_seconds, "Wall time of jobs.");
    metric_single(text, "job_work_total", (double)now.work, "Counted steps of jobs.");
}

static double seconds_of(struct timeval time)
{
    return (double)time.tv_sec + 1e-6 * (double)time.tv_usec;
}

static void print_process(const api *app, buffer *text)
{
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
    size_t resident = 0;
    uv_resident_set_memory(&resident);
    metric_begin(text, "build_info", "gauge", "The release, and the kernels in use.");
    metric_sample(text, "build_info", 1, "version=\"" DIA_VERSION "\",kernels=\"%s\"",
                  dia_kernels_name(app->run_options.kernels));
    metric_single(text, "workers", app->workers, "Jobs that may run at once.");
    metric_single(text, "cpu_seconds_total",
                  seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime), "CPU time used.");
    metric_single(text, "memory_resident_bytes", (double)resident, "Memory that the process has.");
    metric_single(text, "memory_used_bytes", (double)dia_budget_used(app->run_options.budget),
                  "Memory of graphs and running jobs. Idle graphs make room when it is needed.");
    metric_single(text, "memory_limit_bytes", (double)app->max_memory, "The value of max-memory.");
    metric_single(text, "log_lines_dropped_total", (double)log_queue_dropped(),
                  "Lines that the reader of the log was too slow for.");
}

bool get_metrics(void *context, http_request *request, http_reply *reply, problem *why)
{
    (void)request;
    const api *app = context;
    buffer text = {0};
    print_process(app, &text);
    print_jobs(app->scheduler, &text);
    http_print_metrics(app->http, &text);
    reply->status = MHD_HTTP_OK;
    reply->content_type = "text/plain; version=0.0.4; charset=utf-8";
    reply->body = reply->allocated = text.text;
    reply->length = text.length;
    return !text.failed || fail_without_memory(why);
}
