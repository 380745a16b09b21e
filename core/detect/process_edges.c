#include "detect/process_edges.h"

#include "detect/probe.h"

dia_status struck_edges_start(struck_edges *struck, search *quest)
{
    struck->bits = arena_new_zeroed(&quest->scratch, words_for(2 * quest->graph->edges), 8);
    return run_status(quest->run);
}

/* Part 3. The clique is closed, so W(e) is the same for each of its edges. The paper strikes off
 * those in the sample; striking off all lets the samples of every size share the saving. */
static void strike_clique(search *quest, struck_edges *struck, const probe *walker, dia_vertex u)
{
    const dia_graph *graph = quest->graph;
    uint32_t count;
    const dia_vertex *members = probe_group(walker, &count);
    const dia_vertex *around = graph_neighbours(graph, u);
    for (uint32_t m = 0; m < count; m++) {
        const dia_vertex *list = graph_neighbours(graph, members[m]);
        uint32_t degree = graph_degree(graph, members[m]);
        for (uint32_t i = 0; i < degree; i++) {
            if (list[i] == u || probe_group_has(walker, list[i]))
                bit_set(struck->bits, graph->offsets[members[m]] + i);
        }
        bit_set(struck->bits,
                graph->offsets[u] + list_count_below(around, graph_degree(graph, u), members[m]));
        run_add_work(quest->run, degree);
    }
}

bool process_edges(search *quest, struck_edges *struck, dia_vertex u, const uint32_t *places,
                   uint32_t count)
{
    probe *walker = search_probe(quest, 0);
    if (!walker)
        return false;
    const dia_vertex *list = graph_neighbours(quest->graph, u);
    bool found = false, centred = false;
    for (uint32_t p = 0; p < count && !found && !run_status(quest->run); p++) {
        if (edge_is_struck(struck, quest->graph, u, places[p]))
            continue;
        if (!centred)
            probe_centre(walker, u);
        centred = true;
        /* Parts 1 and 2: W(e) is a clique, and no outsider has two neighbours in it. */
        found = probe_edge(walker, list[places[p]], &quest->witness);
        if (!found)
            strike_clique(quest, struck, walker, u);
    }
    probe_flush(walker);
    return found;
}
