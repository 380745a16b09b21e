/* Tables of small files, with what each must give. */
#ifndef TESTS_SUPPORT_READINGS_H
#define TESTS_SUPPORT_READINGS_H

#include "support/check.h"
#include "support/files.h"

typedef struct {
    const char *text;
    const char *graph;  /* as assert_graph_spells takes it */
    const char *option; /* "name=value", or NULL */
    const char *note;   /* words from one of the notes, or NULL */
} good_file;

typedef struct {
    const char *text;
    dia_status status;
    uint64_t line;
    const char *words;  /* from the message */
    const char *option; /* "name=value", or NULL */
} bad_file;

/* Checks that each is read as `format`: as it is, gzipped, with a byte-order mark, with CRLF and
 * with CR. Also checks that under any budget it is read or refused, and leaves nothing charged. */
void assert_files_read(const char *format, const good_file *files, size_t count);

void assert_files_refused(const bad_file *files, size_t count);

/* Checks that `text` is refused wherever it is cut off after its first line, unless only white
 * space is lost. */
void assert_cuts_refused(const char *text, const char *option);

#endif
