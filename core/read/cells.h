/* The rows of a table, split into cells. Every reader of tables, and their sniffing, uses this. */
#ifndef CORE_READ_CELLS_H
#define CORE_READ_CELLS_H

#include "read/lines.h"
#include "read/tokens.h"

#define BLANKS ' ' /* as a delimiter: any run of spaces and tabs */

typedef struct {
    span text; /* trimmed, or without its quotes */
    bool quoted;
} cell;

typedef struct {
    const cell *cells;
    size_t count;
    size_t filled; /* up to the last cell that is not empty */
    span text;     /* of its first line */
    uint64_t line;
    char tail; /* begins a "# comment" or "{attributes}" after the cells; or NUL */
    bool comment;
} cell_row;

typedef struct {
    lines text;
    char delimiter;
    bool marked_names;                /* "#a,b" is a row, and not a comment */
    bool empty_rows;                  /* ",," is a row too */
    cell_row row;                     /* valid until the next is taken */
    const char *fault;                /* why the row could not be split, or NULL */
    uint64_t comments, first_comment; /* that cells_next has passed, and that one's line */

    cell *cells;
    size_t cell_room;
    char *copy; /* a row with quotes: its first line, and then the text of its cells */
    size_t copied;
} cell_reader;

/* Starts at the beginning of `input`. Whether or not this fails, cells_close frees it. */
dia_status cells_open(cell_reader *reader, source *input, char delimiter, size_t block_size);
void cells_close(cell_reader *reader);

/* Takes the next row or comment that is not empty. Returns false at the end, once the run has
 * stopped, or with `fault` set: that does not fail the run, since the delimiter may be a guess. */
bool cells_try(cell_reader *reader);

/* As cells_try, but passes over comments, and fails the run for a fault. */
bool cells_next(cell_reader *reader);

/* Returns the text in a column, which is empty past the row's end. */
static inline span cell_at(const cell_row *cells, size_t column)
{
    return column < cells->count ? cells->cells[column].text : SPAN_OF("");
}

/* Returns whether a column holds a vertex's name, and fails the run if not. */
bool cell_check_name(dia_run *run, const cell_row *cells, size_t column);

/* Returns whether `text` is a number, with a decimal point or comma; and whether it is 0. */
bool cell_is_number(span text);
bool cell_is_zero(span text);

/* Returns whether `text` is a number whose last digit is a decimal other than 0. */
bool cell_is_fraction(span text);

/* Returns whether `text` is empty, or a word such as NA that stands for no value. */
bool cell_is_missing(span text);

static inline bool span_holds(span piece, char byte)
{
    return memchr(piece.text, byte, piece.length) != NULL;
}

static inline bool span_ends_with(span piece, char byte)
{
    return piece.length > 0 && piece.text[piece.length - 1] == byte;
}

static inline span span_trimmed(const char *start, const char *end)
{
    size_t length = (size_t)(end - start);
    for (; length > 0 && is_blank(*start); length--)
        start++;
    while (length > 0 && is_blank(start[length - 1]))
        length--;
    return (span){start, length};
}

#endif
