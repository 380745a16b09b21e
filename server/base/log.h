/* The log: a JSON object on each line of standard error. Any thread may write to it. A line is
 * printable ASCII whatever it quotes, so it may quote users' text. */
#ifndef SERVER_BASE_LOG_H
#define SERVER_BASE_LOG_H

#include <stdbool.h>

typedef enum { LOG_DEBUG, LOG_INFO, LOG_WARNING, LOG_ERROR } log_level;

/* Returns "debug", "info" and so on, or NULL for a value past the last level. */
const char *log_level_name(unsigned level);

/* Drops the lines below `least` from now on. Call it before any thread starts. */
void log_set_level(log_level least);
bool log_is_wanted(log_level level);

/* Gives this thread's lines a request's id, which must last until the next call; or none. */
void log_set_request(const char *id);

/* Writes a line at once. */
__attribute__((format(printf, 2, 3))) void log_line(log_level level, const char *format, ...);

/* One with an empty or no `text` is left out. A list of them ends with {0}. */
typedef struct {
    const char *name, *text;
    bool is_number;
} log_field;

/* For the loop: leaves a line with log_queue, and so never waits. `fields` may be NULL. */
void log_soon(log_level level, const char *message, const log_field *fields);

#endif
