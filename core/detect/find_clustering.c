#include "detect/find_clustering.h"

#include <string.h>

static uint32_t count_links(const neighbour *cluster, uint32_t size)
{
    uint32_t links = 0;
    for (uint32_t i = 0; i < size; i++)
        links += cluster[i].linked;
    return links;
}

/* Step 1: keeps half of the edges into a cluster, rounding up. Returns whether it has any.
 *
 * Each clique of the cluster has `per_clique` edges or more. If that leaves none for a second
 * clique, no later phase could split the cluster, and it gives up its edges. */
static bool remove_edges(neighbour *cluster, uint32_t size, uint32_t per_clique)
{
    uint32_t links = count_links(cluster, size);
    bool settled = links <= per_clique;
    for (uint32_t i = 0, keep = (links + 1) / 2; i < size; i++) {
        cluster[i].linked &= !settled;
        cluster[i].chosen = cluster[i].linked && keep > 0;
        keep -= cluster[i].chosen;
    }
    return !settled;
}

/* Returns R[v, u]. Among cliques it cannot pass the size of the cluster, so it is capped there. */
static uint32_t entry_of(const neighbour *u, uint32_t cluster_size)
{
    return (uint32_t)smaller((size_t)u->chosen + u->paths, cluster_size);
}

/* Step 2: sorts a cluster by R, in linear time. Afterwards C(y) ends at h->tallies[y]. */
static void sort_by_entry(auxiliary_graph *h, neighbour *cluster, uint32_t size)
{
    uint32_t *places = h->tallies;
    memset(places, 0, ((size_t)size + 2) * sizeof *places);
    for (uint32_t i = 0; i < size; i++)
        places[entry_of(&cluster[i], size) + 1]++;
    for (uint32_t y = 0; y < size; y++)
        places[y + 1] += places[y];
    for (uint32_t i = 0; i < size; i++)
        h->spare[places[entry_of(&cluster[i], size)]++] = cluster[i];
    memcpy(cluster, h->spare, size * sizeof *cluster);
}

/* Numbers the new cluster C(y). Step 3: only C(0) gets back the edges that were cut. Then takes
 * step 1 of the next phase, and returns whether the cluster needs that phase. */
static bool open_cluster(neighbour *cluster, uint32_t size, uint32_t y, uint32_t number)
{
    for (uint32_t i = 0; i < size; i++) {
        cluster[i].cluster = number;
        if (y > 0)
            cluster[i].linked = cluster[i].chosen;
    }
    return remove_edges(cluster, size, y > 0 ? y : 1);
}

static void refine_row(auxiliary_graph *h, neighbourhood *row)
{
    uint32_t clusters = 0;
    row->active = false;
    for (uint32_t first = 0, size; first < row->size; first += size) {
        neighbour *cluster = row->members + first;
        size = cluster_end(row, first) - first;
        sort_by_entry(h, cluster, size);
        for (uint32_t y = 0, start = 0; start < size; start = h->tallies[y++]) {
            if (h->tallies[y] > start)
                row->active |= open_cluster(cluster + start, h->tallies[y] - start, y, clusters++);
        }
        if (meter_stopped(&h->steps, size))
            return;
    }
}

unsigned find_clustering(auxiliary_graph *h)
{
    for (neighbourhood *row = h->rows; row < h->rows + h->count; row++) {
        for (uint32_t i = 0; i < row->size; i++)
            row->members[i].linked = true;
        row->active = remove_edges(row->members, row->size, 1);
        if (meter_stopped(&h->steps, row->size))
            return 0;
    }
    unsigned phases = 0;
    for (; auxiliary_multiply(h); phases++) {
        for (uint32_t r = 0; r < h->count && !run_status(h->quest->run); r++) {
            if (h->rows[r].active)
                refine_row(h, &h->rows[r]);
        }
    }
    return phases;
}
