#include "jobs/inline_numbers.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <yajl/yajl_parse.h>

#define MOST_QUOTED 40

typedef struct {
    inline_numbers *numbers;
    bool four_arrays;
    size_t depth;  /* of arrays */
    size_t arrays; /* of values, begun so far */
    size_t count;  /* of values in all of them */
    problem *why;
} reading;

/* ---- Faults ---- */

static bool is_among_values(const reading *at)
{
    return at->depth == (at->four_arrays ? 2 : 1);
}

static bool fail_shape(const reading *at)
{
    return fail(at->why, PROBLEM_INVALID_VALUE,
                "The field \"arrays\" must hold exactly four arrays, such as [[1, 2], [3], [-4], "
                "[0]]. For one array, use \"numbers\".");
}

/* Refuses what stands at the next position. `what` describes it. */
static bool fail_value(const reading *at, const char *what)
{
    if (!is_among_values(at))
        return fail_shape(at);
    char array[32] = "numbers";
    if (at->four_arrays)
        snprintf(array, sizeof array, "arrays[%zu]", at->arrays - 1);
    return fail(at->why, PROBLEM_INVALID_VALUE,
                "The value %s[%zu] is %s. Give an integer from -9223372036854775808 to "
                "9223372036854775807 in plain digits, as a number or a string.",
                array, at->numbers->sum4.lengths[at->arrays - 1], what);
}

/* ---- Values ---- */

static bool parse_integer(const char *text, size_t length, int64_t *value)
{
    bool negative = length > 0 && text[0] == '-';
    *value = 0;
    for (size_t i = negative; i < length; i++) {
        int digit = text[i] - '0';
        if (digit < 0 || digit > 9 || __builtin_mul_overflow(*value, 10, value) ||
            __builtin_add_overflow(*value, negative ? -digit : digit, value))
            return false;
    }
    return length > negative;
}

static bool take(reading *at, const char *text, size_t length, const char *quote)
{
    int64_t value;
    if (!is_among_values(at) || !parse_integer(text, length, &value)) {
        char quoted[MOST_QUOTED + sizeof "\"...\""];
        snprintf(quoted, sizeof quoted, "%s%.*s%s%s", quote,
                 length > MOST_QUOTED ? MOST_QUOTED : (int)length, text,
                 length > MOST_QUOTED ? "..." : "", quote);
        return fail_value(at, quoted);
    }
    if (at->count == MAX_INLINE_NUMBERS)
        return fail(at->why, PROBLEM_TOO_LARGE, "A job takes at most %d numbers. Send fewer.",
                    MAX_INLINE_NUMBERS);
    at->numbers->values[at->count++] = value;
    at->numbers->sum4.lengths[at->arrays - 1]++;
    return true;
}

static int on_number(void *context, const char *text, size_t length)
{
    return take(context, text, length, "");
}

static int on_string(void *context, const unsigned char *text, size_t length)
{
    return take(context, (const char *)text, length, "\"");
}

static int on_null(void *context)
{
    return fail_value(context, "null");
}

static int on_boolean(void *context, int value)
{
    return fail_value(context, value ? "true" : "false");
}

static int on_object(void *context)
{
    return fail_value(context, "an object");
}

static int on_array(void *context)
{
    reading *at = context;
    if (is_among_values(at))
        return fail_value(at, "an array");
    at->depth++;
    if (!is_among_values(at))
        return true;
    if (at->arrays == 4)
        return fail_shape(at);
    at->numbers->sum4.arrays[at->arrays++] = at->numbers->values + at->count;
    return true;
}

static int on_array_end(void *context)
{
    reading *at = context;
    at->numbers->sum4.array_count = at->arrays;
    return --at->depth > 0 || !at->four_arrays || at->arrays == 4 || fail_shape(at);
}

/* ---- The whole ---- */

bool inline_numbers_read(const char *text, bool four_arrays, inline_numbers *numbers, problem *why)
{
    static const yajl_callbacks CALLBACKS = {
        .yajl_null = on_null,
        .yajl_boolean = on_boolean,
        .yajl_number = on_number,
        .yajl_string = on_string,
        .yajl_start_map = on_object,
        .yajl_start_array = on_array,
        .yajl_end_array = on_array_end,
    };
    size_t length = strlen(text);
    size_t room = length / 2 + 1; /* a value takes a digit and a comma at least */
    *numbers = (inline_numbers){
        .values = malloc((room < MAX_INLINE_NUMBERS ? room : MAX_INLINE_NUMBERS) * sizeof(int64_t)),
    };
    reading at = {.numbers = numbers, .four_arrays = four_arrays, .why = why};
    yajl_handle parser = numbers->values ? yajl_alloc(&CALLBACKS, NULL, &at) : NULL;
    if (!parser)
        return fail_without_memory(why);
    bool whole = yajl_parse(parser, (const unsigned char *)text, length) == yajl_status_ok &&
                 yajl_complete_parse(parser) == yajl_status_ok;
    yajl_free(parser);
    return whole || fail(why, PROBLEM_BAD_REQUEST, "The numbers are not JSON. Send them again.");
}

void inline_numbers_clear(inline_numbers *numbers)
{
    free(numbers->values);
    *numbers = (inline_numbers){0};
}
