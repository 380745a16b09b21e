/* Keeps the tokens in step with their file: it is read at the start, and again on SIGHUP. A file
 * that is at fault then leaves the tokens as they were. On the loop thread. */
#ifndef SERVER_TOKEN_WATCH_H
#define SERVER_TOKEN_WATCH_H

#include "http/tokens.h"

#include <uv.h>

#define TOKEN_WATCH_THREADS 1 /* of the pool */

typedef struct {
    const char *path;
    tokens **current;
    uv_signal_t hangup;
    uv_work_t work;
    bool reading, asked_again;
    tokens *fresh; /* the pool's, while it reads */
} token_watch;

/* Reads the file at `path` into `*current`, which the caller frees once the loop has ended. */
bool token_watch_start(token_watch *self, uv_loop_t *loop, const char *path, tokens **current,
                       problem *why);

#endif
