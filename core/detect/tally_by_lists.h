/* GetZ on a sparse sample, where nearly every entry of the products would be 0.
 *
 * Each edge is taken from its end of higher degree, which reads the other end's list (Chiba and
 * Nishizeki). So m edges take O(m^1.5) time whatever the hubs, and O(m) memory. */
#ifndef CORE_DETECT_TALLY_BY_LISTS_H
#define CORE_DETECT_TALLY_BY_LISTS_H

#include "detect/search.h"
#include "detect/subgraph_tally.h"

/* Starts as zeros. */
typedef struct {
    uint32_t *place_of; /* by vertex: its place in the sample plus 1; all 0 between calls */
    reusable vertices, neighbours;
} list_workspace;

/* Returns the sum of the sample's degrees in the whole graph. O(size of the sample). */
uint64_t sample_volume(const dia_graph *graph, const coloured *classes);

/* Adds the subgraphs of `classes` to a tally, after reading the list of each of its vertices. */
void tally_by_lists(search *quest, list_workspace *space, const coloured *classes,
                    tally_needs needs, subgraph_tally *tally);

#endif
