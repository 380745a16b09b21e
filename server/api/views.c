#include "api/views.h"

#include "base/clock.h"

static json_t *time_view(int64_t time)
{
    char text[TIME_TEXT_SIZE];
    return time ? json_string(clock_time_text(time, text)) : json_null();
}

json_t *graph_view(const graph_record *graph)
{
    json_t *view = json_pack("{s:s}", "id", graph->id);
    if (json_object_update(view, graph->summary) == 0 &&
        json_object_set_new(view, "created_at", time_view(graph->created_at)) == 0)
        return view;
    json_decref(view);
    return NULL;
}

json_t *job_view(scheduler *jobs, const job_record *job)
{
    job_activity now = scheduler_activity(jobs, job);
    const char *status = job_status_name(job->status);
    json_t *progress = json_pack("{s:s, s:f}", "phase", now.phase[0] ? now.phase : status,
                                 "fraction", now.fraction);
    json_t *stats = json_pack("{s:f, s:I, s:i}", "compute_seconds", now.seconds, "work",
                              (json_int_t)now.work, "threads", (int)now.threads);
    /* clang-format off */
    return json_pack("{s:s, s:s, s:O, s:o, s:O?, s:O?, s:o, s:o, s:o, s:o}",
                     "id", job->id,
                     "status", status,
                     "request", job->request,
                     "progress", progress,
                     "result", job->result,
                     "error", job->error,
                     "stats", stats,
                     "created_at", time_view(job->created_at),
                     "started_at", time_view(job->started_at),
                     "finished_at", time_view(job->finished_at));
    /* clang-format on */
}
