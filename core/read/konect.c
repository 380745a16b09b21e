/* The two kinds of KONECT file that are not plain edge lists. The first line names the kind, as in
 * "% bip unweighted". A bipartite file numbers each column by itself, and in a dynamic one, -1 in
 * the third column removes an edge. */
#include "read/table.h"

konect_kind konect_kind_of(const survey *words)
{
    span shape = cell_at(&words->banner, 0);
    if (!token_begins(words->banner.text, "%"))
        return KONECT_NONE;
    bool dynamic = token_is(cell_at(&words->banner, 1), "dynamic");
    if (token_is(shape, "bip"))
        return KONECT_BIPARTITE;
    if (token_is(shape, "sym") || token_is(shape, "asym"))
        return dynamic ? KONECT_DYNAMIC : KONECT_PLAIN;
    return KONECT_NONE;
}

bool konect_is_special(const reading *file)
{
    const table_layout *layout = &file->table;
    return (layout->konect == KONECT_BIPARTITE || layout->konect == KONECT_DYNAMIC) &&
           !(file->format_named && layout->kind == TABLE_EDGELIST);
}

typedef struct {
    reading *file;
    bool dynamic;
    uint64_t declared, edges;
    bool more_columns;
} parser;

static void take_comment(parser *list, const cell_row *comment)
{
    if (comment->line == 1)
        list->dynamic = token_is(cell_at(comment, 1), "dynamic");
    if (comment->line == 2 && comment->count == 3)
        token_integer(cell_at(comment, 0), &list->declared);
}

static bool take_row(parser *list, const cell_row *cells)
{
    reading *file = list->file;
    const table_layout *layout = &file->table;
    if (!cell_check_name(file->run, cells, layout->ends[0]) ||
        !cell_check_name(file->run, cells, layout->ends[1]))
        return false;
    if (list->dynamic && !file->options.columns[0] && token_begins(cell_at(cells, 2), "-"))
        return table_ask(file, cells,
                         "This row of a dynamic KONECT network removes an edge. For every edge "
                         "that it ever had, add columns=1,2. For the network at one time, send "
                         "only the edges of that time.");
    list->edges++;
    list->more_columns |= cells->count > 2;
    span u = cell_at(cells, layout->ends[0]), v = cell_at(cells, layout->ends[1]);
    bool dropped = cell_is_zero(cell_at(cells, layout->weight));
    if (layout->konect != KONECT_BIPARTITE)
        return dropped ? builder_add_vertex(&file->build, u) && builder_add_vertex(&file->build, v)
                       : builder_add_edge(&file->build, u, v);
    if (dropped)
        return table_add_crossing(file, u, SPAN_OF("")) && table_add_crossing(file, SPAN_OF(""), v);
    return table_add_crossing(file, u, v);
}

dia_status konect_parse(reading *file)
{
    parser list = {.file = file};
    cell_reader reader;
    if (cells_open(&reader, &file->input, file->table.delimiter, SOURCE_BLOCK) == DIA_OK) {
        while (cells_try(&reader) && reader.row.comment)
            take_comment(&list, &reader.row);
    }
    cells_close(&reader);
    file->table.first_line = file->table.first_line ? file->table.first_line : reader.row.line;
    if (table_open(file, &reader, SOURCE_BLOCK) == DIA_OK) {
        while (cells_next(&reader) && take_row(&list, &reader.row))
            continue;
    }
    cells_close(&reader);
    if (file->table.konect == KONECT_BIPARTITE)
        reading_note(file, "The network is bipartite, and so has no diamonds. Vertices are named "
                           "r1, r2 and so on in the first column, and c1, c2 in the second.");
    if (list.more_columns)
        table_note_ignored_columns(file);
    table_note_comments(file, reader.comments, reader.first_comment);
    table_note_shortfall(file, list.declared, list.edges);
    return run_status(file->run);
}
