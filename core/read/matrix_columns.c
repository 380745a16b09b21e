/* A matrix that has more columns than its labels and then its values: an index or attributes before
 * them, the labels last, or a column of totals. Its first two columns would pass for edges. */
#include "read/table.h"

#define FEWEST_VERTICES 3
#define MOST_BESIDE 8 /* columns on either side of the values */

typedef struct {
    const cell_row *header; /* or NULL */
    size_t shift;           /* 1 if it has no cell above the first column, as R writes it */
    grid body;
    size_t width;
    size_t label, first, end; /* the values are from `first` to before `end` */
    bool totals;
} arrangement;

static span heading_of(const arrangement *parts, size_t column)
{
    return parts->header && column >= parts->shift ? cell_at(parts->header, column - parts->shift)
                                                   : SPAN_OF("");
}

static bool column_is_all(grid body, size_t column, bool (*test)(span text))
{
    for (size_t i = 0; i < body.count; i++) {
        if (!test(grid_at(body, i, column)))
            return false;
    }
    return true;
}

static bool is_zero_or_one(span text)
{
    return matrix_is_value(text) && matrix_is_binary(text);
}

/* ---- Totals ---- */

bool matrix_is_total(span label)
{
    return footer_is_total(label) || token_is(label, "all") || token_is(label, "grand total");
}

/* A vertex may be called Total too, so the rows must add up. Fractions may have been rounded. */
static bool ends_with_totals(const arrangement *parts)
{
    size_t last = parts->width - 1;
    if (!matrix_is_total(heading_of(parts, last)))
        return false;
    for (size_t i = 0; i < parts->body.count; i++) {
        const cell_row *cells = &parts->body.rows[i];
        uint64_t sum = 0, total = 0, value;
        bool whole = token_integer(cell_at(cells, last), &total), any = false;
        for (size_t column = 1; column < last; column++) {
            span text = cell_at(cells, column);
            any |= cell_is_number(text) && !cell_is_zero(text);
            if (token_integer(text, &value))
                sum += value;
            else
                whole &= !cell_is_number(text);
        }
        if (whole ? sum != total : any == cell_is_zero(cell_at(cells, last)))
            return false;
    }
    return true;
}

/* ---- The labels ---- */

/* Returns whether every name in a column is the heading of one from `first` to before `end`. */
static bool heads_columns(const arrangement *parts, size_t column, size_t first, size_t end)
{
    for (size_t i = 0; i < parts->body.count; i++) {
        span label = grid_at(parts->body, i, column);
        size_t found = first;
        while (found < end && !span_equals(heading_of(parts, found), label))
            found++;
        if (label.length == 0 || found == end)
            return false;
    }
    return true;
}

/* Numbers in an index may be headings too, so the labels are the last column that could be. */
static size_t find_labels(const arrangement *parts, bool by_headings)
{
    for (size_t column = parts->end; column-- > 0;) {
        if (column >= MOST_BESIDE && column + MOST_BESIDE < parts->end)
            continue;
        bool words = !column_is_all(parts->body, column, matrix_is_value);
        span title = heading_of(parts, column);
        bool fits = by_headings ? heads_columns(parts, column, 0, parts->end) &&
                                      (words || column == 0 || !matrix_is_value(title))
                                : words;
        if (fits && column_distinct(parts->body, column) == parts->body.count)
            return column;
    }
    return NO_COLUMN;
}

static bool is_index(const arrangement *parts, size_t column)
{
    return column == 0 && ((parts->header && heading_of(parts, 0).length == 0) ||
                           column_counts_up(parts->body, 0));
}

/* ---- The values ---- */

static bool is_attribute(const arrangement *parts, size_t column)
{
    return !column_is_all(parts->body, column, matrix_is_value) &&
           !column_has(parts->body, parts->label, heading_of(parts, column));
}

/* They lie on the wider side of the labels. Where headings confirm those, words may flank them. */
static void find_values(arrangement *parts, bool by_headings)
{
    bool before = 2 * parts->label >= parts->end;
    parts->first = before ? is_index(parts, 0) : parts->label + 1;
    parts->end = before ? parts->label : parts->end;
    for (size_t i = 0; by_headings && i < MOST_BESIDE && parts->first + 1 < parts->end; i++) {
        parts->first += is_attribute(parts, parts->first);
        parts->end -= parts->first < parts->end && is_attribute(parts, parts->end - 1);
    }
}

static bool values_are_all(const arrangement *parts, bool (*test)(span text))
{
    for (size_t column = parts->first; column < parts->end; column++) {
        if (!column_is_all(parts->body, column, test))
            return false;
    }
    return true;
}

static bool is_square(const arrangement *parts)
{
    size_t rows = parts->body.count, columns = parts->end - parts->first;
    return parts->body.whole ? rows == columns : rows <= columns;
}

static bool arrange(arrangement *parts, bool by_headings)
{
    parts->end = parts->width - parts->totals;
    parts->label = find_labels(parts, by_headings);
    if (parts->label == NO_COLUMN)
        return false;
    find_values(parts, by_headings);
    size_t columns = parts->end - parts->first;
    if (columns < FEWEST_VERTICES || (parts->label == 0 && columns + 1 == parts->width))
        return false;
    if (by_headings)
        return heads_columns(parts, parts->label, parts->first, parts->end) &&
               values_are_all(parts, matrix_is_value);
    /* Without headings to confirm them, two columns before the values may be an edge's ends. */
    bool indexed = parts->label == 1 && column_counts_up(parts->body, 0);
    return is_square(parts) && (parts->label == 0 || parts->label + 1 == parts->width || indexed) &&
           values_are_all(parts, columns > WIDEST_EDGE_ROW ? matrix_is_value : is_zero_or_one);
}

/* Without a header, an index stands out only beside zeros and ones. */
static bool arrange_after_index(arrangement *parts)
{
    parts->label = 0;
    parts->first = 1;
    parts->end = parts->width;
    return column_counts_up(parts->body, 0) && is_square(parts) &&
           values_are_all(parts, is_zero_or_one);
}

static bool divide(arrangement *parts, const cell_row *header, grid body)
{
    if (body.count < FEWEST_VERTICES)
        return false;
    *parts = (arrangement){header, .body = body, .width = body.rows[0].count};
    parts->shift = header && header->count + 1 == parts->width;
    if (parts->width <= FEWEST_VERTICES || (header && header->count + parts->shift != parts->width))
        return false;
    /* A delimiter may end every line. */
    parts->width -=
        grid_filled_width(body) < parts->width && heading_of(parts, parts->width - 1).length == 0;
    parts->totals = ends_with_totals(parts);
    /* The last row may hold totals, or be cut off. The parser then says so. */
    const cell_row *last = &body.rows[body.count - 1];
    parts->body.count -=
        last->count < parts->width || (parts->totals && matrix_is_total(cell_at(last, 0)));
    return grid_is_steady(parts->body);
}

static bool lay_out(reading *file, const arrangement *parts)
{
    table_layout *layout = &file->table;
    layout->header_line = parts->header ? parts->header->line : 0;
    layout->first_line = parts->header ? parts->header->line : parts->body.rows->line;
    layout->width = parts->width;
    layout->row_labels = true;
    layout->label_column = parts->label;
    layout->first_value = parts->first;
    layout->first_heading = parts->first - parts->shift;
    layout->value_columns = parts->end - parts->first;
    layout->totals = parts->totals;
    layout->binary = values_are_all(parts, is_zero_or_one);
    reading_note(file,
                 "The rows' labels were read from column %zu, and the matrix from columns %zu to "
                 "%zu.%s",
                 parts->label + 1, parts->first + 1, parts->end,
                 parts->totals ? " Its totals were ignored." : "");
    return true;
}

static bool has_labels_among_values(arrangement *parts)
{
    parts->end = parts->width;
    size_t label = find_labels(parts, true);
    return label != NO_COLUMN && label > 0 && parts->body.count >= FEWEST_VERTICES &&
           !column_is_all(parts->body, label, matrix_is_value);
}

bool matrix_fits_with_more_columns(reading *file, grid all)
{
    arrangement parts;
    choice header = file->options.header;
    if (header != CHOICE_NO && divide(&parts, all.rows, grid_from(all, 1))) {
        if (arrange(&parts, true))
            return lay_out(file, &parts);
        if (arrange(&parts, false) && !header_names_ends(all.rows, (size_t[2]){0}))
            return lay_out(file, &parts);
        if (has_labels_among_values(&parts))
            return table_ask(file, all.rows,
                             "If it is a matrix, move its labels to the first column, and leave "
                             "only numbers after them. If each row is an edge, add columns=1,2.");
    }
    return header != CHOICE_YES && divide(&parts, NULL, all) &&
           (arrange(&parts, false) || arrange_after_index(&parts)) && lay_out(file, &parts);
}
