/* Where the diamonds are: counts by vertex and by edge, and the measures of the paper. */
#ifndef DIAMOND_PROFILE_H
#define DIAMOND_PROFILE_H

#include <diamond/count.h>

typedef struct {
    dia_total as_chord, as_tip; /* the diamonds in which it has degree 3, and degree 2 */
    dia_vertex vertex;
} dia_vertex_diamonds;

typedef struct {
    dia_vertex u, v; /* u < v */
    uint64_t as_chord;
} dia_edge_diamonds;

typedef struct {
    dia_total count;               /* the paper's t */
    uint32_t vertices_in_diamonds; /* x */
    uint32_t deg3_vertices;        /* x3: those on a chord */
    uint64_t chords;
    /* Bounds on r_max, the largest clique that holds three vertices of a diamond; 0 without one.
     * A clique of `low` vertices was found, and `high` is proven. */
    uint32_t heaviness_low, heaviness_high;

    /* A row for each vertex in a diamond, and for each chord. The largest total comes first, and
     * equal ones go by vertex number. */
    dia_vertex_diamonds *vertices;
    dia_edge_diamonds *edges;
} dia_diamond_profile;

/* Checks, from the sizes alone, that the profile of such a graph fits the run's whole budget:
 * DIA_OK, or DIA_NO_MEMORY with the number of edges that would fit. It allows for the graph itself,
 * and for every edge being a chord. Past 2^32 - 1 edges it is DIA_TOO_LARGE. */
dia_status dia_profile_check(dia_run *run, uint32_t vertices, uint64_t edges);

/* Profiles a graph, in a small multiple of the time of dia_count and O(n + m) memory. The rows are
 * charged to the run's budget until dia_profile_free. */
dia_status dia_profile(dia_run *run, const dia_graph *graph, dia_diamond_profile *result);

/* Frees what dia_profile left in `result`, also after a failure. */
void dia_profile_free(dia_diamond_profile *result);

#endif
