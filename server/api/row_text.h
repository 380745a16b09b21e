/* Rows as JSON and as CSV. They come by the million, so no object is built for them. */
#ifndef SERVER_API_ROW_TEXT_H
#define SERVER_API_ROW_TEXT_H

#include "base/buffer.h"
#include "rows/reader.h"

typedef void row_printer(buffer *out, const named_row *row);

row_printer print_json_row;   /* an object */
row_printer print_ndjson_row; /* the same on a line of its own */
row_printer print_csv_row;    /* a line of RFC 4180 */

/* Adds what a CSV file begins with: the mark by which Excel knows UTF-8, and the columns' names. */
void print_csv_header(buffer *out, row_table table);

#endif
