#include "jobs/request.h"

#include "base/array.h"
#include "base/text.h"
#include "jobs/runs.h"

#include <stdio.h>
#include <string.h>

static const subject *const SUBJECTS[] = {&GRAPH_SUBJECT, &NUMBERS_SUBJECT};

static bool is_named(const json_t *value, const char *name)
{
    return json_is_string(value) && strcmp(json_string_value(value), name) == 0;
}

static bool fail_choice(problem *why, const char *name, const json_t *value,
                        const name_list *choices)
{
    char wanted[sizeof "one of " + sizeof choices->text];
    snprintf(wanted, sizeof wanted, "one of %s", choices->text);
    return fail_field(why, name, value, wanted);
}

static bool read_pattern(const char *name, const json_t *value, void *target, problem *why)
{
    job_spec *spec = target;
    spec->subject = is_named(value, FOUR_SUM) ? &NUMBERS_SUBJECT : &GRAPH_SUBJECT;
    name_list choices = {0};
    for (dia_pattern pattern = 0; pattern < DIA_PATTERNS; pattern++) {
        if (is_named(value, dia_pattern_name(pattern))) {
            spec->pattern = pattern;
            return true;
        }
        name_list_add(&choices, dia_pattern_name(pattern));
    }
    name_list_add(&choices, FOUR_SUM);
    return spec->subject == &NUMBERS_SUBJECT || fail_choice(why, name, value, &choices);
}

static bool read_task(const char *name, const json_t *value, void *target, problem *why)
{
    job_spec *spec = target;
    name_list choices = {0};
    for (const task *const *row = spec->subject->tasks; *row; row++) {
        spec->task = *row;
        if (is_named(value, spec->task->name))
            return true;
        name_list_add(&choices, spec->task->name);
    }
    return fail_choice(why, name, value, &choices);
}

/* They are read first, since they decide which other fields there are. Their target is the whole
 * job_spec. */
static const field LEADING_FIELDS[] = {
    {"pattern", read_pattern, .fallback = "\"diamond\""},
    {"task", read_task, .fallback = "\"detect\""},
    {0},
};

static const field COMMON_FIELDS[] = {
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
        if (row->optional && !json_object_get(given, row->name))
            continue;
        json_t *value = value_of(row, given, why);
        if (json_object_set_new(complete, row->name, value) != 0)
            return fail_without_memory(why);
        if (!row->read(row->name, value, (char *)spec + row->offset, why))
            return false;
    }
    return true;
}

static bool has_field(const field *table, const char *name)
{
    while (table->name && strcmp(table->name, name) != 0)
        table++;
    return table->name != NULL;
}

static bool is_field(const job_spec *spec, const char *name, problem *why)
{
    const field *tables[] = {LEADING_FIELDS, spec->subject->fields, COMMON_FIELDS,
                             spec->task->fields};
    name_list known = {0};
    for (size_t i = 0; i < LENGTH(tables); i++) {
        if (has_field(tables[i], name))
            return true;
        for (const field *row = tables[i]; row->name; row++)
            name_list_add(&known, row->name);
    }
    for (size_t i = 0; i < LENGTH(SUBJECTS); i++)
        if (has_field(SUBJECTS[i]->fields, name))
            return fail(why, PROBLEM_UNKNOWN_FIELD,
                        "The field \"%s\" goes only with %s. Change \"pattern\", or leave it out.",
                        name, SUBJECTS[i]->patterns);
    return fail(why, PROBLEM_UNKNOWN_FIELD,
                "The task \"%s\" has no field \"%.80s\". With %s, its fields are: %s.",
                spec->task->name, name, spec->subject->patterns, known.text);
}

static bool all_are_fields(const job_spec *spec, json_t *given, problem *why)
{
    for (void *at = json_object_iter(given); at; at = json_object_iter_next(given, at))
        if (!is_field(spec, json_object_iter_key(at), why))
            return false;
    return true;
}

static bool library_accepts(const dia_run_options *options, const job_spec *spec, problem *why)
{
    dia_run *run = run_open(options, why);
    bool accepted = run && spec->task->check(run, spec, why);
    run_close(run);
    return accepted;
}

json_t *request_read(json_t *given, const dia_run_options *options, job_spec *spec, problem *why)
{
    *spec = (job_spec){0};
    json_t *complete = json_object();
    if (read_fields(LEADING_FIELDS, given, complete, spec, why) &&
        all_are_fields(spec, given, why) &&
        read_fields(spec->subject->fields, given, complete, spec, why) &&
        read_fields(COMMON_FIELDS, given, complete, spec, why) &&
        read_fields(spec->task->fields, given, complete, spec, why) &&
        library_accepts(options, spec, why))
        return complete;
    json_decref(complete);
    return NULL;
}
