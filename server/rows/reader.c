#include "rows/reader.h"

#include "base/buffer.h"
#include "rows/blocks.h"
#include "store/records.h"

#include <stdlib.h>

struct row_reader {
    rows_header header;
    uint64_t table_starts[ROW_TABLES], offsets_start, text_start;
    buffer names[ROW_MAX_NAMES];
    block_reader in;
};

/* The version is read ahead of any checksum, since a later one may lay its blocks out otherwise. */
static bool is_known_version(byte_source *source, problem *why)
{
    rows_header start;
    if (source->size < sizeof start)
        return fail_damaged_rows(why, "are cut short");
    if (!source->read(source, 0, &start, sizeof start, why))
        return false;
    if (memcmp(start.magic, ROWS_MAGIC, sizeof start.magic) != 0)
        return fail_damaged_rows(why, "were overwritten");
    return start.version == ROWS_VERSION ||
           fail(why, PROBLEM_DAMAGED_ROWS,
                "The job's stored rows are of version %u, and this release reads version %d. "
                "Upgrade diamondd, or submit the job again.",
                start.version, ROWS_VERSION);
}

static bool find_parts(row_reader *self, problem *why)
{
    uint64_t size = self->in.source->size;
    uint64_t at = sizeof self->header;
    bool fits = self->header.text_bytes <= size;
    for (row_table table = 0; table < ROW_TABLES; table++) {
        fits = fits && self->header.rows[table] <= size / row_size_of(table);
        self->table_starts[table] = at;
        at += self->header.rows[table] * row_size_of(table);
    }
    self->offsets_start = at;
    self->text_start = at + (self->header.names + UINT64_C(1)) * sizeof(uint64_t);
    return (fits && blocks_stored_size(self->text_start + self->header.text_bytes) == size) ||
           fail_damaged_rows(why, "have the wrong size");
}

row_reader *rows_open(byte_source *source, problem *why)
{
    row_reader *self = calloc(1, sizeof *self);
    if (!self) {
        source->close(source);
        fail_without_memory(why);
        return NULL;
    }
    self->in.source = source;
    if (is_known_version(source, why) &&
        blocks_get(&self->in, 0, &self->header, sizeof self->header, why) && find_parts(self, why))
        return self;
    rows_close(self);
    return NULL;
}

void rows_close(row_reader *self)
{
    if (!self)
        return;
    self->in.source->close(self->in.source);
    for (size_t i = 0; i < ROW_MAX_NAMES; i++)
        free(self->names[i].text);
    free(self);
}

uint64_t rows_count(const row_reader *self, row_table table)
{
    return self->header.rows[table];
}

static bool get_name(row_reader *self, uint32_t number, buffer *name, problem *why)
{
    uint64_t ends[2];
    if (!blocks_get(&self->in, self->offsets_start + number * sizeof *ends, ends, sizeof ends, why))
        return false;
    if (number >= self->header.names || ends[0] > ends[1] || ends[1] > self->header.text_bytes)
        return fail_damaged_rows(why, "point to a name that they lack");
    size_t length = ends[1] - ends[0];
    name->length = 0;
    char *text = buffer_extend(name, length + 1);
    if (!text)
        return fail_without_memory(why);
    text[length] = '\0';
    return blocks_get(&self->in, self->text_start + ends[0], text, length, why);
}

bool rows_get(row_reader *self, row_table table, uint64_t index, named_row *row, problem *why)
{
    uint32_t record[ROW_MAX_NAMES + ROW_MAX_VALUES * sizeof(dia_total) / sizeof(uint32_t)];
    size_t size = row_size_of(table);
    if (!blocks_get(&self->in, self->table_starts[table] + index * size, record, size, why))
        return false;
    row_shape shape = row_shape_of(table);
    *row = (named_row){.table = table};
    for (size_t i = 0; i < shape.names; i++) {
        if (!get_name(self, record[i], &self->names[i], why))
            return false;
        row->names[i] = self->names[i].text;
    }
    const char *values = (const char *)&record[shape.names];
    for (size_t i = 0; i < shape.values; i++)
        memcpy(&row->values[i], values + i * shape.value_size, shape.value_size);
    return true;
}
