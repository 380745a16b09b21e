#include "api/lift.h"

#include <stdlib.h>
#include <string.h>
#include <yajl/yajl_parse.h>

#define MAX_REST_BYTES ((size_t)1 << 20)

typedef enum { OBJECT, ARRAY, NUMBER } value_type;

static const struct {
    const char *key;
    value_type type;
} PARTS[LIFTED_PARTS] = {
    [LIFTED_GRAPH] = {"graph", OBJECT},
    [LIFTED_NUMBERS] = {"numbers", ARRAY},
    [LIFTED_ARRAYS] = {"arrays", ARRAY},
    [LIFTED_THROUGH] = {"through", NUMBER},
};

/* ---- Finding the parts ---- */

typedef struct {
    size_t start, end; /* 0 until they are found */
} span;

typedef struct {
    yajl_handle parser;
    size_t depth;     /* 1 among the request's own fields */
    lifted_part part; /* that the field at hand may be, or LIFTED_PARTS */
    span spans[LIFTED_PARTS];
} search;

static int on_key(void *context, const unsigned char *key, size_t length)
{
    search *at = context;
    if (at->depth != 1)
        return true;
    at->part = LIFTED_PARTS;
    for (lifted_part part = 0; part < LIFTED_PARTS; part++)
        if (length == strlen(PARTS[part].key) && memcmp(key, PARTS[part].key, length) == 0)
            at->part = part;
    return true;
}

/* `length` is that of the value's first token, which has just been read. */
static int begin_value(search *at, value_type type, size_t length)
{
    if (at->depth++ != 1 || at->part == LIFTED_PARTS)
        return true;
    if (PARTS[at->part].type == type)
        at->spans[at->part] = (span){.start = yajl_get_bytes_consumed(at->parser) - length};
    else
        at->part = LIFTED_PARTS;
    return true;
}

static int end_value(void *context)
{
    search *at = context;
    if (--at->depth == 1 && at->part != LIFTED_PARTS)
        at->spans[at->part].end = yajl_get_bytes_consumed(at->parser);
    return true;
}

static int on_object(void *context)
{
    return begin_value(context, OBJECT, 1);
}

static int on_array(void *context)
{
    return begin_value(context, ARRAY, 1);
}

static int on_number(void *context, const char *text, size_t length)
{
    (void)text;
    return begin_value(context, NUMBER, length) && end_value(context);
}

/* ---- Lifting them ---- */

static size_t line_ends_in(const char *text, size_t length)
{
    size_t count = 0;
    for (size_t i = 0; i < length; i++)
        count += text[i] == '\n';
    return count;
}

static char *cut_out_number(char *text, span where)
{
    char *number = strndup(text + where.start, where.end - where.start);
    memset(text + where.start, ' ', where.end - where.start);
    text[where.start] = '0';
    return number;
}

/* Both texts keep all their line ends, so that a fault in either has its line in the request. */
static char *cut_out_brackets(char *text, span where)
{
    size_t lines = line_ends_in(text, where.start), length = where.end - where.start;
    char *value = malloc(lines + length + 1);
    if (!value)
        return NULL;
    memset(value, '\n', lines);
    memcpy(value + lines, text + where.start, length);
    value[lines + length] = '\0';
    for (size_t i = where.start + 1; i < where.end - 1; i++)
        text[i] = text[i] == '\n' ? '\n' : ' ';
    return value;
}

/* `broken_line` is 0 if the text is JSON. */
static bool rest_is_short(const char *text, size_t length, size_t broken_line, problem *why)
{
    size_t rest = 0;
    for (size_t i = 0; i < length; i++)
        rest += text[i] != ' ' && text[i] != '\n';
    if (rest <= MAX_REST_BYTES)
        return true;
    if (broken_line)
        return fail(why, PROBLEM_BAD_REQUEST,
                    "The body is broken or cut off at line %zu. Send one whole JSON object.",
                    broken_line);
    return fail(why, PROBLEM_TOO_LARGE,
                "Only the fields \"graph\", \"numbers\" and \"arrays\" may be large, and the rest "
                "of this request passes %zu bytes. Check the names of its fields.",
                MAX_REST_BYTES);
}

bool lift_parts(char *text, size_t length, char *parts[LIFTED_PARTS], problem *why)
{
    static const yajl_callbacks CALLBACKS = {
        .yajl_number = on_number,
        .yajl_map_key = on_key,
        .yajl_start_map = on_object,
        .yajl_end_map = end_value,
        .yajl_start_array = on_array,
        .yajl_end_array = end_value,
    };
    search found = {.part = LIFTED_PARTS};
    found.parser = yajl_alloc(&CALLBACKS, NULL, &found);
    if (!found.parser)
        return fail_without_memory(why);
    bool whole = yajl_parse(found.parser, (const unsigned char *)text, length) == yajl_status_ok &&
                 found.depth == 0;
    size_t broken_line = whole ? 0 : 1 + line_ends_in(text, yajl_get_bytes_consumed(found.parser));
    yajl_free(found.parser);

    for (lifted_part part = 0; part < LIFTED_PARTS; part++) {
        span where = found.spans[part];
        if (!where.end)
            continue;
        parts[part] = (PARTS[part].type == NUMBER ? cut_out_number : cut_out_brackets)(text, where);
        if (!parts[part])
            return fail_without_memory(why);
    }
    return rest_is_short(text, length, broken_line, why);
}
