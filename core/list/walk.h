/* Visits every copy that a request asks for once, in an order that depends on the graph alone. */
#ifndef CORE_LIST_WALK_H
#define CORE_LIST_WALK_H

#include <diamond/list.h>

/* Copies that differ in one vertex. */
typedef struct {
    dia_vertex shared[3];
    const dia_vertex *lasts;
    uint32_t count;
} copy_batch;

static inline dia_witness batch_copy(const copy_batch *batch, uint32_t i)
{
    return (dia_witness){{batch->shared[0], batch->shared[1], batch->shared[2], batch->lasts[i]}};
}

/* Takes the next copies, and returns whether to go on. `work` is the walk's so far. Batches are
 * often empty, so that a visitor can also end a walk that finds nothing. */
typedef bool copy_visitor(void *context, const copy_batch *batch, uint64_t work);

/* Runs on the calling thread, in O(n) memory and the rows of hubs.h. */
dia_status walk_copies(dia_run *run, const dia_graph *graph, const dia_list_request *request,
                       copy_visitor *visit, void *context);

#endif
