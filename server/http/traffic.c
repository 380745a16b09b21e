#include "http/traffic.h"

#include "base/array.h"
#include "base/metrics.h"

#include <math.h>
#include <pthread.h>
#include <stdlib.h>

#define STATUSES 600
#define REQUESTS "http_requests_total"
#define DURATION "http_request_duration_seconds"
#define ROUTE_LABELS "method=\"%s\",route=\"%s\""

static const struct {
    double seconds;
    const char *label;
} BUCKETS[] = {{0.001, "0.001"}, {0.005, "0.005"}, {0.025, "0.025"},
               {0.1, "0.1"},     {0.5, "0.5"},     {2.5, "2.5"},
               {10, "10"},       {60, "60"},       {INFINITY, "+Inf"}};

typedef struct {
    const char *method, *path;
    uint64_t count, by_status[STATUSES], within[LENGTH(BUCKETS)];
    double seconds;
} tally;

struct traffic {
    pthread_mutex_t lock;
    const http_route *routes;
    size_t unmatched; /* the last tally */
    tally tallies[];
};

traffic *traffic_new(const http_route *routes)
{
    size_t count = 0;
    while (routes[count].path)
        count++;
    traffic *self = calloc(1, sizeof *self + (count + 1) * sizeof(tally));
    if (!self)
        return NULL;
    *self = (traffic){PTHREAD_MUTEX_INITIALIZER, routes, count};
    for (size_t i = 0; i <= count; i++) {
        self->tallies[i].method = i < count ? routes[i].method : "other";
        self->tallies[i].path = i < count ? routes[i].path : "other";
    }
    return self;
}

void traffic_count(traffic *self, const http_route *route, unsigned status, double seconds)
{
    tally *own = &self->tallies[route ? (size_t)(route - self->routes) : self->unmatched];
    pthread_mutex_lock(&self->lock);
    own->count++;
    own->by_status[status % STATUSES]++;
    own->seconds += seconds;
    for (size_t i = 0; i < LENGTH(BUCKETS); i++)
        own->within[i] += seconds <= BUCKETS[i].seconds;
    pthread_mutex_unlock(&self->lock);
}

static void print_statuses(const tally *own, buffer *text)
{
    for (unsigned status = 0; status < STATUSES; status++)
        if (own->by_status[status])
            metric_sample(text, REQUESTS, (double)own->by_status[status],
                          ROUTE_LABELS ",status=\"%u\"", own->method, own->path, status);
}

static void print_durations(const tally *own, buffer *text)
{
    for (size_t i = 0; i < LENGTH(BUCKETS); i++)
        metric_sample(text, DURATION "_bucket", (double)own->within[i], ROUTE_LABELS ",le=\"%s\"",
                      own->method, own->path, BUCKETS[i].label);
    metric_sample(text, DURATION "_sum", own->seconds, ROUTE_LABELS, own->method, own->path);
    metric_sample(text, DURATION "_count", (double)own->count, ROUTE_LABELS, own->method,
                  own->path);
}

void traffic_print(traffic *self, buffer *text)
{
    pthread_mutex_lock(&self->lock);
    metric_begin(text, REQUESTS, "counter", "Requests that have ended.");
    for (size_t i = 0; i <= self->unmatched; i++)
        print_statuses(&self->tallies[i], text);
    metric_begin(text, DURATION, "histogram", "From a request's first line to its reply's end.");
    for (size_t i = 0; i <= self->unmatched; i++)
        if (self->tallies[i].count)
            print_durations(&self->tallies[i], text);
    pthread_mutex_unlock(&self->lock);
}
