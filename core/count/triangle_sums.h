/* The pass over every vertex's local view, which gives all that depends on triangles. */
#ifndef CORE_COUNT_TRIANGLE_SUMS_H
#define CORE_COUNT_TRIANGLE_SUMS_H

#include "count/share.h"

#include <diamond/count.h>

/* The first three are sums over the edges uv, with t triangles on each. */
typedef struct {
    dia_total triangles;      /* of t */
    dia_total triangle_pairs; /* of C(t, 2) */
    dia_total tails;          /* of t (degree(u) + degree(v)) */
    dia_total cliques;
} triangle_sums;

/* Sums them over the edges and cliques whose most junior vertex is in the share. */
dia_status sum_triangles(const count_plan *plan, rank_share ranks, triangle_sums *sums);

#endif
