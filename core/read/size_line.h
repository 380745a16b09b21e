/* A first line of sizes bears no mark, and "100 1000" is an edge too. Only the rows under it can
 * tell which it is. */
#ifndef CORE_READ_SIZE_LINE_H
#define CORE_READ_SIZE_LINE_H

#include "read/range.h"

#define MOST_SIZES 4
#define FEWEST_SIZED_ROWS 3 /* fewer may match a first line by chance */

/* Returns how to read as an edge a first row whose cells have this mark between them. */
const char *size_line_edge_advice(char mark);

/* Returns how many integers the sample's first row is made of, and writes them. Returns 0 if it
 * holds anything else, or if a banner or an option says that the file is a table. */
size_t size_line_of(const sample *start, const reading *file, uint64_t sizes[MOST_SIZES]);

/* Returns the comma or semicolon that a first row has between its cells, or NUL. */
char size_line_mark(span line);

/* As range_next_row, but turns each `mark` of the row into a space. The file's first row sets
 * `mark`, which starts as a space. Rows of empty cells are passed over. */
bool size_line_next_row(range *ids, char *mark);

/* Returns whether the file is far too long to be `rows` rows like those of the sample. This spares
 * a pass over an edge list that starts with its highest vertex. */
bool size_line_is_outgrown(const sample *start, const reading *file, uint64_t rows);

/* The rows after the first. */
typedef struct {
    bool fit; /* all are equally long, and start with two integers within their bounds */
    uint64_t count, largest;
    bool zero, weighted;
    bool names_count; /* the declared number of rows is also among the ends */
} sized_rows;

/* Tests the rows against a first line that declares `count` of them, with ends up to `first_bound`
 * and `second_bound`. It stops once they cannot fit, which in an edge list is within a few lines.
 * This moves the source, so any open pass must start again.
 */
sized_rows size_line_test(reading *file, uint64_t first_bound, uint64_t second_bound,
                          uint64_t count);

/* Notes that the first row may give sizes, where too few rows follow to tell. */
void size_line_note(const sample *start, reading *file, uint64_t vertices, uint64_t edges);

/* Fails the run as DIA_AMBIGUOUS, with the first row and then `readings`. Returns false. */
bool size_line_ask(const sample *start, reading *file, const char *readings, ...)
    __attribute__((format(printf, 3, 4)));

#endif
