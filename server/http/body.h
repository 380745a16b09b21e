/* A request's body as it arrives. The loop copies it into a buffer. The pool empties the
 * buffer whenever it is full, into a file that has no name and so cannot be left
 * behind. One thread at a time has a body, and there is no lock. */
#ifndef SERVER_HTTP_BODY_H
#define SERVER_HTTP_BODY_H

#include "http/route.h"

#include <microhttpd.h>

typedef struct {
    http_body_kind kind;
    uint64_t limit, received;
    int folder;
    int file; /* or -1 */
    char *buffer;
    size_t length, capacity;
} http_body;

/* Returns whether the headers say that a body follows. */
bool body_is_coming(struct MHD_Connection *connection);

/* On the loop: gets ready for the body, or refuses it by its headers. A BODY_FILE may have
 * `max_upload` bytes, and goes into `folder`. */
bool body_begin(http_body *body, struct MHD_Connection *connection, http_body_kind kind,
                uint64_t max_upload, int folder, problem *why);

/* On the loop: returns whether body_spool must come before the next body_append. */
bool body_is_full(const http_body *body);

/* On the loop: takes the next piece. */
bool body_append(http_body *body, const char *piece, size_t size, problem *why);

/* On the pool: moves the buffer's content to the file. */
bool body_spool(http_body *body, problem *why);

/* On the handler's thread: puts the whole body into `request`. */
bool body_deliver(http_body *body, http_request *request, problem *why);

/* Frees the buffer and closes the file. With a file, this belongs on the pool: giving back the
 * pages of a large one takes a while. */
void body_clear(http_body *body);

#endif
