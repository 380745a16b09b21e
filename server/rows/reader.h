/* Reads any row of the stored form in constant time and memory. It blocks, so not on the loop. */
#ifndef SERVER_ROWS_READER_H
#define SERVER_ROWS_READER_H

#include "rows/format.h"
#include "store/bytes.h"

typedef struct row_reader row_reader;

typedef struct {
    row_table table;
    const char *names[ROW_MAX_NAMES]; /* they last until the next row is read */
    dia_total values[ROW_MAX_VALUES];
} named_row;

/* Takes over `source`, even if it fails. */
row_reader *rows_open(byte_source *source, problem *why);

/* Frees a reader (or NULL), and closes its source. */
void rows_close(row_reader *self);

/* Returns the number of rows in a table. */
uint64_t rows_count(const row_reader *self, row_table table);

/* Reads the row at `index`, which is below that number. Damage fails, and gives no row. */
bool rows_get(row_reader *self, row_table table, uint64_t index, named_row *row, problem *why);

#endif
