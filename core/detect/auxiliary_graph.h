/* The auxiliary graph H of FindClustering and VerifyClustering, and its one product, I A.
 *
 * A row of the incidence matrix I belongs to a vertex v of a set F, and has its ones within
 * N(v) \ F. Only the entries of I A in those same columns are ever read. So A need not lose the
 * vertices of F, and rows from different sets can share a product. */
#ifndef CORE_DETECT_AUXILIARY_GRAPH_H
#define CORE_DETECT_AUXILIARY_GRAPH_H

#include "detect/search.h"

/* A vertex u of N(v) \ F. */
typedef struct {
    dia_vertex vertex;
    uint32_t cluster;
    uint32_t paths; /* (I A)[v, u]: how many chosen members are adjacent to u */
    bool chosen;    /* I[v, u] in the next product */
    bool linked;    /* FindClustering's own: H has the edge from v to u */
} neighbour;

/* N(v) \ F. Its members stand cluster by cluster, and the clusters are numbered from 0. */
typedef struct {
    neighbour *members;
    uint32_t size;
    bool active; /* it is a row of the next product */
    bool valid;  /* VerifyClustering's verdict */
    size_t tag;  /* the caller's own */
} neighbourhood;

typedef struct {
    search *quest;
    meter steps;
    neighbourhood rows[PRODUCT_TILE];
    uint32_t count, most_rows;
    neighbour *members; /* of all the rows */
    size_t used, room;

    neighbour *spare; /* FindClustering sorts with these two */
    uint32_t *tallies;

    const bit_matrix *adjacency; /* A, or NULL if the products come from lists */
    bit_matrix incidence;
    uint32_t *entries;  /* of I A, whole, when there is a matrix */
    uint32_t *place_of; /* by vertex, when there is none: its place in one row plus 1, or 0 */
} auxiliary_graph;

/* Starts one without rows. `by_matrix` is for a graph that suits rows: the products then go to the
 * search's back end, in O(n) memory a row. With lists the memory is O(n) in all. */
dia_status auxiliary_start(auxiliary_graph *self, search *quest, bool by_matrix);

/* Returns whether a row for `v` fits. One always does after auxiliary_clear. */
bool auxiliary_has_room(const auxiliary_graph *self, dia_vertex v);

/* Adds a row that holds all of N(v), in one cluster. The caller may then remove members. */
neighbourhood *auxiliary_add(auxiliary_graph *self, dia_vertex v);

static inline void auxiliary_clear(auxiliary_graph *self)
{
    self->count = 0;
    self->used = 0;
}

/* Computes `paths` from `chosen` in the active rows. Returns false if there is none, or the run
 * has stopped. From lists, a chosen u costs about the smaller of the degrees of u and v. */
bool auxiliary_multiply(auxiliary_graph *self);

/* Returns the place after the cluster that starts at `first`. */
static inline uint32_t cluster_end(const neighbourhood *row, uint32_t first)
{
    uint32_t end = first + 1;
    while (end < row->size && row->members[end].cluster == row->members[first].cluster)
        end++;
    return end;
}

#endif
