/* Signs that the first two columns of a table, whose headings name no ends, are not its edges. */
#include "read/table.h"

#include <stdio.h>

#define MOST_COLUMNS 256 /* more are the row of a matrix */
#define UNIX_TIME_DIGITS 9
#define MOST_COMPARED 16 /* columns, in the search for other vertices */
#define FEWEST_SHARED 8  /* names; fewer may stand in two columns by chance */
#define MOST_OFFERED 4   /* pairs of columns, in one message */

#define NAME_THE_ENDS "Name the two columns with the ends, or number them, as in columns=1,2."

/* ---- The signs ---- */

/* Where the second column counts up too, or the third has fractions, it is a weighted path. */
static bool has_row_numbers(grid body)
{
    if (body.count < FEWEST_COUNTED_ROWS || grid_filled_width(body) < 3 ||
        !column_counts_up(body, 0))
        return false;
    bool fraction = cell_is_number(grid_at(body, 0, 2)) && span_holds(grid_at(body, 0, 2), '.');
    return span_equals(grid_at(body, 0, 0), grid_at(body, 0, 1)) ||
           !(fraction || column_has_fraction(body, 2) || column_counts_up(body, 1));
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

static size_t count_repeated_pairs(grid body, size_t first)
{
    size_t repeats = 0;
    for (size_t i = 0; i < body.count; i++) {
        size_t j = 0;
        while (!span_equals(grid_at(body, j, first), grid_at(body, i, first)) ||
               !span_equals(grid_at(body, j, first + 1), grid_at(body, i, first + 1)))
            j++;
        repeats += j < i;
    }
    return repeats;
}

/* Weights are less varied than vertices, or lie elsewhere, or now and then equal their row's end.
 */
static bool look_like_ends(grid body, size_t column)
{
    for (size_t i = 0; i < body.count; i++) {
        if (span_equals(grid_at(body, i, column), grid_at(body, i, column + 1)))
            return false;
    }
    size_t shared = columns_overlap(body, column, column + 1);
    if (shared < FEWEST_SHARED)
        return false;
    size_t names = column_distinct(body, column);
    return 4 * shared >= names && 2 * column_distinct(body, column + 1) >= names;
}

/* A time, a record's number or a weight is seldom a name of the next column. A layer is, but it has
 * few values, and as an end it would make the same edges again and again. */
static bool has_tag_before_ends(grid body, size_t first)
{
    if (grid_filled_width(body) < first + 3 || !look_like_ends(body, first + 1))
        return false;
    size_t tags = column_distinct(body, first);
    return tags >= FEWEST_SHARED ? 4 * columns_overlap(body, first, first + 1) < tags
                                 : 4 * count_repeated_pairs(body, first) >= body.count;
}

static bool is_paired_elsewhere(const cell_row *names, size_t first)
{
    size_t partner = headings_partner(names, first);
    return partner != first + 1 &&
           (partner != NO_COLUMN || headings_partner(names, first + 1) != NO_COLUMN);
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
    words &= !top->names || headings_partner(top->names, first) != first + 1;
    return (words || grid_all(body, starts_with_time)) && !columns_share(body, first, first + 1);
}

static bool has_value_for_second_name(grid body, size_t first)
{
    size_t values = 0;
    for (size_t i = 0; i < body.count; i++)
        values += cell_is_fraction(grid_at(body, i, first + 1)) &&
                  !cell_is_fraction(grid_at(body, i, first));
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

static bool is_two_long_rows(grid body)
{
    return body.whole && body.count == 2 && grid_is_steady(body) &&
           grid_filled_width(body) > WIDEST_EDGE_ROW && grid_all(body, row_joins_numbers);
}

/* ---- The questions ---- */

/* Returns the readings to ask about, or NULL if the table seems to have an edge in each row. */
static const char *doubt_about_rows(const reading *file, const heading *top, size_t first)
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
    if (is_two_long_rows(body) && !top->names)
        return "If each column is an edge, as in an edge_index, transpose it. If the rows are "
               "those of a matrix, add format=matrix. If they are two edges, add columns=1,2.";
    if (file->table.width > MOST_COLUMNS && !top->names)
        return "If the rows are those of a matrix, add format=matrix. " NAME_THE_ENDS;
    if (body.count > 2 && grid_all(body, starts_with_zeros_and_ones))
        return "If it is a matrix, leave only its labels and its numbers, and add "
               "format=matrix. " NAME_THE_ENDS;
    if (has_value_for_second_name(body, first))
        return "It seems to hold a value for each vertex: send the table of edges, or add "
               "format=matrix if it is a matrix. If the values are names, add columns=1,2.";
    return NULL;
}

/* Returns false if no headings stand in pairs. */
static bool offer_pairs(reading *file, const cell_row *names)
{
    char readings[MOST_OFFERED * 96] = "";
    size_t offered = 0, used = 0;
    for (size_t column = 0; column + 1 < names->filled && offered < MOST_OFFERED; column++) {
        size_t partner = headings_partner(names, column);
        if (partner != NO_COLUMN)
            used += (size_t)snprintf(readings + used, sizeof readings - used, "%s columns=%zu,%zu",
                                     offered++ ? ", or" : "Some headings come in pairs. Add",
                                     column + 1, partner + 1);
    }
    snprintf(readings + used, sizeof readings - used, ", or the headings of the two ends.");
    return offered > 0 && !table_ask(file, names, readings);
}

static void ask_for_ends(reading *file, const heading *top)
{
    if (!top->names)
        table_ask(file, top->body.rows,
                  "The third column may hold vertices too. Add columns=1,2 or columns=2,3 or "
                  "columns=1,3 for the two with the ends, format=sif if the second is a relation, "
                  "or format=adjlist if a vertex is followed by its neighbours.");
    else if (!offer_pairs(file, top->names))
        table_ask(file, top->names, "More than two columns may hold vertices. " NAME_THE_ENDS);
}

void doubts_raise(reading *file, const heading *top, size_t first)
{
    const char *doubt = doubt_about_rows(file, top, first);
    if (doubt)
        table_ask(file, top->names ? top->names : top->body.rows, doubt);
    else if (has_other_ends(file, top, first) || has_time_before_ends(top, first) ||
             has_tag_before_ends(top->body, first) ||
             (top->names && is_paired_elsewhere(top->names, first)))
        ask_for_ends(file, top);
}
