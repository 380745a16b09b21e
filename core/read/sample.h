/* The start of a file, from which its format is told. */
#ifndef CORE_READ_SAMPLE_H
#define CORE_READ_SAMPLE_H

#include "read/tokens.h"

#define SAMPLE_ROWS 256

typedef struct {
    span line;
    uint64_t number;
    row split;
} sample_row;

typedef struct {
    span head;  /* a block of text at most, from the first byte that is not white space */
    bool whole; /* `rows` has all the rows of the file */
    size_t row_count;
    sample_row rows[SAMPLE_ROWS]; /* the head's first lines that are neither empty nor comments */
    char text[SOURCE_BLOCK + LINE_PADDING];
} sample;

/* Returns a sample of `input`, for memory_free, or NULL with the run failed. */
sample *sample_new(source *input);

#endif
