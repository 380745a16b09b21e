#include "read/strays.h"

#define MOST_STRAYS 4
#define FEWEST_VERTICES 12 /* among fewer, nothing stands out */

static span name_of(const dia_graph *graph, dia_vertex v)
{
    const uint64_t *offsets = graph->name_offsets + v;
    return (span){graph->names + offsets[0], offsets[1] - offsets[0] - 1};
}

/* Returns the first of a few words among names that are numbers, or DIA_NO_VERTEX. */
static dia_vertex find_word_among_numbers(const dia_graph *graph)
{
    dia_vertex first = DIA_NO_VERTEX;
    size_t words = 0;
    for (dia_vertex v = 0; v < graph->vertices && words <= MOST_STRAYS; v++) {
        char initial = graph->names[graph->name_offsets[v]];
        bool word = (initial < '0' || initial > '9') && !token_is_number(name_of(graph, v));
        if (word && words++ == 0)
            first = v;
    }
    return words <= MOST_STRAYS ? first : DIA_NO_VERTEX;
}

static bool first_edge_stands_apart(const dia_graph *graph)
{
    return graph_degree(graph, 0) == 1 && graph_degree(graph, 1) == 1 &&
           graph_neighbours(graph, 0)[0] == 1 && !token_is_number(name_of(graph, 0));
}

void strays_note(reading *file, const dia_graph *graph)
{
    if (graph->edges < 2)
        return;
    if (first_edge_stands_apart(graph)) {
        reading_note(file,
                     "The first row, \"%.*s %.*s\", was read as an edge, though neither name comes "
                     "again. If it is a header, start it with #.",
                     QUOTED(name_of(graph, 0)), QUOTED(name_of(graph, 1)));
        return;
    }
    dia_vertex word = find_word_among_numbers(graph);
    if (word != DIA_NO_VERTEX && graph->vertices >= FEWEST_VERTICES)
        reading_note(file,
                     "Nearly all names are numbers, but \"%.*s\" was also read as a vertex. If it "
                     "is a heading, a total or a missing value, remove its lines.",
                     QUOTED(name_of(graph, word)));
}
