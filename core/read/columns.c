/* Which columns of a table hold the ends of its edges. */
#include "read/table.h"

#define FEWEST_COUNTED_ROWS 5 /* fewer may count up by chance */
#define MOST_COLUMNS 256      /* more are the row of a matrix */
#define UNIX_TIME_DIGITS 9
#define MOST_COMPARED 16 /* columns, in the search for other vertices */

#define NAME_THE_ENDS "Name the two columns with the ends, or number them, as in columns=1,2."

static bool is_fraction(span text)
{
    return cell_is_number(text) && (span_holds(text, '.') || span_holds(text, ',')) &&
           !span_ends_with(text, '0');
}

static bool has_fraction(grid body, size_t column)
{
    for (size_t i = 0; i < body.count; i++) {
        if (is_fraction(grid_at(body, i, column)))
            return true;
    }
    return false;
}

/* ---- A header that is one cell short ---- */

static bool is_short(const heading *top)
{
    return top->names && top->names->count + 1 == grid_filled_width(top->body) &&
           grid_is_steady(top->body);
}

/* R writes the names of rows without a heading, and people add weights without one. */
static bool has_row_names(const heading *top)
{
    grid body = top->body;
    if (column_distinct(body, 0) < body.count)
        return false;
    size_t last = top->names->count;
    return (top->names->cells[0].quoted && body.rows[0].cells[0].quoted) ||
           (column_counts_up(body, 0) &&
            (!column_is_numeric(body, last) || !column_is_numeric(body, 1) ||
             (body.count >= FEWEST_COUNTED_ROWS && !has_fraction(body, last))));
}

static bool may_have_row_names(const heading *top)
{
    return column_is_numeric(top->body, 0) && column_distinct(top->body, 0) == top->body.count;
}

/* ---- The user's choice ---- */

static size_t chosen_column(reading *file, const heading *top, const char *name, size_t shift)
{
    uint64_t number = 0;
    if (token_integer((span){name, strlen(name)}, &number) && number >= 1 &&
        number <= file->table.width)
        return number - 1;
    size_t column = top->names ? header_column(top->names, name) : NO_COLUMN;
    if (column != NO_COLUMN)
        return column + shift;
    const cell_row *first = top->names ? top->names : top->body.rows;
    run_fail_at(file->run, DIA_BAD_INPUT, first->line,
                "The table has no column \"%.*s\": it begins \"%.*s\". In columns, give two of its "
                "headings, or two numbers from 1 to %zu.",
                QUOTED_BYTES, name, QUOTED(first->text), file->table.width);
    return NO_COLUMN;
}

static void take_chosen(reading *file, const heading *top, size_t shift)
{
    size_t *ends = file->table.ends;
    for (size_t end = 0; end < 2; end++)
        ends[end] = chosen_column(file, top, file->options.columns[end], shift);
    if (ends[0] == ends[1])
        run_fail(file->run, DIA_INVALID, "The option columns names one column twice. Name two.");
}

/* ---- Without a known pair of headings ---- */

static bool is_node_table(const cell_row *names, size_t first)
{
    static const char *const KEYS[] = {"id", "name", "node", "suid"};
    static const char *const TRAITS[] = {"label", "name", "group", "shared name", "degree"};
    bool keyed = false;
    for (size_t i = 0; i < sizeof KEYS / sizeof *KEYS; i++)
        keyed |= token_is(cell_at(names, first), KEYS[i]);
    for (size_t i = 0; keyed && i < sizeof TRAITS / sizeof *TRAITS; i++) {
        size_t column = header_column(names, TRAITS[i]);
        if (column != NO_COLUMN && column != first)
            return true;
    }
    return false;
}

/* Where the second column counts up too, or the third has fractions, it is a weighted path. */
static bool has_row_numbers(grid body)
{
    if (body.count < FEWEST_COUNTED_ROWS || grid_filled_width(body) < 3 ||
        !column_counts_up(body, 0))
        return false;
    bool fraction = cell_is_number(grid_at(body, 0, 2)) && span_holds(grid_at(body, 0, 2), '.');
    return span_equals(grid_at(body, 0, 0), grid_at(body, 0, 1)) ||
           !(fraction || has_fraction(body, 2) || column_counts_up(body, 1));
}

/* A weight may equal a vertex's number by chance, so columns of numbers prove nothing. */
static bool has_vertices_in(grid body, size_t first, size_t column)
{
    if (column_is_numeric(body, column))
        return column == first + 2 && !column_is_numeric(body, first + 1) &&
               column_is_numeric(body, first) && columns_share(body, column, first);
    return columns_share(body, column, first) || columns_share(body, column, first + 1);
}

/* "2020-01-31" or "12:30" */
static bool starts_with_time(const cell_row *cells)
{
    span text = cell_at(cells, 0);
    size_t marks = 0;
    for (size_t i = 0; i < text.length; i++)
        marks += text.text[i] == '-' || text.text[i] == '/' || text.text[i] == ':';
    return marks >= 2 && *text.text >= '0' && *text.text <= '9' && cells->filled > 2;
}

/* Unix time has nine digits or more. A long id may too, but would not stand beside short ones. */
static bool starts_with_unix_time(const cell_row *cells)
{
    return cell_at(cells, 0).length >= UNIX_TIME_DIGITS && cells->filled > 2 &&
           cell_at(cells, 1).length < UNIX_TIME_DIGITS &&
           cell_at(cells, 2).length < UNIX_TIME_DIGITS && row_joins_numbers(cells);
}

/* Lists of contacts put the time first, and then two numbered people. */
static bool has_time_before_ends(const heading *top, size_t first)
{
    static const char *const TIMES[] = {"t", "time", "timestamp", "date", "day", "year"};
    bool timed = grid_all(top->body, starts_with_unix_time) && columns_share(top->body, 1, 2);
    for (size_t i = 0; top->names && i < sizeof TIMES / sizeof *TIMES; i++)
        timed |= token_is(cell_at(top->names, first), TIMES[i]);
    return timed && grid_filled_width(top->body) > first + 2;
}

static bool has_other_ends(const reading *file, const heading *top, size_t first)
{
    grid body = top->body;
    bool words = false;
    for (size_t column = first + 2; column < grid_filled_width(body) && column < MOST_COMPARED;
         column++) {
        bool listed = !top->names && is_blank(file->table.delimiter);
        if ((column == first + 2 || !listed) && has_vertices_in(body, first, column))
            return true;
        words |= !listed && !column_is_numeric(body, column);
    }
    return (words || grid_all(body, starts_with_time)) && !columns_share(body, first, first + 1);
}

static bool has_value_for_second_name(grid body, size_t first)
{
    size_t values = 0;
    for (size_t i = 0; i < body.count; i++)
        values += is_fraction(grid_at(body, i, first + 1)) && !is_fraction(grid_at(body, i, first));
    return 2 * values > body.count && !columns_share(body, first, first + 1);
}

static bool has_spaced_name_before_attributes(const cell_row *cells)
{
    return cells->tail == '{' && cells->count > 2 && !row_joins_numbers(cells);
}

static bool is_tuple(const cell_row *cells)
{
    span first = cell_at(cells, 0);
    return !cells->cells[0].quoted && token_begins(first, "(") && !span_holds(first, ')');
}

static bool is_dimacs_edge(const cell_row *cells)
{
    return cells->count > 2 && token_is(cell_at(cells, 0), "e") &&
           token_is_number(cell_at(cells, 1));
}

/* As ends, such cells would make a graph of two vertices. */
static bool starts_with_zeros_and_ones(const cell_row *cells)
{
    for (size_t column = 0; column < 3; column++) {
        span text = cell_at(cells, column);
        if (!cell_is_number(text) || !matrix_is_binary(text))
            return false;
    }
    return cells->filled > 3;
}

/* Returns the readings to ask about, or NULL if the ends are plainly `first` and the next. */
static const char *doubt_about(const reading *file, const heading *top, size_t first)
{
    grid body = top->body;
    if (grid_all(body, is_tuple))
        return "The names, or the edges, seem to be tuples, whose commas also split cells. Number "
               "the vertices, or send JSON. To take the cells as they are, add columns=1,2.";
    if (grid_count(body, has_spaced_name_before_attributes) > 0)
        return "The names seem to hold spaces: write the file with commas or tabs between the "
               "cells. " AS_EDGELIST_ADVICE;
    if (grid_all(body, is_dimacs_edge))
        return "If it is DIMACS without its first line, add columns=2,3. " AS_EDGELIST_ADVICE;
    if (first == 0 && has_row_numbers(body))
        return "If the first column holds row numbers, add columns=2,3. If it holds vertices, add "
               "columns=1,2, or format=adjlist if all the others are their neighbours.";
    if (file->table.width > MOST_COLUMNS && !top->names)
        return "If the rows are those of a matrix, add format=matrix. " NAME_THE_ENDS;
    if (body.count > 2 && grid_all(body, starts_with_zeros_and_ones))
        return "If it is a matrix, leave only its labels and its numbers, and add "
               "format=matrix. " NAME_THE_ENDS;
    if (has_value_for_second_name(body, first))
        return "It seems to hold a value for each vertex: send the table of edges, or add "
               "format=matrix if it is a matrix. If the values are names, add columns=1,2.";
    if (!has_other_ends(file, top, first) && !has_time_before_ends(top, first))
        return NULL;
    return top->names ? "More than two columns may hold vertices. " NAME_THE_ENDS
                      : "The third column may hold vertices too. Add columns=1,2 or columns=2,3 "
                        "for the two with the ends, format=sif if the second is a relation, or "
                        "format=adjlist if a vertex is followed by its neighbours.";
}

static void guess(reading *file, const heading *top, size_t shift)
{
    const cell_row *names = top->names;
    bool index = names && names->filled > 2 &&
                 (cell_at(names, 0).length == 0 || token_is(cell_at(names, 0), "Unnamed: 0"));
    size_t first = shift > 0 || index;
    file->table.ends[0] = first;
    file->table.ends[1] = first + 1;
    if (names && is_node_table(names, index)) {
        run_fail_at(file->run, DIA_BAD_INPUT, names->line,
                    "The file is a node table, which lists vertices and no edges: \"%.*s\". Send "
                    "the edge table. If two of these columns are ends, name them in columns.",
                    QUOTED(names->text));
        return;
    }
    bool settled = file->table.kind == TABLE_EDGELIST || grid_filled_width(top->body) < 2;
    const char *doubt = settled ? NULL : doubt_about(file, top, first);
    if (doubt)
        table_ask(file, names ? names : top->body.rows, doubt);
}

/* ---- The weight ---- */

static void choose_weight(reading *file, const heading *top, size_t shift)
{
    table_layout *layout = &file->table;
    if (file->options.keep_zeros == CHOICE_YES)
        return;
    /* R lists every pair of a cross table, with its "Freq". */
    static const char *const WEIGHTS[] = {"weight", "value", "freq"};
    size_t column = NO_COLUMN;
    for (size_t i = 0; top->names && column == NO_COLUMN && i < sizeof WEIGHTS / sizeof *WEIGHTS;
         i++)
        column = header_column(top->names, WEIGHTS[i]);
    if (column != NO_COLUMN && column + shift != layout->ends[0] &&
        column + shift != layout->ends[1]) {
        layout->weight = column + shift;
    } else if (file->options.keep_zeros == CHOICE_NO) {
        column = (layout->ends[0] > layout->ends[1] ? layout->ends[0] : layout->ends[1]) + 1;
        while (column < layout->width && !column_is_numeric(top->body, column))
            column++;
        if (column < layout->width)
            layout->weight = column;
        else
            run_fail(file->run, DIA_BAD_INPUT,
                     "The table has no column of weights after its ends, so zeros=drop does not "
                     "apply. Leave it out, or head a column \"weight\".");
    }
}

dia_status columns_choose(reading *file, const heading *top)
{
    table_layout *layout = &file->table;
    size_t shift = is_short(top) && has_row_names(top);
    layout->width = top->names ? top->names->count + is_short(top) : grid_width(top->body);
    if (file->options.columns[0]) {
        take_chosen(file, top, shift);
    } else if (is_short(top) && !shift && may_have_row_names(top)) {
        table_ask(file, top->names,
                  "The header is one cell short. If the rows start with their own numbers, as R "
                  "writes them, add columns=2,3. If they start with the ends, add columns=1,2.");
    } else if (top->names && header_names_ends(top->names, layout->ends)) {
        layout->ends[0] += shift;
        layout->ends[1] += shift;
    } else if (top->names && cytoscape_columns(top->names, top->body, layout->ends)) {
        layout->joined = true;
    } else {
        guess(file, top, shift);
    }
    if (run_status(file->run) == DIA_OK)
        choose_weight(file, top, shift);
    return run_status(file->run);
}
