/* Adjacency matrices, with or without labels. Any cell that is not zero or empty is an edge. A
 * first pass takes the labels, which decide whether rows and columns are the same vertices. */
#include "read/table.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#define NEARLY_FULL 0.9 /* of the cells; such a matrix may hold distances or correlations */

typedef enum {
    BY_LABEL,     /* a row or column is the vertex that its label names */
    AS_ROWS,      /* the columns are the rows' vertices, in order */
    AS_COLUMNS,   /* and the other way round */
    AS_TWO_SIDES, /* of a bipartite graph, where a label may stand for a vertex on each */
} pairing;

typedef struct {
    reading *file;
    size_t columns;
    name_list row_labels, column_labels; /* their numbers from 1, where the file has none */
    pairing pairs;
    bool binary, bipartite;
    uint64_t last_line, rows_taken, entries, missing;
} parser;

/* ---- The labels ---- */

static bool add_number(name_list *labels)
{
    char digits[24];
    int length = snprintf(digits, sizeof digits, "%zu", labels->count + 1);
    return name_list_add(labels, (span){digits, (size_t)length});
}

static bool add_label(name_list *labels, const cell_row *cells, size_t column)
{
    return cell_check_name(labels->run, cells, column) &&
           name_list_add(labels, cell_at(cells, column));
}

static bool take_header(parser *matrix, const cell_row *cells)
{
    for (size_t i = 0; i < matrix->columns; i++) {
        if (!add_label(&matrix->column_labels, cells, i + matrix->file->table.first_heading))
            return false;
    }
    return true;
}

static bool take_label(parser *matrix, const cell_row *cells)
{
    const table_layout *layout = &matrix->file->table;
    if (cells->line == layout->header_line)
        return take_header(matrix, cells);
    if (cells->filled == 0 && matrix->row_labels.count >= matrix->columns)
        return true;
    if (layout->totals && matrix->row_labels.count == matrix->columns &&
        matrix_is_total(cell_at(cells, layout->label_column)))
        return true;
    if (cells->count < layout->width || cells->filled > layout->width) {
        run_fail_at(matrix->file->run, DIA_BAD_INPUT, cells->line,
                    "Line %" PRIu64 " has %zu cells, and the matrix has %zu in each row: \"%.*s\". "
                    "The file may be cut off. If it is not a matrix, name its format.",
                    cells->line, cells->count, layout->width, QUOTED(cells->text));
        return false;
    }
    matrix->last_line = cells->line;
    return layout->row_labels ? add_label(&matrix->row_labels, cells, layout->label_column)
                              : add_number(&matrix->row_labels);
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* Returns the labels in order, for memory_free. Fails the run if one comes twice. */
static const char **sort_labels(const name_list *labels)
{
    const char **sorted = (const char **)memory_new(labels->run, labels->count + 1, sizeof *sorted);
    if (!sorted)
        return NULL;
    for (size_t i = 0; i < labels->count; i++)
        sorted[i] = name_list_get(labels, i).text;
    qsort((void *)sorted, labels->count, sizeof *sorted, compare_names);
    for (size_t i = 1; i < labels->count; i++) {
        if (strcmp(sorted[i - 1], sorted[i]) == 0)
            run_fail(labels->run, DIA_BAD_INPUT,
                     "The matrix has the label \"%.*s\" twice on one side. Give each row and each "
                     "column its own. If each row is an edge, add columns=1,2.",
                     QUOTED_BYTES, sorted[i]);
    }
    return sorted;
}

static size_t count_shared_labels(const parser *matrix)
{
    const char **rows = sort_labels(&matrix->row_labels);
    const char **columns = sort_labels(&matrix->column_labels);
    size_t shared = 0;
    for (size_t i = 0; rows && columns && i < matrix->row_labels.count; i++)
        shared += bsearch((const void *)&rows[i], (const void *)columns, matrix->columns,
                          sizeof *columns, compare_names) != NULL;
    memory_free((void *)rows);
    memory_free((void *)columns);
    return shared;
}

/* R makes "East.Asia" of "East Asia" and "X7" of "7", and calls unnamed columns V1, V2 and so on.
 */
static bool stands_for(span column, span label, size_t index)
{
    uint64_t number;
    bool lettered = *column.text == 'V' || *column.text == 'X';
    span rest = {column.text + lettered, column.length - lettered};
    if (lettered && token_integer(rest, &number) && number == index + 1)
        return true;
    if (*column.text == 'X' && rest.length == label.length)
        column = rest;
    for (size_t i = 0; i < label.length && column.length == label.length; i++) {
        if (column.text[i] != label.text[i] &&
            (column.text[i] != '.' || isalnum((unsigned char)label.text[i])))
            return false;
    }
    return column.length == label.length;
}

static bool columns_stand_for_rows(const parser *matrix)
{
    for (size_t i = 0; i < matrix->columns; i++) {
        if (!stands_for(name_list_get(&matrix->column_labels, i),
                        name_list_get(&matrix->row_labels, i), i))
            return false;
    }
    return true;
}

/* ---- Pairing rows with columns ---- */

static void ask(const parser *matrix, const char *doubt)
{
    run_fail_at(matrix->file->run, DIA_AMBIGUOUS, matrix->last_line,
                "The matrix ends on line %" PRIu64 " with %zu rows and %zu columns. %s To read the "
                "rows and the columns as the two sides of a bipartite graph, add format=matrix.",
                matrix->last_line, matrix->row_labels.count, matrix->columns, doubt);
}

/* With labels on both sides, sniffing has tried whether the rows add up. */
static void ask_about_totals(const parser *matrix)
{
    const table_layout *layout = &matrix->file->table;
    const name_list *labels = layout->row_labels ? &matrix->row_labels : &matrix->column_labels;
    span last = name_list_get(labels, labels->count - 1);
    if (!matrix->file->format_named && !layout->binary && !layout->totals && matrix_is_total(last))
        run_fail_at(matrix->file->run, DIA_AMBIGUOUS, matrix->last_line,
                    "The matrix's last label is \"%.*s\". If its last row and column hold totals, "
                    "remove them. If that is a vertex, add format=matrix.",
                    QUOTED(last));
}

static void pair_up(parser *matrix)
{
    const table_layout *layout = &matrix->file->table;
    size_t rows = matrix->row_labels.count, shared = count_shared_labels(matrix);
    bool labelled = layout->row_labels && layout->header_line;
    if (rows == matrix->columns && shared == rows)
        return;
    if (rows == matrix->columns && (!labelled || columns_stand_for_rows(matrix))) {
        matrix->pairs = layout->row_labels ? AS_ROWS : AS_COLUMNS;
        if (!labelled)
            ask_about_totals(matrix);
        return;
    }
    matrix->bipartite = true;
    matrix->pairs = labelled && shared == 0 ? BY_LABEL : AS_TWO_SIDES;
    if (matrix->file->format_named)
        return;
    if (rows < matrix->columns && (layout->symmetric || (labelled && shared == rows)))
        ask(matrix, "It seems to be cut off: send all of it.");
    else if (labelled && (rows == matrix->columns || shared > 0))
        ask(matrix, "Their labels differ: if they are the same vertices, label them alike.");
    else if (!labelled && !layout->binary)
        ask(matrix, "If each row is an edge, add columns=1,2.");
}

/* ---- The entries ---- */

static span row_name(const parser *matrix, size_t index)
{
    return name_list_get(matrix->pairs == AS_COLUMNS ? &matrix->column_labels : &matrix->row_labels,
                         index);
}

static span column_name(const parser *matrix, size_t index)
{
    return name_list_get(matrix->pairs == AS_ROWS ? &matrix->row_labels : &matrix->column_labels,
                         index);
}

/* Either name may be empty, to add the other alone. */
static bool add(const parser *matrix, span u, span v)
{
    builder *build = &matrix->file->build;
    if (matrix->pairs == AS_TWO_SIDES)
        return table_add_crossing(matrix->file, u, v);
    if (u.length == 0 || v.length == 0)
        return builder_add_vertex(build, u.length > 0 ? u : v);
    return builder_add_edge(build, u, v);
}

static void add_vertices(const parser *matrix)
{
    bool sound = true;
    for (size_t i = 0; sound && i < matrix->row_labels.count; i++)
        sound = add(matrix, row_name(matrix, i), SPAN_OF(""));
    for (size_t i = 0; sound && matrix->bipartite && i < matrix->columns; i++)
        sound = add(matrix, SPAN_OF(""), column_name(matrix, i));
}

static bool take_entries(parser *matrix, const cell_row *cells)
{
    reading *file = matrix->file;
    if (cells->line == file->table.header_line || matrix->rows_taken == matrix->row_labels.count)
        return true;
    span name = row_name(matrix, matrix->rows_taken++);
    for (size_t i = 0; i < matrix->columns; i++) {
        span value = cell_at(cells, i + file->table.first_value);
        if (value.length == 0 || (value.length == 1 && *value.text == '0') || cell_is_zero(value) ||
            token_is(value, "false"))
            continue;
        if (cell_is_missing(value)) {
            matrix->missing++;
            continue;
        }
        if (!cell_is_number(value) && !token_is(value, "true")) {
            run_fail_at(file->run, DIA_BAD_INPUT, cells->line,
                        "Line %" PRIu64 " has \"%.*s\" where the matrix needs a number. Write 0 "
                        "for no edge. If each row is an edge, add columns=1,2.",
                        cells->line, QUOTED(value));
            return false;
        }
        if (matrix->binary && !matrix_is_binary(value))
            return table_ask(file, cells,
                             "The rows above hold only zeros and ones. If it is a matrix, add "
                             "format=matrix. If each row is an edge, add columns=1,2.");
        matrix->entries++;
        if (!add(matrix, name, column_name(matrix, i)))
            return false;
    }
    return true;
}

static void pass_over(parser *matrix, bool (*visit)(parser *matrix, const cell_row *cells))
{
    cell_reader reader;
    if (table_open(matrix->file, &reader, SOURCE_BLOCK) == DIA_OK) {
        /* Without a label, the row of a vertex that has no edges may be all empty cells. */
        reader.empty_rows = !matrix->file->table.row_labels;
        while (cells_next(&reader) && visit(matrix, &reader.row))
            continue;
    }
    if (visit == take_entries)
        table_note_comments(matrix->file, reader.comments, reader.first_comment);
    cells_close(&reader);
}

static void add_notes(const parser *matrix)
{
    reading *file = matrix->file;
    const table_layout *layout = &file->table;
    double rows = (double)matrix->row_labels.count;
    reading_note(file, "Every cell that is not zero or empty was taken as an edge, whatever its "
                       "value and direction.");
    if (matrix->bipartite)
        reading_note(file,
                     "The %zu rows and %zu columns were read as the two sides of a bipartite "
                     "graph, which has no diamonds.%s",
                     matrix->row_labels.count, matrix->columns,
                     matrix->pairs == AS_TWO_SIDES ? " Their names begin with r and c." : "");
    else if (!layout->row_labels && !layout->header_line)
        reading_note(file, "The matrix has no labels, so its vertices are numbered from 1.");
    else if (matrix->pairs != BY_LABEL)
        reading_note(file, "The columns were matched to the rows by their order.");
    if (matrix->missing > 0)
        reading_note(file, "Cells such as NA were taken as no edge: %" PRIu64 " in all.",
                     matrix->missing);
    if (!matrix->bipartite && !layout->binary &&
        (double)matrix->entries >= NEARLY_FULL * rows * (rows - 1))
        reading_note(file, "Nearly every cell is an edge. If these are distances or correlations, "
                           "set the weak ones to 0: a complete graph has no induced diamond.");
}

dia_status matrix_parse(reading *file)
{
    if (table_find_layout(file, TABLE_MATRIX) != DIA_OK)
        return run_status(file->run);
    parser matrix = {.file = file, .columns = file->table.value_columns};
    name_list_open(&matrix.row_labels, file->run);
    name_list_open(&matrix.column_labels, file->run);
    if (run_status(file->run) == DIA_OK)
        pass_over(&matrix, take_label);
    while (run_status(file->run) == DIA_OK && matrix.column_labels.count < matrix.columns)
        add_number(&matrix.column_labels);
    if (run_status(file->run) == DIA_OK)
        pair_up(&matrix);
    if (run_status(file->run) == DIA_OK) {
        matrix.binary = matrix.pairs == AS_TWO_SIDES && !file->format_named;
        add_vertices(&matrix);
        pass_over(&matrix, take_entries);
        add_notes(&matrix);
    }
    name_list_close(&matrix.row_labels);
    name_list_close(&matrix.column_labels);
    return run_status(file->run);
}
