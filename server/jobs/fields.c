#include "jobs/fields.h"

#include "base/id.h"

#include <stdlib.h>

#define MAX_SEED 9007199254740991
#define MAX_DURATION 31536000 /* a year */

bool fail_field(problem *why, const char *name, const json_t *value, const char *wanted)
{
    char *given = json_dumps(value, JSON_ENCODE_ANY | JSON_REAL_PRECISION(15));
    fail(why, PROBLEM_INVALID_VALUE, "The field \"%s\" must be %s, not %.80s.", name, wanted,
         given ? given : "this");
    free(given);
    return false;
}

bool read_string(const char *name, const json_t *value, void *target, problem *why)
{
    if (json_string_length(value) == 0)
        return fail_field(why, name, value, "a string that is not empty");
    *(const char **)target = json_string_value(value);
    return true;
}

bool read_vertex(const char *name, const json_t *value, void *target, problem *why)
{
    if (!json_is_string(value))
        return fail_field(why, name, value, "a vertex's name, as a string or a number");
    *(const char **)target = json_string_value(value);
    return true;
}

bool read_presence(const char *name, const json_t *value, void *target, problem *why)
{
    (void)name;
    (void)value;
    (void)why;
    *(bool *)target = true;
    return true;
}

bool read_seed(const char *name, const json_t *value, void *target, problem *why)
{
    json_int_t seed = json_integer_value(value);
    if (!json_is_integer(value) || seed < 0 || seed > MAX_SEED)
        return fail_field(why, name, value, "an integer from 0 to " JSON_OF(MAX_SEED));
    *(uint64_t *)target = (uint64_t)seed;
    return true;
}

bool read_positive(const char *name, const json_t *value, void *target, problem *why)
{
    if (json_integer_value(value) <= 0)
        return fail_field(why, name, value, "an integer above 0, in plain digits");
    *(uint64_t *)target = (uint64_t)json_integer_value(value);
    return true;
}

/* In the two below, json_number_value gives 0 for what is no number, and 0 is refused. */

bool read_duration(const char *name, const json_t *value, void *target, problem *why)
{
    double seconds = json_number_value(value);
    if (seconds <= 0 || seconds > MAX_DURATION)
        return fail_field(why, name, value,
                          "a number of seconds above 0 and at most " JSON_OF(MAX_DURATION));
    *(double *)target = seconds;
    return true;
}

bool read_fraction(const char *name, const json_t *value, void *target, problem *why)
{
    double fraction = json_number_value(value);
    if (fraction <= 0 || fraction >= 1)
        return fail_field(why, name, value, "a number above 0 and below 1");
    *(double *)target = fraction;
    return true;
}

json_t *random_seed(problem *why)
{
    uint64_t bits;
    return random_bytes(&bits, sizeof bits, why) ? json_integer((json_int_t)(bits & MAX_SEED))
                                                 : NULL;
}
