/* What sniffing finds out about a plain table, and all that its parser needs to know. */
#ifndef CORE_READ_LAYOUT_H
#define CORE_READ_LAYOUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define NO_COLUMN SIZE_MAX

typedef enum {
    TABLE_UNKNOWN,
    TABLE_EDGELIST, /* no header and no quotes, with blanks or tabs between the cells */
    TABLE_CSV,      /* any other table with an edge in each row */
    TABLE_SIF,
    TABLE_ADJLIST,
    TABLE_MATRIX,
} table_kind;

typedef enum { KONECT_NONE, KONECT_PLAIN, KONECT_BIPARTITE, KONECT_DYNAMIC } konect_kind;

typedef struct {
    table_kind kind;
    char delimiter;
    uint64_t header_line; /* or 0 */
    uint64_t first_line;  /* the rows above it are titles or the header */
    size_t width;         /* of a row, in cells */

    /* Of a table of edges. */
    size_t ends[2], weight; /* columns; the last may be NO_COLUMN */
    bool words;             /* the ends are the first two words of each line, whatever they are */
    bool joined;            /* `ends` are the columns of "a (pp) b" and of "pp" */
    konect_kind konect;

    /* Of a matrix. */
    bool row_labels;
    size_t label_column, first_value, value_columns;
    size_t first_heading; /* the header's cell above the first value */
    bool totals;          /* end each row, and may fill the last */
    bool binary;          /* the first rows hold only zeros and ones */
    bool symmetric;       /* as far as the first rows show */

    /* Of an adjacency list. */
    bool colons; /* as in "a: b, c" */
} table_layout;

#endif
