/* /v1/jobs/{id}/events: a job as server-sent events, whenever it has changed, until it has ended.
 * Its status wakes the stream at once, and its progress is looked at a few times a second. */
#include "api/handlers.h"
#include "api/views.h"
#include "http/json_text.h"

#include <microhttpd.h>
#include <stdlib.h>

#define PROGRESS_SECONDS 0.25
#define HEARTBEAT_SECONDS 5.0 /* only a write finds out that the client has gone */

typedef struct {
    http_stream stream;
    const api *app;
    const http_request *request;
    char *last_sent;
} event_stream;

static bool print_event(event_stream *self, const job_record *job, problem *why)
{
    json_t *view = job_view(self->app->scheduler, job);
    char *text = view ? json_text(view) : NULL; /* one line, with its end */
    json_decref(view);
    if (!text)
        return fail_without_memory(why);
    buffer *piece = &self->stream.piece;
    if (self->last_sent && strcmp(text, self->last_sent) == 0) {
        buffer_print(piece, ":\n\n");
    } else {
        buffer_print(piece, job_is_finished(job) ? "event: done\n" : "event: progress\n");
        buffer_print(piece, "data: ");
        buffer_print(piece, text);
        buffer_print(piece, "\n");
    }
    free(self->last_sent);
    self->last_sent = text;
    return !piece->failed || fail_without_memory(why);
}

static bool next_event(http_stream *stream, problem *why)
{
    event_stream *self = (event_stream *)stream;
    const http_request *request = self->request;
    store *jobs = self->app->store;
    job_record job = {0};
    bool done =
        store_get_job(jobs, request->owner, request->id, &job, why) && print_event(self, &job, why);
    bool is_open = waiter_renew(request->waiter,
                                job.status == JOB_RUNNING ? PROGRESS_SECONDS : HEARTBEAT_SECONDS);
    stream->ended = job_is_finished(&job) || !is_open;
    job_record_clear(&job);
    return done;
}

static void close_events(http_stream *stream)
{
    event_stream *self = (event_stream *)stream;
    free(stream->piece.text);
    free(self->last_sent);
    free(self);
}

bool stream_events(void *context, http_request *request, http_reply *reply, problem *why)
{
    if (!waiter_begin(request->waiter, request->id, HEARTBEAT_SECONDS))
        return fail(why, PROBLEM_UNAVAILABLE,
                    "Too many requests are waiting. Try again later, or poll the job.");
    event_stream *self = malloc(sizeof *self);
    if (!self)
        return fail_without_memory(why);
    *self = (event_stream){.stream = {.waits = true, .fill = next_event, .close = close_events},
                           .app = context,
                           .request = request};
    reply->stream = &self->stream;
    reply->status = MHD_HTTP_OK;
    reply->content_type = "text/event-stream";
    http_reply_header(reply, MHD_HTTP_HEADER_CACHE_CONTROL, "no-store");
    http_reply_header(reply, "X-Accel-Buffering", "no");
    return next_event(&self->stream, why);
}
