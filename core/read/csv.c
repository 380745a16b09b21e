/* Tables with an edge in each row, as spreadsheets, pandas and R write them. All threads split the
 * rows while these are simple; from the first that is not, one thread reads them cell by cell. */
#include "read/pieces.h"
#include "read/table.h"

typedef struct {
    reading *file;
    table_layout layout;
    cell_reader reader;
    name_list headings; /* of the two ends, if there is a header */
    line_tally seen;
    uint64_t zeros, repeated_headers, short_rows, first_short_row;
} parser;

static bool is_header_again(const parser *table, span u, span v)
{
    return table->headings.count == 2 && span_equals(u, name_list_get(&table->headings, 0)) &&
           span_equals(v, name_list_get(&table->headings, 1));
}

/* ---- Simple rows ---- */

/* Returns the first byte from `at` on that is `mark`, or is a quote, a blank or anything else but
 * printable ASCII. `marks` has that mark in each byte. */
static inline const char *skip_ordinary(const char *at, uint64_t marks)
{
    const uint64_t ones = 0x0101010101010101U;
    for (;; at += sizeof(uint64_t)) {
        uint64_t word;
        memcpy(&word, at, sizeof word);
        word = le64toh(word);
        uint64_t others = ((word - '#' * ones) | word | ((word ^ marks) - ones)) & (ones << 7);
        if (others)
            return at + __builtin_ctzll(others) / 8;
    }
}

/* Takes a cell that has no quotes but around it, and returns its end; or else NULL. */
static const char *take_unusual_cell(const char *start, char delimiter, span *text)
{
    bool quoted = *start == '"';
    const char *end = start + quoted;
    while (*end != '\n' && *end != '"' && (quoted || *end != delimiter))
        end++;
    if (!quoted) {
        *text = span_trimmed(start, end);
        return *end == '"' ? NULL : end;
    }
    *text = (span){start + 1, (size_t)(end - start - 1)};
    return *end == '"' && end[-1] != '\\' && (end[1] == delimiter || end[1] == '\n') ? end + 1
                                                                                     : NULL;
}

/* Returns the end of the row if it is a whole, sound edge on one line, and otherwise NULL. */
static inline const char *split_simple(const parser *table, const char *at, span ends[2])
{
    const table_layout *layout = &table->layout;
    char delimiter = layout->delimiter;
    uint64_t marks = (unsigned char)delimiter * 0x0101010101010101U;
    for (size_t column = 0;; column++) {
        const char *end = skip_ordinary(at, marks);
        span text = {at, (size_t)(end - at)};
        bool plain = *end == delimiter || *end == '\n';
        if (!plain && !(end = take_unusual_cell(at, delimiter, &text)))
            return NULL;
        if (column == 0 && !plain && (*text.text == '#' || *text.text == '%'))
            return NULL;
        if (column == layout->ends[0] || column == layout->ends[1]) {
            if ((!plain || text.length - 1 >= DIA_MAX_NAME_BYTES) && token_bare_name_fault(text))
                return NULL;
            ends[column == layout->ends[1]] = text;
        } else if (column == layout->weight && cell_is_zero(text)) {
            return NULL;
        }
        if (*end == '\n')
            return column + 1 == layout->width ? end : NULL;
        at = end + 1;
    }
}

static const char *split_piece(const void *context, span text, edge_batch *batch, line_tally *seen)
{
    const parser *table = context;
    const char *at = text.text, *stop = at + text.length;
    uint64_t taken = 0;
    for (; at < stop; taken++) {
        span ends[2] = {{at, 0}, {at, 0}};
        const char *end = at;
        if (*at != '\n' &&
            (*at == '#' || *at == '%' || !(end = split_simple(table, at, ends)) ||
             is_header_again(table, ends[0], ends[1]) || !edge_batch_add(batch, ends[0], ends[1])))
            break;
        at = end + 1;
    }
    *seen = (line_tally){.lines = taken};
    return at;
}

/* ---- Any row ---- */

static bool fail_short(const parser *table, const cell_row *cells)
{
    run_fail_at(table->file->run, DIA_BAD_INPUT, cells->line,
                "Line %" PRIu64 " has only %s: \"%.*s\". The file may be cut off. Complete the "
                "row or remove it; or add format=adjlist if a name alone is a vertex, or give the "
                "right delimiter.",
                cells->line, cells->count == 1 ? "one name" : "some of its cells",
                QUOTED(cells->text));
    return false;
}

static bool check_width(parser *table, const cell_row *cells)
{
    const table_layout *layout = &table->layout;
    reading *file = table->file;
    if (cells->count <= layout->ends[0] || cells->count <= layout->ends[1])
        return fail_short(table, cells);
    bool fewer = cells->count + (cells->tail == '{') < layout->width;
    bool more = cells->filled > layout->width;
    if (file->options.columns[0] || (layout->kind == TABLE_EDGELIST && file->format_named) ||
        (!fewer && !more))
        return true;
    if (fewer && table->reader.text.last_unended)
        return fail_short(table, cells);
    if (fewer && layout->delimiter != BLANKS && layout->ends[0] + layout->ends[1] == 1) {
        if (table->short_rows++ == 0)
            table->first_short_row = cells->line;
        return true;
    }
    run_fail_at(file->run, DIA_AMBIGUOUS, cells->line,
                "Line %" PRIu64 " has %zu columns, and the table has %zu: \"%.*s\". If a name "
                "holds the delimiter, put it in double quotes. If a vertex is followed by all its "
                "neighbours, add format=adjlist. To read the ends all the same, add "
                "columns=%zu,%zu.",
                cells->line, cells->count, layout->width, QUOTED(cells->text), layout->ends[0] + 1,
                layout->ends[1] + 1);
    return false;
}

static bool find_ends(const parser *table, const cell_row *cells, span ends[2])
{
    const table_layout *layout = &table->layout;
    dia_run *run = table->file->run;
    if (!layout->joined)
        return cell_check_name(run, cells, layout->ends[0]) &&
               cell_check_name(run, cells, layout->ends[1]);
    const char *fault =
        "The edge's name is not \"SOURCE (INTERACTION) TARGET\". Export the network "
        "from Cytoscape as SIF or GraphML.";
    if (cytoscape_split(ends[0], ends[1], ends) && !(fault = token_name_fault(ends[0])))
        fault = token_name_fault(ends[1]);
    if (fault)
        run_fail_at(run, DIA_BAD_INPUT, cells->line, "Line %" PRIu64 ", \"%.*s\": %s", cells->line,
                    QUOTED(cells->text), fault);
    return !fault;
}

static bool take_row(parser *table, const cell_row *cells)
{
    reading *file = table->file;
    const table_layout *layout = &table->layout;
    span ends[2] = {cell_at(cells, layout->ends[0]), cell_at(cells, layout->ends[1])};
    if (is_header_again(table, ends[0], ends[1])) {
        table->repeated_headers++;
        return true;
    }
    if (!check_width(table, cells) || !find_ends(table, cells, ends))
        return false;
    span u = ends[0], v = ends[1];
    table->seen.more_columns |= cells->filled > 2 || cells->tail == '{';
    if (layout->weight == NO_COLUMN || !cell_is_zero(cell_at(cells, layout->weight)))
        return builder_add_edge(&file->build, u, v);
    if (file->options.keep_zeros == CHOICE_OPEN)
        return table_ask(file, cells,
                         "This row's weight is 0. If such rows are not edges, add zeros=drop. If "
                         "they are, add zeros=keep.");
    table->zeros++;
    return builder_add_vertex(&file->build, u) && builder_add_vertex(&file->build, v);
}

/* ---- The file ---- */

/* Files that were joined repeat their header. One that does not name the ends may be an edge. */
static dia_status keep_headings(parser *table)
{
    reading *file = table->file;
    cell_reader reader;
    if (cells_open(&reader, &file->input, table->layout.delimiter, SOURCE_BLOCK) == DIA_OK) {
        while (cells_try(&reader) && reader.row.line < table->layout.header_line)
            continue;
        size_t ends[2];
        bool known = run_status(file->run) == DIA_OK && header_names_ends(&reader.row, ends);
        for (size_t end = 0; known && end < 2; end++)
            name_list_add(&table->headings, cell_at(&reader.row, ends[end]));
    }
    cells_close(&reader);
    return run_status(file->run);
}

static void add_notes(const parser *table)
{
    reading *file = table->file;
    if (table->layout.joined)
        reading_note(
            file,
            "The ends were read from the edges' names in column %zu, as Cytoscape writes them.",
            table->layout.ends[0] + 1);
    else if (table->seen.more_columns || table->layout.width > 2)
        table_note_ignored_columns(file);
    if (table->zeros > 0)
        reading_note(file, "Rows with 0 in column %zu were not taken as edges: %" PRIu64 " in all.",
                     table->layout.weight + 1, table->zeros);
    if (table->repeated_headers > 0)
        reading_note(file, "Rows that repeat the header were skipped: %" PRIu64 " in all.",
                     table->repeated_headers);
    if (table->short_rows > 0)
        reading_note(file,
                     "Rows with fewer cells than the others were read as edges: %" PRIu64
                     " in all, from line %" PRIu64 ".",
                     table->short_rows, table->first_short_row);
    table_note_comments(file, table->reader.comments, table->reader.first_comment);
}

static void take_rows(parser *table)
{
    reading *file = table->file;
    const table_layout *layout = &table->layout;
    cell_reader *reader = &table->reader;
    if (table_open(file, reader, pieces_block_size(&file->input)) != DIA_OK)
        return;
    bool simple = layout->delimiter != BLANKS && !layout->joined &&
                  layout->ends[0] < layout->width && layout->ends[1] < layout->width;
    if (!simple || pieces_take(file, &reader->text, split_piece, table, &table->seen)) {
        while (cells_next(reader) && take_row(table, &reader->row))
            continue;
    }
    add_notes(table);
}

dia_status csv_parse(reading *file)
{
    if (table_find_layout(file, TABLE_CSV) != DIA_OK)
        return run_status(file->run);
    if (konect_is_special(file))
        return konect_parse(file);
    parser table = {.file = file, .layout = file->table};
    if (name_list_open(&table.headings, file->run) == DIA_OK &&
        (table.layout.header_line == 0 || keep_headings(&table) == DIA_OK))
        take_rows(&table);
    cells_close(&table.reader);
    name_list_close(&table.headings);
    return run_status(file->run);
}
