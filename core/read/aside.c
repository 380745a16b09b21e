#include "read/aside.h"

#include <inttypes.h>
#include <stdio.h>

void aside_header(reading *file, span one, span other)
{
    rows_aside *aside = &file->aside;
    snprintf(aside->headings[0], sizeof *aside->headings, "%.*s", (int)one.length, one.text);
    snprintf(aside->headings[1], sizeof *aside->headings, "%.*s", (int)other.length, other.text);
}

void aside_keep_footer(reading *file)
{
    file->aside.keep_footer = true;
    file->input.last_line = (footer){0};
}

static bool is_vertex(const dia_graph *graph, const char *name)
{
    for (dia_vertex v = 0; *name && v < graph->vertices; v++) {
        if (strcmp(graph->names + graph->name_offsets[v], name) == 0)
            return true;
    }
    return false;
}

dia_status aside_settle(reading *file, const dia_graph *graph)
{
    rows_aside *aside = &file->aside;
    const footer *last = &file->input.last_line;
    bool first_is_edge = !aside->keep_header && (is_vertex(graph, aside->headings[0]) ||
                                                 is_vertex(graph, aside->headings[1]));
    bool last_is_edge = false;
    for (size_t i = 0; i < sizeof last->names / sizeof *last->names && !file->table.totals; i++)
        last_is_edge |= is_vertex(graph, last->names[i]);
    aside->keep_header |= first_is_edge;
    aside->keep_footer |= last_is_edge;
    aside->read_again = first_is_edge || last_is_edge;
    if (aside->read_again || last->line == 0)
        return run_status(file->run);
    if (last->rows >= last->line)
        return run_fail_at(file->run, DIA_BAD_INPUT, last->line,
                           "Line %" PRIu64 ", \"%.*s\", counts more rows than stand above it. A "
                           "table that is printed may be shortened: write it to a file, as with "
                           "to_csv. If the rows are all there, remove that line.",
                           last->line, QUOTED_BYTES, last->text);
    reading_note(file,
                 "Line %" PRIu64 " was skipped as a footer: \"%.*s\". If it is an edge, move it "
                 "above the last row.",
                 last->line, QUOTED_BYTES, last->text);
    return run_status(file->run);
}
