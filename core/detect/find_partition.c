#include "detect/find_partition.h"

#include "detect/find_clustering.h"
#include "detect/separating_family.h"
#include "detect/verify_clustering.h"

#include <string.h>

dia_status partitioner_start(partitioner *self, search *quest, bool by_matrix)
{
    self->set_of = arena_new_zeroed(&quest->scratch, quest->graph->vertices, sizeof *self->set_of);
    return auxiliary_start(&self->h, quest, by_matrix);
}

/* Adds the row N(v) \ F, for the set F that holds `v` at the present point. */
static void add_row(partitioner *self, dia_vertex v, size_t tag)
{
    neighbourhood *row = auxiliary_add(&self->h, v);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < row->size; i++) {
        if (self->set_of[row->members[i].vertex] != self->set_of[v])
            row->members[kept++] = row->members[i];
    }
    row->size = kept;
    row->tag = tag;
}

/* Flags the vertices whose rows have no valid clustering, and makes room for more rows. */
static void judge_rows(auxiliary_graph *h, bool *deg3)
{
    find_clustering(h);
    verify_clustering(h);
    for (uint32_t r = 0; r < h->count; r++)
        deg3[h->rows[r].tag] |= !h->rows[r].valid;
    auxiliary_clear(h);
}

dia_status find_partition(partitioner *self, const dia_vertex *sample, uint32_t size, bool *deg3)
{
    dia_run *run = self->h.quest->run;
    separating_family family = separating_family_for(size);
    memset(deg3, 0, size * sizeof *deg3);
    for (uint32_t point = 0; point < family.points; point++) {
        for (uint32_t i = 0; i < size; i++)
            self->set_of[sample[i]] = separating_set(family, point, i) + 1;
        for (uint32_t i = 0; i < size && !run_status(run); i++) {
            if (!auxiliary_has_room(&self->h, sample[i]))
                judge_rows(&self->h, deg3);
            if (!deg3[i])
                add_row(self, sample[i], i);
        }
    }
    judge_rows(&self->h, deg3);
    for (uint32_t i = 0; i < size; i++)
        self->set_of[sample[i]] = 0;
    return run_status(run);
}
