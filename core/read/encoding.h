/* Tells a file's encoding from its first bytes. */
#ifndef CORE_READ_ENCODING_H
#define CORE_READ_ENCODING_H

#include "graph/name_list.h"
#include "run/run.h"

#include <iconv.h>

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"
#define ENCODING_NAME_SIZE 48

typedef struct {
    char name[ENCODING_NAME_SIZE]; /* for iconv, or "" where the start of the file does not tell */
    const char *reason;            /* completes "It was read as NAME, " */
} encoding;

/* Chooses for a file that begins with `head`. `named` is the user's choice, or NULL. Fails the run
 * if the file is binary, or contradicts that choice. */
dia_status encoding_choose(dia_run *run, span head, const char *named, encoding *chosen);

/* Returns whether `name` is an encoding that can be read. */
bool encoding_is_known(const char *name);

/* Returns whether it is UTF-8, however that is spelled. */
bool encoding_is_utf8(const char *name);

/* Returns a converter from `name` to UTF-8, for iconv_close, or NULL. */
iconv_t encoding_open(const char *name);

#endif
