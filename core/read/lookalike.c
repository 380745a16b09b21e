/* Text that would split into rows and cells, but is in a format that has no reader. */
#include "read/table.h"

#define FEWEST_WORDS 6 /* in a line of prose */

static const struct {
    const char *start, *what;
} BANNERS[] = {
    {"<?xml", "XML"},
    {"<graphml", "GraphML"},
    {"<gexf", "GEXF"},
    {"<!", "a web page or XML"},
    {"<html", "a web page"},
    {"%PDF-", "a PDF document"},
    {"version https://git-lfs", "a Git LFS pointer, which stands in for the real file"},
    {"nodedef>", "GDF"},
};

static bool is_gml(const cell_row *cells)
{
    span first = cell_at(cells, 0);
    return token_is(first, "graph[") ||
           (token_is(first, "graph") && (cells->count == 1 || token_is(cell_at(cells, 1), "[")));
}

static bool is_graphviz(const cell_row *cells)
{
    span first = cell_at(cells, 0), second = cell_at(cells, 1);
    bool opens =
        token_is(first, "graph") || token_is(first, "digraph") || token_is(first, "strict");
    return (opens && span_holds(cells->text, '{') && !span_holds(cells->text, '}')) ||
           (cells->count >= 3 && (token_is(second, "--") || token_is(second, "->")));
}

/* NetworkX's multiline list has a neighbour and its attributes on each line. */
static bool has_attributes_for_a_name(const cell_row *cells)
{
    return token_is(cell_at(cells, 1), "{}") || token_begins(cell_at(cells, 1), "{'");
}

/* "0 : 3 17;" */
static bool is_nauty_list(const cell_row *cells)
{
    return token_is(cell_at(cells, 1), ":") && span_ends_with(cells->text, ';');
}

static bool is_table_rule(const cell_row *cells)
{
    return token_begins(cells->text, "|--") || token_begins(cells->text, "| --") ||
           token_begins(cells->text, "|:-") || token_begins(cells->text, "+--") ||
           token_begins(cells->text, "```");
}

static bool is_name_and_weight(const cell_row *cells)
{
    return cells->count == 1 || (cells->count == 2 && token_is_number(cell_at(cells, 1)));
}

static bool is_sentence(const cell_row *cells)
{
    return cells->count >= FEWEST_WORDS && !span_holds(cells->text, '\t') &&
           (span_ends_with(cells->text, '.') ||
            memmem(cells->text.text, cells->text.length, ". ", 2));
}

/* In a table, a comma or semicolon seldom has a space after it, and in prose it always has. */
static bool has_tight_delimiter(const cell_row *cells)
{
    span text = cells->text;
    for (size_t i = 0; i + 1 < text.length; i++) {
        if (text.text[i] && strchr(",;|", text.text[i]) && text.text[i + 1] != ' ')
            return true;
    }
    return false;
}

static const char *foreign_format(const survey *words)
{
    grid all = words->all;
    span head = words->banner.line ? words->banner.text : words->rows[0].text;
    for (size_t i = 0; i < sizeof BANNERS / sizeof *BANNERS; i++) {
        if (token_begins(head, BANNERS[i].start))
            return BANNERS[i].what;
    }
    if (grid_count(all, is_gml) > 0)
        return "GML";
    if (grid_count(all, is_graphviz) > 0)
        return "a list of arrows, as in Graphviz";
    if (grid_count(all, has_attributes_for_a_name) > 0)
        return "NetworkX's multiline adjacency list";
    if (grid_count(all, is_nauty_list) > 0)
        return "a listing by nauty, whose graph6 would be read";
    if (grid_count(all, is_table_rule) > 0)
        return "a table within rules or fences, as in Markdown";
    if (2 * grid_count(all, is_sentence) > all.count &&
        2 * grid_count(all, has_tight_delimiter) < all.count)
        return "prose, and not a table";
    return NULL;
}

dia_status lookalike_refuse(reading *file, const survey *words)
{
    if (token_begins(words->rows[0].text, "--") && token_begins(words->rows[1].text, "Content-"))
        return run_fail(file->run, DIA_BAD_INPUT,
                        "The body is a multipart form, but was not sent as one. Send it with "
                        "Content-Type: multipart/form-data and its boundary, or send the file "
                        "itself.");
    const char *what = foreign_format(words);
    if (what && !file->options.delimiter)
        return run_fail(file->run, DIA_BAD_INPUT,
                        "The file is %s. That is not read. Convert it to an edge list, with two "
                        "names on each line, or to JSON.",
                        what);
    /* "# a", and then a neighbour and perhaps a weight on each line. */
    if (words->caption.count == 1 && words->late_labels > 0 &&
        grid_all(words->all, is_name_and_weight) && !span_holds(words->rows[0].text, ','))
        table_ask(file, words->rows,
                  "If it is LGL, with a vertex above each list of its neighbours, convert it to an "
                  "edge list. " AS_EDGELIST_ADVICE);
    return run_status(file->run);
}
