#include "base/log.h"

#include "base/clock.h"

#include <stdio.h>
#include <string.h>

#define MESSAGE_SIZE 1024
#define ESCAPE_LENGTH 4

static void escape(const char *message, char *escaped)
{
    for (const unsigned char *at = (const unsigned char *)message; *at; at++) {
        if (*at >= ' ' && *at <= '~' && *at != '\\')
            *escaped++ = (char)*at;
        else
            escaped += sprintf(escaped, "\\x%02x", *at);
    }
    *escaped = '\0';
}

void log_values(log_level level, const char *format, va_list values)
{
    static const char *const LEVELS[] = {"info", "warning", "error"};
    char message[MESSAGE_SIZE];
    vsnprintf(message, sizeof message, format, values);
    size_t length = strlen(message);
    if (length > 0 && message[length - 1] == '\n') /* libraries end their own lines */
        message[length - 1] = '\0';

    char escaped[ESCAPE_LENGTH * MESSAGE_SIZE];
    char time[TIME_TEXT_SIZE];
    escape(message, escaped);
    fprintf(stderr, "%s %s %s\n", clock_time_text(clock_time(), time), LEVELS[level], escaped);
}

void log_line(log_level level, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    log_values(level, format, values);
    va_end(values);
}
