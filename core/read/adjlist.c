/* Adjacency lists: a vertex and then its neighbours, on each line. An edge may stand in the rows of
 * both its ends, or of one. */
#include "read/table.h"

#define FEWEST_ANSWERS 4 /* fewer rows may name each other by chance */
#define FEWEST_ROWS 5    /* fewer may all have another first name by chance */

#define READINGS                                                                                   \
    "If it is an adjacency list, with a vertex and then its neighbours, add format=adjlist. If "   \
    "each row is one edge, add columns=1,2. If names hold spaces, put them in double quotes."

/* ---- The whole file ---- */

/* Numbers the names of a file, to learn where each stands. */
typedef struct {
    reading *file;
    name_list names, asked;
    name_table *table;
    unsigned char *places; /* of each name: LEADS and IS_SECOND */
    size_t room;
} census;

enum { LEADS = 1, IS_SECOND = 2 };

/* Returns where `name` has stood, for the caller to add to, or NULL with the run failed. */
static unsigned char *places_of(census *seen, span name)
{
    dia_vertex vertex;
    name_list_clear(&seen->asked);
    if (!name_list_add(&seen->asked, name) ||
        name_table_add(seen->table, &seen->asked, &(uint32_t){0}, &vertex) != DIA_OK)
        return NULL;
    if (vertex >= seen->room) {
        size_t room = 2 * (size_t)vertex + 64;
        unsigned char *places = memory_resize(seen->file->run, seen->places, room, 1);
        if (!places)
            return NULL;
        memset(places + seen->room, 0, room - seen->room);
        seen->places = places;
        seen->room = room;
    }
    return &seen->places[vertex];
}

static bool mark_row(census *seen, const cell_row *cells)
{
    unsigned char *places = places_of(seen, cell_at(cells, 0));
    if (!places)
        return false;
    if (*places & LEADS)
        return table_ask(seen->file, cells,
                         "The rows differ in length, but this vertex leads two. " READINGS);
    *places |= LEADS;
    if (cells->filled > 1 && (places = places_of(seen, cell_at(cells, 1))))
        *places |= IS_SECOND;
    return places != NULL;
}

static bool check_row(census *seen, const cell_row *cells)
{
    for (size_t column = 2; column < cells->filled; column++) {
        const unsigned char *places = places_of(seen, cell_at(cells, column));
        if (!places)
            return false;
        if (*places == 0)
            return table_ask(seen->file, cells,
                             "The rows differ in length, but not all that follows the first two "
                             "names has a row of its own. The file may be cut off. " READINGS);
    }
    return true;
}

static void pass_over(census *seen, bool (*visit)(census *seen, const cell_row *cells))
{
    cell_reader reader;
    if (table_open(seen->file, &reader, SOURCE_BLOCK) == DIA_OK) {
        while (cells_next(&reader) && visit(seen, &reader.row))
            continue;
    }
    cells_close(&reader);
}

/* Fails the run unless no vertex leads two rows, and all the further fields are vertices. */
static bool confirm(reading *file)
{
    census seen = {.file = file};
    name_list_open(&seen.names, file->run);
    name_list_open(&seen.asked, file->run);
    seen.table = name_table_new(&seen.names, 0);
    if (run_status(file->run) == DIA_OK)
        pass_over(&seen, mark_row);
    if (run_status(file->run) == DIA_OK)
        pass_over(&seen, check_row);
    name_table_free(seen.table);
    name_list_close(&seen.names);
    name_list_close(&seen.asked);
    memory_free(seen.places);
    return run_status(file->run) == DIA_OK;
}

/* ---- The first rows ---- */

static bool has_colon(const cell_row *cells)
{
    span first = cell_at(cells, 0);
    for (size_t column = 1; column < cells->count; column++) {
        if (span_ends_with(cell_at(cells, column), ':'))
            return false;
    }
    return !cells->cells[0].quoted && span_ends_with(first, ':') && !span_holds(first, ',') &&
           !span_holds(first, ';') && !span_holds(first, '{');
}

bool adjlist_has_colons(grid body)
{
    return grid_all(body, has_colon);
}

static bool is_ragged(grid body)
{
    for (size_t i = 1; i < body.count; i++) {
        if (body.rows[i].filled != body.rows[0].filled)
            return true;
    }
    return false;
}

static bool is_all_integers(const cell_row *cells)
{
    for (size_t column = 0; column < cells->filled; column++) {
        if (!token_integer(cell_at(cells, column), &(uint64_t){0}))
            return false;
    }
    return true;
}

/* Returns whether the third column names rows, and these all name their namers in turn. */
static bool third_column_is_mutual(grid body)
{
    size_t answered = 0;
    for (size_t i = 0; i < body.count; i++) {
        for (size_t other = 0; other < body.count; other++) {
            if (other == i || !span_equals(grid_at(body, i, 2), grid_at(body, other, 0)))
                continue;
            if (!row_has(&body.rows[other], grid_at(body, i, 0)))
                return false;
            answered++;
        }
    }
    return answered >= FEWEST_ANSWERS;
}

/* The lists of a regular graph are all as long, but no vertex leads two of them. */
static bool may_be_regular(grid body)
{
    size_t width = grid_filled_width(body);
    return width > 2 && grid_all(body, is_all_integers) && column_distinct(body, 0) == body.count &&
           ((width > WIDEST_EDGE_ROW && body.count >= FEWEST_ROWS) || third_column_is_mutual(body));
}

/* With no row of three names, a name alone is more likely a broken edge, unless all have rows. */
static bool is_thin_list(grid body)
{
    for (size_t i = 0; i < body.count; i++) {
        if (body.rows[i].filled > 1 && !column_has(body, 0, grid_at(body, i, 1)))
            return false;
    }
    return body.whole && body.count > 2 && column_distinct(body, 0) == body.count;
}

bool adjlist_fits(reading *file, grid body)
{
    if (file->table.colons)
        return true;
    if (!is_ragged(body))
        return may_be_regular(body) && table_ask(file, body.rows, READINGS);
    if (grid_filled_width(body) <= 2)
        return is_thin_list(body);
    grid rest = grid_from(body, 1);
    if (is_all_integers(body.rows) && !is_ragged(rest) && rest.rows->filled == 2)
        return table_ask(
            file, body.rows,
            "If this line gives the graph's sizes, add header=yes&columns=1,2. " READINGS);
    /* A spreadsheet pads its rows: the empty cells may end lists, or be values that are missing. */
    bool padded = grid_is_steady(body);
    if (padded && (column_distinct(body, 0) < body.count || !columns_share(body, 2, 0)))
        return false;
    return confirm(file);
}

/* ---- Parsing ---- */

static span without_last(span name, char mark)
{
    return (span){name.text, name.length - (name.length > 1 && span_ends_with(name, mark))};
}

static bool take_row(reading *file, const cell_row *cells)
{
    bool colons = file->table.colons;
    if (!cell_check_name(file->run, cells, 0))
        return false;
    span first = colons ? without_last(cell_at(cells, 0), ':') : cell_at(cells, 0);
    if (!builder_add_vertex(&file->build, first))
        return false;
    for (size_t column = 1; column < cells->filled; column++) {
        span name = colons ? without_last(cell_at(cells, column), ',') : cell_at(cells, column);
        if (colons && (span_holds(name, ',') || span_holds(name, '[') || span_holds(name, '{'))) {
            run_fail_at(file->run, DIA_BAD_INPUT, cells->line,
                        "Line %" PRIu64 " has brackets or commas within its names: \"%.*s\". Write "
                        "the neighbours with only spaces between them.",
                        cells->line, QUOTED(cells->text));
            return false;
        }
        if (!cell_check_name(file->run, cells, column) ||
            !builder_add_edge(&file->build, first, name))
            return false;
    }
    return true;
}

dia_status adjlist_parse(reading *file)
{
    if (table_find_layout(file, TABLE_ADJLIST) != DIA_OK)
        return run_status(file->run);
    cell_reader reader;
    uint64_t tails = 0;
    if (table_open(file, &reader, SOURCE_BLOCK) == DIA_OK) {
        while (cells_next(&reader) && take_row(file, &reader.row))
            tails += reader.row.tail != '\0';
    }
    reading_note(file, "Each row was read as a vertex and all its neighbours.");
    if (tails > 0)
        reading_note(file, "The rest of a row from a # or { was ignored, in %" PRIu64 " rows.",
                     tails);
    table_note_comments(file, reader.comments, reader.first_comment);
    cells_close(&reader);
    return run_status(file->run);
}
