/* POST /v1/graphs. The handler runs on the pool. */
#include "api/handlers.h"
#include "api/once.h"
#include "api/views.h"
#include "base/clock.h"
#include "base/log.h"
#include "base/text.h"
#include "http/form.h"
#include "jobs/runs.h"

#include <diamond/read.h>

#include <inttypes.h>
#include <malloc.h>
#include <microhttpd.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define MAX_NAME_CHARACTERS 200

/* `name` is valid UTF-8. */
static bool is_good_name(const char *name)
{
    size_t characters = 0;
    bool has_control = false;
    for (const unsigned char *at = (const unsigned char *)name; *at; at++) {
        characters += (*at & 0xC0) != 0x80;
        has_control |= *at < ' ' || *at == 0x7F || (*at == 0xC2 && at[1] < 0xA0);
    }
    return characters >= 1 && characters <= MAX_NAME_CHARACTERS && !has_control;
}

/* Every query parameter but the name is the reader's. The result points into `options`. */
static dia_read_request reading_of(const http_request *request,
                                   dia_read_option options[HTTP_MAX_PARAMETERS])
{
    size_t count = 0;
    for (size_t i = 0; i < request->query_count; i++) {
        http_parameter given = request->query[i];
        if (strcmp(given.name, "name") != 0)
            options[count++] = (dia_read_option){given.name, given.value};
    }
    return (dia_read_request){.options = options, .option_count = count};
}

bool screen_upload(const http_request *request, problem *why)
{
    if (!screen_key(request, why))
        return false;
    const char *name = http_query(request, "name");
    if (name && !is_good_name(name))
        return fail(why, PROBLEM_INVALID_VALUE,
                    "The query parameter \"name\" must have 1 to %d characters, and no control "
                    "character. Change it or leave it out.",
                    MAX_NAME_CHARACTERS);
    dia_read_option options[HTTP_MAX_PARAMETERS];
    dia_read_request reading = reading_of(request, options);
    dia_run *run = run_open(NULL, why);
    bool passed = run && succeeded(dia_read_check(run, &reading), run, why);
    run_close(run);
    return passed;
}

/* A repeat needs no room, and only its whole body shows that it is one. */
bool gate_upload(void *context, const http_request *request, problem *why)
{
    const api *app = context;
    return has_key(request) || store_check_room(app->store, request->owner, why);
}

/* ---- Forms ---- */

static bool is_parameter(const char *name, problem *why)
{
    name_list known = {"name"};
    for (size_t i = 0; dia_read_option_name(i); i++) {
        if (strcmp(name, dia_read_option_name(i)) == 0)
            return true;
        name_list_add(&known, dia_read_option_name(i));
    }
    return strcmp(name, "name") == 0 ||
           fail(why, PROBLEM_UNKNOWN_FIELD,
                "The form has an unknown field, \"%.80s\". Beside the file, it takes %s.", name,
                known.text);
}

/* A field stands for the query parameter of its name. A browser sends blank ones too. */
static bool add_field(http_request *request, const form_field *field, problem *why)
{
    if (!is_parameter(field->name, why))
        return false;
    if (!field->value[0])
        return true;
    if (http_query(request, field->name))
        return fail(why, PROBLEM_BAD_REQUEST,
                    "\"%s\" is given more than once, in the form or the query. Give it once.",
                    field->name);
    request->query[request->query_count++] = (http_parameter){field->name, field->value};
    return true;
}

/* Leaves the request as if the form's fields had been its query, which then points into `sent`,
 * and ends the body with the file's part. */
static bool unwrap_form(http_request *request, form *sent, problem *why)
{
    if (!form_read(request->file, http_header(request, "Content-Type"), sent, why))
        return false;
    for (size_t i = 0; i < sent->field_count; i++) {
        if (!add_field(request, &sent->fields[i], why))
            return false;
    }
    if (!http_query(request, "name") && is_good_name(sent->filename))
        request->query[request->query_count++] = (http_parameter){"name", sent->filename};
    if (ftruncate(request->file, (off_t)sent->file_end) != 0)
        return fail_with_errno(why, "take the file from the form");
    return screen_upload(request, why);
}

/* ---- Reading and storing ---- */

static dia_graph *read_upload(const api *app, dia_run *run, const http_request *request,
                              uint64_t offset, dia_read_report *report, problem *why)
{
    dia_read_option options[HTTP_MAX_PARAMETERS];
    dia_read_request reading = reading_of(request, options);
    reading.offset = offset;
    reading.limits.max_bytes = app->max_upload;
    dia_graph *graph = NULL;
    dia_status status = dia_read(run, request->file, &reading, &graph, report);
    return succeeded(status, run, why) ? graph : NULL;
}

static json_t *summarize(const char *name, const dia_graph *graph, const dia_read_report *report)
{
    json_t *notes = json_array();
    for (size_t i = 0; i < report->note_count; i++) {
        if (json_array_append_new(notes, json_string(report->notes[i])) != 0) {
            json_decref(notes);
            return NULL;
        }
    }
    /* clang-format off */
    return json_pack("{s:s?, s:s, s:I, s:I, s:{s:I, s:I}, s:o}",
                     "name", name,
                     "format", report->format,
                     "vertices", (json_int_t)dia_graph_vertices(graph),
                     "edges", (json_int_t)dia_graph_edges(graph),
                     "ignored",
                         "self_loops", (json_int_t)report->self_loops,
                         "duplicate_edges", (json_int_t)report->duplicate_edges,
                     "notes", notes);
    /* clang-format on */
}

static bool read_and_store(const making *order, dia_run *run, graph_record *record, problem *why)
{
    const api *app = order->app;
    const http_request *request = order->request;
    dia_read_report report;
    dia_graph *graph = read_upload(app, run, request, order->offset, &report, why);
    if (!graph)
        return false;
    record->summary = summarize(http_query(request, "name"), graph, &report);
    record->created_at = clock_time();
    bool stored = record->summary
                      ? store_add_graph(app->store, run, record, graph, &order->key, why)
                      : fail_without_memory(why);
    if (!stored) {
        dia_graph_free(graph);
        return false;
    }
    log_line(LOG_INFO, "graph %s stored: %" PRIu32 " vertices, %" PRIu64 " edges", record->id,
             dia_graph_vertices(graph), dia_graph_edges(graph));
    graph_cache_adopt(app->cache, record->id, graph);
    return true;
}

static bool make_graph(const making *order, void *context, problem *why)
{
    const api *app = order->app;
    graph_record *record = context;
    snprintf(record->id, sizeof record->id, "%s", order->id);
    snprintf(record->owner, sizeof record->owner, "%s", order->request->owner);
    if (!store_check_room(app->store, record->owner, why))
        return false;
    dia_run *run = run_open(&app->run_options, why);
    bool done = run && read_and_store(order, run, record, why);
    run_close(run);
    malloc_trim(0); /* or each thread of the pool would keep the reader's many buffers */
    return done;
}

bool upload_graph(void *context, http_request *request, http_reply *reply, problem *why)
{
    const api *app = context;
    form sent = {0};
    http_request upload = *request;
    if (form_is_sent(upload.file, http_header(request, "Content-Type")) &&
        !unwrap_form(&upload, &sent, why))
        return false;
    graph_record record = {0};
    making order = {.app = app, .request = &upload, .kind = ID_GRAPH, .offset = sent.file_start};
    bool done = make_once(&order, make_graph, &record, reply, why);
    if (done && order.repeated) {
        graph_record_clear(&record);
        done = store_get_graph(app->store, request->owner, order.id, &record, why);
    }
    done = done && http_reply_json(reply, MHD_HTTP_CREATED, graph_view(&record), why);
    graph_record_clear(&record);
    return done;
}
