/* Cytoscape's simple interaction format: a vertex, a relation, and one neighbour or more. A name
 * alone is a vertex. Nothing marks it but a few words in the second column that are never ends. */
#include "read/table.h"

#include <ctype.h>

#define MOST_RELATIONS 32 /* in the first rows; as many are watched in the whole file */

#define READINGS                                                                                   \
    "If it is SIF, with a relation between the names, add format=sif. If each row is one edge, "   \
    "add columns=1,2 or columns=1,3 for its ends. If a vertex is followed by its neighbours, add " \
    "format=adjlist."

/* ---- Sniffing ---- */

static bool is_interaction(const cell_row *cells)
{
    return cells->filled == 1 ||
           (cells->filled > 2 && !cell_is_number(cell_at(cells, 1)) && !cells->tail);
}

static bool has_like_names(const cell_row *cells)
{
    return cells->filled == 1 ||
           cell_is_number(cell_at(cells, 0)) == cell_is_number(cell_at(cells, 2));
}

static bool has_usual_relation(const cell_row *cells)
{
    static const char *const USUAL[] = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"};
    for (size_t i = 0; i < sizeof USUAL / sizeof *USUAL; i++) {
        if (span_equals(cell_at(cells, 1), (span){USUAL[i], strlen(USUAL[i])}))
            return true;
    }
    return cells->filled == 1 || token_begins(cell_at(cells, 1), "interacts");
}

/* In "a : b" or "a - b", the mark may be a sign, an arrow or the start of a list. */
static bool has_mark_for_relation(const cell_row *cells)
{
    span relation = cell_at(cells, 1);
    for (size_t i = 0; i < relation.length; i++) {
        if (!ispunct((unsigned char)relation.text[i]))
            return false;
    }
    return relation.length > 0;
}

static bool is_lone(const cell_row *cells)
{
    return cells->filled == 1;
}

bool sif_fits(reading *file, grid body)
{
    size_t lone = grid_count(body, is_lone), rows = body.count - lone;
    if (rows == 0 || !grid_all(body, is_interaction) ||
        2 * grid_count(body, has_like_names) <= body.count || columns_share(body, 1, 0) ||
        columns_share(body, 1, 2))
        return false;
    size_t relations = column_distinct(body, 1) - (lone > 0);
    bool usual = grid_all(body, has_usual_relation), shared = columns_share(body, 0, 2);
    bool few = relations <= MOST_RELATIONS && relations < rows;
    bool attributes = grid_is_steady(body) && grid_filled_width(body) > 3 &&
                      !columns_share(body, 3, 0) && !columns_share(body, 3, 2);
    if (!attributes && grid_count(body, has_mark_for_relation) == 0 && (usual || (few && shared)))
        return true;
    if (usual || (few && (shared || 2 * relations <= column_distinct(body, 2))))
        return table_ask(file, body.rows, READINGS);
    return false;
}

/* ---- Parsing ---- */

static bool is_listed(const name_list *relations, span word)
{
    for (size_t i = 0; i < relations->count; i++) {
        if (span_equals(name_list_get(relations, i), word))
            return true;
    }
    return false;
}

static bool check_shape(reading *file, const cell_row *cells)
{
    if (file->table.delimiter == BLANKS && !file->options.delimiter &&
        span_holds(span_trimmed(cells->text.text, cells->text.text + cells->text.length), '\t') &&
        span_holds(cells->text, ' ') && cells->count > 3)
        return table_ask(file, cells,
                         "This row has both tabs and spaces. If its names hold spaces, put tabs in "
                         "every row, and add delimiter=tab. If not, add delimiter=space.");
    if (cells->filled == 2)
        run_fail_at(file->run, DIA_BAD_INPUT, cells->line,
                    "Line %" PRIu64 " has two fields: \"%.*s\". A row of SIF is a name alone, or "
                    "a name, a relation and more names. The file may be cut off.",
                    cells->line, QUOTED(cells->text));
    return cells->filled != 2;
}

static bool take_row(reading *file, name_list *relations, const cell_row *cells)
{
    span first = cell_at(cells, 0), relation = cell_at(cells, 1);
    if (!check_shape(file, cells))
        return false;
    if (!file->format_named && cells->filled > 1 && relations->count < MOST_RELATIONS &&
        !is_listed(relations, relation) && !name_list_add(relations, relation))
        return false;
    for (size_t column = 0; column < cells->filled; column += column == 0 ? 2 : 1) {
        span name = cell_at(cells, column);
        if (!cell_check_name(file->run, cells, column))
            return false;
        if (is_listed(relations, name))
            return table_ask(file, cells, "A word of the second column is also an end. " READINGS);
        if (column > 0 && !builder_add_edge(&file->build, first, name))
            return false;
    }
    return cells->filled > 1 || builder_add_vertex(&file->build, first);
}

dia_status sif_parse(reading *file)
{
    if (table_find_layout(file, TABLE_SIF) != DIA_OK)
        return run_status(file->run);
    name_list relations;
    cell_reader reader;
    name_list_open(&relations, file->run);
    if (table_open(file, &reader, SOURCE_BLOCK) == DIA_OK) {
        while (cells_next(&reader) && take_row(file, &relations, &reader.row))
            continue;
    }
    reading_note(file, "The second column was taken as the kind of relation, and ignored.");
    table_note_comments(file, reader.comments, reader.first_comment);
    cells_close(&reader);
    name_list_close(&relations);
    return run_status(file->run);
}
