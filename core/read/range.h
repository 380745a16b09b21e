/* What the formats share that declare a range of vertices. Their ids are integers, and every
 * vertex of the range exists. A declared size is never trusted: nothing is allocated for the
 * vertices until the edges have been read and counted. */
#ifndef CORE_READ_RANGE_H
#define CORE_READ_RANGE_H

#include "read/format.h"

#include <inttypes.h>

/* A file may declare this many vertices more than it mentions. Without a limit, a line of twenty
 * bytes could ask for gigabytes. */
#define MOST_UNMENTIONED 10000000
#define EDGES_UNDECLARED UINT64_MAX

#define CUT_OFF_ADVICE "If the file is cut off, send all of it."
#define DIRECTIONS_NOTE "Directions were ignored: an arc either way is an edge."
#define WEIGHTS_NOTE "Weights and other attributes were ignored."

/* Start one as `range ids = {.file = file}`. */
typedef struct {
    reading *file;
    lines text;
    span line;       /* the last that was taken */
    const char *at;  /* what is left of it */
    uint64_t number; /* of that line */
    uint64_t vertices, declared_at;
    uint64_t mentions; /* ends of edges, lines for vertices and cells of matrices */
} range;

/* ---- Lines and fields ---- */

/* Starts at the first line. Whether or not this succeeds, range_close frees it. */
bool range_open(range *ids);

/* Returns the run's status. */
dia_status range_close(range *ids);

/* Moves to the next field, and returns whether the line has one. */
static inline bool range_has_field(range *ids)
{
    while (is_blank(*ids->at))
        ids->at++;
    return *ids->at != '\n';
}

/* Takes the next line. Returns false as lines_next does. */
static inline bool range_next_line(range *ids)
{
    if (!lines_next(&ids->text, &ids->line))
        return false;
    ids->at = ids->line.text;
    ids->number = ids->text.number;
    return true;
}

/* As range_next_line, but passes over empty lines and those that start with % or #. */
static inline bool range_next_row(range *ids)
{
    while (range_next_line(ids)) {
        if (range_has_field(ids) && *ids->at != '%' && *ids->at != '#')
            return true;
    }
    return false;
}

/* Takes the next field, which is empty at the line's end. */
static inline span range_field(range *ids)
{
    return next_field(&ids->at, &(bool){true});
}

/* Takes the next field if it is all digits. A value past 10^18 is given as 10^18. */
static inline bool range_integer(range *ids, uint64_t *value)
{
    static const uint64_t ENORMOUS = 1000000000000000000U;
    range_has_field(ids);
    const char *end = ids->at;
    uint64_t sum = 0;
    for (; *end >= '0' && *end <= '9'; end++)
        sum = sum < ENORMOUS / 10 ? 10 * sum + (uint64_t)(*end - '0') : ENORMOUS;
    if (end == ids->at || !(is_blank(*end) || *end == '\n'))
        return false;
    ids->at = end;
    *value = sum;
    return true;
}

/* Takes the rest of the line, and returns its number of fields if they are all integers and at most
 * `most`. Otherwise returns 0. */
size_t range_integers(range *ids, uint64_t *values, size_t most);

typedef enum { VALUE_INVALID, VALUE_ZERO, VALUE_NONZERO } value_kind;

/* Takes the next field as a real number. Its digits decide whether it is zero, so 1e-999 is not. */
value_kind range_value(range *ids);

/* ---- Faults: each fails the run and returns false ---- */

/* Puts the last line's number and text before the message. */
bool range_fail(range *ids, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* The field at hand is not a number from `first` to `last`. */
bool range_fail_vertex(range *ids, uint64_t first, uint64_t last);

/* The file has `found` of `what`, and not the number that it declares. */
bool range_fail_count(range *ids, const char *what, uint64_t declared, uint64_t found);

/* ---- The graph: each returns false if the run has failed ---- */

/* Sets the number of vertices, and checks the last line's sizes against the limits and the budget.
 * `edges` may be EDGES_UNDECLARED. */
bool range_declare(range *ids, uint64_t vertices, uint64_t edges);

/* Takes a number from 1 to `count`, and gives it less 1. */
static inline bool range_vertex(range *ids, uint64_t count, dia_vertex *vertex)
{
    const char *start = ids->at;
    uint64_t id = 0;
    bool valid = range_integer(ids, &id) && id - 1 < count;
    *vertex = (dia_vertex)(id - 1);
    ids->mentions++;
    if (valid)
        return true;
    ids->at = start;
    return range_fail_vertex(ids, 1, count);
}

static inline bool range_add_edge(range *ids, dia_vertex u, dia_vertex v)
{
    return builder_add_numbered_edge(&ids->file->build, u, v);
}

/* Checks, once the edges are read, that the file mentions enough of its vertices. */
bool range_check_mentions(range *ids);

/* As range_check_mentions, and then names the vertices by their numbers from `first` on. */
bool range_name_by_numbers(range *ids, uint32_t first);

/* Checks the option `index` against the number of graphs in the file. */
bool range_check_index(range *ids, uint64_t graphs);

#endif
