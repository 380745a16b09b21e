/* The solutions in one array that use some value more than once. */
#ifndef CORE_SUM4_REPEATS_H
#define CORE_SUM4_REPEATS_H

#include "sum4/multiset.h"

/* Returns the solutions whose least repeated value is at a place from `begin` up to `end`. With
 * `wants_one` it stops at the first. O(n) for each such value that has copies. */
findings repeats_find(dia_run *run, const multiset *set, size_t begin, size_t end, bool wants_one);

/* Returns the most work that repeats_find does on the whole set. O(n). */
uint64_t repeats_cost(dia_run *run, const multiset *set);

#endif
