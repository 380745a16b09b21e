/* FindPartition. Theorem: the deg-3 vertices of a set V', those with an induced path on three
 * vertices among their neighbours, are found in MM(n, n, |V'|) polylog n, without randomness.
 *
 * It runs FindClustering and VerifyClustering on each set F of a separating family over V'. If v
 * has such a path, some F holds v and none of the path, and then no clustering of N(v) \ F is
 * valid. If v has none, every N(v) \ F is a union of cliques, and FindClustering finds them. */
#ifndef CORE_DETECT_FIND_PARTITION_H
#define CORE_DETECT_FIND_PARTITION_H

#include "detect/auxiliary_graph.h"

typedef struct {
    auxiliary_graph h;
    uint32_t *set_of; /* by vertex: its set at the family's present point plus 1, or 0 */
} partitioner;

/* `by_matrix` is as in auxiliary_start. */
dia_status partitioner_start(partitioner *self, search *quest, bool by_matrix);

/* Writes whether each of `size` different vertices is a deg-3 vertex. Returns the run's status. */
dia_status find_partition(partitioner *self, const dia_vertex *sample, uint32_t size, bool *deg3);

#endif
