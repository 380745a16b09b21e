#include "api/submission.h"

#include "api/lift.h"
#include "jobs/request.h"
#include "jobs/runs.h"

#include <stdlib.h>
#include <string.h>

#define EXAMPLE "such as {\"graph\": \"g_...\", \"task\": \"count\"}"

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

static bool set_string(json_t *object, const char *key, const char *value, problem *why)
{
    return json_object_set_new(object, key, json_string(value)) == 0 || fail_without_memory(why);
}

static json_t *read_request(const api *app, const char *text, size_t length,
                            char *const parts[LIFTED_PARTS], job_spec *spec, problem *why)
{
    json_t *given = parse_object(text, length, why);
    bool ready =
        given && (!parts[LIFTED_GRAPH] || set_string(given, "graph", INLINE_GRAPH, why)) &&
        (!parts[LIFTED_THROUGH] || set_string(given, "through", parts[LIFTED_THROUGH], why));
    json_t *request = ready ? request_read(given, &app->run_options, spec, why) : NULL;
    json_decref(given);
    return request;
}

/* A request with more than one of these parts is refused, so it is no matter which is taken. */
static char *take_input(char *parts[LIFTED_PARTS])
{
    char *input = NULL;
    for (lifted_part part = LIFTED_GRAPH; part <= LIFTED_ARRAYS && !input; part++) {
        input = parts[part];
        parts[part] = NULL;
    }
    return input;
}

static bool admit(const api *app, job_record *job, const job_spec *spec, problem *why)
{
    dia_run *run = run_open(&app->run_options, why);
    bool admitted = run && spec->subject->admit(app->store, run, job, spec, why);
    run_close(run);
    return admitted;
}

bool submission_read(char *text, size_t length, const api *app, job_record *job, problem *why)
{
    /* jansson lets a NUL byte pass after a number. */
    if (memchr(text, '\0', length))
        return fail(why, PROBLEM_BAD_REQUEST, "The body holds a NUL byte. Send JSON in UTF-8.");
    job_spec spec;
    char *parts[LIFTED_PARTS] = {0};
    if (lift_parts(text, length, parts, why))
        job->request = read_request(app, text, length, parts, &spec, why);
    job->input = take_input(parts);
    for (lifted_part part = 0; part < LIFTED_PARTS; part++)
        free(parts[part]);
    return job->request && admit(app, job, &spec, why);
}
