/* 4-SUM as a join: a + b on the left must equal -(c + d) on the right.
 *
 * The pairs are never stored. They are described by rows, each of one anchor value and a stretch of
 * partner values, along which the sum rises. A solution is a pair in a left row and an equal sum in
 * a *later* right row.
 *
 * With four arrays, all left rows come first. With one, the rows go by the value of b or c, and
 * hold only partners a < b or d > c. So each set of four different values is met once, as
 * a < b < c < d. Solutions that repeat a value are left to repeats.h. */
#ifndef CORE_SUM4_PAIRING_H
#define CORE_SUM4_PAIRING_H

#include "sum4/multiset.h"

typedef enum { SIDE_LEFT, SIDE_RIGHT } pair_side;

/* Values on the right are mirrored, as by multiset_mirror. */
typedef struct {
    int64_t anchor;
    uint32_t copies;     /* of the anchor */
    uint32_t begin, end; /* among its side's partners; never empty */
    pair_side side;
} pair_row;

typedef struct {
    multiset partners[2]; /* by side */
    pair_row *rows;
    size_t row_count;
    uint64_t pairs[2];  /* by side */
    wide_sum low, high; /* only sums from `low` to `high` can match */
    size_t places[4];   /* in a solution, of the left anchor and partner, and then the right */

    /* The range of sums is cut into segments that have about as many pairs each. */
    size_t segments; /* a power of two */
    wide_sum *cuts;  /* at the start of every (segments / cut_count)-th segment, and at the end */
    size_t cut_count;
} pairing;

/* Returns what a row adds to its partners' values to make its sums. */
static inline wide_sum pair_row_base(const pair_row *row)
{
    return (wide_sum)row->anchor + (row->side == SIDE_RIGHT ? 2 : 0);
}

/* Lays out the rows and segments for one set or four. O(n log n) time and O(n) memory. */
dia_status pairing_build(pairing *pairs, const multiset *sets, size_t set_count, arena *scratch);

/* Returns the least sum of a segment, or one past the last sum for `pairs->segments`. */
wide_sum pairing_segment_start(const pairing *pairs, size_t segment);

/* Writes the solution that a right row's partner makes with the first left row that has its sum.
 * There must be one. O(n log n). */
void pairing_solution(const pairing *pairs, const pair_row *right, uint32_t partner,
                      int64_t values[4], meter *steps);

#endif
