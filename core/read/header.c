#include "read/header.h"

#define MOST_HEADING_ROWS 3 /* a header, and titles above it */
#define NO_COLUMN SIZE_MAX

/* Returns the column of a row that names the first end, if the next names the second. */
static size_t column_of_ends(const row *header)
{
    static const char *const PAIRS[][2] = {
        {"source", "target"},     {"from", "to"},         {"src", "dst"},
        {"node1", "node2"},       {"vertex1", "vertex2"}, {"origin", "destination"},
        {"protein1", "protein2"},
    };
    const char *cursor = header->line.text;
    span left = header->fields[0];
    for (size_t column = 0; column < header->columns; column++) {
        span right = next_field(&cursor, &(bool){true});
        for (size_t i = 0; i < sizeof PAIRS / sizeof *PAIRS; i++) {
            if (token_is(left, PAIRS[i][0]) && token_is(right, PAIRS[i][1]))
                return column - 1;
        }
        left = right;
    }
    return NO_COLUMN;
}

/* Returns whether a column has words in its first few rows, and only numbers below them. */
static bool has_words_over_numbers(const sample *start, size_t column)
{
    size_t words = 0;
    while (words < start->row_count && !token_is_number(start->rows[words].fields[column]))
        words++;
    for (size_t i = words; i < start->row_count; i++) {
        if (!token_is_number(start->rows[i].fields[column]))
            return false;
    }
    return words > 0 && words <= MOST_HEADING_ROWS && 2 * words <= start->row_count;
}

/* "node1 node2" is also a likely first edge, and is taken as one where a name comes again. */
static bool is_named_again(const sample *start, size_t index)
{
    for (size_t i = index + 1; i < start->row_count; i++) {
        const span *top = start->rows[index].fields, *later = start->rows[i].fields;
        bool first = span_equals(top[0], later[0]) || span_equals(top[0], later[1]);
        bool second = span_equals(top[1], later[0]) || span_equals(top[1], later[1]);
        if (first != second)
            return true;
    }
    return false;
}

bool header_leads(const sample *start)
{
    for (size_t i = 0; i < start->row_count && i < MOST_HEADING_ROWS; i++) {
        if (column_of_ends(&start->rows[i]) != NO_COLUMN && !is_named_again(start, i))
            return true;
    }
    if (token_is_number(start->rows[0].fields[0]) || is_named_again(start, 0))
        return false;
    return (has_words_over_numbers(start, 0) && has_words_over_numbers(start, 1)) ||
           (start->rows[0].columns > 2 && has_words_over_numbers(start, 2));
}

bool header_comment_moves_ends(const sample *start)
{
    size_t column = column_of_ends(&start->caption);
    return start->caption.columns == start->rows[0].columns && column != NO_COLUMN && column > 0;
}
