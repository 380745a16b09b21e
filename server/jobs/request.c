#include "jobs/request.h"

#include "base/array.h"
#include "base/text.h"
#include "jobs/runs.h"

#include <stdio.h>
#include <string.h>

static const task *const TASKS[] = {&DETECT_TASK, &COUNT_TASK, &ESTIMATE_TASK};

static bool read_task(const char *name, const json_t *value, void *target, problem *why)
{
    name_list choices = {0};
    for (size_t i = 0; i < LENGTH(TASKS); i++) {
        if (json_is_string(value) && strcmp(json_string_value(value), TASKS[i]->name) == 0) {
            *(const task **)target = TASKS[i];
            return true;
        }
        name_list_add(&choices, TASKS[i]->name);
    }
    char wanted[sizeof "one of " + sizeof choices.text];
    snprintf(wanted, sizeof wanted, "one of %s", choices.text);
    return fail_field(why, name, value, wanted);
}

static bool read_graph(const char *name, const json_t *value, void *target, problem *why)
{
    if (json_string_length(value) == 0)
        return fail_field(why, name, value,
                          "a graph's id, or a graph such as {\"edges\": [[1, 2]]}");
    return read_string(name, value, target, why);
}

/* It is read first, since it decides which other fields there are. */
static const field TASK_FIELD[] = {{FIELD(task, read_task), .fallback = "\"detect\""}, {0}};

static const field COMMON_FIELDS[] = {
    {FIELD(graph, read_graph)},
    {FIELD(pattern, read_pattern), .fallback = "\"diamond\""},
    {FIELD(algorithm, read_string), .fallback = "\"auto\""},
    {FIELD(seed, read_seed), .make_fallback = random_seed},
    {FIELD(timeout_seconds, read_duration), .fallback = "3600"},
    {0},
};

/* Returns a new reference to the value that was given for a field, or else to its default. */
static json_t *value_of(const field *row, json_t *given, problem *why)
{
    json_t *value = json_object_get(given, row->name);
    if (value)
        return json_incref(value);
    if (row->fallback)
        return json_loads(row->fallback, JSON_DECODE_ANY, NULL);
    if (row->make_fallback)
        return row->make_fallback(why);
    fail(why, PROBLEM_INVALID_VALUE, "The field \"%s\" is missing. Add it to the request.",
         row->name);
    return NULL;
}

static bool read_fields(const field *table, json_t *given, json_t *complete, job_spec *spec,
                        problem *why)
{
    for (const field *row = table; row->name; row++) {
        json_t *value = value_of(row, given, why);
        if (json_object_set_new(complete, row->name, value) != 0)
            return fail_without_memory(why);
        if (!row->read(row->name, value, (char *)spec + row->offset, why))
            return false;
    }
    return true;
}

static bool is_field(const task *chosen, const char *name, problem *why)
{
    const field *tables[] = {TASK_FIELD, COMMON_FIELDS, chosen->fields};
    name_list known = {0};
    for (size_t i = 0; i < LENGTH(tables); i++) {
        for (const field *row = tables[i]; row->name; row++) {
            if (strcmp(row->name, name) == 0)
                return true;
            name_list_add(&known, row->name);
        }
    }
    return fail(why, PROBLEM_UNKNOWN_FIELD,
                "The task \"%s\" has no field \"%.80s\". Its fields are: %s.", chosen->name, name,
                known.text);
}

static bool all_are_fields(const task *chosen, json_t *given, problem *why)
{
    for (void *at = json_object_iter(given); at; at = json_object_iter_next(given, at))
        if (!is_field(chosen, json_object_iter_key(at), why))
            return false;
    return true;
}

static bool library_accepts(const job_spec *spec, problem *why)
{
    dia_run *run = run_open(NULL, why);
    bool accepted = run && spec->task->check(run, spec, why);
    run_close(run);
    return accepted;
}

json_t *request_read(json_t *given, job_spec *spec, problem *why)
{
    *spec = (job_spec){0};
    json_t *complete = json_object();
    if (read_fields(TASK_FIELD, given, complete, spec, why) &&
        all_are_fields(spec->task, given, why) &&
        read_fields(COMMON_FIELDS, given, complete, spec, why) &&
        read_fields(spec->task->fields, given, complete, spec, why) && library_accepts(spec, why))
        return complete;
    json_decref(complete);
    return NULL;
}
