/* FindHeavyHelper(G, r): finds a diamond that has three vertices in a clique of r or more.
 *
 * It samples each vertex with a chance near (log n) / r. Lemma: the clique then very likely keeps
 * two vertices, and the edge between them is revealing and has |W(e)| >= r. A product counts W(e)
 * for all the sample's edges, and ProcessEdges takes those that reach r.
 *
 * The paper also drops the edges with |W(e)| > 2r. A chord can have more: in K(5,5,5) the largest
 * clique is a triangle, and every |W(e)| is 7. So they are kept, and each clique is checked once.
 */
#ifndef CORE_DETECT_FIND_HEAVY_HELPER_H
#define CORE_DETECT_FIND_HEAVY_HELPER_H

#include "detect/process_edges.h"

/* The routine's state. Its owner fills in the first three fields, and clears the rest. */
typedef struct {
    uint32_t r;
    double chance; /* of keeping a vertex; at 1, with r = 3, the "no" is certain */
    struck_edges *struck;

    dia_vertex *sample;
    uint32_t size, done;
    uint32_t *place_of; /* by vertex: its place in the sample plus 1, or 0 */
    bit_matrix rows;    /* of the sample, where the graph suits rows */
    uint32_t *common;   /* one band of the product */
    uint32_t *chosen;   /* the part of L at one vertex, as places in its list */
} heavy_helper;

extern const routine FIND_HEAVY_HELPER_ROUTINE;

/* Returns the chance at which a clique of r keeps two vertices, but for a chance of about 1 / n. */
double heavy_sampling_chance(uint32_t vertices, uint32_t r);

#endif
