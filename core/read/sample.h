/* The start of a file, from which its format is told. */
#ifndef CORE_READ_SAMPLE_H
#define CORE_READ_SAMPLE_H

#include "read/lines.h"
#include "read/tokens.h"

#define SAMPLE_ROWS 256
#define SAMPLE_HEAD_BYTES 1024
#define SAMPLE_BYTES ((size_t)1 << 18)

typedef struct {
    span head;    /* a few bytes, from the first that is not white space */
    row caption;  /* the comment just above the first row, without its mark; or an empty row */
    bool whole;   /* `rows` has all the rows of the file */
    bool unended; /* the file is a single line with no line end */
    uint64_t first_line; /* the number of the first row's line */
    size_t late_labels;  /* comments of one word among the rows */
    size_t row_count;
    row rows[SAMPLE_ROWS]; /* the first lines that are neither empty nor comments */

    char head_text[SAMPLE_HEAD_BYTES + LINE_PADDING];
    char caption_text[SAMPLE_HEAD_BYTES + LINE_PADDING];
    size_t used; /* of `text` */
    char text[SAMPLE_BYTES + LINE_PADDING];
} sample;

/* Returns a sample of `input`, for memory_free, or NULL with the run failed. */
sample *sample_new(source *input);

#endif
