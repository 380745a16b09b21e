/* DIMACS and PACE: comments that start with c, one line "p WORD n m", and then edges on the
 * vertices 1 to n, written "e u v", "a u v weight" or "u v". */
#include "graph/adjacency.h"
#include "read/range.h"
#include "run/memory.h"

#include <ctype.h>

#define PROBLEM_COLUMNS 4

/* The words that are known to follow "p". PACE adds one each year, so others are read too. */
static const struct {
    const char *word;
    const char *instead; /* what the file holds, if not a graph in this layout */
} PROBLEMS[] = {
    {"edge", NULL},
    {"edges", NULL},
    {"col", NULL},
    {"sp", NULL},
    {"tw", NULL},
    {"td", NULL},
    {"tww", NULL},
    {"cnf", "a formula in DIMACS CNF"},
    {"wcnf", "a formula in weighted DIMACS CNF"},
    {"hs", "a PACE hitting set instance"},
    {"htd", "a PACE hypergraph"},
    {"ocr", "a PACE crossing minimisation instance"},
};

#define PROBLEM_COUNT (sizeof PROBLEMS / sizeof *PROBLEMS)

typedef struct {
    range ids;
    uint64_t declared_edges;
    bool arcs, attributes;
} parser;

/* Returns the word's place in PROBLEMS, or PROBLEM_COUNT. */
static size_t find_problem(span word)
{
    size_t known = 0;
    while (known < PROBLEM_COUNT && !token_is(word, PROBLEMS[known].word))
        known++;
    return known;
}

static bool is_letter_of(span field, const char *letters)
{
    return field.length == 1 && *field.text && strchr(letters, *field.text);
}

/* ---- Sniffing ---- */

/* Comments such as "c----" are rare, and names that start with c are not. So only a few such lines
 * are passed over, and an edge list is not read twice. */
static bool next_uncommented(range *ids, row *split)
{
    size_t unspaced = 0;
    while (unspaced < SAMPLE_ROWS && range_next_row(ids)) {
        *split = row_split(ids->at);
        if (*ids->at != 'c')
            return true;
        unspaced += split->fields[0].length > 1;
    }
    return false;
}

static bool is_problem_line(const row *split)
{
    uint64_t vertices;
    return split->columns >= PROBLEM_COLUMNS && is_letter_of(split->fields[0], "p") &&
           isalpha((unsigned char)*split->fields[1].text) && token_is_number(split->fields[2]) &&
           (token_integer(split->fields[2], &vertices) || split->fields[2].length > 10);
}

static bool is_data_line(const row *split)
{
    bool marked = is_letter_of(split->fields[0], "eanvdx");
    return token_is_number(split->fields[1]) &&
           (marked || (split->columns == 2 && token_is_number(split->fields[0])));
}

/* "p q 1 7" is also an edge with a weight and a time, so the next line has a say. */
static bool leads_dimacs(range *ids, const row *problem)
{
    size_t known = find_problem(problem->fields[1]), columns = problem->columns;
    bool edgeless = token_is((span){problem->line.text + problem->line.length - 2, 2}, " 0");
    row next;
    if (!next_uncommented(ids, &next))
        return known < PROBLEM_COUNT || (edgeless && columns == PROBLEM_COLUMNS);
    if (known < PROBLEM_COUNT)
        return is_data_line(&next) || next.columns != columns || token_is_number(next.fields[0]);
    return is_data_line(&next) && (next.columns != columns || is_letter_of(next.fields[0], "a"));
}

/* The binary form starts with the length of its text. */
static bool is_binary(const sample *start)
{
    const row *line = start->rows + 1, *end = start->rows + start->row_count;
    if (start->rows[0].columns != 1 || !token_is_number(start->rows[0].fields[0]))
        return false;
    while (line < end && *line->fields[0].text == 'c')
        line++;
    return line < end && is_problem_line(line) && find_problem(line->fields[1]) < PROBLEM_COUNT;
}

bool dimacs_sniff(const sample *start, reading *file)
{
    if (start->row_count == 0)
        return false;
    if (is_binary(start))
        run_fail(file->run, DIA_BAD_INPUT,
                 "The file is binary DIMACS (.b), which is not read. Send its text form.");
    span first = start->rows[0].fields[0];
    if (*first.text != 'c' && !is_letter_of(first, "p"))
        return false;
    range ids = {.file = file};
    row problem;
    bool found = range_open(&ids) && next_uncommented(&ids, &problem) &&
                 is_problem_line(&problem) && leads_dimacs(&ids, &problem);
    return range_close(&ids) == DIA_OK && found;
}

/* ---- Parsing ---- */

static bool next_statement(range *ids)
{
    while (range_next_row(ids)) {
        if (*ids->at != 'c')
            return true;
    }
    return false;
}

static bool take_problem(parser *graph)
{
    range *ids = &graph->ids;
    if (!next_statement(ids)) {
        run_fail(
            ids->file->run, DIA_BAD_INPUT,
            "The file has no line such as \"p edge VERTICES EDGES\". Add one above the edges.");
        return false;
    }
    bool marked = is_letter_of(range_field(ids), "p");
    size_t known = find_problem(range_field(ids));
    if (marked && known < PROBLEM_COUNT && PROBLEMS[known].instead)
        return range_fail(ids, "This is %s, which is not read. Send a graph under \"p edge\".",
                          PROBLEMS[known].instead);
    uint64_t sizes[2];
    if (!marked || range_integers(ids, sizes, 2) != 2)
        return range_fail(ids, "After its comments, the file must begin with a line such as "
                               "\"p edge VERTICES EDGES\". Correct or add that line.");
    graph->declared_edges = sizes[1];
    return range_declare(ids, sizes[0], sizes[1]);
}

static bool take_statement(parser *graph)
{
    range *ids = &graph->ids;
    if (*ids->at > '9') {
        span mark = range_field(ids);
        if (is_letter_of(mark, "nvdx")) {
            graph->attributes = true;
            return true;
        }
        if (*mark.text == 'p')
            return range_fail(ids, "This is a second problem line. Send one graph in each file.");
        if (mark.length != 1 || (*mark.text != 'e' && *mark.text != 'a'))
            return range_fail(ids, "This is not an edge. Write \"e U V\", or start it with c.");
        graph->arcs |= *mark.text == 'a';
    }
    dia_vertex u, v;
    if (!range_vertex(ids, ids->vertices, &u) || !range_vertex(ids, ids->vertices, &v))
        return false;
    graph->attributes |= range_has_field(ids);
    return range_add_edge(ids, u, v);
}

/* Some files list each edge both ways, and declare it once. Loops may or may not be counted. */
static bool declares_distinct_edges(parser *graph)
{
    const builder *build = &graph->ids.file->build;
    if (!range_check_mentions(&graph->ids))
        return false;
    dia_graph *merged = memory_new_zeroed(build->run, 1, sizeof *merged);
    if (!merged)
        return false;
    merged->vertices = (uint32_t)graph->ids.vertices;
    uint64_t loops = 0;
    adjacency_build(build->run, merged, build->edges, build->edge_count, &loops);
    bool fits = graph->declared_edges - merged->edges <= loops;
    dia_graph_free(merged);
    return fits;
}

static bool take_edges(parser *graph)
{
    range *ids = &graph->ids;
    while (next_statement(ids)) {
        if (!take_statement(graph))
            return false;
    }
    uint64_t listed = ids->file->build.edge_count, declared = graph->declared_edges;
    return listed == declared || (listed > declared && declares_distinct_edges(graph)) ||
           range_fail_count(ids, "edges", declared, listed);
}

dia_status dimacs_parse(reading *file)
{
    parser graph = {.ids = {.file = file}};
    if (range_open(&graph.ids) && take_problem(&graph) && take_edges(&graph))
        range_name_by_numbers(&graph.ids, 1);
    if (graph.arcs)
        reading_note(file, DIRECTIONS_NOTE);
    if (graph.attributes)
        reading_note(file, WEIGHTS_NOTE);
    return range_close(&graph.ids);
}
