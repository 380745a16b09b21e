/* ProcessEdges: the second half of the search for heavy diamonds.
 *
 * W(e) is an edge's ends and their common neighbours. An edge is revealing if it lies in a maximal
 * clique that also holds a diamond's chord. Lemma: processing a revealing edge finds a diamond, and
 * no revealing edge is struck off before it is processed. */
#ifndef CORE_DETECT_PROCESS_EDGES_H
#define CORE_DETECT_PROCESS_EDGES_H

#include "detect/search.h"

/* The edges that lie in a clique already processed: a bit for each entry of the adjacency lists. */
typedef struct {
    uint64_t *bits;
} struck_edges;

/* Starts with none struck off. */
dia_status struck_edges_start(struck_edges *struck, search *quest);

/* Returns whether entry `i` of the list of `u` has been struck off. */
static inline bool edge_is_struck(const struck_edges *struck, const dia_graph *graph, dia_vertex u,
                                  uint32_t i)
{
    return bit_test(struck->bits, graph->offsets[u] + i);
}

/* Processes the edges from `u` to the entries `places` of its list, but for those struck off.
 * Returns whether it found a diamond, which is then the search's witness. O(n + |W(e)|^2) for each
 * edge that it does process. */
bool process_edges(search *quest, struck_edges *struck, dia_vertex u, const uint32_t *places,
                   uint32_t count);

#endif
