#include "detect/verify_clustering.h"

static bool degrees_fit_cliques(const neighbourhood *row)
{
    for (uint32_t first = 0, end; first < row->size; first = end) {
        end = cluster_end(row, first);
        for (uint32_t i = first; i < end; i++) {
            if (row->members[i].paths != end - first - 1)
                return false;
        }
    }
    return true;
}

/* The claim "Verify Clique": D = B A. */
static void verify_cliques(auxiliary_graph *h)
{
    for (neighbourhood *row = h->rows; row < h->rows + h->count; row++) {
        row->valid = true;
        row->active = row->size > 1;
        for (uint32_t i = 0; i < row->size; i++)
            row->members[i].chosen = true;
    }
    if (!auxiliary_multiply(h))
        return;
    for (uint32_t r = 0; r < h->count && !meter_stopped(&h->steps, h->rows[r].size); r++)
        h->rows[r].valid = !h->rows[r].active || degrees_fit_cliques(&h->rows[r]);
}

/* The claim "Verify Inter-Cluster Edges", for one bit: M_h = B_h A. Returns whether any row had a
 * cluster with that bit. */
static bool verify_inter_cluster_edges(auxiliary_graph *h, unsigned bit)
{
    for (neighbourhood *row = h->rows; row < h->rows + h->count; row++) {
        row->active = row->valid && row->size > 0 && row->members[row->size - 1].cluster >> bit;
        for (uint32_t i = 0; row->active && i < row->size; i++)
            row->members[i].chosen = row->members[i].cluster >> bit & 1;
    }
    if (!auxiliary_multiply(h))
        return false;
    for (neighbourhood *row = h->rows; row < h->rows + h->count; row++) {
        for (uint32_t i = 0; row->active && i < row->size; i++)
            row->valid &= row->members[i].chosen || row->members[i].paths == 0;
        if (row->active && meter_stopped(&h->steps, row->size))
            return false;
    }
    return true;
}

void verify_clustering(auxiliary_graph *h)
{
    /* Both tests must pass, so the one with a single product goes first and spares the other. */
    verify_cliques(h);
    for (unsigned bit = 0; bit < 32 && verify_inter_cluster_edges(h, bit); bit++)
        continue;
}
