#include "read/cells.h"

#include "run/memory.h"

#include <inttypes.h>

#define COPY_ROOM (2 * (size_t)DIA_MAX_LINE_BYTES + LINE_PADDING)
#define LONGEST_NUMBER 64

#define UNCLOSED "A quoted cell is never closed. The file may be cut off, or a quote is missing."
#define MISCLOSED "A quoted cell goes on after its closing quote. Double each quote within a cell."

dia_status cells_open(cell_reader *reader, source *input, char delimiter, size_t block_size)
{
    *reader = (cell_reader){.delimiter = delimiter};
    return lines_open(&reader->text, input, block_size);
}

void cells_close(cell_reader *reader)
{
    lines_close(&reader->text);
    memory_free(reader->cells);
    memory_free(reader->copy);
}

/* ---- One cell ---- */

static bool ends_cell(const cell_reader *reader, char byte)
{
    return byte == '\n' || byte == reader->delimiter ||
           (reader->delimiter == BLANKS && byte == '\t');
}

static const char *skip_padding(const cell_reader *reader, const char *at)
{
    while (*at == ' ' || (*at == '\t' && reader->delimiter != '\t'))
        at++;
    return at;
}

static const char *take_bare(const cell_reader *reader, const char *start, cell *taken)
{
    const char *end = start;
    while (!ends_cell(reader, *end))
        end++;
    *taken = (cell){span_trimmed(start, end), false};
    return end;
}

/* RFC 4180 doubles a quote within a cell, and R's write.table puts a backslash before it. */
static bool is_escaped_quote(const cell_reader *reader, const char *at)
{
    if (*at == '"')
        return at[1] == '"';
    return *at == '\\' && at[1] == '"' && is_blank(reader->delimiter) && at[2] != '\n' &&
           at[2] != '\t';
}

/* Copies the text after an opening quote. Returns the place after the closing one, or NULL. */
static const char *copy_quoted(cell_reader *reader, const char *at)
{
    for (size_t room = reader->row.text.length + DIA_MAX_LINE_BYTES; reader->copied < room;) {
        if (is_escaped_quote(reader, at))
            at++;
        else if (*at == '"')
            return at + 1;
        reader->copy[reader->copied++] = *at;
        if (*at++ == '\n') {
            span line;
            if (reader->row.comment || !lines_next(&reader->text, &line))
                break;
            at = line.text;
        }
    }
    reader->fault = UNCLOSED;
    return NULL;
}

/* The next line may take the place of this one, so a row with quotes keeps copies of its cells. */
static const char *take_copy(cell_reader *reader, const char *start, cell *taken)
{
    char *copy = reader->copy + reader->copied;
    if (*start == '"') {
        const char *end = copy_quoted(reader, start + 1);
        if (!end)
            return NULL;
        *taken = (cell){{copy, (size_t)(reader->copy + reader->copied - copy)}, true};
        end = reader->delimiter == BLANKS ? end : skip_padding(reader, end);
        if (ends_cell(reader, *end))
            return end;
        /* As in "Weird Al" Yankovic, the quotes are part of the text, if they hide nothing. */
        if (span_holds(taken->text, reader->delimiter) || span_holds(taken->text, '\n')) {
            reader->fault = MISCLOSED;
            return NULL;
        }
        reader->copied -= taken->text.length;
    }
    const char *end = take_bare(reader, start, taken);
    if (reader->copied + taken->text.length > reader->row.text.length + DIA_MAX_LINE_BYTES) {
        reader->fault = UNCLOSED;
        return NULL;
    }
    taken->text.text = memcpy(copy, taken->text.text, taken->text.length);
    reader->copied += taken->text.length;
    return end;
}

/* ---- One row ---- */

static bool start_copy(cell_reader *reader)
{
    if (!reader->copy)
        reader->copy = memory_new(reader->text.input->run, COPY_ROOM, 1);
    if (!reader->copy)
        return false;
    span *line = &reader->row.text;
    line->text = memcpy(reader->copy, line->text, line->length);
    reader->copied = line->length;
    return true;
}

static bool add_cell(cell_reader *reader, cell taken)
{
    cell_row *made = &reader->row;
    if (made->count == reader->cell_room) {
        if (made->count > DIA_MAX_LINE_BYTES) {
            reader->fault = UNCLOSED;
            return false;
        }
        size_t room = 2 * made->count + 8;
        cell *cells = memory_resize(reader->text.input->run, reader->cells, room, sizeof *cells);
        if (!cells)
            return false;
        made->cells = reader->cells = cells;
        reader->cell_room = room;
    }
    reader->cells[made->count++] = taken;
    if (taken.text.length > 0)
        made->filled = made->count;
    return true;
}

/* NetworkX ends an edge with its attributes, and does not quote the commas among them. */
static bool starts_tail(const cell_reader *reader, const char *at)
{
    const cell_row *made = &reader->row;
    if (reader->delimiter == BLANKS)
        return made->count >= 2 && (*at == '#' || *at == '{');
    return reader->delimiter == ',' && made->count == 2 && *at == '{' &&
           (at[1] == '\'' || at[1] == '}') && span_ends_with(made->text, '}');
}

static bool split(cell_reader *reader, const char *at)
{
    cell_row *made = &reader->row;
    bool quotes = span_holds(made->text, '"');
    if (quotes && !start_copy(reader))
        return false;
    for (;; at++) {
        at = skip_padding(reader, at);
        if (starts_tail(reader, at))
            made->tail = *at;
        if (made->tail || (reader->delimiter == BLANKS && *at == '\n'))
            return true;
        cell taken;
        at = quotes ? take_copy(reader, at, &taken) : take_bare(reader, at, &taken);
        if (!at || !add_cell(reader, taken))
            return false;
        if (*at == '\n')
            return true;
    }
}

static bool is_comment(const cell_reader *reader, span line, const char *start)
{
    if (*start != '#' && *start != '%')
        return false;
    return !reader->marked_names || is_blank(start[1]) || !span_holds(line, reader->delimiter);
}

bool cells_try(cell_reader *reader)
{
    for (span line; !reader->fault && lines_next(&reader->text, &line);) {
        const char *start = skip_padding(reader, line.text);
        bool comment = is_comment(reader, line, start);
        reader->row = (cell_row){
            .cells = reader->cells, .text = line, .line = reader->text.number, .comment = comment};
        if (!split(reader, start + comment) && !(comment && reader->fault))
            return false;
        reader->fault = NULL;
        if (comment || reader->row.filled > 0 || (reader->empty_rows && reader->row.count > 1))
            return true;
    }
    return false;
}

bool cells_next(cell_reader *reader)
{
    const cell_row *taken = &reader->row;
    while (cells_try(reader)) {
        if (!taken->comment)
            return true;
        if (reader->comments++ == 0)
            reader->first_comment = taken->line;
    }
    if (reader->fault)
        run_fail_at(reader->text.input->run, DIA_BAD_INPUT, taken->line,
                    "Line %" PRIu64 ", \"%.*s\": %s", taken->line, QUOTED(taken->text),
                    reader->fault);
    return false;
}

/* ---- What a cell holds ---- */

bool cell_check_name(dia_run *run, const cell_row *cells, size_t column)
{
    span name = cell_at(cells, column);
    bool quoted = column < cells->count && cells->cells[column].quoted;
    const char *fault = quoted ? token_name_fault(name) : token_bare_name_fault(name);
    if (fault)
        run_fail_at(run, DIA_BAD_INPUT, cells->line, "Line %" PRIu64 ", column %zu of \"%.*s\": %s",
                    cells->line, column + 1, QUOTED(cells->text), fault);
    return !fault;
}

bool cell_is_number(span text)
{
    const char *comma = memchr(text.text, ',', text.length);
    if (!comma || text.length > LONGEST_NUMBER)
        return token_is_number(text);
    char pointed[LONGEST_NUMBER];
    memcpy(pointed, text.text, text.length);
    pointed[comma - text.text] = '.';
    return !span_ends_with(text, ',') && token_is_number((span){pointed, text.length});
}

bool cell_is_zero(span text)
{
    for (size_t i = 0; i < text.length && (text.text[i] | ' ') != 'e'; i++) {
        if (text.text[i] >= '1' && text.text[i] <= '9')
            return false;
    }
    return cell_is_number(text);
}

bool cell_is_missing(span text)
{
    return text.length == 0 || span_equals(text, SPAN_OF("NA")) || token_is(text, "#N/A") ||
           span_equals(text, SPAN_OF("NaN")) || span_equals(text, SPAN_OF("nan")) ||
           token_is(text, "null");
}

bool cell_is_fraction(span text)
{
    return cell_is_number(text) && (span_holds(text, '.') || span_holds(text, ',')) &&
           !span_ends_with(text, '0');
}
