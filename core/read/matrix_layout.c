/* Telling an adjacency matrix from a table of edges, and finding its labels. */
#include "read/aside.h"
#include "read/table.h"

#define FEWEST_ROWS 3 /* fewer are zeros and ones by chance */
#define MOST_TITLES 8

bool matrix_is_value(span text)
{
    return cell_is_number(text) || cell_is_missing(text) || token_is(text, "true") ||
           token_is(text, "false");
}

/* NumPy writes 1 as 1.000000000000000000e+00. */
bool matrix_is_binary(span text)
{
    if (text.length > 0 && *text.text == '1') {
        span rest = {text.text + 1, text.length - 1};
        return rest.length == 0 || (strchr(".,", *rest.text) && cell_is_zero(rest) &&
                                    !span_holds(rest, '-') && span_ends_with(rest, '0'));
    }
    return !cell_is_number(text) || cell_is_zero(text);
}

static bool all_values(grid body, size_t first_column, bool (*test)(span text))
{
    for (size_t i = 0; i < body.count; i++) {
        for (size_t column = first_column; column < body.rows[i].count; column++) {
            if (!test(grid_at(body, i, column)))
                return false;
        }
    }
    return true;
}

static bool is_symmetric(grid body, size_t first_column)
{
    for (size_t i = 0; i < body.count; i++) {
        for (size_t j = 0; j < i; j++) {
            if (!span_equals(grid_at(body, i, first_column + j),
                             grid_at(body, j, first_column + i)))
                return false;
        }
    }
    return body.count >= FEWEST_ROWS;
}

/* One way to divide a table into labels and values. */
typedef struct {
    const cell_row *header; /* or NULL */
    grid body;
    bool row_labels, corner;
    size_t columns; /* of values */
    bool binary, square;
    bool spoilt; /* by words among the values, at which the parser will stop */
} division;

static bool labels_agree(const division *parts)
{
    cell_row labels = {parts->header->cells + parts->corner, .count = parts->columns};
    for (size_t i = 0; i < parts->body.count; i++) {
        if (!row_has(&labels, grid_at(parts->body, i, 0)))
            return false;
    }
    return parts->body.count > 1;
}

static size_t count_words(grid body, size_t first_column)
{
    size_t count = 0;
    for (size_t i = 0; i < body.count; i++) {
        for (size_t column = first_column; column < body.rows[i].count; column++)
            count += !matrix_is_value(grid_at(body, i, column));
    }
    return count;
}

static bool divide(division *parts, const cell_row *header, grid body, bool row_labels)
{
    if (body.count == 0)
        return false;
    /* A delimiter may end every line. */
    size_t width = body.rows[0].count;
    if (body.rows[0].filled < width && grid_filled_width(body) < width &&
        (!header || header->filled < header->count))
        width--;
    if (width < 2U + row_labels)
        return false;
    *parts = (division){header, body, row_labels, .columns = width - row_labels};
    parts->corner = header && row_labels && header->filled == width;
    parts->binary = all_values(body, row_labels, matrix_is_value) &&
                    all_values(body, row_labels, matrix_is_binary);
    parts->square = body.whole ? body.count == parts->columns : body.count <= parts->columns;
    size_t words = count_words(body, row_labels);
    parts->spoilt = words > 0;
    if (header && header->filled != parts->columns + parts->corner)
        return false;
    /* A column of words is a table's, but a few among a wide square of numbers are slips. */
    bool headed =
        header && row_labels && (cell_at(header, 0).length == 0 || column_is_numeric(body, 1));
    return words == 0 || (headed && labels_agree(parts)) ||
           (parts->square && parts->columns > WIDEST_EDGE_ROW && 2 * words < body.count);
}

/* Only the last row may be short, in a file that is cut off. The parser then says so. */
static bool is_even(const division *parts)
{
    grid body = parts->body;
    body.count -= body.count >= FEWEST_ROWS;
    return grid_is_steady(body);
}

static bool stands_out(const division *parts)
{
    return (parts->binary && parts->columns >= FEWEST_ROWS && parts->body.count >= FEWEST_ROWS) ||
           (parts->square && parts->columns > WIDEST_EDGE_ROW);
}

static bool has_distinct_cells(const cell_row *cells)
{
    for (size_t i = 1; i < cells->filled && i < SURVEY_ROWS; i++) {
        if (row_has(&(cell_row){cells->cells, .count = i}, cell_at(cells, i)))
            return false;
    }
    return true;
}

static bool is_all_values(const cell_row *cells)
{
    return all_values((grid){cells, 1, false}, 0, matrix_is_value);
}

static bool counts_across(const cell_row *cells)
{
    uint64_t first = 0, number;
    token_integer(cell_at(cells, 0), &first);
    for (size_t column = 0; column < cells->filled; column++) {
        if (!token_integer(cell_at(cells, column), &number) || number != first + column)
            return false;
    }
    return first <= 1 && cells->filled > 2;
}

static bool fits_both_labels(const division *parts, bool named)
{
    const cell_row *header = parts->header;
    bool open_corner = !parts->corner || cell_at(header, 0).length == 0;
    bool numbered = column_is_numeric(parts->body, 0);
    if (named)
        return open_corner || (!is_all_values(header) && (!numbered || labels_agree(parts)));
    if (!is_even(parts) || column_distinct(parts->body, 0) < parts->body.count)
        return false;
    if ((!open_corner && is_all_values(header)) || (parts->spoilt && numbered && !parts->square))
        return false;
    if (open_corner && !numbered && column_has(parts->body, 0, cell_at(header, parts->corner)))
        return true;
    if (labels_agree(parts) && (open_corner || parts->square || !numbered))
        return !numbered || stands_out(parts) ||
               (parts->square && (parts->binary || is_symmetric(parts->body, 1)));
    return (stands_out(parts) && (open_corner || !numbered)) ||
           (open_corner && parts->corner && !numbered &&
            (parts->binary || parts->square || parts->columns > 2));
}

static bool find_header(division *parts, grid all, const reading *file, bool named)
{
    const cell_row *header = all.rows;
    grid body = grid_from(all, 1);
    bool told = file->options.header == CHOICE_YES;
    size_t ends[2];
    if (file->options.header == CHOICE_NO || !(told || has_distinct_cells(header)))
        return false;
    if (divide(parts, header, body, true) && fits_both_labels(parts, named) &&
        (named || !header_names_ends(header, ends) || labels_agree(parts) ||
         (parts->binary && parts->square && stands_out(parts))))
        return true;
    if (!divide(parts, header, body, false) ||
        !(told || counts_across(header) || !is_all_values(header)))
        return false;
    return named || (is_even(parts) && parts->square && stands_out(parts) &&
                     (parts->binary || !header_names_ends(header, ends)));
}

static bool find_no_header(division *parts, grid all, bool named)
{
    if (divide(parts, NULL, all, false))
        return named || (is_even(parts) && stands_out(parts));
    return divide(parts, NULL, all, true) &&
           (named || (is_even(parts) && stands_out(parts) && column_distinct(all, 0) == all.count));
}

static bool ends_with_its_sum(const cell_row *cells)
{
    uint64_t sum = 0, value = 0;
    for (size_t column = 0; column < cells->filled; column++) {
        if (!token_integer(cell_at(cells, column), &value) || value > UINT32_MAX)
            return false;
        sum += value;
    }
    return sum == 2 * value;
}

/* Without labels, nothing names them totals, and they would be read as one more vertex. */
static bool has_bare_sums(const division *parts)
{
    return !parts->header && !parts->row_labels && !parts->binary &&
           grid_all(parts->body, ends_with_its_sum);
}

static bool fits_plainly(reading *file, grid all, bool named)
{
    division parts;
    if (!find_header(&parts, all, file, named) &&
        (file->options.header == CHOICE_YES || !find_no_header(&parts, all, named))) {
        if (named)
            run_fail_at(file->run, DIA_BAD_INPUT, all.rows->line,
                        "The table from line %" PRIu64 " is not a matrix: \"%.*s\". It must hold "
                        "only numbers, but for a first row and a first column of labels.",
                        all.rows->line, QUOTED(all.rows->text));
        return false;
    }
    if (!named && has_bare_sums(&parts))
        return table_ask(file, all.rows,
                         "If it is a matrix whose last column holds the sums of the rows, remove "
                         "those, and any row of sums. If they are weights, add format=matrix.");
    table_layout *layout = &file->table;
    layout->header_line = parts.header ? parts.header->line : 0;
    layout->first_line = all.rows->line;
    layout->width = parts.columns + parts.row_labels;
    layout->row_labels = parts.row_labels;
    layout->first_value = parts.row_labels;
    layout->value_columns = parts.columns;
    layout->first_heading = parts.corner;
    layout->binary = parts.binary;
    layout->symmetric = is_symmetric(parts.body, parts.row_labels);
    return true;
}

/* Excel puts a row of two cells above a pivot table. */
static bool is_title(const cell_row *cells)
{
    return (cells->filled == 1 && !cell_is_number(cell_at(cells, 0))) ||
           (cells->filled == 2 && token_is(cell_at(cells, 1), "Column Labels"));
}

bool matrix_fits(reading *file, const survey *table, bool named)
{
    grid all = table->all;
    while (all.count > 1 && all.rows < table->rows + MOST_TITLES && is_title(all.rows))
        all = grid_from(all, 1);
    if (!matrix_fits_with_more_columns(file, all) &&
        (run_status(file->run) != DIA_OK || !fits_plainly(file, all, named)))
        return false;
    if (all.rows > table->rows)
        reading_note(file, "The text above line %" PRIu64 " was skipped as a title: \"%.*s\".",
                     all.rows->line, QUOTED(table->rows[0].text));
    /* The row of a vertex that is called Total is no footer. */
    if (!file->table.totals && footer_is_total(cell_at(all.rows, all.rows->filled - 1)))
        aside_keep_footer(file);
    return true;
}
