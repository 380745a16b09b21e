/* An array with its equal numbers merged. */
#ifndef CORE_SUM4_MULTISET_H
#define CORE_SUM4_MULTISET_H

#include "run/memory.h"
#include "sum4/numbers.h"

/* About what multiset_build counts for each number. */
#define MULTISET_WORK_PER_NUMBER 18

typedef struct {
    int64_t *values;  /* rising, and all different */
    uint32_t *copies; /* of each value */
    uint32_t size;
    uint32_t most_copies;
} multiset;

/* Sorts and merges `numbers`, in O(length). The set is empty if the run has stopped. */
multiset multiset_build(const int64_t *numbers, size_t length, arena *scratch);

/* Returns the set of the values ~v, which is -v - 1: a negation that cannot overflow. */
multiset multiset_mirror(const multiset *set, arena *scratch);

/* Returns the first place from `begin` up to `end` whose value is `bound` or more, or else `end`.
 * O(log n), counted in `steps`. */
static inline uint32_t multiset_seek(const multiset *set, uint32_t begin, uint32_t end,
                                     wide_sum bound, meter *steps)
{
    if (begin == end || bound <= set->values[begin])
        return begin;
    if (bound > set->values[end - 1])
        return end;
    for (uint32_t span = end - begin; span > 1; span -= span / 2, steps->pending++)
        begin += set->values[begin + span / 2] < (int64_t)bound ? span / 2 : 0;
    return begin + 1;
}

#endif
