/* The stored form of a job's rows. In the blocks of blocks.h, with numbers in little-endian order:
 *
 *   the header
 *   the records of each table in turn
 *   names + 1 offsets of 8 bytes, at which each name begins and the last ends in the text
 *   the text of the names that the records use, with nothing between them
 *
 * A record holds the numbers of its names, of 4 bytes each, and then its values. A change to any of
 * this is a new version, and the earlier ones must still be read. */
#ifndef SERVER_ROWS_FORMAT_H
#define SERVER_ROWS_FORMAT_H

#include <diamond/count.h>

#define ROWS_MAGIC "DIAMROWS"
#define ROWS_VERSION 1
#define ROW_MAX_NAMES 4
#define ROW_MAX_VALUES 2

typedef enum { ROWS_WITNESSES, ROWS_VERTICES, ROWS_EDGES, ROW_TABLES } row_table;

typedef struct {
    char magic[sizeof ROWS_MAGIC - 1];
    uint32_t version;
    uint32_t names;
    uint64_t text_bytes;
    uint64_t rows[ROW_TABLES];
} rows_header;

typedef struct {
    size_t names, values, value_size;
} row_shape;

static inline row_shape row_shape_of(row_table table)
{
    /* The value of a witness has a bit for each of its pairs that is an edge: from the lowest bit
     * up, ab, ac, ad, bc, bd and cd. */
    static const row_shape SHAPES[ROW_TABLES] = {
        [ROWS_WITNESSES] = {4, 1, 1},
        [ROWS_VERTICES] = {1, 2, 16}, /* as_chord, as_tip */
        [ROWS_EDGES] = {2, 1, 8},     /* as_chord */
    };
    return SHAPES[table];
}

static inline size_t row_size_of(row_table table)
{
    row_shape shape = row_shape_of(table);
    return shape.names * sizeof(uint32_t) + shape.values * shape.value_size;
}

#endif
