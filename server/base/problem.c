#include "base/problem.h"

#include "base/readings.h"
#include "base/text.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static const struct {
    unsigned status;
    const char *code, *title;
} KINDS[] = {
    [PROBLEM_BAD_REQUEST] = {400, "bad_request", "Bad request"},
    [PROBLEM_UNKNOWN_FIELD] = {400, "unknown_field", "Unknown field"},
    [PROBLEM_BAD_GRAPH] = {400, "bad_graph", "Bad graph"},
    [PROBLEM_UNAUTHORIZED] = {401, "unauthorized", "Unauthorized"},
    [PROBLEM_FOREIGN_ORIGIN] = {403, "foreign_origin", "Foreign origin"},
    [PROBLEM_FOREIGN_HOST] = {403, "foreign_host", "Foreign host"},
    [PROBLEM_NOT_FOUND] = {404, "not_found", "Not found"},
    [PROBLEM_METHOD_NOT_ALLOWED] = {405, "method_not_allowed", "Method not allowed"},
    [PROBLEM_TOO_SLOW] = {408, "too_slow", "Too slow"},
    [PROBLEM_JOB_UNFINISHED] = {409, "job_unfinished", "Job unfinished"},
    [PROBLEM_JOB_UNSUCCESSFUL] = {409, "job_unsuccessful", "Job unsuccessful"},
    [PROBLEM_TOO_LARGE] = {413, "too_large", "Too large"},
    [PROBLEM_OUT_OF_MEMORY] = {413, "out_of_memory", "Out of memory"},
    [PROBLEM_QUOTA_EXCEEDED] = {413, "quota_exceeded", "Quota exceeded"},
    [PROBLEM_INVALID_VALUE] = {422, "invalid_value", "Invalid value"},
    [PROBLEM_KEY_REUSED] = {422, "key_reused", "Key reused"},
    [PROBLEM_AMBIGUOUS_GRAPH] = {422, "ambiguous_graph", "Ambiguous graph"},
    [PROBLEM_QUEUE_FULL] = {429, "queue_full", "Queue full"},
    [PROBLEM_DAMAGED_GRAPH] = {500, "damaged_graph", "Damaged graph"},
    [PROBLEM_DAMAGED_ROWS] = {500, "damaged_rows", "Damaged rows"},
    [PROBLEM_TOO_MANY_CRASHES] = {500, "too_many_crashes", "Too many crashes"},
    [PROBLEM_INTERNAL] = {500, "internal", "Internal error"},
    [PROBLEM_UNAVAILABLE] = {503, "unavailable", "Unavailable"},
    [PROBLEM_STORE_AWAY] = {503, "unavailable", "Unavailable"},
    [PROBLEM_TIMEOUT] = {504, "timeout", "Timed out"},
    [PROBLEM_DISK_FULL] = {507, "disk_full", "Disk full"},
};

bool fail(problem *why, problem_kind kind, const char *format, ...)
{
    if (why->kind != PROBLEM_NONE)
        return false;
    why->kind = kind;
    va_list values;
    va_start(values, format);
    vsnprintf(why->detail, sizeof why->detail, format, values);
    va_end(values);
    text_mend(why->detail);
    return false;
}

bool fail_without_memory(problem *why)
{
    return fail(why, PROBLEM_UNAVAILABLE, "The machine is out of memory. Try again later.");
}

bool fail_with_errno(problem *why, const char *action)
{
    int cause = errno;
    char space[128];
    const char *words = strerror_r(cause, space, sizeof space);
    if (cause == ENOSPC || cause == EDQUOT || cause == EFBIG)
        return fail(
            why, PROBLEM_DISK_FULL,
            "Could not %s: %s. Delete graphs or jobs, or give the data directory more room.",
            action, words);
    return fail(why, PROBLEM_INTERNAL, "Could not %s: %s.", action, words);
}

static problem_kind kind_of(dia_status status)
{
    switch (status) {
    case DIA_INVALID:
        return PROBLEM_INVALID_VALUE;
    case DIA_NO_MEMORY:
        return PROBLEM_OUT_OF_MEMORY;
    case DIA_CANCELLED:
        return PROBLEM_UNAVAILABLE;
    case DIA_TIMED_OUT:
        return PROBLEM_TIMEOUT;
    case DIA_BAD_INPUT:
        return PROBLEM_BAD_GRAPH;
    case DIA_AMBIGUOUS:
        return PROBLEM_AMBIGUOUS_GRAPH;
    case DIA_TOO_LARGE:
        return PROBLEM_TOO_LARGE;
    case DIA_DISK_FULL:
        return PROBLEM_DISK_FULL;
    case DIA_DAMAGED:
        return PROBLEM_DAMAGED_GRAPH;
    default:
        return PROBLEM_INTERNAL;
    }
}

bool succeeded(dia_status status, const dia_run *run, problem *why)
{
    if (status == DIA_OK)
        return true;
    why->line = dia_run_error_line(run);
    return fail(why, kind_of(status), "%s", dia_run_error(run));
}

unsigned problem_status(const problem *why)
{
    return KINDS[why->kind].status;
}

const char *problem_code(const problem *why)
{
    return KINDS[why->kind].code;
}

json_t *problem_json(const problem *why)
{
    return json_pack("{s:I, s:s, s:s, s:s, s:o*, s:o*}", "status", (json_int_t)problem_status(why),
                     "title", KINDS[why->kind].title, "detail", why->detail, "code",
                     KINDS[why->kind].code, "line",
                     why->line ? json_integer((json_int_t)why->line) : NULL, "readings",
                     why->kind == PROBLEM_AMBIGUOUS_GRAPH ? readings_json(why->detail) : NULL);
}
