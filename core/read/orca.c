/* ORCA's input: "n m", and then m pairs of the vertices 0 to n - 1. Other programs write the same
 * with "n n m", with weights, with commas, or with the vertices 1 to n. */
#include "read/size_line.h"

#define FEWEST_CUT_OFF_ROWS 5 /* fewer may lie within a first line by chance */

/* ---- Sniffing ---- */

static char mark_of(const sample *start)
{
    return size_line_mark(start->rows[0].line);
}

static bool ask_about_count(const sample *start, reading *file, uint64_t declared, uint64_t found)
{
    return size_line_ask(start, file,
                         "But %" PRIu64 " edges follow it, and not %" PRIu64 ". " CUT_OFF_ADVICE
                         " If the sizes are wrong, correct them and add format=orca. %s",
                         found, declared, size_line_edge_advice(mark_of(start)));
}

static bool has_two_sizes(const sample *start, reading *file, uint64_t n, uint64_t m)
{
    if (m < n && size_line_is_outgrown(start, file, m))
        return false;
    sized_rows rows = size_line_test(file, n, n, m);
    bool from_zero = rows.largest < n;
    if (!rows.fit || (!from_zero && rows.zero))
        return false;
    if (rows.count == m && m > 0 && (from_zero || m < FEWEST_SIZED_ROWS))
        return from_zero;
    if (rows.count == m && m > 0)
        return size_line_ask(start, file,
                             "If so, the vertices are 1 to %" PRIu64 ": add format=orca. %s", n,
                             size_line_edge_advice(mark_of(start)));
    /* As an edge, the line would have an end that no other edge has, and one beyond the rest. */
    bool apart = !rows.names_count && (from_zero || m / 2 >= n);
    /* Sizes seldom have a comma, so there the second must lie beyond every vertex too. */
    apart &= !mark_of(start) || (m > n && rows.count < m);
    if (apart && rows.count >= FEWEST_CUT_OFF_ROWS)
        return ask_about_count(start, file, m, rows.count);
    if (rows.count == 0 || (!rows.names_count && rows.count < m))
        size_line_note(start, file, n, m);
    return false;
}

/* "rows columns entries" is Matrix Market without its banner, unless the vertices start at 0. */
static bool has_three_sizes(const sample *start, reading *file, const uint64_t *sizes)
{
    sized_rows rows = size_line_test(file, sizes[0], sizes[1], sizes[2]);
    bool square = sizes[0] == sizes[1], from_zero = square && rows.largest < sizes[0];
    if (!rows.fit || rows.count < FEWEST_SIZED_ROWS || (rows.zero && !from_zero))
        return false;
    if (rows.count == sizes[2] && from_zero)
        return true;
    if (rows.count == sizes[2])
        return size_line_ask(start, file, "%s %s",
                             mark_of(start) ? "If so, add header=yes&columns=1,2."
                                            : "If the file is Matrix Market without its banner, "
                                              "add format=mtx.",
                             size_line_edge_advice(mark_of(start)));
    return square && rows.count < sizes[2] && rows.count >= FEWEST_CUT_OFF_ROWS &&
           ask_about_count(start, file, sizes[2], rows.count);
}

bool orca_sniff(const sample *start, reading *file)
{
    uint64_t sizes[MOST_SIZES];
    size_t count = size_line_of(start, file, sizes);
    if (count == 2)
        return has_two_sizes(start, file, sizes[0], sizes[1]);
    return count == 3 && has_three_sizes(start, file, sizes);
}

/* ---- Parsing ---- */

typedef struct {
    range ids;
    uint64_t declared_edges;
    bool from_zero, from_one; /* the vertex 0, or the vertex n, has occurred */
    bool weighted;
    char mark; /* for size_line_next_row */
} parser;

static bool take_sizes(parser *list)
{
    range *ids = &list->ids;
    if (!size_line_next_row(ids, &list->mark)) {
        run_fail(ids->file->run, DIA_BAD_INPUT,
                 "The file is empty. Write \"VERTICES EDGES\", and then one edge on each line.");
        return false;
    }
    uint64_t sizes[3];
    size_t count = range_integers(ids, sizes, 3);
    if (count < 2 || (count == 3 && sizes[0] != sizes[1]))
        return range_fail(ids, "The file must begin with \"VERTICES EDGES\". Add that line, or use "
                               "format=edgelist.");
    list->declared_edges = sizes[count - 1];
    return range_declare(ids, sizes[0], list->declared_edges);
}

static bool take_end(parser *list, dia_vertex *end)
{
    range *ids = &list->ids;
    const char *start = ids->at;
    uint64_t id = 0, first = list->from_one, last = ids->vertices - list->from_zero;
    if (ids->vertices == 0)
        return range_fail(ids, "The graph has no vertices for an edge to join. Correct the sizes.");
    if (!range_integer(ids, &id) || id < first || id > last) {
        ids->at = start;
        return range_fail_vertex(ids, first, first + ids->vertices - 1);
    }
    list->from_zero |= id == 0;
    list->from_one |= id == ids->vertices;
    ids->mentions++;
    *end = (dia_vertex)id;
    return true;
}

static bool take_edges(parser *list)
{
    range *ids = &list->ids;
    while (size_line_next_row(ids, &list->mark)) {
        dia_vertex u = 0, v = 0;
        if (!take_end(list, &u) || !take_end(list, &v) || !range_add_edge(ids, u, v))
            return false;
        list->weighted |= range_has_field(ids) && *ids->at != '#';
    }
    uint64_t listed = ids->file->build.edge_count;
    return listed == list->declared_edges ||
           range_fail_count(ids, "edges", list->declared_edges, listed);
}

static void count_from_zero(builder *build)
{
    for (size_t i = 0; i < build->edge_count; i++) {
        build->edges[i].u--;
        build->edges[i].v--;
    }
}

dia_status orca_parse(reading *file)
{
    parser list = {.ids = {.file = file}, .mark = ' '};
    if (range_open(&list.ids) && take_sizes(&list) && take_edges(&list) &&
        range_name_by_numbers(&list.ids, list.from_one)) {
        if (list.from_one)
            count_from_zero(&file->build);
        reading_note(file,
                     "Line %" PRIu64 " was read as the numbers of vertices and edges, and the "
                     "vertices count from %d. %s",
                     list.ids.declared_at, list.from_one, size_line_edge_advice(list.mark));
        if (list.weighted)
            reading_note(file, WEIGHTS_NOTE);
    }
    return range_close(&list.ids);
}
