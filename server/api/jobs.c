/* /v1/jobs. Each handler runs on the pool. A request that waits listens for its job's id. */
#include "api/handlers.h"
#include "api/once.h"
#include "api/page.h"
#include "api/submission.h"
#include "api/views.h"
#include "base/clock.h"
#include "base/text.h"

#include <microhttpd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_WAIT_SECONDS 60

/* ---- Waiting ---- */

static bool read_wait(const http_request *request, double *seconds, problem *why)
{
    const char *given = http_query(request, "wait");
    if (!given)
        return true;
    char *rest;
    *seconds = strtod(given, &rest);
    bool is_decimal = rest > given && !*rest && !given[strspn(given, "0123456789.eE+-")];
    if (is_decimal && *seconds >= 0 && *seconds <= MAX_WAIT_SECONDS)
        return true;
    return fail(why, PROBLEM_INVALID_VALUE,
                "The query parameter \"wait\" must be a number of seconds from 0 to %d, not "
                "\"%.80s\".",
                MAX_WAIT_SECONDS, given);
}

/* Answers with the job, or waits if it is unfinished and there is time left. */
static bool show_job(void *context, http_request *request, http_reply *reply, problem *why)
{
    const api *app = context;
    job_record job = {0};
    bool done = store_get_job(app->store, request->owner, request->id, &job, why);
    if (done && !job_is_finished(&job) && waiter_may_wait(request->waiter)) {
        reply->after_waiting = show_job;
    } else if (done) {
        /* Only its deletion changes a finished job, and another replica's is heard of late. */
        reply->lasting = job_is_finished(&job) && !store_is_shared(app->store);
        bool just_submitted = reply->location[0] && !job_is_finished(&job);
        done = http_reply_json(reply, just_submitted ? MHD_HTTP_ACCEPTED : MHD_HTTP_OK,
                               job_view(app->scheduler, &job), why);
    }
    job_record_clear(&job);
    return done;
}

/* ---- One job ---- */

static bool queue_job(const making *order, void *record, problem *why)
{
    const http_request *request = order->request;
    job_record *job = record;
    snprintf(job->id, sizeof job->id, "%s", order->id);
    snprintf(job->owner, sizeof job->owner, "%s", request->owner);
    if (!submission_read(request->text, request->length, order->app, job, why))
        return false;
    job->created_at = clock_time();
    return scheduler_submit(order->app->scheduler, job, &order->key, why);
}

static bool acknowledge(const making *order, job_record *job, http_reply *reply, problem *why)
{
    const api *app = order->app;
    if (order->repeated) {
        job_record_clear(job);
        if (!store_get_job(app->store, order->request->owner, order->id, job, why))
            return false;
    }
    return http_reply_json(reply, MHD_HTTP_ACCEPTED, job_view(app->scheduler, job), why);
}

bool submit_job(void *context, http_request *request, http_reply *reply, problem *why)
{
    double wait = 0;
    job_record job = {0};
    making order = {.app = context, .request = request, .kind = ID_JOB};
    bool done = read_wait(request, &wait, why) && make_once(&order, queue_job, &job, reply, why);
    snprintf(request->id, sizeof request->id, "%s", order.id);
    if (done && wait > 0) {
        /* With no room to wait, the job is still taken, and the answer comes at once. */
        waiter_begin(request->waiter, request->id, wait);
        done = show_job(context, request, reply, why);
    } else if (done) {
        done = acknowledge(&order, &job, reply, why);
    }
    job_record_clear(&job);
    return done;
}

bool get_job(void *context, http_request *request, http_reply *reply, problem *why)
{
    double wait = 0;
    if (!read_wait(request, &wait, why))
        return false;
    /* An answer at once would have the client ask again at once, and for ever. */
    if (wait > 0 && !waiter_begin(request->waiter, request->id, wait))
        return fail(why, PROBLEM_UNAVAILABLE,
                    "Too many requests are waiting. Try again later, or without \"wait\".");
    return show_job(context, request, reply, why);
}

bool cancel_job(void *context, http_request *request, http_reply *reply, problem *why)
{
    const api *app = context;
    return scheduler_cancel(app->scheduler, request->owner, request->id, why) &&
           show_job(context, request, reply, why);
}

bool delete_job(void *context, http_request *request, http_reply *reply, problem *why)
{
    const api *app = context;
    reply->status = MHD_HTTP_NO_CONTENT;
    return scheduler_delete(app->scheduler, request->owner, request->id, why);
}

/* ---- Lists ---- */

typedef struct {
    page page;
    scheduler *scheduler;
} job_listing;

static bool add_to_page(void *context, const job_record *job)
{
    job_listing *listing = context;
    return page_add(&listing->page, job->position, job_view(listing->scheduler, job));
}

static bool is_status(const char *given, problem *why)
{
    job_status status;
    if (job_status_named(given, &status))
        return true;
    name_list choices = {0};
    for (size_t i = 0; job_status_name(i); i++)
        name_list_add(&choices, job_status_name(i));
    return fail(why, PROBLEM_INVALID_VALUE,
                "The query parameter \"status\" must be one of %s, not \"%.80s\".", choices.text,
                given);
}

bool list_jobs(void *context, http_request *request, http_reply *reply, problem *why)
{
    const api *app = context;
    const char *status = http_query(request, "status");
    job_listing listing = {.scheduler = app->scheduler};
    if ((status && !is_status(status, why)) || !page_begin(&listing.page, request, INT64_MAX, why))
        return false;
    store_query query = {
        .owner = request->owner,
        .graph = http_query(request, "graph"),
        .status = status,
        .from = listing.page.from,
        .limit = listing.page.limit + 1,
    };
    store_list_jobs(app->store, &query, add_to_page, &listing, why);
    return page_end(&listing.page, reply, why);
}
