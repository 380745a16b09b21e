/* The first rows of a table as one delimiter splits them, and questions about their columns. */
#ifndef CORE_READ_SURVEY_H
#define CORE_READ_SURVEY_H

#include "read/cells.h"
#include "run/memory.h"

#define SURVEY_ROWS 256

/* Some rows that follow each other. */
typedef struct {
    const cell_row *rows;
    size_t count;
    bool whole; /* they reach the end of the file */
} grid;

typedef struct {
    grid all;
    char delimiter;
    char declared;      /* by Excel's "sep=" line, which is not among the rows; or NUL */
    bool broken;        /* the row after these could not be split */
    bool unended;       /* the file is a single line with no line end */
    cell_row banner;    /* the first line, if it is a comment; or an empty row */
    cell_row caption;   /* the comment just above the first row; or an empty row */
    size_t late_labels; /* comments of one word among the rows */
    cell_row rows[SURVEY_ROWS];
} survey;

/* Returns a survey that lies in `scratch`, or NULL with the run failed. */
const survey *survey_new(arena *scratch, source *input, char delimiter);

static inline grid grid_from(grid table, size_t first)
{
    return (grid){table.rows + first, table.count - first, table.whole};
}

static inline span grid_at(grid table, size_t index, size_t column)
{
    return cell_at(&table.rows[index], column);
}

typedef bool row_test(const cell_row *cells);

size_t grid_count(grid table, row_test *test);
bool grid_all(grid table, row_test *test);

/* Returns the most cells that a row has, and that a row has filled. */
size_t grid_width(grid table);
size_t grid_filled_width(grid table);

/* Returns whether all rows have as many cells. */
bool grid_is_steady(grid table);

bool row_has(const cell_row *cells, span text);
bool row_joins_numbers(const cell_row *cells);

bool column_has(grid table, size_t column, span text);
size_t column_distinct(grid table, size_t column);

/* Returns whether some text stands in both columns. */
bool columns_share(grid table, size_t one, size_t other);

/* Returns how many different texts stand in both columns. */
size_t columns_overlap(grid table, size_t one, size_t other);

bool column_has_fraction(grid table, size_t column);

/* Returns whether a column has a number, and nothing else but missing values. */
bool column_is_numeric(grid table, size_t column);

/* Returns whether a column holds whole numbers that rise by one. */
bool column_counts_up(grid table, size_t column);

#endif
