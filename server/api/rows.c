/* /v1/jobs/{id}/witnesses, /vertices and /edges, on the pool. A row's position is its index. */
#include "api/handlers.h"
#include "api/page.h"
#include "api/row_text.h"
#include "base/array.h"
#include "http/accept.h"

#include <inttypes.h>
#include <microhttpd.h>
#include <stdio.h>
#include <stdlib.h>

#define PIECE_BYTES ((size_t)128 * 1024)
/* A page ends early past this, for with the longest names a full one would take gigabytes. */
#define PAGE_BYTES ((size_t)8 << 20)

static const struct {
    const char *name, *task;
} TABLES[ROW_TABLES] = {
    [ROWS_WITNESSES] = {"witnesses", "list"},
    [ROWS_VERTICES] = {"vertices", "profile"},
    [ROWS_EDGES] = {"edges", "profile"},
};

typedef struct {
    const char *name, *content_type;
    row_printer *print;
    void (*print_header)(buffer *out, row_table table); /* or NULL */
} row_format;

/* The first is the default, and comes in pages. The others are streamed whole. */
static const row_format FORMATS[] = {
    {"json", "application/json", print_json_row, NULL},
    {"csv", "text/csv; charset=utf-8", print_csv_row, print_csv_header},
    {"ndjson", "application/x-ndjson", print_ndjson_row, NULL},
};

static const row_format *choose_format(const http_request *request, problem *why)
{
    const char *named = http_query(request, "format");
    const row_format *best = FORMATS;
    for (const row_format *format = FORMATS; format < FORMATS + LENGTH(FORMATS); format++) {
        if (named && strcmp(named, format->name) == 0)
            return format;
        if (accept_rank(http_header(request, MHD_HTTP_HEADER_ACCEPT), format->content_type) >
            accept_rank(http_header(request, MHD_HTTP_HEADER_ACCEPT), best->content_type))
            best = format;
    }
    if (!named)
        return best;
    fail(why, PROBLEM_INVALID_VALUE,
         "The query parameter \"format\" must be one of json, csv, ndjson, not \"%.80s\".", named);
    return NULL;
}

/* ---- Finding the rows ---- */

static bool has_table(const job_record *job, row_table table, problem *why)
{
    const char *task = json_string_value(json_object_get(job->request, "task"));
    if (!task || strcmp(task, TABLES[table].task) != 0)
        return fail(why, PROBLEM_NOT_FOUND,
                    "A job of the task \"%s\" has no %s. Submit one of the task \"%s\".",
                    task ? task : "", TABLES[table].name, TABLES[table].task);
    if (!job_is_finished(job))
        return fail(why, PROBLEM_JOB_UNFINISHED,
                    "This job is unfinished. Wait for it (GET /v1/jobs/%s?wait=60), and ask again.",
                    job->id);
    return job->status == JOB_SUCCEEDED ||
           fail(why, PROBLEM_JOB_UNSUCCESSFUL,
                "This job's status is \"%s\", so it has no rows. Submit it again.",
                job_status_name(job->status));
}

static bool find_job(store *jobs, const http_request *request, row_table table, job_record *job,
                     problem *why)
{
    job_record_clear(job);
    return store_get_job(jobs, request->owner, request->id, job, why) && has_table(job, table, why);
}

static row_reader *open_rows(store *jobs, const http_request *request, row_table table,
                             problem *why)
{
    job_record job = {0};
    byte_source *source = NULL;
    if (find_job(jobs, request, table, &job, why)) {
        problem opening = {0};
        source = store_open_rows(jobs, &job, &opening);
        /* A job that was deleted just now is not found, rather than damaged. */
        if (!source && find_job(jobs, request, table, &job, why))
            *why = opening;
    }
    job_record_clear(&job);
    return source ? rows_open(source, why) : NULL;
}

/* ---- Streams ---- */

typedef struct {
    http_stream stream;
    row_reader *reader;
    row_table table;
    const row_format *format;
    uint64_t next;
} row_stream;

static bool print_piece(http_stream *stream, problem *why)
{
    row_stream *self = (row_stream *)stream;
    uint64_t rows = rows_count(self->reader, self->table);
    if (self->next == 0 && self->format->print_header)
        self->format->print_header(&stream->piece, self->table);
    while (self->next < rows && stream->piece.length < PIECE_BYTES && !stream->piece.failed) {
        named_row row;
        if (!rows_get(self->reader, self->table, self->next++, &row, why))
            return false;
        self->format->print(&stream->piece, &row);
    }
    stream->ended = self->next == rows;
    return !stream->piece.failed || fail_without_memory(why);
}

static void close_stream(http_stream *stream)
{
    rows_close(((row_stream *)stream)->reader);
    free(stream->piece.text);
    free(stream);
}

static bool stream_rows(store *jobs, const http_request *request, row_table table,
                        const row_format *format, http_reply *reply, problem *why)
{
    if (http_query(request, "limit") || http_query(request, "cursor"))
        return fail(why, PROBLEM_INVALID_VALUE,
                    "Rows as %s come whole. Leave out \"limit\" and \"cursor\", or ask for JSON.",
                    format->name);
    row_stream *self = malloc(sizeof *self);
    if (!self)
        return fail_without_memory(why);
    *self = (row_stream){
        .stream = {.fill = print_piece, .close = close_stream},
        .reader = open_rows(jobs, request, table, why),
        .table = table,
        .format = format,
    };
    reply->stream = &self->stream;
    reply->status = MHD_HTTP_OK;
    reply->content_type = format->content_type;
    char disposition[160];
    snprintf(disposition, sizeof disposition, "attachment; filename=\"%s-%s.%s\"", request->id,
             TABLES[table].name, format->name);
    http_reply_header(reply, MHD_HTTP_HEADER_CONTENT_DISPOSITION, disposition);
    /* A fault in the first piece can still be told in words. */
    return self->reader && print_piece(&self->stream, why);
}

/* ---- Pages ---- */

static bool print_page(buffer *out, row_reader *reader, row_table table, const page *wanted,
                       problem *why)
{
    uint64_t rows = rows_count(reader, table);
    uint64_t first = (uint64_t)wanted->from;
    uint64_t index = first;
    buffer_print(out, "{\"items\":[");
    for (; index < rows && index - first < wanted->limit && out->length < PAGE_BYTES; index++) {
        named_row row;
        if (!rows_get(reader, table, index, &row, why))
            return false;
        buffer_print(out, index > first ? "," : "");
        print_json_row(out, &row);
    }
    char next[32] = "null";
    if (index < rows)
        snprintf(next, sizeof next, "\"%" PRIu64 "\"", index);
    buffer_print(out, "],\"next\":");
    buffer_print(out, next);
    buffer_print(out, "}\n");
    return !out->failed || fail_without_memory(why);
}

static bool page_rows(store *jobs, const http_request *request, row_table table, http_reply *reply,
                      problem *why)
{
    page wanted;
    row_reader *reader =
        page_read_query(&wanted, request, 0, why) ? open_rows(jobs, request, table, why) : NULL;
    if (!reader)
        return false;
    buffer text = {0};
    bool printed = wanted.from > 0 && (uint64_t)wanted.from >= rows_count(reader, table)
                       ? fail_cursor(request, why)
                       : print_page(&text, reader, table, &wanted, why);
    rows_close(reader);
    reply->status = MHD_HTTP_OK;
    reply->content_type = FORMATS[0].content_type;
    reply->body = reply->allocated = text.text;
    reply->length = text.length;
    return printed;
}

/* ---- The routes ---- */

static bool list_rows(const api *app, const http_request *request, row_table table,
                      http_reply *reply, problem *why)
{
    const row_format *format = choose_format(request, why);
    http_reply_header(reply, MHD_HTTP_HEADER_VARY, MHD_HTTP_HEADER_ACCEPT);
    if (format == FORMATS)
        return page_rows(app->store, request, table, reply, why);
    return format && stream_rows(app->store, request, table, format, reply, why);
}

bool list_witness_rows(void *context, http_request *request, http_reply *reply, problem *why)
{
    return list_rows(context, request, ROWS_WITNESSES, reply, why);
}

bool list_vertex_rows(void *context, http_request *request, http_reply *reply, problem *why)
{
    return list_rows(context, request, ROWS_VERTICES, reply, why);
}

bool list_edge_rows(void *context, http_request *request, http_reply *reply, problem *why)
{
    return list_rows(context, request, ROWS_EDGES, reply, why);
}
