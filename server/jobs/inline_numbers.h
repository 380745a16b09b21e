/* The numbers of a 4-SUM job. They are kept as the text that the user wrote, and are parsed with no
 * tree and no floating point on the way. */
#ifndef SERVER_JOBS_INLINE_NUMBERS_H
#define SERVER_JOBS_INLINE_NUMBERS_H

#include "base/problem.h"

#include <diamond/sum4.h>

/* In one job. They are not charged to the memory budget, so this keeps them to 8 MB. */
#define MAX_INLINE_NUMBERS 1000000

typedef struct {
    dia_sum4 sum4; /* points into `values` */
    int64_t *values;
} inline_numbers;

/* Reads the JSON array `text`: of values, or with `four_arrays` of four arrays of values. A fault
 * is named by its position. The caller clears `numbers` in any case. */
bool inline_numbers_read(const char *text, bool four_arrays, inline_numbers *numbers, problem *why);

void inline_numbers_clear(inline_numbers *numbers);

#endif
