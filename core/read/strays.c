#include "read/strays.h"

#include "read/cells.h"
#include "run/memory.h"

#include <stdlib.h>

#define MOST_STRAYS 4
#define EXACT_DIGITS 15    /* of a number, that a double is sure to keep */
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

static bool first_edge_could_be_sizes(const dia_graph *graph)
{
    uint64_t vertices, edges;
    return graph->edges > 3 && token_integer(name_of(graph, 0), &vertices) &&
           token_integer(name_of(graph, 1), &edges) && edges + 1 == graph->edges &&
           vertices <= graph->vertices && vertices + 2 >= graph->vertices &&
           dia_graph_has_edge(graph, 0, 1);
}

static dia_vertex find_missing_value(const dia_graph *graph)
{
    for (dia_vertex v = 0; v < graph->vertices; v++) {
        char initial = graph->names[graph->name_offsets[v]];
        if ((initial == 'N' || initial == 'n' || initial == '#') &&
            cell_is_missing(name_of(graph, v)))
            return v;
    }
    return DIA_NO_VERTEX;
}

/* A total that shares its row with other words is not taken as a footer. */
static void note_total(reading *file, const dia_graph *graph)
{
    for (dia_vertex v = graph->vertices - 2; v < graph->vertices; v++) {
        if (footer_is_total(name_of(graph, v)) && graph_degree(graph, v) == 1)
            reading_note(file,
                         "\"%.*s\" was read as a vertex, with one edge. If its row sums up the "
                         "others, remove it.",
                         QUOTED(name_of(graph, v)));
    }
}

static void note_full_table(reading *file, const dia_graph *graph)
{
    uint64_t n = graph->vertices;
    if (file->table.width > 2 && file->table.weight == NO_COLUMN &&
        file->options.keep_zeros == CHOICE_OPEN && n > 4 && graph->edges == n * (n - 1) / 2)
        reading_note(file, "Every pair of vertices has a row, and so is an edge. If a 0 after the "
                           "ends means no edge, add zeros=drop.");
}

/* pandas heads columns that have no names with 0 and 1. */
static bool first_edge_could_number_columns(const reading *file, const dia_graph *graph)
{
    return file->table.kind == TABLE_CSV && graph_degree(graph, 0) == 1 &&
           token_is(name_of(graph, 0), "0") && token_is(name_of(graph, 1), "1");
}

static void note_words(reading *file, const dia_graph *graph)
{
    if (file->table.header_line == 0 && first_edge_stands_apart(graph)) {
        reading_note(file,
                     "The first row, \"%.*s %.*s\", was read as an edge, though neither name comes "
                     "again. If it is a header, add header=yes.",
                     QUOTED(name_of(graph, 0)), QUOTED(name_of(graph, 1)));
        return;
    }
    if (file->table.header_line == 0 && first_edge_could_be_sizes(graph))
        reading_note(
            file,
            "The first row, \"%.*s %.*s\", was read as an edge, though it fits the numbers "
            "of vertices and edges. If it gives those, add header=yes.",
            QUOTED(name_of(graph, 0)), QUOTED(name_of(graph, 1)));
    if (file->table.header_line == 0 && first_edge_could_number_columns(file, graph))
        reading_note(file, "The first row, 0 and 1, was read as an edge, though 0 does not come "
                           "again. If it numbers the columns, as pandas does, add header=yes.");
    dia_vertex word = find_word_among_numbers(graph);
    if (word != DIA_NO_VERTEX && graph->vertices >= FEWEST_VERTICES &&
        !cell_is_missing(name_of(graph, word)))
        reading_note(file,
                     "Nearly all names are numbers, but \"%.*s\" was also read as a vertex. If it "
                     "is a heading, a total or a missing value, remove its lines.",
                     QUOTED(name_of(graph, word)));
}

/* ---- Two spellings of one number ---- */

typedef struct {
    double value;
    dia_vertex vertex;
} numbered;

static bool is_short_number(span name)
{
    return name.length <= EXACT_DIGITS && *name.text <= '9' && token_is_number(name);
}

static bool is_oddly_spelled(span name)
{
    bool plain = (*name.text != '0' || name.length == 1) && token_integer(name, &(uint64_t){0});
    return !plain && is_short_number(name);
}

static int compare_values(const void *a, const void *b)
{
    const numbered *one = a, *other = b;
    if (one->value != other->value)
        return one->value < other->value ? -1 : 1;
    return one->vertex < other->vertex ? -1 : one->vertex > other->vertex;
}

static void note_spellings(reading *file, const dia_graph *graph)
{
    dia_vertex odd = 0;
    while (odd < graph->vertices && !is_oddly_spelled(name_of(graph, odd)))
        odd++;
    if (odd == graph->vertices)
        return;
    numbered *all = memory_new(file->run, graph->vertices, sizeof *all);
    size_t count = 0;
    for (dia_vertex v = 0; all && v < graph->vertices; v++) {
        span name = name_of(graph, v);
        char *end = NULL;
        double value = is_short_number(name) ? strtod(name.text, &end) : 0;
        if (end == name.text + name.length)
            all[count++] = (numbered){value, v};
    }
    if (count > 0)
        qsort(all, count, sizeof *all, compare_values);
    size_t i = 1;
    while (i < count && all[i - 1].value != all[i].value)
        i++;
    if (i < count)
        reading_note(file,
                     "\"%.*s\" and \"%.*s\" spell the same number, and were read as two vertices. "
                     "If they are one, spell each number in one way.",
                     QUOTED(name_of(graph, all[i - 1].vertex)),
                     QUOTED(name_of(graph, all[i].vertex)));
    memory_free(all);
}

dia_status strays_note(reading *file, const dia_graph *graph)
{
    if (graph->edges < 2)
        return DIA_OK;
    if (file->table.konect != KONECT_BIPARTITE)
        note_words(file, graph);
    note_total(file, graph);
    note_full_table(file, graph);
    dia_vertex missing = find_missing_value(graph);
    if (missing != DIA_NO_VERTEX)
        reading_note(file,
                     "\"%.*s\" was read as a vertex. If it stands for a missing value, remove its "
                     "rows: it joins vertices that have nothing in common.",
                     QUOTED(name_of(graph, missing)));
    note_spellings(file, graph);
    return run_status(file->run);
}
