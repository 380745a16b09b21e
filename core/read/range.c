#include "read/range.h"

#include "run/memory.h"

#include <stdarg.h>
#include <stdio.h>

/* Two offsets and the shortest name. */
#define LEAST_VERTEX_BYTES (2 * sizeof(uint64_t) + 2)
#define MEBIBYTE 1048576.0

/* ---- Lines and fields ---- */

bool range_open(range *ids)
{
    return lines_open(&ids->text, &ids->file->input, SOURCE_BLOCK) == DIA_OK;
}

dia_status range_close(range *ids)
{
    lines_close(&ids->text);
    return run_status(ids->file->run);
}

size_t range_integers(range *ids, uint64_t *values, size_t most)
{
    size_t count = 0;
    while (count < most && range_integer(ids, &values[count]))
        count++;
    return range_has_field(ids) ? 0 : count;
}

static const char *skip_sign(const char *at)
{
    return at + (*at == '+' || *at == '-');
}

/* Fortran writes D for E. */
static const char *skip_exponent(const char *at)
{
    if (*at != 'e' && *at != 'E' && *at != 'd' && *at != 'D')
        return at;
    const char *digits = skip_sign(at + 1), *end = digits;
    while (*end >= '0' && *end <= '9')
        end++;
    return end > digits ? end : at;
}

value_kind range_value(range *ids)
{
    span field = range_field(ids);
    const char *at = skip_sign(field.text), *end = field.text + field.length;
    span magnitude = {at, (size_t)(end - at)};
    bool digits = false, nonzero = false, point = false;
    for (; (*at >= '0' && *at <= '9') || (*at == '.' && !point); at++) {
        point |= *at == '.';
        digits |= *at != '.';
        nonzero |= *at > '0';
    }
    if (digits && skip_exponent(at) == end)
        return nonzero ? VALUE_NONZERO : VALUE_ZERO;
    bool infinite = token_is(magnitude, "inf") || token_is(magnitude, "infinity");
    return infinite ? VALUE_NONZERO : VALUE_INVALID;
}

/* ---- Faults ---- */

bool range_fail(range *ids, const char *format, ...)
{
    char message[RUN_ERROR_SIZE];
    va_list values;
    va_start(values, format);
    vsnprintf(message, sizeof message, format, values);
    va_end(values);
    bool joined = ids->text.last_unended && ids->number == 1;
    run_fail_at(ids->file->run, DIA_BAD_INPUT, ids->number, "Line %" PRIu64 ", \"%.*s\": %s%s",
                ids->number, QUOTED(ids->line), message, joined ? " " DATA_BINARY_ADVICE : "");
    return false;
}

bool range_fail_vertex(range *ids, uint64_t first, uint64_t last)
{
    span field = range_field(ids);
    if (field.length == 0)
        return range_fail(ids, "A vertex is missing. Complete the line. " CUT_OFF_ADVICE);
    return range_fail(ids,
                      "\"%.*s\" is not a vertex number from %" PRIu64 " to %" PRIu64
                      ". Correct it, or the sizes on line %" PRIu64 ".",
                      QUOTED(field), first, last, ids->declared_at);
}

bool range_fail_count(range *ids, const char *what, uint64_t declared, uint64_t found)
{
    run_fail_at(ids->file->run, DIA_BAD_INPUT, ids->number,
                "Line %" PRIu64 " calls for %" PRIu64 " %s, but there are %" PRIu64
                " up to line %" PRIu64 ". %s",
                ids->declared_at, declared, what, found, ids->number,
                found < declared ? CUT_OFF_ADVICE " Otherwise correct the sizes."
                                 : "Correct the sizes, or remove what is too much.");
    return false;
}

/* ---- The graph ---- */

static bool check_unmentioned(const range *ids, uint64_t mentions)
{
    dia_run *run = ids->file->run;
    if (ids->vertices > mentions && ids->vertices - mentions > MOST_UNMENTIONED)
        run_fail_at(run, DIA_TOO_LARGE, ids->declared_at,
                    "Line %" PRIu64 " declares %" PRIu64
                    " vertices, and the file mentions at most %" PRIu64
                    ". The limit is %d more than it mentions. Correct the number, or leave out "
                    "isolated vertices.",
                    ids->declared_at, ids->vertices, mentions, MOST_UNMENTIONED);
    return run_status(run) == DIA_OK;
}

static bool check_budget(const range *ids, uint64_t edges)
{
    dia_run *run = ids->file->run;
    double bytes = (double)ids->vertices * LEAST_VERTEX_BYTES + (double)edges * sizeof(dia_edge);
    if (bytes > (double)memory_limit(run))
        run_fail_at(run, DIA_TOO_LARGE, ids->declared_at,
                    "Line %" PRIu64 " declares a graph that needs at least %.0f MiB, which is more "
                    "than the memory budget. Send a smaller graph, or raise the budget "
                    "(--max-memory).",
                    ids->declared_at, bytes / MEBIBYTE);
    return run_status(run) == DIA_OK;
}

bool range_declare(range *ids, uint64_t vertices, uint64_t edges)
{
    ids->vertices = vertices;
    ids->declared_at = ids->number;
    if (vertices > DIA_MAX_VERTICES) {
        run_fail_at(ids->file->run, DIA_TOO_LARGE, ids->number,
                    "Line %" PRIu64 " declares more than %u vertices, which is the limit. Correct "
                    "the number, or send a part of the graph.",
                    ids->number, DIA_MAX_VERTICES);
        return false;
    }
    if (edges == EDGES_UNDECLARED)
        return check_budget(ids, 0);
    return (edges >= vertices || check_unmentioned(ids, 2 * edges)) && check_budget(ids, edges);
}

bool range_check_mentions(range *ids)
{
    return check_unmentioned(ids, ids->mentions);
}

bool range_name_by_numbers(range *ids, uint32_t first)
{
    name_list *names = &ids->file->build.names;
    return range_check_mentions(ids) &&
           name_list_add_numbers(names, 0, first, (uint32_t)ids->vertices) == DIA_OK;
}

bool range_check_index(range *ids, uint64_t graphs)
{
    reading *file = ids->file;
    uint64_t index = file->options.index;
    if (graphs > 1 && !file->options.has_index)
        run_fail(file->run, DIA_AMBIGUOUS,
                 "The file holds %" PRIu64 " graphs. Choose one, from index=0 to index=%" PRIu64
                 ".",
                 graphs, graphs - 1);
    else if (index >= graphs)
        run_fail(file->run, DIA_BAD_INPUT,
                 "The file has no graph with index=%" PRIu64 ". They count from 0, and its last is "
                 "index=%" PRIu64 ".",
                 index, graphs - 1);
    else if (graphs > 1)
        reading_note(file, "Of the file's %" PRIu64 " graphs, only index=%" PRIu64 " was read.",
                     graphs, index);
    return run_status(file->run) == DIA_OK;
}
