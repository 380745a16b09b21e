/* Files in memory, and what reading them gives. */
#ifndef TESTS_SUPPORT_FILES_H
#define TESTS_SUPPORT_FILES_H

#include "run/run.h"

#include <diamond/read.h>

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

/* Growing bytes, always followed by a NUL. Start one as {0}, and free its `data`. */
typedef struct {
    char *data;
    size_t size, room;
} content;

void content_add(content *file, const void *bytes, size_t size);
void content_print(content *file, const char *format, ...) __attribute__((format(printf, 2, 3)));
void content_repeat(content *file, char byte, size_t count);

/* Appends one gzip member. */
void content_gzip(content *file, const void *bytes, size_t size);

/* Returns an open file that holds these bytes. */
int file_holding(const void *bytes, size_t size);

/* All that dia_read gave. The caller frees the graph. */
typedef struct {
    dia_status status;
    dia_graph *graph;
    dia_read_report report;
    uint64_t line;
    char error[RUN_ERROR_SIZE];
} read_result;

/* `options` and `request` may be NULL. */
read_result read_content(const void *bytes, size_t size, const dia_run_options *options,
                         const dia_read_request *request);

/* As read_content, for a string. `format` may be NULL. */
read_result read_string(const char *text, const char *format);

/* Checks a graph against text such as "a-b a-c d": for each vertex in turn, its edges to later
 * vertices, or its name alone if it has no edge at all. */
void assert_graph_spells(const dia_graph *graph, const char *expected);

/* Checks that the reading gave this graph, and frees it. */
void assert_read_as(read_result result, const char *expected);

/* Checks that the reading failed in this way, with `words` in its message. */
void assert_read_refused(read_result result, dia_status status, uint64_t line, const char *words);

/* Checks that the two have the same names and lists, in the same order. */
void assert_graphs_identical(const dia_graph *a, const dia_graph *b);

#endif
