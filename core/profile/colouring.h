/* Greedy colouring of a bit matrix. A clique has at most one vertex of each colour. */
#ifndef CORE_PROFILE_COLOURING_H
#define CORE_PROFILE_COLOURING_H

#include "kernel/bits.h"

/* Takes up to `most` independent sets out of the vertices in `left`, and returns how many it took.
 * `spare` has room for a row. Each vertex that is taken costs one pass over its row. */
uint32_t colour_greedily(const bit_matrix *matrix, uint64_t *left, uint32_t most, uint64_t *spare);

#endif
