/* The order of a profile's rows. */
#ifndef CORE_PROFILE_SORT_H
#define CORE_PROFILE_SORT_H

#include "run/memory.h"

#include <diamond/profile.h>

/* Sorts by falling `as_chord`, and equal ones by the lowest `end_bits` bits of u and then of v.
 * What is still equal keeps its order. `*rows` is a block from memory_new, which may be replaced by
 * another. A parallel radix sort, with room for a second copy. */
dia_status sort_rows(dia_run *run, dia_edge_diamonds **rows, size_t count, unsigned end_bits);

/* Returns how many bits it takes to write `value`. */
static inline unsigned bits_in(uint64_t value)
{
    return value ? 64 - (unsigned)__builtin_clzll(value) : 0;
}

#endif
