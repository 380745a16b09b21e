#include "store/postgres/chunk_source.h"

#include "store/data_dir.h"
#include "store/file_source.h"
#include "store/records.h"

#include <stdlib.h>
#include <unistd.h>

typedef struct {
    byte_source source;
    sql_database *database;
    int64_t key;
    int file;
    bool fetched[]; /* by chunk */
} chunk_source;

/* Returns false with no problem if the chunk is missing or has the wrong size. */
static bool fetch(chunk_source *self, uint64_t number, problem *why)
{
    if (self->fetched[number])
        return true;
    uint64_t start = number * CHUNK_BYTES;
    sql_session *session = sql_read(self->database, why);
    sql_row *row = sql_run(session, "SELECT bytes FROM chunks WHERE blob = $1 AND start = $2",
                           WITH(INTEGER(self->key), INTEGER(start)));
    size_t size = 0;
    const char *bytes = row ? sql_bytes(row, 0, &size) : NULL;
    self->fetched[number] = size == chunk_size(self->source.size, start) &&
                            file_write_at(self->file, start, bytes, size, why);
    return sql_end(session) && self->fetched[number];
}

static bool fail_missing(const chunk_source *self, problem *why)
{
    sql_session *session = sql_read(self->database, why);
    if (sql_number(session, "SELECT 1 FROM blobs WHERE key = $1 AND state = 'kept'",
                   WITH(INTEGER(self->key))))
        fail_damaged_rows(why, "are cut short");
    fail(why, PROBLEM_NOT_FOUND, "The job was deleted while its rows were read.");
    return sql_end(session);
}

static bool read_bytes(byte_source *source, uint64_t offset, void *bytes, size_t size, problem *why)
{
    chunk_source *self = (chunk_source *)source;
    if (offset > source->size || size > source->size - offset)
        return fail_damaged_rows(why, "are cut short");
    for (uint64_t number = offset / CHUNK_BYTES; number * CHUNK_BYTES < offset + size; number++)
        if (!fetch(self, number, why))
            return fail_missing(self, why);
    return file_read_at(self->file, offset, bytes, size, why);
}

static void close_source(byte_source *source)
{
    close(((chunk_source *)source)->file);
    free(source);
}

byte_source *chunk_source_open(sql_database *database, int scratch_folder, shelf_name name,
                               problem *why)
{
    sql_session *session = sql_read(database, why);
    sql_row *row = sql_run(
        session, "SELECT key, size FROM blobs WHERE name = $1 AND attempt = $2 AND state = 'kept'",
        WITH(TEXT(name.id), INTEGER(name.attempt)));
    int64_t key = row ? sql_integer(row, 0) : 0;
    uint64_t size = row ? (uint64_t)sql_integer(row, 1) : 0;
    int file = sql_end(session) && row ? data_dir_scratch(scratch_folder, why) : -1;
    if (file < 0)
        return NULL;
    chunk_source *self = calloc(1, sizeof *self + size / CHUNK_BYTES + 1);
    if (!self) {
        close(file);
        fail_without_memory(why);
        return NULL;
    }
    self->source = (byte_source){size, read_bytes, close_source};
    self->database = database;
    self->key = key;
    self->file = file;
    return &self->source;
}

int chunk_source_into_file(byte_source *source, dia_run *run, problem *why)
{
    chunk_source *self = (chunk_source *)source;
    for (uint64_t number = 0; number * CHUNK_BYTES < source->size; number++) {
        if (!succeeded(dia_run_check(run), run, why) || !fetch(self, number, why)) {
            close_source(source);
            return -1;
        }
    }
    int file = self->file;
    free(self);
    return file;
}
