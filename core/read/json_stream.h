/* JSON as a stream of events, through yajl, within the limits on nesting and on a token's size. */
#ifndef CORE_READ_JSON_STREAM_H
#define CORE_READ_JSON_STREAM_H

#include "read/format.h"

typedef enum {
    JSON_STRING,
    JSON_NUMBER,  /* as its text */
    JSON_BOOLEAN, /* likewise */
    JSON_NULL,    /* and NaN and Infinity, where they are allowed */
    JSON_OBJECT,
    JSON_ARRAY,
    JSON_KEY,
    JSON_END, /* of an object or an array */
} json_kind;

typedef struct json_stream json_stream;

typedef struct {
    json_stream *stream;
    json_kind kind;
    unsigned depth; /* the objects and arrays around it, which for an end omits its own */
    span text;      /* valid during the call */
} json_event;

/* Returns whether to go on. */
typedef bool json_handler(void *context, const json_event *event);

typedef enum {
    JSON_STRICT,
    JSON_AS_PYTHON_WRITES, /* with NaN, Infinity and -Infinity */
} json_dialect;

/* Gives `take` each event, from the beginning of the file until it returns false. An empty file has
 * no events, and is no failure here. */
dia_status json_stream_read(reading *file, json_dialect dialect, json_handler *take, void *context);

/* Passes over the value that this event begins or is the key of. Returns true. */
bool json_skip(const json_event *event);

/* Returns the line of the event that is being handled. */
uint64_t json_line(const json_event *event);

static inline bool json_is_name(const json_event *event)
{
    return event->kind == JSON_STRING || event->kind == JSON_NUMBER;
}

static inline bool json_says(const json_event *event, const char *text)
{
    return span_equals(event->text, (span){text, strlen(text)});
}

#endif
