#include "graph/builder.h"

#include "graph/adjacency.h"
#include "run/memory.h"

/* A few large numbers must not cost a large array: it stays in proportion to the input. */
static uint64_t choose_direct_limit(const dia_run *run, uint64_t input_bytes)
{
    uint64_t limit = input_bytes / 4;
    while (limit > 0 && !memory_is_modest(run, (double)limit * sizeof(dia_vertex)))
        limit /= 2;
    return limit;
}

dia_status builder_open(builder *build, dia_run *run, uint64_t input_bytes)
{
    *build = (builder){.run = run};
    name_list_open(&build->names, run);
    name_list_open(&build->batch, run);
    build->table = name_table_new(&build->names, choose_direct_limit(run, input_bytes));
    return run_status(run);
}

void builder_close(builder *build)
{
    name_table_free(build->table);
    name_list_close(&build->names);
    name_list_close(&build->batch);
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

dia_status builder_flush(builder *build)
{
    size_t count = build->edge_count + build->batch.count / 2;
    if (count >= build->edge_room && !resize_edges(build, count + count / 2))
        return run_status(build->run);
    /* The batch holds the ends in pairs, as an array of edges does. */
    name_table_resolve(build->table, &build->batch,
                       (dia_vertex *)(build->edges + build->edge_count));
    build->edge_count = count;
    name_list_clear(&build->batch);
    return run_status(build->run);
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
    if (run_stopped(run) || builder_flush(build) != DIA_OK)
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
