/* The API: JSON in, JSON out. openapi.yaml is its reference. */
#ifndef SERVER_API_API_H
#define SERVER_API_API_H

#include "http/server.h"
#include "jobs/scheduler.h"

/* The context of every handler. None of its fields changes while the daemon serves. */
typedef struct {
    store *store;
    graph_cache *cache;
    scheduler *scheduler;
    http_server *http;
    dia_run_options run_options; /* for the runs that read and load graphs */
    unsigned workers;
    uint64_t max_upload, max_memory, max_queue;
    uint64_t max_owner_disk, max_owner_queue, retention_seconds; /* 0 for none */
} api;

extern const http_route API_ROUTES[];

#endif
