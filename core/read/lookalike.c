#include "read/lookalike.h"

#define FEWEST_COUNTED_ROWS 5 /* fewer may count up by chance */
#define WIDEST_EDGE_ROW 4     /* two ends, a weight and a time */
#define CONVERT "Convert it to an edge list, with two names on each line, or to JSON."

typedef bool row_test(const sample_row *line);

static size_t count_rows(const sample *start, row_test *test)
{
    size_t count = 0;
    for (size_t i = 0; i < start->row_count; i++)
        count += test(&start->rows[i]);
    return count;
}

static span field_at(const sample *start, size_t row_index, size_t column)
{
    return start->rows[row_index].split.fields[column];
}

/* ---- Formats that mark themselves ---- */

static const struct {
    const char *start, *what;
} BANNERS[] = {
    {"%%MatrixMarket", "Matrix Market"},
    {"%MatrixMarket", "Matrix Market"},
    {"% bip ", "a bipartite KONECT network, which numbers each column by itself"},
    {"% sym dynamic", "a dynamic KONECT network, which also removes edges"},
    {"% asym dynamic", "a dynamic KONECT network, which also removes edges"},
    {">>graph6<<", "graph6"},
    {">>sparse6<<", "sparse6"},
    {"<?xml", "XML"},
    {"<graphml", "GraphML"},
    {"<gexf", "GEXF"},
    {"<!", "a web page or XML"},
    {"<html", "a web page"},
};

/* Returns the format that has such a line, or NULL. */
static const char *format_of_row(const row *split)
{
    const span *field = split->fields;
    if (token_is(field[0], "*Vertices"))
        return "Pajek";
    if (token_is(field[0], "graph[") ||
        (token_is(field[0], "graph") && (split->columns == 1 || *field[1].text == '[')))
        return "GML";
    if (split->columns >= 3 && (token_is(field[1], "--") || token_is(field[1], "->")))
        return "a list of arrows, as in Graphviz";
    return NULL;
}

static bool is_dimacs(const sample *start)
{
    size_t i = 0;
    while (i < start->row_count && token_is(field_at(start, i, 0), "c"))
        i++;
    return i < start->row_count && start->rows[i].split.columns == 4 &&
           token_is(field_at(start, i, 0), "p") && token_is_number(field_at(start, i, 2));
}

static const char *marked_format(const sample *start)
{
    for (size_t i = 0; i < sizeof BANNERS / sizeof *BANNERS; i++) {
        if (token_begins(start->head, BANNERS[i].start))
            return BANNERS[i].what;
    }
    const char *what = is_dimacs(start) ? "DIMACS or PACE" : NULL;
    for (size_t i = 0; i < start->row_count && !what; i++)
        what = format_of_row(&start->rows[i].split);
    return what;
}

/* ---- Tables ---- */

static bool holds_delimiter(span piece)
{
    return memchr(piece.text, ',', piece.length) || memchr(piece.text, ';', piece.length) ||
           memchr(piece.text, '|', piece.length);
}

static bool has_delimiter(const sample_row *line)
{
    return holds_delimiter(line->line);
}

static bool has_delimiter_in_a_name(const sample_row *line)
{
    return holds_delimiter(line->split.fields[0]) || holds_delimiter(line->split.fields[1]);
}

static bool is_delimited(const sample *start)
{
    return 10 * count_rows(start, has_delimiter) >= 9 * start->row_count &&
           2 * count_rows(start, has_delimiter_in_a_name) >= start->row_count;
}

static bool joins_numbers(const sample_row *line)
{
    return token_is_number(line->split.fields[0]) && token_is_number(line->split.fields[1]);
}

static bool is_open_quote(span field)
{
    return *field.text == '"' && field.text[field.length - 1] != '"';
}

static bool tab_between(const char *from, const char *to)
{
    return memchr(from, '\t', (size_t)(to - from)) != NULL;
}

/* A name in quotes, or in a cell between tabs, goes on past a space. Numbers are spared, since some
 * lists put a space between the ends and a tab before the weight, or the other way round. */
static bool has_split_cell(const sample_row *line)
{
    const span *field = line->split.fields;
    if (line->split.columns < 3)
        return false;
    if (is_open_quote(field[0]) || is_open_quote(field[1]))
        return true;
    if (tab_between(field[0].text, field[1].text))
        return !tab_between(field[1].text, field[2].text) && !joins_numbers(line);
    return tab_between(field[1].text, line->line.text + line->line.length) && !joins_numbers(line);
}

static bool has_spaces_in_cells(const sample *start)
{
    return count_rows(start, has_split_cell) > 0;
}

static bool has_header(const sample *start)
{
    static const char *const PAIRS[][2] = {
        {"source", "target"},     {"from", "to"},         {"src", "dst"},
        {"node1", "node2"},       {"vertex1", "vertex2"}, {"origin", "destination"},
        {"protein1", "protein2"},
    };
    const span *top = start->rows[0].split.fields;
    for (size_t i = 0; i < sizeof PAIRS / sizeof *PAIRS; i++) {
        for (size_t column = 0; column + 1 < ROW_FIELDS; column++) {
            if (token_is(top[column], PAIRS[i][0]) && token_is(top[column + 1], PAIRS[i][1]))
                return true;
        }
    }
    return start->row_count > 2 && !token_is_number(top[0]) && !token_is_number(top[1]) &&
           count_rows(start, joins_numbers) == start->row_count - 1;
}

static bool is_zeros_and_ones(const sample_row *line)
{
    return strspn(line->line.text, "01 \t") == line->line.length;
}

static bool is_matrix(const sample *start)
{
    size_t columns = start->rows[0].split.columns, rows = start->row_count;
    if (columns < 3 || (start->whole ? rows != columns : rows > columns))
        return false;
    return columns > WIDEST_EDGE_ROW ? count_rows(start, joins_numbers) == rows
                                     : count_rows(start, is_zeros_and_ones) == rows;
}

static bool counts_up(const sample *start, size_t column)
{
    uint64_t first = 0, value;
    token_integer(field_at(start, 0, column), &first);
    for (size_t i = 0; i < start->row_count; i++) {
        if (!token_integer(field_at(start, i, column), &value) || value != first + i)
            return false;
    }
    return true;
}

/* Where the second column counts up too, or the third has fractions, it is a weighted path. */
static bool has_row_numbers(const sample *start)
{
    span third = field_at(start, 0, 2);
    return start->row_count >= FEWEST_COUNTED_ROWS && third.length > 0 &&
           !memchr(third.text, '.', third.length) && counts_up(start, 0) && !counts_up(start, 1);
}

/* A weight may equal a vertex's number by chance, so rows of numbers prove nothing. */
static bool has_vertices_in_third_column(const sample *start)
{
    for (size_t i = 0; i < start->row_count; i++) {
        span third = field_at(start, i, 2);
        if (third.length == 0 || (token_is_number(field_at(start, i, 1)) && token_is_number(third)))
            continue;
        for (size_t other = 0; other < start->row_count; other++) {
            if (span_equals(third, field_at(start, other, 0)))
                return true;
        }
    }
    return false;
}

static const struct {
    bool (*fits)(const sample *start);
    const char *what, *remedy;
} LAYOUTS[] = {
    {is_delimited, "a table with commas, semicolons or bars between its cells",
     "Put a space or tab between the two names instead, or send JSON."},
    {has_spaces_in_cells, "a table whose names hold spaces",
     "Replace the spaces within names, or send JSON."},
    {has_header, "a table under a header row",
     "Start the header with #, and keep the ends in the first two columns."},
    {is_matrix, "an adjacency matrix", CONVERT},
    {has_row_numbers, "an adjacency list, or a table with row numbers", CONVERT},
    {has_vertices_in_third_column, "SIF or an adjacency list, with vertices in the third column",
     CONVERT},
};

/* ---- A first line of sizes ---- */

/* Returns whether the first row is "n m" or "n n m", and m rows follow with no end past n. This
 * takes a pass over the file, which in an edge list stops within a few lines. */
static bool has_size_line(const sample *start, source *input)
{
    const row *top = &start->rows[0].split;
    uint64_t vertices, edges, end;
    if (top->columns < 2 || top->columns > 3 || !token_integer(top->fields[0], &vertices) ||
        !token_integer(top->fields[top->columns - 1], &edges) || edges < FEWEST_COUNTED_ROWS ||
        !span_equals(top->fields[0], top->fields[top->columns - 2]))
        return false;
    lines text;
    uint64_t rows = 0;
    bool fits = lines_open(&text, input) == DIA_OK;
    for (span line; fits && lines_next(&text, &line);) {
        row split = row_split(line);
        if (split.columns == 0 || row_is_comment(&split) || rows++ == 0)
            continue;
        fits = rows - 1 <= edges && token_integer(split.fields[0], &end) && end <= vertices &&
               token_integer(split.fields[1], &end) && end <= vertices;
    }
    lines_close(&text);
    return fits && rows - 1 == edges;
}

static dia_status ask(dia_run *run, const sample *start, const char *what, const char *remedy)
{
    return run_fail_at(run, DIA_AMBIGUOUS, start->rows[0].number,
                       "The file looks like %s, and not like a plain edge list: \"%.*s\". "
                       "%s " AS_EDGELIST_ADVICE,
                       what, QUOTED(start->rows[0].line), remedy);
}

dia_status lookalike_refuse(const sample *start, source *input)
{
    dia_run *run = input->run;
    const char *marked = marked_format(start);
    if (marked)
        return run_fail(run, DIA_BAD_INPUT, "The file is %s. That format is not read. " CONVERT,
                        marked);
    /* The parser has more to say about a file without line ends. */
    if (start->row_count == 0 || !memchr(start->head.text, '\n', start->head.length))
        return run_status(run);
    for (size_t i = 0; i < sizeof LAYOUTS / sizeof *LAYOUTS; i++) {
        if (LAYOUTS[i].fits(start))
            return ask(run, start, LAYOUTS[i].what, LAYOUTS[i].remedy);
    }
    if (has_size_line(start, input))
        return ask(run, start, "edges under a line with the numbers of vertices and edges",
                   "Start that line with #.");
    return run_status(run);
}
