/* A multipart form (RFC 7578) with one file, in a body that is on disk. The file stays there. */
#ifndef SERVER_HTTP_FORM_H
#define SERVER_HTTP_FORM_H

#include "base/problem.h"

#define FORM_MAX_FIELDS 16
#define FORM_TEXT_SIZE 1024

/* All text here is valid UTF-8. */
typedef struct {
    char name[FORM_TEXT_SIZE], value[FORM_TEXT_SIZE];
} form_field;

typedef struct {
    uint64_t file_start, file_end; /* in the body */
    char filename[FORM_TEXT_SIZE]; /* without its folder, or "" */
    form_field fields[FORM_MAX_FIELDS];
    size_t field_count;
} form;

/* Returns whether `body` is a form. `content_type` is the request's header, or NULL. */
bool form_is_sent(int body, const char *content_type);

/* Finds the parts of such a body, in one pass. Fails unless it is whole, and has just one file. */
bool form_read(int body, const char *content_type, form *sent, problem *why);

#endif
