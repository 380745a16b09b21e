#include "read/survey.h"

#define SURVEY_BYTES ((size_t)1 << 18)
#define FEWEST_ROWS 4 /* are taken however long they are */
#define LONGEST_CAPTION 4096

/* ---- Taking the rows ---- */

static size_t size_of_copy(const cell_row *cells)
{
    size_t size = cells->count * sizeof(cell) + cells->text.length + 1;
    for (size_t i = 0; i < cells->count; i++)
        size += cells->cells[i].text.length;
    return size;
}

static span copy_span(char **place, span piece)
{
    span copy = {memcpy(*place, piece.text, piece.length), piece.length};
    *place += piece.length;
    return copy;
}

static cell_row copy_row(const cell_row *cells, cell *room)
{
    cell_row copy = *cells;
    char *place = (char *)(room + cells->count);
    for (size_t i = 0; i < cells->count; i++)
        room[i] = (cell){copy_span(&place, cells->cells[i].text), cells->cells[i].quoted};
    copy.cells = room;
    copy.text = copy_span(&place, cells->text);
    return copy;
}

static cell_row keep_row(arena *scratch, const cell_row *cells)
{
    cell *room = arena_new(scratch, size_of_copy(cells), 1);
    return room ? copy_row(cells, room) : (cell_row){0};
}

/* There may be any number of opening comments, so each takes the room of the one before. */
static void take_comment(survey *made, arena *scratch, const cell_row *comment, cell *room)
{
    if (made->all.count > 0) {
        made->late_labels += comment->count == 1;
        return;
    }
    if (comment->line == 1)
        made->banner = keep_row(scratch, comment);
    made->caption =
        size_of_copy(comment) <= LONGEST_CAPTION ? copy_row(comment, room) : (cell_row){0};
}

static char declared_delimiter(const cell_row *first)
{
    span line = first->text;
    if (line.length > 2 && *line.text == '"')
        line = (span){line.text + 1, line.length - 2};
    size_t length = strlen("sep=");
    if (!token_begins(line, "sep=") || line.length == length)
        return '\0';
    for (size_t i = length; i < line.length; i++) {
        if (line.text[i] != line.text[length] && line.text[i] != ' ')
            return '\0';
    }
    return line.text[length];
}

static void take_rows(survey *made, arena *scratch, cell_reader *reader)
{
    cell *caption_room = arena_new(scratch, LONGEST_CAPTION, 1);
    const cell_row *taken = &reader->row;
    size_t bytes = 0;
    while (caption_room && cells_try(reader)) {
        size_t count = made->all.count;
        if (taken->comment) {
            take_comment(made, scratch, taken, caption_room);
        } else if (taken->line == 1 && declared_delimiter(taken)) {
            made->declared = declared_delimiter(taken);
        } else if (count == SURVEY_ROWS || (bytes > SURVEY_BYTES && count >= FEWEST_ROWS)) {
            return;
        } else {
            made->rows[made->all.count++] = keep_row(scratch, taken);
            bytes += taken->text.length + taken->count;
            reader->marked_names = !is_blank(made->delimiter);
        }
    }
    made->broken = reader->fault != NULL;
    made->all.whole = !made->broken;
    made->unended = reader->text.last_unended && reader->text.number == 1;
}

const survey *survey_new(arena *scratch, source *input, char delimiter)
{
    survey *made = arena_new_zeroed(scratch, 1, sizeof *made);
    if (!made)
        return NULL;
    made->all.rows = made->rows;
    made->delimiter = delimiter;
    cell_reader reader;
    if (cells_open(&reader, input, delimiter, SOURCE_BLOCK) == DIA_OK)
        take_rows(made, scratch, &reader);
    cells_close(&reader);
    return run_status(input->run) == DIA_OK ? made : NULL;
}

/* ---- Rows ---- */

size_t grid_count(grid table, row_test *test)
{
    size_t count = 0;
    for (size_t i = 0; i < table.count; i++)
        count += test(&table.rows[i]);
    return count;
}

bool grid_all(grid table, row_test *test)
{
    for (size_t i = 0; i < table.count; i++) {
        if (!test(&table.rows[i]))
            return false;
    }
    return true;
}

size_t grid_width(grid table)
{
    size_t width = 0;
    for (size_t i = 0; i < table.count; i++)
        width = table.rows[i].count > width ? table.rows[i].count : width;
    return width;
}

size_t grid_filled_width(grid table)
{
    size_t width = 0;
    for (size_t i = 0; i < table.count; i++)
        width = table.rows[i].filled > width ? table.rows[i].filled : width;
    return width;
}

bool grid_is_steady(grid table)
{
    for (size_t i = 1; i < table.count; i++) {
        if (table.rows[i].count != table.rows[0].count)
            return false;
    }
    return true;
}

bool row_has(const cell_row *cells, span text)
{
    for (size_t i = 0; i < cells->count; i++) {
        if (span_equals(cells->cells[i].text, text))
            return true;
    }
    return false;
}

bool row_joins_numbers(const cell_row *cells)
{
    return token_is_number(cell_at(cells, 0)) && token_is_number(cell_at(cells, 1));
}

/* ---- Columns ---- */

bool column_has(grid table, size_t column, span text)
{
    for (size_t i = 0; i < table.count; i++) {
        if (span_equals(grid_at(table, i, column), text))
            return true;
    }
    return false;
}

size_t column_distinct(grid table, size_t column)
{
    size_t count = 0;
    for (size_t i = 0; i < table.count; i++)
        count += !column_has(grid_from(table, i + 1), column, grid_at(table, i, column));
    return count;
}

bool columns_share(grid table, size_t one, size_t other)
{
    for (size_t i = 0; i < table.count; i++) {
        span text = grid_at(table, i, one);
        if (text.length > 0 && column_has(table, other, text))
            return true;
    }
    return false;
}

size_t columns_overlap(grid table, size_t one, size_t other)
{
    size_t count = 0;
    for (size_t i = 0; i < table.count; i++) {
        span text = grid_at(table, i, one);
        count += column_has(table, other, text) && !column_has(grid_from(table, i + 1), one, text);
    }
    return count;
}

bool column_has_fraction(grid table, size_t column)
{
    for (size_t i = 0; i < table.count; i++) {
        if (cell_is_fraction(grid_at(table, i, column)))
            return true;
    }
    return false;
}

bool column_is_numeric(grid table, size_t column)
{
    bool any = false;
    for (size_t i = 0; i < table.count; i++) {
        span text = grid_at(table, i, column);
        if (cell_is_number(text))
            any = true;
        else if (!cell_is_missing(text))
            return false;
    }
    return any;
}

bool column_counts_up(grid table, size_t column)
{
    uint64_t first = 0, value;
    for (size_t i = 0; i < table.count; i++) {
        if (!token_integer(grid_at(table, i, column), &value) || (i > 0 && value != first + i))
            return false;
        first = value - i;
    }
    return true;
}
