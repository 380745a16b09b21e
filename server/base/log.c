#include "base/log.h"

#include "base/array.h"
#include "base/clock.h"
#include "base/log_queue.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define MESSAGE_SIZE 1280
#define LINE_SIZE 4096
/* Texts are cut this far before the line's end, which leaves room for the names of all fields. */
#define LINE_RESERVE 512

static log_level least_level = LOG_INFO;
static _Thread_local const char *request_id;

const char *log_level_name(unsigned level)
{
    static const char *const NAMES[] = {"debug", "info", "warning", "error"};
    return level < LENGTH(NAMES) ? NAMES[level] : NULL;
}

void log_set_level(log_level least)
{
    least_level = least;
}

bool log_is_wanted(log_level level)
{
    return level >= least_level;
}

void log_set_request(const char *id)
{
    request_id = id;
}

/* A byte that is not printable ASCII reads \xNN once the JSON is decoded, so that the text is
 * harmless on a terminal too. */
static char *put_string(char *at, const char *end, const char *text)
{
    *at++ = '"';
    for (const unsigned char *byte = (const unsigned char *)text; *byte && at < end; byte++) {
        if (*byte == '"')
            at = stpcpy(at, "\\\"");
        else if (*byte >= ' ' && *byte <= '~' && *byte != '\\')
            *at++ = (char)*byte;
        else
            at += sprintf(at, "\\\\x%02x", *byte);
    }
    *at++ = '"';
    return at;
}

static char *put_fields(char line[LINE_SIZE], char *at, const log_field *fields)
{
    for (const log_field *field = fields; field && field->name; field++) {
        if (!field->text || !field->text[0])
            continue;
        at = stpcpy(stpcpy(stpcpy(at, at == line ? "{\"" : ",\""), field->name), "\":");
        at = field->is_number ? stpcpy(at, field->text)
                              : put_string(at, line + LINE_SIZE - LINE_RESERVE, field->text);
    }
    return at;
}

static size_t compose(char line[LINE_SIZE], log_level level, const char *message,
                      const log_field *fields)
{
    char time[TIME_TEXT_SIZE];
    const log_field first[] = {
        {"time", .text = clock_time_text(clock_time(), time)},
        {"level", .text = log_level_name(level)},
        {"request_id", .text = request_id},
        {"message", .text = message},
        {0},
    };
    char *at = put_fields(line, put_fields(line, line, first), fields);
    return (size_t)(stpcpy(at, "}\n") - line);
}

void log_line(log_level level, const char *format, ...)
{
    if (!log_is_wanted(level))
        return;
    char message[MESSAGE_SIZE];
    va_list values;
    va_start(values, format);
    vsnprintf(message, sizeof message, format, values);
    va_end(values);
    char line[LINE_SIZE];
    fwrite(line, 1, compose(line, level, message, NULL), stderr);
}

void log_soon(log_level level, const char *message, const log_field *fields)
{
    char line[LINE_SIZE];
    if (log_is_wanted(level))
        log_queue_add(line, compose(line, level, message, fields));
}
