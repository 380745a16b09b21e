#include "read/lookalike.h"

#include "read/layouts.h"

#define FEWEST_SIZED_ROWS 3   /* fewer may match a first line by chance */
#define FEWEST_CUT_OFF_ROWS 5 /* and so, where their number does not match it */

/* ---- Formats that mark themselves ---- */

static const struct {
    const char *start, *what;
} BANNERS[] = {
    {"%%MatrixMarket", "Matrix Market"},
    {"%MatrixMarket", "Matrix Market"},
    {">>graph6<<", "graph6"},
    {">>sparse6<<", "sparse6"},
    {"<?xml", "XML"},
    {"<graphml", "GraphML"},
    {"<gexf", "GEXF"},
    {"<!", "a web page or XML"},
    {"<html", "a web page"},
    {"%PDF-", "a PDF document"},
    {"version https://git-lfs", "a Git LFS pointer, which stands in for the real file"},
};

/* KONECT's first line is "% sym|asym|bip WEIGHTS". */
static const char *konect_variant(span head)
{
    if (!token_begins(head, "%"))
        return NULL;
    row banner = row_split(head.text + 1);
    if (token_is(banner.fields[0], "bip"))
        return "a bipartite KONECT network, which numbers each column by itself";
    bool konect = token_is(banner.fields[0], "sym") || token_is(banner.fields[0], "asym");
    if (konect && token_is(banner.fields[1], "dynamic"))
        return "a dynamic KONECT network, which also removes edges";
    return NULL;
}

/* Returns the format that has such a line, or NULL. */
static const char *format_of_row(const row *split)
{
    const span *field = split->fields;
    if (token_is(field[0], "*Vertices"))
        return "Pajek";
    if (token_is(field[0], "graph[") ||
        (token_is(field[0], "graph") && (split->columns == 1 || token_is(field[1], "["))))
        return "GML";
    if (split->columns >= 3 && (token_is(field[1], "--") || token_is(field[1], "->")))
        return "a list of arrows, as in Graphviz";
    return NULL;
}

static bool is_dimacs(const sample *start)
{
    const row *line = start->rows, *end = line + start->row_count;
    while (line < end && token_is(line->fields[0], "c"))
        line++;
    return line < end && line->columns == 4 && token_is(line->fields[0], "p") &&
           !token_is_number(line->fields[1]) && token_is_number(line->fields[2]);
}

static const char *marked_format(const sample *start)
{
    for (size_t i = 0; i < sizeof BANNERS / sizeof *BANNERS; i++) {
        if (token_begins(start->head, BANNERS[i].start))
            return BANNERS[i].what;
    }
    const char *what = is_dimacs(start) ? "DIMACS or PACE" : konect_variant(start->head);
    for (size_t i = 0; i < start->row_count && !what; i++)
        what = format_of_row(&start->rows[i]);
    return what;
}

static bool is_form(const sample *start)
{
    return start->row_count > 1 && token_begins(start->head, "--") &&
           token_begins(start->rows[1].line, "Content-");
}

/* ---- A first line of sizes ---- */

/* The rows after the first, as far as their ends are numbers within a bound. */
typedef struct {
    bool bounded; /* all of them are */
    uint64_t count, largest;
    bool mention; /* a given number is among their ends */
} later_rows;

/* This is a pass over the file, but in an edge list it stops within a few lines. */
static later_rows scan_later_rows(source *input, uint64_t first_line, uint64_t bound,
                                  uint64_t mentioned)
{
    lines text;
    later_rows rows = {.bounded = lines_open(&text, input, SOURCE_BLOCK) == DIA_OK};
    for (span line; rows.bounded && lines_next(&text, &line);) {
        row split = row_split(line.text);
        if (split.columns == 0 || row_is_comment(&split) || text.number <= first_line)
            continue;
        rows.count++;
        for (size_t end = 0; end < 2; end++) {
            uint64_t vertex = 0;
            rows.bounded &= token_integer(split.fields[end], &vertex) && vertex <= bound;
            rows.largest = vertex > rows.largest ? vertex : rows.largest;
            rows.mention |= vertex == mentioned;
        }
    }
    lines_close(&text);
    return rows;
}

/* "n m", as in ORCA and METIS. If the count is off, the line must stand apart from the rest. */
static bool has_two_sizes(const sample *start, source *input, uint64_t n, uint64_t m)
{
    later_rows rows = scan_later_rows(input, start->first_line, n, m);
    if (!rows.bounded || rows.count == 0)
        return false;
    if (rows.count == m)
        return rows.largest < n || m >= FEWEST_SIZED_ROWS;
    return rows.count >= FEWEST_CUT_OFF_ROWS && !rows.mention && (rows.largest < n || m / 2 >= n);
}

/* "rows columns entries", as in Matrix Market, or "n m format", as in METIS. */
static bool has_three_sizes(const sample *start, source *input, const uint64_t size[3])
{
    later_rows rows =
        scan_later_rows(input, start->first_line, size[0] > size[1] ? size[0] : size[1], 0);
    if (!rows.bounded || rows.count < FEWEST_SIZED_ROWS)
        return false;
    bool cut_off = size[0] == size[1] && rows.count < size[2] && rows.count >= FEWEST_CUT_OFF_ROWS;
    bool metis = rows.count == size[0] && rows.largest == size[0] && size[1] >= size[0];
    return rows.count == size[2] || cut_off || metis;
}

static bool has_size_line(const sample *start, source *input)
{
    const row *top = &start->rows[0];
    uint64_t size[ROW_FIELDS];
    if (top->columns < 2 || top->columns > ROW_FIELDS || top->tail == '{')
        return false;
    for (size_t i = 0; i < top->columns; i++) {
        if (!token_integer(top->fields[i], &size[i]))
            return false;
    }
    return top->columns == 2 ? has_two_sizes(start, input, size[0], size[1])
                             : has_three_sizes(start, input, size);
}

/* ---- Refusing ---- */

static dia_status ask(dia_run *run, const sample *start, const char *what, const char *remedy)
{
    return run_fail_at(run, DIA_AMBIGUOUS, start->first_line,
                       "The file looks like %s, and not like a plain edge list: \"%.*s\". "
                       "%s " AS_EDGELIST_ADVICE,
                       what, QUOTED(start->rows[0].line), remedy);
}

dia_status lookalike_refuse(const sample *start, source *input)
{
    dia_run *run = input->run;
    if (is_form(start))
        return run_fail(run, DIA_BAD_INPUT,
                        "The body is a multipart form, which is not read. Send the file itself as "
                        "the body: with curl, use --data-binary @FILE and not -F.");
    const char *marked = marked_format(start);
    if (marked)
        return run_fail(run, DIA_BAD_INPUT,
                        "The file is %s. That format is not read. " CONVERT_ADVICE, marked);
    /* The parser has more to say about a file without rows, or without line ends. */
    if (start->row_count == 0 || (start->unended && start->rows[0].columns != 2))
        return run_status(run);
    const layout *other = layout_of(start);
    if (other)
        return ask(run, start, other->what, other->remedy);
    if (has_size_line(start, input))
        return ask(run, start, "rows under a line with the numbers of vertices and edges",
                   "If each of those rows is an edge, start that line with #.");
    return run_status(run);
}
