/* Looks for a diamond at one vertex v.
 *
 * v is in no diamond exactly when its neighbours fall into groups, each of which makes a closed
 * clique with v: a clique in which no outsider has two neighbours. A probe takes a neighbour that
 * has no group yet as a pivot, gathers the common neighbours as its group, and checks the group.
 * Each way in which that can fail shows three vertices of a diamond. */
#ifndef CORE_DETECT_PROBE_H
#define CORE_DETECT_PROBE_H

#include "graph/hubs.h"

#include <diamond/pattern.h>

typedef struct probe probe;

typedef enum {
    PROBE_ALL,
    /* Only the cliques in which v has the highest degree, the lowest number breaking a tie. It
     * reads the lists of v and of neighbours with shorter ones. */
    PROBE_OWNED,
} probe_scope;

/* Returns a probe for one thread, or NULL if the run has failed. O(n) memory. `hubs` may gain its
 * rows between calls. */
probe *probe_new(const hub_rows *hubs, arena *scratch);

/* Returns whether it found a diamond with `v` in it, and writes it. O(m), or O(the sum of the
 * degrees of v's neighbours). Returns false if the run stops. */
bool probe_vertex(probe *self, dia_vertex v, probe_scope scope, dia_witness *witness);

/* The same walk, an edge at a time. Turns to a new centre, in O(its degree). */
void probe_centre(probe *self, dia_vertex centre);

/* Checks that the edge from the centre to a neighbour, which has no group yet, lies in a closed
 * clique. Returns whether it found a diamond instead, and writes it. */
bool probe_edge(probe *self, dia_vertex neighbour, dia_witness *witness);

/* Return the clique that probe_edge last cleared, less the centre, and whether `v` is in it. */
const dia_vertex *probe_group(const probe *self, uint32_t *count);
bool probe_group_has(const probe *self, dia_vertex v);

/* Returns the list entries read so far for edges in no triangle, which bit rows would have spared.
 */
uint64_t probe_fruitless_work(const probe *self);

/* Adds the work done so far to the run's. */
void probe_flush(probe *self);

#endif
