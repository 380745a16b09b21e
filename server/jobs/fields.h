/* The fields of a job's request, each described by one row: its name, its reader, its place in the
 * job_spec and its default. */
#ifndef SERVER_JOBS_FIELDS_H
#define SERVER_JOBS_FIELDS_H

#include "base/problem.h"

#include <diamond/pattern.h>

/* A request as the tasks use it. Its strings point into the JSON that it was read from. */
typedef struct {
    const struct subject *subject;
    const struct task *task;
    const char *graph;    /* an id, or INLINE_GRAPH */
    const char *through;  /* a vertex's name, or NULL */
    bool numbers, arrays; /* whether each was given; their values are the job's input */
    dia_pattern pattern;  /* of a graph */
    const char *algorithm, *product, *order;
    uint64_t seed, limit;
    double timeout_seconds;
    double epsilon, delta;
} job_spec;

/* Checks the value of the field `name`, and stores it at `target`. */
typedef bool field_reader(const char *name, const json_t *value, void *target, problem *why);

/* A table of them ends with {0}. A field with no default must be given, unless it is optional. */
typedef struct {
    const char *name;
    field_reader *read;
    size_t offset;
    const char *fallback;                /* the default, as JSON */
    json_t *(*make_fallback)(problem *); /* or a function that makes a new one */
    bool optional;
} field;

/* Begins the row of the field that is named like `member` of job_spec. */
#define FIELD(member, reader)                                                                      \
    .name = #member, .read = (reader), .offset = offsetof(job_spec, member)

/* Spells a macro for a number as JSON. */
#define JSON_OF(number) SPELLED(number)
#define SPELLED(number) #number

field_reader read_string;   /* to a const char * */
field_reader read_vertex;   /* to a const char *: a name */
field_reader read_presence; /* to a bool, whatever the value */
field_reader read_seed;     /* to a uint64_t below 2^53, which every JSON reader keeps whole */
field_reader read_positive; /* to a uint64_t: an integer above 0 */
field_reader read_duration; /* to a double: seconds, above 0 */
field_reader read_fraction; /* to a double between 0 and 1, and neither of them */

/* Returns a new random value for read_seed. */
json_t *random_seed(problem *why);

/* Fails because the field `name` is not what `wanted` describes. */
bool fail_field(problem *why, const char *name, const json_t *value, const char *wanted);

#endif
