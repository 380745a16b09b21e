/* The log, on standard error. Any thread may write to it. */
#ifndef SERVER_BASE_LOG_H
#define SERVER_BASE_LOG_H

#include <stdarg.h>

typedef enum { LOG_INFO, LOG_WARNING, LOG_ERROR } log_level;

/* Writes one line: the time, the level and the message. Bytes other than printable ASCII become
 * \xNN, so a message may quote users' text. */
__attribute__((format(printf, 2, 3))) void log_line(log_level level, const char *format, ...);
__attribute__((format(printf, 2, 0))) void log_values(log_level level, const char *format,
                                                      va_list values);

#endif
