/* An end of an edge in node-link JSON is a node's id, or its position in "nodes", as in early D3,
 * or its name. The file does not say which, so each is tried in that order. */
#include "read/json_shapes.h"
#include "run/memory.h"

typedef struct {
    node_match ids, labels, positions;
    bool may_be_positions;
} readings;

static bool positions_fit(const readings *tried)
{
    return tried->may_be_positions && tried->positions.strays == 0;
}

static bool positions_differ(const roster *graph, const readings *tried)
{
    for (size_t i = 0; i < graph->ends.count; i++) {
        dia_vertex place = graph->ends.places[i];
        if (tried->ids.node_of[place] != tried->positions.node_of[place])
            return true;
    }
    return false;
}

static void give_by_id(const roster *graph, const readings *tried)
{
    if (positions_fit(tried) && positions_differ(graph, tried))
        reading_note(graph->file, "The ends of edges were taken as ids. They could also be "
                                  "positions in \"nodes\", which would change only the names.");
    roster_give(graph, &tried->ids, BY_ID);
}

static void give_by_other(const roster *graph, const readings *tried, const node_match *ends)
{
    bool has_ids = match_tells_apart(&tried->ids) && ends->strays == 0;
    reading_note(graph->file,
                 "The ends of edges were taken as %s, since %s. Vertices are named %s.",
                 ends->key == BY_POSITION ? "positions in \"nodes\", from 0"
                                          : "the names or labels of nodes",
                 tried->ids.missing ? "nodes lack ids" : "some are not ids",
                 has_ids ? "by their ids" : "in the same way");
    roster_give(graph, ends, has_ids ? BY_ID : ends->key);
}

static void choose(const roster *graph, const readings *tried, uint64_t idless_line)
{
    const node_match *ids = &tried->ids, *labels = &tried->labels;
    bool ids_fit = ids->missing == 0 && ids->strays == 0;
    /* Without ids, names that explain more ends than positions do are taken, even if not all. */
    bool labels_fit =
        match_tells_apart(labels) &&
        (labels->strays == 0 || (ids->missing > 0 && labels->strays < tried->positions.strays));
    if (!ids_fit && positions_fit(tried))
        give_by_other(graph, tried, &tried->positions);
    else if (!ids_fit && labels_fit)
        give_by_other(graph, tried, labels);
    else if (ids->missing == 0)
        give_by_id(graph, tried);
    else if (tried->may_be_positions)
        run_fail_at(graph->file->run, DIA_BAD_INPUT, idless_line,
                    "A node has no \"id\", and the end \"%.*s\" is not a position in \"nodes\", "
                    "from 0 to %zu. Give every node the \"id\" that its edges use.",
                    QUOTED(tried->positions.a_stray), graph->ids.count - 1);
    else
        run_fail_at(graph->file->run, DIA_BAD_INPUT, idless_line,
                    "A node has no \"id\". Give every node one.");
}

dia_status json_ends_resolve(const roster *graph, bool may_be_positions, uint64_t idless_line)
{
    readings tried = {roster_match(graph, BY_ID), roster_match(graph, BY_LABEL),
                      roster_match(graph, BY_POSITION), may_be_positions};
    if (run_status(graph->file->run) == DIA_OK)
        choose(graph, &tried, idless_line);
    memory_free(tried.ids.node_of);
    memory_free(tried.labels.node_of);
    memory_free(tried.positions.node_of);
    return run_status(graph->file->run);
}
