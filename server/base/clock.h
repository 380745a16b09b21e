/* The time of day, and the time that things take. */
#ifndef SERVER_BASE_CLOCK_H
#define SERVER_BASE_CLOCK_H

#include <stdint.h>

#define TIME_TEXT_SIZE 32

/* Returns the milliseconds since 1970. */
int64_t clock_time(void);

/* Writes a clock_time in RFC 3339, in UTC, and returns `text`. */
const char *clock_time_text(int64_t time, char text[TIME_TEXT_SIZE]);

/* Returns seconds on a clock that never steps. Only differences mean anything. */
double clock_seconds(void);

#endif
