#include "read/layouts.h"

#include "read/header.h"

#define FEWEST_COUNTED_ROWS 5 /* fewer may count up by chance */
#define WIDEST_EDGE_ROW 4     /* two ends, a weight and a time */
#define FEWEST_ANSWERS 4      /* fewer rows may name each other by chance */
#define MOST_RELATIONS 8      /* in the middle column of SIF */

typedef bool row_test(const row *split);

static size_t count_rows(const sample *start, row_test *test)
{
    size_t count = 0;
    for (size_t i = 0; i < start->row_count; i++)
        count += test(&start->rows[i]);
    return count;
}

static bool all_rows(const sample *start, row_test *test)
{
    return count_rows(start, test) == start->row_count;
}

/* Returns whether `name` stands in a column, within the first `rows` rows. */
static bool column_has(const sample *start, size_t column, size_t rows, span name)
{
    for (size_t i = 0; i < rows; i++) {
        if (span_equals(start->rows[i].fields[column], name))
            return true;
    }
    return false;
}

static size_t count_distinct(const sample *start, size_t column)
{
    size_t count = 0;
    for (size_t i = 0; i < start->row_count; i++)
        count += !column_has(start, column, i, start->rows[i].fields[column]);
    return count;
}

static bool holds(span piece, char byte)
{
    return memchr(piece.text, byte, piece.length) != NULL;
}

static bool ends_with(span piece, char byte)
{
    return piece.length > 0 && piece.text[piece.length - 1] == byte;
}

static bool joins_numbers(const row *split)
{
    return token_is_number(split->fields[0]) && token_is_number(split->fields[1]);
}

/* ---- Cells that do not end at a blank ---- */

static bool holds_delimiter(span piece)
{
    return holds(piece, ',') || holds(piece, ';') || holds(piece, '|');
}

static bool has_delimiter(const row *split)
{
    return holds_delimiter(split->line);
}

/* Sequence databases write names such as sp|P04637|P53_HUMAN. */
static bool is_barred_name(span name)
{
    return holds(name, '|') && *name.text != '|' && !ends_with(name, '|');
}

static bool has_delimiter_in_a_name(const row *split)
{
    const span *field = split->fields;
    return (holds_delimiter(field[0]) || holds_delimiter(field[1])) &&
           !(is_barred_name(field[0]) && is_barred_name(field[1]));
}

static bool is_delimited(const sample *start)
{
    return 10 * count_rows(start, has_delimiter) >= 9 * start->row_count &&
           2 * count_rows(start, has_delimiter_in_a_name) >= start->row_count;
}

static bool has_quoted_name(const row *split)
{
    return *split->fields[0].text == '"' || *split->fields[1].text == '"';
}

static bool has_quotes(const sample *start)
{
    return count_rows(start, has_quoted_name) > 0;
}

static bool tab_between(const char *from, const char *to)
{
    return holds((span){from, (size_t)(to - from)}, '\t');
}

/* A cell between tabs goes on past a space, and NetworkX's {attributes} follow the second name.
 * Numbers are spared, since some lists put a tab between the ends and a space before the weight,
 * or the other way round. */
static bool has_split_cell(const row *split)
{
    const span *field = split->fields;
    if (split->columns < 3 || joins_numbers(split))
        return false;
    if (split->tail == '{' && !holds(split->line, '\t'))
        return true;
    if (tab_between(field[0].text, field[1].text))
        return !tab_between(field[1].text, field[2].text);
    return tab_between(field[1].text, split->line.text + split->line.length);
}

static bool has_spaces_in_cells(const sample *start)
{
    return count_rows(start, has_split_cell) > 0;
}

/* ---- Matrices and lists of neighbours ---- */

/* NumPy writes 1 as 1.000000000000000000e+00. */
static bool is_zero_or_one(span cell)
{
    return (*cell.text == '0' || *cell.text == '1') &&
           (cell.length == 1 ||
            (cell.text[1] == '.' && strspn(cell.text + 1, ".0e+") == cell.length - 1));
}

/* The first cell may be a label, if enough others follow. */
static bool is_zeros_and_ones(const row *split)
{
    const char *cursor = split->line.text;
    for (size_t column = 0; column < split->columns; column++) {
        bool label = column == 0 && split->columns > 3;
        if (!is_zero_or_one(next_field(&cursor, &(bool){true})) && !label)
            return false;
    }
    return split->columns >= 3;
}

static bool is_matrix(const sample *start)
{
    size_t columns = start->rows[0].columns, rows = start->row_count;
    bool square = start->whole ? rows == columns : rows <= columns;
    return (rows >= 3 && all_rows(start, is_zeros_and_ones)) ||
           (square && columns > WIDEST_EDGE_ROW && all_rows(start, joins_numbers));
}

static bool counts_up(const sample *start, size_t column)
{
    uint64_t first = 0, value;
    token_integer(start->rows[0].fields[column], &first);
    for (size_t i = 0; i < start->row_count; i++) {
        if (!token_integer(start->rows[i].fields[column], &value) || value != first + i)
            return false;
    }
    return true;
}

/* Where the second column counts up too, or the third has fractions, it is a weighted path. */
static bool has_row_numbers(const sample *start)
{
    const row *top = &start->rows[0];
    if (start->row_count < FEWEST_COUNTED_ROWS || top->columns < 3 || !counts_up(start, 0))
        return false;
    bool fraction = token_is_number(top->fields[2]) && holds(top->fields[2], '.');
    return span_equals(top->fields[0], top->fields[1]) || !(fraction || counts_up(start, 1));
}

/* "1: 2" and "e 1 2" put a mark where a name is due, and so does NetworkX's multiline list. */
static bool is_marked(const row *split)
{
    return ends_with(split->fields[0], ':') ||
           (split->columns > 2 && token_is(split->fields[0], "e") &&
            token_is_number(split->fields[1]));
}

static bool has_attributes_for_a_name(const row *split)
{
    return token_is(split->fields[1], "{}") || token_begins(split->fields[1], "{'");
}

static bool has_marks(const sample *start)
{
    return all_rows(start, is_marked) || count_rows(start, has_attributes_for_a_name) > 0;
}

static bool is_name_and_number(const row *split)
{
    return split->columns == 2 && token_is_number(split->fields[1]);
}

/* "# a", and then a neighbour and a weight on each line. */
static bool is_lgl(const sample *start)
{
    return start->caption.columns == 1 && start->late_labels > 0 &&
           all_rows(start, is_name_and_number);
}

static bool is_name_and_fraction(const row *split)
{
    const span *field = split->fields;
    return is_name_and_number(split) && !holds(field[0], '.') && holds(field[1], '.') &&
           !ends_with(field[1], '0');
}

static bool has_values_for_second_names(const sample *start)
{
    return 2 * count_rows(start, is_name_and_fraction) > start->row_count;
}

static bool row_has(const row *split, span name)
{
    const char *cursor = split->line.text;
    for (size_t column = 0; column < split->columns; column++) {
        if (span_equals(next_field(&cursor, &(bool){true}), name))
            return true;
    }
    return false;
}

/* Returns whether the third column names rows, and these all name their namers in turn. */
static bool third_column_is_mutual(const sample *start)
{
    size_t answered = 0;
    for (size_t i = 0; i < start->row_count; i++) {
        for (size_t other = 0; other < start->row_count; other++) {
            if (other == i || !span_equals(start->rows[i].fields[2], start->rows[other].fields[0]))
                continue;
            if (!row_has(&start->rows[other], start->rows[i].fields[0]))
                return false;
            answered++;
        }
    }
    return answered >= FEWEST_ANSWERS;
}

static bool is_all_integers(const row *split)
{
    return strspn(split->line.text, "0123456789 \t") == split->line.length;
}

/* The lists of a regular graph are all as long, but no vertex leads two of them. */
static bool has_lists_of_one_length(const sample *start)
{
    bool wide = start->rows[0].columns > WIDEST_EDGE_ROW && start->row_count >= FEWEST_COUNTED_ROWS;
    return all_rows(start, is_all_integers) && count_distinct(start, 0) == start->row_count &&
           (wide || third_column_is_mutual(start));
}

/* A weight may equal a vertex's number by chance, so rows of numbers prove nothing. */
static bool has_vertices_in_third_column(const sample *start)
{
    for (size_t i = 0; i < start->row_count; i++) {
        const span *field = start->rows[i].fields;
        if (field[2].length == 0 || (token_is_number(field[1]) && token_is_number(field[2])))
            continue;
        if (column_has(start, 0, start->row_count, field[2]) ||
            column_has(start, 1, start->row_count, field[2]))
            return true;
    }
    return false;
}

static bool has_word_between_like_names(const row *split)
{
    const span *field = split->fields;
    return split->columns > 2 && !token_is_number(field[1]) &&
           token_is_number(field[0]) == token_is_number(field[2]);
}

static bool has_relations_in_second_column(const sample *start)
{
    if (!all_rows(start, has_word_between_like_names))
        return false;
    size_t relations = count_distinct(start, 1);
    return relations <= MOST_RELATIONS && 2 * relations <= count_distinct(start, 2);
}

static const layout LAYOUTS[] = {
    {is_delimited, "a table with commas, semicolons or bars between its cells",
     "Put a space or tab between the two names instead, and # before any header, or send JSON."},
    {has_quotes, "a table with quoted cells",
     "Remove the quotation marks, and any spaces within names, or send JSON."},
    {has_spaces_in_cells, "a table whose names hold spaces",
     "Replace the spaces within names, or send JSON."},
    {header_leads, "a table under a header row",
     "Start the header with #, and keep the ends in the first two columns."},
    {header_comment_moves_ends, "a table whose header puts the ends in later columns",
     "Move them to the first two."},
    {is_matrix, "an adjacency matrix", CONVERT_ADVICE},
    {has_row_numbers, "an adjacency list, or a table with row numbers", CONVERT_ADVICE},
    {has_lists_of_one_length, "an adjacency list", CONVERT_ADVICE},
    {is_lgl, "LGL, with a vertex above each list of its neighbours", CONVERT_ADVICE},
    {has_values_for_second_names, "a table with a value for each vertex",
     "Send the table of edges."},
    {has_marks, "an adjacency list, or DIMACS without its first line", CONVERT_ADVICE},
    {has_vertices_in_third_column, "SIF or an adjacency list, with vertices in the third column",
     CONVERT_ADVICE},
    {has_relations_in_second_column, "SIF, with a relation between the two names", CONVERT_ADVICE},
};

const layout *layout_of(const sample *start)
{
    for (size_t i = 0; i < sizeof LAYOUTS / sizeof *LAYOUTS; i++) {
        if (LAYOUTS[i].fits(start))
            return &LAYOUTS[i];
    }
    return NULL;
}
