/* The input of 4-SUM, and its solutions. */
#ifndef CORE_SUM4_NUMBERS_H
#define CORE_SUM4_NUMBERS_H

#include "run/run.h"

#include <diamond/sum4.h>

/* Holds any sum of a few numbers exactly. */
__extension__ typedef __int128 wide_sum;

/* Solutions that some work came upon. They are known by value, and given positions at the end. */
typedef struct {
    dia_total count;
    int64_t first[4]; /* if there was one: by array, or in any order for one array */
} findings;

/* Returns the array from which a solution takes its number at `place`, from 0 to 3. */
static inline size_t numbers_array_of(const dia_sum4 *numbers, size_t place)
{
    return numbers->array_count == 1 ? 0 : place;
}

/* Checks the number of arrays and their lengths, and returns the run's status. */
dia_status numbers_check(dia_run *run, const dia_sum4 *numbers);

/* Returns the number of ways to choose four positions. */
double numbers_choices(const dia_sum4 *numbers);

/* Returns the lengths of the arrays added up. */
uint64_t numbers_total(const dia_sum4 *numbers);

/* Finds the earliest positions that hold a solution's `values`. O(n). */
dia_status numbers_locate(dia_run *run, const dia_sum4 *numbers, const int64_t values[4],
                          dia_witness *witness);

/* Returns whether `positions`, which are within their arrays, are a solution. */
bool numbers_solved_by(const dia_sum4 *numbers, const dia_vertex positions[4]);

/* Puts a witness in its public order, and fails the run unless it is a solution. */
dia_status numbers_confirm(dia_run *run, const dia_sum4 *numbers, dia_witness *witness);

#endif
