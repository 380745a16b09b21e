/* Joins the two sides of a pairing, one window of sums at a time. */
#ifndef CORE_SUM4_JOIN_H
#define CORE_SUM4_JOIN_H

#include "sum4/pairing.h"

/* One thread's table, and its place in every row. */
typedef struct joiner joiner;

/* Returns a joiner, or NULL if the run has failed. With `wants_one` it stops at the first solution,
 * and its counts say only whether there is one. */
joiner *joiner_new(const pairing *pairs, bool wants_one, arena *scratch);

/* Returns the solutions whose left sum is in a segment, in time near its number of pairs. Neither
 * the result nor the work depends on what the joiner did before. */
findings join_segment(joiner *self, size_t segment);

#endif
