#include "api/handlers.h"
#include "api/once.h"

#include <diamond/read.h>

#define PAGED "limit", "cursor"

const http_route API_ROUTES[] = {
    {"GET", "/", get_console, .lane = LANE_LOOP},
    {"GET", "/web/{id}", get_console, .lane = LANE_LOOP},
    {"GET", "/healthz", get_health, LANE_LOOP, .probe = true},
    {"GET", "/readyz", get_readiness, LANE_READ, .intake = true, .probe = true},
    {"GET", "/metrics", get_metrics, LANE_READ, .probe = true},
    {"GET", "/openapi.yaml", get_openapi, .lane = LANE_LOOP},
    {"GET", "/v1/info", get_info, .lane = LANE_LOOP},

    {"GET", "/v1/graphs", list_graphs, LANE_READ, .parameters = {PAGED}},
    {"POST", "/v1/graphs", upload_graph, LANE_GRAPH, BODY_FILE, .parameters = {"name"},
     .more_parameters = dia_read_option_name, .screen = screen_upload, .gate = gate_upload,
     .intake = true},
    {"GET", "/v1/graphs/{id}", get_graph, .lane = LANE_READ},
    {"DELETE", "/v1/graphs/{id}", delete_graph, .lane = LANE_WRITE},
    {"GET", "/v1/graphs/{id}/edges", list_edges, LANE_GRAPH, .parameters = {PAGED}},
    {"GET", "/v1/graphs/{id}/neighbourhood", get_neighbourhood, LANE_GRAPH,
     .parameters = {"vertex", "limit"}, .repeatable = "vertex"},

    {"GET", "/v1/jobs", list_jobs, LANE_READ, .parameters = {"graph", "status", PAGED}},
    {"POST", "/v1/jobs", submit_job, LANE_WRITE, BODY_TEXT, .screen = screen_key,
     .parameters = {"wait"}, .intake = true},
    {"GET", "/v1/jobs/{id}", get_job, LANE_READ, .parameters = {"wait"}, .shared = true},
    {"DELETE", "/v1/jobs/{id}", delete_job, .lane = LANE_WRITE},
    {"GET", "/v1/jobs/{id}/events", stream_events, .lane = LANE_READ},
    {"POST", "/v1/jobs/{id}/cancel", cancel_job, .lane = LANE_WRITE},
    {"GET", "/v1/jobs/{id}/witnesses", list_witness_rows, LANE_ROWS,
     .parameters = {"format", PAGED}},
    {"GET", "/v1/jobs/{id}/vertices", list_vertex_rows, LANE_ROWS, .parameters = {"format", PAGED}},
    {"GET", "/v1/jobs/{id}/edges", list_edge_rows, LANE_ROWS, .parameters = {"format", PAGED}},
    {0},
};
