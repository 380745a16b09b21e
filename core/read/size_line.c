#include "read/size_line.h"

#include <stdarg.h>
#include <stdio.h>

#define ROOM_FOR_COMMENTS 1e6 /* bytes */
#define LONGEST_MARKED_LINE 128

static bool is_konect(span head)
{
    if (!token_begins(head, "%"))
        return false;
    span kind = row_split(head.text + 1).fields[0];
    return token_is(kind, "sym") || token_is(kind, "asym") || token_is(kind, "bip");
}

char size_line_mark(span line)
{
    return (char)(memchr(line.text, ';', line.length)   ? ';'
                  : memchr(line.text, ',', line.length) ? ','
                                                        : '\0');
}

static void blank_out(char *line, char mark)
{
    for (; *line != '\n'; line++) {
        if (*line == mark)
            *line = ' ';
    }
}

size_t size_line_of(const sample *start, const reading *file, uint64_t sizes[MOST_SIZES])
{
    const read_options *options = &file->options;
    bool table = options->delimiter || options->header != CHOICE_OPEN || options->columns[0];
    if (start->row_count == 0 || table || is_konect(start->head))
        return 0;
    span line = start->rows[0].line;
    char copy[LONGEST_MARKED_LINE + LINE_PADDING], mark = size_line_mark(line);
    if (mark && line.length <= LONGEST_MARKED_LINE) {
        line.text = memcpy(copy, line.text, line.length + 1);
        blank_out(copy, mark);
    }
    return range_integers(&(range){.at = line.text}, sizes, MOST_SIZES);
}

bool size_line_next_row(range *ids, char *mark)
{
    while (range_next_row(ids)) {
        if (*mark == ' ')
            *mark = size_line_mark(ids->line);
        if (*mark)
            blank_out(ids->text.next - ids->line.length - 1, *mark);
        if (range_has_field(ids))
            return true;
    }
    return false;
}

const char *size_line_edge_advice(char mark)
{
    return mark ? "If it is an edge, add header=no." : "If it is an edge, add format=edgelist.";
}

bool size_line_is_outgrown(const sample *start, const reading *file, uint64_t rows)
{
    size_t longest = 0;
    for (size_t i = 0; i < start->row_count; i++)
        longest = start->rows[i].line.length > longest ? start->rows[i].line.length : longest;
    double most = 2.0 * (double)rows * (double)(longest + strlen("\r\n")) + ROOM_FOR_COMMENTS;
    return (double)source_size_guess(&file->input) > most;
}

static size_t count_fields_left(range *ids)
{
    size_t count = 0;
    for (; range_has_field(ids) && *ids->at != '#'; count++)
        range_field(ids);
    return count;
}

/* A file may be cut off within its last line. */
static bool is_unended_last_line(const range *ids)
{
    return ids->text.last_unended;
}

sized_rows size_line_test(reading *file, uint64_t first_bound, uint64_t second_bound,
                          uint64_t count)
{
    range ids = {.file = file};
    char mark = ' ';
    sized_rows rows = {.fit = range_open(&ids) && size_line_next_row(&ids, &mark)};
    size_t steady = 0;
    while (rows.fit && size_line_next_row(&ids, &mark)) {
        uint64_t u = 0, v = 0;
        bool pair = range_integer(&ids, &u) && range_integer(&ids, &v);
        if (!pair && is_unended_last_line(&ids) && !range_has_field(&ids))
            break;
        size_t more = count_fields_left(&ids);
        if (rows.count++ == 0)
            steady = more;
        uint64_t larger = u > v ? u : v;
        rows.largest = larger > rows.largest ? larger : rows.largest;
        rows.zero |= u == 0 || v == 0;
        rows.names_count |= u == count || v == count;
        rows.fit = pair && u <= first_bound && v <= second_bound && more == steady &&
                   !(rows.names_count && rows.count > count);
    }
    rows.weighted = steady > 0;
    rows.fit &= range_close(&ids) == DIA_OK;
    return rows;
}

void size_line_note(const sample *start, reading *file, uint64_t vertices, uint64_t edges)
{
    if (vertices < 2 || vertices > DIA_MAX_VERTICES || edges > vertices * (vertices - 1) / 2)
        return;
    reading_note(file,
                 "Line %" PRIu64 ", \"%.*s\", was read as an edge, but may give the numbers of "
                 "vertices and edges, as in METIS and ORCA. If so, %s.",
                 start->first_line, QUOTED(start->rows[0].line),
                 edges == 0 ? "add format=orca" : "the file is cut off: send all of it");
}

bool size_line_ask(const sample *start, reading *file, const char *readings, ...)
{
    char message[RUN_ERROR_SIZE];
    va_list values;
    va_start(values, readings);
    vsnprintf(message, sizeof message, readings, values);
    va_end(values);
    run_fail_at(file->run, DIA_AMBIGUOUS, start->first_line,
                "Line %" PRIu64 ", \"%.*s\", may give the numbers of vertices and edges. %s",
                start->first_line, QUOTED(start->rows[0].line), message);
    return false;
}
