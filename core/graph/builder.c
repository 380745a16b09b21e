#include "graph/builder.h"

#include "graph/adjacency.h"
#include "run/memory.h"

#define MOST_COPIES 4096
#define MOST_COPIED_BYTES 65536
#define BYTES_PER_DIRECT_NAME 12 /* a list that is nearly a forest has a new name on each line */

/* ---- Batches ---- */

dia_status edge_batch_open(edge_batch *batch, const builder *build)
{
    *batch = (edge_batch){.table = build->table};
    return name_list_open(&batch->strangers, build->run);
}

void edge_batch_close(edge_batch *batch)
{
    name_list_close(&batch->strangers);
    memory_free(batch->ends);
    memory_free(batch->places);
    *batch = (edge_batch){0};
}

static bool grow_batch(edge_batch *batch)
{
    dia_run *run = batch->strangers.run;
    size_t room = batch->room + batch->room / 2 + NAME_GROUP;
    dia_vertex *ends = memory_resize(run, batch->ends, room, sizeof *ends);
    if (!ends)
        return false;
    batch->ends = ends;
    uint32_t *places = memory_resize(run, batch->places, room, sizeof *places);
    if (!places)
        return false;
    batch->places = places;
    batch->room = room;
    return true;
}

bool edge_batch_settle(edge_batch *batch)
{
    size_t first = batch->end_count, count = batch->waiting_count;
    batch->waiting_count = 0;
    if (first + count >= batch->room && !grow_batch(batch))
        return false;
    name_table_find(batch->table, batch->waiting, count, batch->ends + first);
    batch->end_count += count;

    for (size_t i = 0; i < count; i++) {
        if (batch->ends[first + i] != DIA_NO_VERTEX)
            continue;
        batch->places[batch->strangers.count] = (uint32_t)(first + i);
        if (!name_list_add(&batch->strangers, batch->waiting[i]))
            return false;
    }
    return true;
}

/* ---- The builder ---- */

/* A few large numbers must not cost a large array: it stays in proportion to the input. */
static uint64_t choose_direct_limit(const dia_run *run, uint64_t input_bytes)
{
    uint64_t limit = input_bytes / BYTES_PER_DIRECT_NAME;
    while (limit > 0 && !memory_is_modest(run, (double)limit * sizeof(dia_vertex)))
        limit /= 2;
    return limit;
}

dia_status builder_open(builder *build, dia_run *run, uint64_t input_bytes)
{
    *build = (builder){.run = run};
    name_list_open(&build->names, run);
    name_list_open(&build->copies, run);
    build->table = name_table_new(&build->names, choose_direct_limit(run, input_bytes));
    edge_batch_open(&build->own, build);
    return run_status(run);
}

void builder_close(builder *build)
{
    name_table_free(build->table);
    name_list_close(&build->names);
    name_list_close(&build->copies);
    edge_batch_close(&build->own);
    memory_free(build->edges);
}

static bool resize_edges(builder *build, size_t room)
{
    dia_edge *edges = memory_resize(build->run, build->edges, room, sizeof *edges);
    if (edges) {
        build->edges = edges;
        build->edge_room = room;
    }
    return edges != NULL;
}

bool builder_grow(builder *build)
{
    return resize_edges(build, build->edge_room + build->edge_room / 2 + NAME_GROUP);
}

static dia_status append(builder *build, edge_batch *batch)
{
    if (run_stopped(build->run) || batch->end_count == 0 ||
        name_table_add(build->table, &batch->strangers, batch->places, batch->ends) != DIA_OK)
        return run_status(build->run);
    size_t count = build->edge_count + batch->end_count / 2;
    if (count > build->edge_room && !resize_edges(build, count + count / 2))
        return run_status(build->run);
    memcpy(build->edges + build->edge_count, batch->ends, batch->end_count * sizeof *batch->ends);
    build->edge_count = count;
    batch->end_count = 0;
    name_list_clear(&batch->strangers);
    return DIA_OK;
}

static dia_status append_copies(builder *build)
{
    name_list *copies = &build->copies;
    for (size_t i = 0; i < copies->count; i += 2) {
        if (!edge_batch_add(&build->own, name_list_get(copies, i), name_list_get(copies, i + 1)))
            return run_status(build->run);
    }
    edge_batch_settle(&build->own);
    name_list_clear(copies);
    return append(build, &build->own);
}

dia_status builder_add_batch(builder *build, edge_batch *batch)
{
    append_copies(build);
    return append(build, batch);
}

bool builder_add_edge(builder *build, span u, span v)
{
    name_list *copies = &build->copies;
    if (!name_list_add(copies, u) || !name_list_add(copies, v))
        return false;
    bool room = copies->count < MOST_COPIES && copies->bytes < MOST_COPIED_BYTES;
    return room || append_copies(build) == DIA_OK;
}

bool builder_add_vertex(builder *build, span name)
{
    build->lone_vertices++;
    return builder_add_edge(build, name, name);
}

dia_status builder_finish(builder *build, dia_graph **graph, builder_dropped *dropped)
{
    dia_run *run = build->run;
    *graph = NULL;
    if (run_stopped(run) || append_copies(build) != DIA_OK)
        return run_status(run);
    /* The lists are the peak of memory, so all that can go before them does. */
    name_table_free(build->table);
    build->table = NULL;
    resize_edges(build, build->edge_count);

    uint64_t loops = 0;
    dia_graph *made = memory_new_zeroed(run, 1, sizeof *made);
    if (!made || name_list_give(&build->names, made) != DIA_OK ||
        adjacency_build(run, made, build->edges, build->edge_count, &loops) != DIA_OK) {
        dia_graph_free(made);
        return run_status(run);
    }
    *dropped = (builder_dropped){.self_loops = loops - build->lone_vertices,
                                 .duplicate_edges = build->edge_count - loops - made->edges};
    *graph = made;
    return DIA_OK;
}
