/* jansson would respell the numbers that name an inline graph's vertices, and refuse long ones. So
 * yajl first finds where the graph's text lies, and that text is lifted out as it is. jansson sees
 * only the rest. */
#include "api/submission.h"

#include "jobs/inline_graph.h"
#include "jobs/request.h"
#include "jobs/runs.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <yajl/yajl_parse.h>

#define EXAMPLE "such as {\"graph\": \"g_...\", \"task\": \"count\"}"

/* ---- Finding the inline graph ---- */

typedef struct {
    yajl_handle parser;
    size_t depth;      /* of objects; 1 among the request's own fields */
    bool after_key;    /* "graph" was the last thing read */
    size_t start, end; /* of the graph's object; 0 until they are found */
} search;

static int on_key(void *context, const unsigned char *key, size_t length)
{
    search *at = context;
    at->after_key = at->depth == 1 && length == strlen("graph") && !memcmp(key, "graph", length);
    return true;
}

static int on_array(void *context)
{
    ((search *)context)->after_key = false;
    return true;
}

static int on_object(void *context)
{
    search *at = context;
    if (at->after_key)
        at->start = yajl_get_bytes_consumed(at->parser) - 1;
    at->after_key = false;
    at->depth++;
    return true;
}

static int on_object_end(void *context)
{
    search *at = context;
    at->after_key = false;
    if (--at->depth == 1 && at->start)
        at->end = yajl_get_bytes_consumed(at->parser);
    return !at->end;
}

/* Returns the object from `start` to `end` as a new string, and leaves {} with blanks in its place.
 * Both texts keep all their line ends, so that a fault in either has its line in the request. */
static char *cut_out(char *text, size_t start, size_t end)
{
    char *object = malloc(end + 1);
    if (!object)
        return NULL;
    size_t lines = 0;
    for (size_t i = 0; i < start; i++)
        if (text[i] == '\n')
            object[lines++] = '\n';
    memcpy(object + lines, text + start, end - start);
    object[lines + end - start] = '\0';
    for (size_t i = start + 1; i < end - 1; i++)
        text[i] = text[i] == '\n' ? '\n' : ' ';
    return object;
}

/* Moves an inline graph, if there is one, to `*graph`. A broken text is left whole, for jansson to
 * say what is wrong with it. */
static bool lift_graph(char *text, size_t length, char **graph, problem *why)
{
    static const yajl_callbacks CALLBACKS = {
        .yajl_map_key = on_key,
        .yajl_start_array = on_array,
        .yajl_start_map = on_object,
        .yajl_end_map = on_object_end,
    };
    search found = {0};
    found.parser = yajl_alloc(&CALLBACKS, NULL, &found);
    if (!found.parser)
        return fail_without_memory(why);
    yajl_parse(found.parser, (const unsigned char *)text, length);
    yajl_free(found.parser);
    if (!found.end)
        return true;
    *graph = cut_out(text, found.start, found.end);
    return *graph || fail_without_memory(why);
}

/* ---- The other fields ---- */

static json_t *parse_object(const char *text, size_t length, problem *why)
{
    json_error_t error;
    json_t *json = json_loadb(text, length, JSON_REJECT_DUPLICATES | JSON_DECODE_ANY, &error);
    if (json_is_object(json))
        return json;
    if (json || length == 0)
        fail(why, PROBLEM_BAD_REQUEST, "The body must be a JSON object, " EXAMPLE ".");
    else if (json_error_code(&error) == json_error_numeric_overflow)
        fail(why, PROBLEM_INVALID_VALUE,
             "A number on line %d is out of range: %s. Make it smaller.", error.line, error.text);
    else
        fail(why, PROBLEM_BAD_REQUEST,
             "The body cannot be read as JSON, at line %d, column %d: %s. Send an object " EXAMPLE
             ".",
             error.line, error.column, error.text);
    json_decref(json);
    return NULL;
}

static bool read_fields(const char *text, size_t length, job_record *job, job_spec *spec,
                        problem *why)
{
    json_t *given = parse_object(text, length, why);
    if (!given)
        return false;
    if (job->input && json_object_set_new(given, "graph", json_string(INLINE_GRAPH)) != 0)
        fail_without_memory(why);
    else
        job->request = request_read(given, spec, why);
    json_decref(given);
    return job->request != NULL;
}

/* ---- The graph ---- */

static bool is_readable(const char *input, const dia_run_options *run_options, problem *why)
{
    dia_run *run = run_open(run_options, why);
    dia_graph *graph = run ? inline_graph_read(run, input, why) : NULL;
    bool readable = graph != NULL;
    dia_graph_free(graph);
    run_close(run);
    return readable;
}

bool submission_read(char *text, size_t length, const dia_run_options *run_options, job_record *job,
                     problem *why)
{
    /* jansson lets a NUL byte pass after a number. */
    if (memchr(text, '\0', length))
        return fail(why, PROBLEM_BAD_REQUEST, "The body holds a NUL byte. Send JSON in UTF-8.");
    job_spec spec;
    if (!lift_graph(text, length, &job->input, why) || !read_fields(text, length, job, &spec, why))
        return false;
    if (job->input)
        return is_readable(job->input, run_options, why);
    if (!id_is_valid(ID_GRAPH, spec.graph))
        return fail_unknown_id(why, "graph", spec.graph);
    snprintf(job->graph, sizeof job->graph, "%s", spec.graph);
    return true;
}
