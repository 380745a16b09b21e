/* Lines on their way to standard error. A thread of the queue's own writes them in batches, so a
 * slow reader of the log delays no request. Lines that do not fit meanwhile are dropped, and
 * counted. */
#ifndef SERVER_BASE_LOG_QUEUE_H
#define SERVER_BASE_LOG_QUEUE_H

#include "base/problem.h"

/* Starts the thread. */
bool log_queue_start(problem *why);

/* On any thread: queues whole lines. */
void log_queue_add(const char *lines, size_t length);

/* On any thread: returns how many additions were dropped. */
uint64_t log_queue_dropped(void);

/* Ends the thread, if it was started. It has a second to write what is left. */
void log_queue_stop(void);

#endif
