/* The order in which a plain table's layout is found: delimiter, header, kind, columns. */
#include "read/table.h"

#include "read/aside.h"

bool table_ask(reading *file, const cell_row *cells, const char *readings)
{
    run_fail_at(file->run, DIA_AMBIGUOUS, cells->line,
                "The file can be read in more than one way, from line %" PRIu64 ": \"%.*s\". %s",
                cells->line, QUOTED(cells->text), readings);
    return false;
}

/* ---- Files without a table ---- */

static dia_status refuse_empty(reading *file, const survey *table)
{
    if (table->broken) {
        cell_reader reader;
        if (cells_open(&reader, &file->input, table->delimiter, SOURCE_BLOCK) == DIA_OK) {
            while (cells_next(&reader))
                continue;
        }
        cells_close(&reader);
    }
    return run_fail(file->run, DIA_BAD_INPUT, "%s",
                    table->unended
                        ? "The file is a single line with no edge. " DATA_BINARY_ADVICE
                        : "The file is empty, or holds only comments. Send one edge on each line, "
                          "or {\"edges\": []} for a graph without edges.");
}

static dia_status check_rows(reading *file, const survey *table, table_kind kind)
{
    const cell_row *first = table->rows;
    if (table->all.count == 0)
        return refuse_empty(file, table);
    bool any_length = kind == TABLE_SIF || kind == TABLE_ADJLIST;
    if (table->unended && !any_length && (first->count != 2 || first->tail))
        return run_fail_at(file->run, DIA_BAD_INPUT, 1,
                           "The file is a single line with no line end, and not a pair of names: "
                           "\"%.*s\". Write one edge on each line, and end it. " DATA_BINARY_ADVICE,
                           QUOTED(first->text));
    return DIA_OK;
}

/* ---- The layout ---- */

static bool has_no_quotes(const cell_row *cells)
{
    return !cells->cells[0].quoted && (cells->count < 2 || !cells->cells[1].quoted);
}

static bool has_one_word_names(const cell_row *cells)
{
    return !span_holds(cell_at(cells, 0), ' ') && !span_holds(cell_at(cells, 1), ' ');
}

static bool asks_for_cells(const read_options *options)
{
    return options->delimiter || options->header == CHOICE_YES || options->columns[0] ||
           options->keep_zeros == CHOICE_NO;
}

static bool is_plain_list(const reading *file, const survey *table, const heading *top)
{
    const table_layout *layout = &file->table;
    return is_blank(table->delimiter) && !table->declared && top->body.rows == table->rows &&
           layout->ends[0] == 0 && layout->ends[1] == 1 && layout->weight == NO_COLUMN &&
           !asks_for_cells(&file->options) && grid_all(top->body, has_no_quotes) &&
           grid_all(top->body, has_one_word_names);
}

static bool is_small_square(grid body)
{
    return body.whole && body.count > 2 && body.count == grid_width(body) && grid_is_steady(body) &&
           grid_all(body, row_joins_numbers) && column_is_numeric(body, 2);
}

static void note_heading(reading *file, const survey *table, const heading *top)
{
    const cell_row *caption = &table->caption;
    if (top->titles > 0)
        reading_note(file, "The text above line %" PRIu64 " was skipped as a title: \"%.*s\".",
                     table->rows[top->titles].line, QUOTED(table->rows[0].text));
    if (top->names && !top->names->comment)
        reading_note(file,
                     "Line %" PRIu64 " was taken as the header: \"%.*s\". If it is not one, add "
                     "header=no.",
                     top->names->line, QUOTED(top->names->text));
    if (!top->names && is_small_square(top->body))
        reading_note(file, "The rows were read as edges, though they form a square of numbers. If "
                           "it is an adjacency matrix, add format=matrix.");
    if (!top->names && !is_blank(table->delimiter) && caption->count == file->table.width)
        reading_note(file,
                     "Line %" PRIu64 " and any above it were taken as comments: \"%.*s\". If they "
                     "start with names, put a header above them.",
                     caption->line, QUOTED(caption->text));
}

static table_kind kind_without_header(reading *file, grid body)
{
    if (sif_fits(file, body))
        return TABLE_SIF;
    if (run_status(file->run) == DIA_OK && adjlist_fits(file, body))
        return TABLE_ADJLIST;
    return TABLE_UNKNOWN;
}

/* Where rows begin so, the last is one of them. */
static bool begins_as_footer(const cell_row *cells)
{
    return footer_may_begin(cell_at(cells, 0));
}

static void lay_out_rows(reading *file, const survey *table, table_kind kind)
{
    table_layout *layout = &file->table;
    read_options options = file->options;
    bool lists = kind == TABLE_SIF || kind == TABLE_ADJLIST;
    if ((lists || kind == TABLE_EDGELIST) && options.header == CHOICE_OPEN && !options.columns[0])
        options.header = CHOICE_NO;
    heading top = header_find(table, &options, !file->aside.keep_header);
    if (top.guessed)
        aside_header(file, cell_at(top.names, 0), cell_at(top.names, 1));
    if (top.body.count == 0) {
        if (table->broken)
            refuse_empty(file, table);
        run_fail_at(file->run, DIA_BAD_INPUT, top.names->line,
                    "The table has a header and no rows: \"%.*s\". If that is an edge, add "
                    "header=no.",
                    QUOTED(top.names->text));
        return;
    }
    layout->header_line = top.names && !top.names->comment ? top.names->line : 0;
    layout->first_line = top.body.rows[0].line;
    layout->kind = kind;
    layout->colons = adjlist_has_colons(top.body);
    if (kind == TABLE_UNKNOWN && !top.names && !options.columns[0])
        kind = kind_without_header(file, top.body);
    if (kind != TABLE_SIF && kind != TABLE_ADJLIST && run_status(file->run) == DIA_OK &&
        columns_choose(file, &top) == DIA_OK) {
        bool plain = is_plain_list(file, table, &top);
        layout->words = plain && table->delimiter == BLANKS;
        if (kind == TABLE_UNKNOWN)
            kind = plain ? TABLE_EDGELIST : TABLE_CSV;
    }
    layout->kind = kind;
    if (grid_count(top.body, begins_as_footer) > 0)
        aside_keep_footer(file);
    note_heading(file, table, &top);
}

static void note_delimiter(reading *file)
{
    char delimiter = file->table.delimiter;
    const char *name = delimiter_name(delimiter);
    if (!file->options.delimiter && file->table.kind != TABLE_EDGELIST)
        reading_note(file, "The cells were split as with delimiter=%s.",
                     name ? name : (char[]){delimiter, '\0'});
}

static void lay_out(reading *file, arena *scratch, table_kind kind)
{
    table_layout *layout = &file->table;
    const survey *words = survey_new(scratch, &file->input, BLANKS);
    if (!words || (kind == TABLE_UNKNOWN && lookalike_refuse(file, words) != DIA_OK))
        return;
    *layout = (table_layout){.ends = {0, 1}, .weight = NO_COLUMN, .konect = konect_kind_of(words)};
    if (!asks_for_cells(&file->options) &&
        (kind == TABLE_EDGELIST || (kind == TABLE_UNKNOWN && layout->konect))) {
        layout->kind = TABLE_EDGELIST;
        layout->delimiter = BLANKS;
        layout->words = true;
        return;
    }
    bool blanks = kind == TABLE_EDGELIST && !file->options.delimiter;
    const survey *table = blanks ? words : delimiter_find(file, scratch, words);
    if (!table || check_rows(file, table, kind) != DIA_OK)
        return;
    layout->delimiter = table->delimiter;
    bool may_be_matrix = kind == TABLE_UNKNOWN && !file->options.columns[0];
    if ((may_be_matrix || kind == TABLE_MATRIX) && matrix_fits(file, table, kind == TABLE_MATRIX))
        layout->kind = TABLE_MATRIX;
    else if (run_status(file->run) == DIA_OK)
        lay_out_rows(file, table, kind);
    note_delimiter(file);
}

dia_status table_find_layout(reading *file, table_kind kind)
{
    arena scratch = {.run = file->run};
    if (file->table.kind == TABLE_UNKNOWN)
        lay_out(file, &scratch, kind);
    return arena_release(&scratch);
}

static bool is_kind(reading *file, table_kind kind)
{
    return table_find_layout(file, TABLE_UNKNOWN) == DIA_OK && file->table.kind == kind;
}

bool matrix_sniff(const sample *start, reading *file)
{
    (void)start;
    return is_kind(file, TABLE_MATRIX);
}

bool sif_sniff(const sample *start, reading *file)
{
    (void)start;
    return is_kind(file, TABLE_SIF);
}

bool adjlist_sniff(const sample *start, reading *file)
{
    (void)start;
    return is_kind(file, TABLE_ADJLIST);
}

bool csv_sniff(const sample *start, reading *file)
{
    (void)start;
    return is_kind(file, TABLE_CSV);
}

bool edgelist_sniff(const sample *start, reading *file)
{
    (void)start;
    return is_kind(file, TABLE_EDGELIST);
}

/* ---- For the parsers ---- */

dia_status table_open(reading *file, cell_reader *reader, size_t block_size)
{
    const table_layout *layout = &file->table;
    if (cells_open(reader, &file->input, layout->delimiter, block_size) != DIA_OK)
        return run_status(file->run);
    for (span line; reader->text.number + 1 < layout->first_line;) {
        if (!lines_next(&reader->text, &line))
            break;
    }
    reader->marked_names =
        layout->delimiter == '\t' ? layout->header_line > 0 : layout->delimiter != BLANKS;
    return run_status(file->run);
}

void table_note_comments(reading *file, uint64_t count, uint64_t first_line)
{
    if (count > 0)
        reading_note(file,
                     "Lines among the edges that start with # or %% were taken as comments: "
                     "%" PRIu64 " in all, from line %" PRIu64
                     ". If they start with names, put those in double quotes.",
                     count, first_line);
}

void table_note_ignored_columns(reading *file)
{
    const size_t *ends = file->table.ends;
    if (ends[0] == 0 && ends[1] == 1)
        reading_note(file, "Only the first two columns were read. The others, such as weights or "
                           "times, were ignored.");
    else
        reading_note(file, "The ends were read from columns %zu and %zu. The others were ignored.",
                     ends[0] + 1, ends[1] + 1);
}

/* Some files list each edge in both directions, and declare it once, so more is no fault. */
void table_note_shortfall(reading *file, uint64_t declared, uint64_t listed)
{
    if (declared > listed)
        reading_note(file,
                     "A comment declares %" PRIu64 " edges, but the file lists %" PRIu64
                     ". It may be cut off.",
                     declared, listed);
}

static span prefixed(char *room, char prefix, span label)
{
    *room = prefix;
    memcpy(room + 1, label.text, label.length);
    return (span){room, label.length + 1};
}

bool table_add_crossing(reading *file, span row_label, span column_label)
{
    char u[DIA_MAX_NAME_BYTES], v[DIA_MAX_NAME_BYTES];
    if (row_label.length >= sizeof u || column_label.length >= sizeof v) {
        run_fail(file->run, DIA_BAD_INPUT,
                 "A name in a bipartite table must be shorter than %d bytes. Use shorter names.",
                 DIA_MAX_NAME_BYTES);
        return false;
    }
    if (row_label.length == 0)
        return builder_add_vertex(&file->build, prefixed(v, 'c', column_label));
    if (column_label.length == 0)
        return builder_add_vertex(&file->build, prefixed(u, 'r', row_label));
    return builder_add_edge(&file->build, prefixed(u, 'r', row_label),
                            prefixed(v, 'c', column_label));
}
