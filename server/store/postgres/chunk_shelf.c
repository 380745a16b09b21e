#include "store/postgres/chunk_shelf.h"

#include "store/data_dir.h"
#include "store/file_source.h"
#include "store/postgres/chunk_source.h"

#include <stdlib.h>
#include <unistd.h>

/* What one transaction writes or deletes, so that none is long. */
#define BATCH_BYTES (64 * CHUNK_BYTES)

typedef struct {
    shelf operations;
    sql_database *database;
    int scratch_folder;
} chunk_shelf;

/* ---- Drafts ---- */

static void drop_draft(sql_session *session, shelf_name name)
{
    sql_run(session,
            "UPDATE blobs SET state = 'dropped' WHERE name = $1 AND attempt = $2 "
            "AND state = 'draft'",
            WITH(TEXT(name.id), INTEGER(name.attempt)));
}

static bool adopt(shelf *self, sql_session *session, shelf_name name)
{
    (void)self;
    return sql_number(session,
                      "UPDATE blobs SET state = 'kept' WHERE name = $1 AND attempt = $2 "
                      "AND state = 'draft' RETURNING 1",
                      WITH(TEXT(name.id), INTEGER(name.attempt)));
}

static void unsettle(shelf *self, sql_session *session, shelf_name name, problem *why)
{
    (void)self;
    (void)why;
    sql_run(session, "UPDATE blobs SET state = 'dropped' WHERE name = $1 AND state = 'kept'",
            WITH(TEXT(name.id)));
}

/* If this fails, the draft is an orphan, and is dropped as one. */
static void settle(shelf *self, shelf_name name, bool keep)
{
    if (keep)
        return;
    sql_session *session = sql_write(((chunk_shelf *)self)->database, &(problem){0});
    drop_draft(session, name);
    sql_end(session);
}

/* ---- Writing ---- */

/* A write that an outage cut off may have left a draft of this name. */
static int64_t new_draft(sql_session *session, shelf_name name)
{
    drop_draft(session, name);
    return sql_number(session, "INSERT INTO blobs (name, attempt) VALUES ($1, $2) RETURNING key",
                      WITH(TEXT(name.id), INTEGER(name.attempt)));
}

/* Gives a draft the bytes of `source` from `start` to `end`. */
static void extend_draft(sql_session *session, int64_t key, byte_source *source, uint64_t start,
                         uint64_t end, problem *why)
{
    if (!sql_number(session,
                    "UPDATE blobs SET size = $3, written_at = clock_timestamp() "
                    "WHERE key = $1 AND size = $2 AND state = 'draft' RETURNING 1",
                    WITH(INTEGER(key), INTEGER(start), INTEGER(end))))
        fail(why, PROBLEM_STORE_AWAY, "The database lost a write that took too long. Try again.");
    char *chunk = malloc(CHUNK_BYTES);
    if (!chunk)
        fail_without_memory(why);
    for (; start < end && why->kind == PROBLEM_NONE; start += CHUNK_BYTES) {
        size_t size = chunk_size(end, start);
        if (source->read(source, start, chunk, size, why))
            sql_run(session, "INSERT INTO chunks (blob, start, bytes) VALUES ($1, $2, $3)",
                    WITH(INTEGER(key), INTEGER(start), BYTES(chunk, size)));
    }
    free(chunk);
}

static bool send_draft(const chunk_shelf *self, dia_run *run, shelf_name name, byte_source *source,
                       problem *why)
{
    int64_t key = 0;
    uint64_t start = 0;
    do {
        uint64_t end = source->size - start < BATCH_BYTES ? source->size : start + BATCH_BYTES;
        succeeded(dia_run_check(run), run, why);
        sql_session *session = sql_write(self->database, why);
        if (start == 0)
            key = new_draft(session, name);
        extend_draft(session, key, source, start, end, why);
        start = end;
        if (!sql_end(session))
            return false;
    } while (start < source->size);
    return true;
}

static bool write_draft(shelf *operations, dia_run *run, shelf_name name, draft_filler *fill,
                        void *context, uint64_t *size, problem *why)
{
    const chunk_shelf *self = (chunk_shelf *)operations;
    int file = data_dir_scratch(self->scratch_folder, why);
    if (file < 0)
        return false;
    if (!fill(context, file, why)) {
        close(file);
        return false;
    }
    byte_source *source = file_source_open(file, why);
    if (!source)
        return false;
    bool written = send_draft(self, run, name, source, why);
    *size = source->size;
    source->close(source);
    if (!written && why->kind != PROBLEM_STORE_AWAY)
        settle(operations, name, false);
    return written;
}

void chunk_shelf_import(sql_session *session, shelf_name name, byte_source *source, problem *why)
{
    extend_draft(session, new_draft(session, name), source, 0, source->size, why);
    adopt(NULL, session, name);
}

/* ---- Reading ---- */

static byte_source *open_bytes(shelf *operations, shelf_name name, problem *why)
{
    const chunk_shelf *self = (chunk_shelf *)operations;
    return chunk_source_open(self->database, self->scratch_folder, name, why);
}

static int open_file(shelf *self, dia_run *run, shelf_name name, problem *why)
{
    byte_source *source = open_bytes(self, name, why);
    return source ? chunk_source_into_file(source, run, why) : -1;
}

/* ---- Sweeping ---- */

bool chunk_shelf_drop_orphans(sql_database *database, unsigned seconds, problem *why)
{
    sql_session *session = sql_read(database, why);
    sql_run(session,
            "UPDATE blobs SET state = 'dropped' WHERE key IN (SELECT key FROM blobs "
            "WHERE state = 'draft' AND written_at < now() - $1 * interval '1 second' "
            "AND attempt IS DISTINCT FROM (SELECT attempts FROM jobs "
            "WHERE id = blobs.name AND finished_at IS NULL) FOR UPDATE SKIP LOCKED)",
            WITH(INTEGER(seconds)));
    return sql_end(session);
}

bool chunk_shelf_sweep(sql_database *database, problem *why)
{
    sql_session *session = sql_write(database, why);
    sql_row *row = sql_run(session,
                           "SELECT key, greatest(size - $1, 0) FROM blobs WHERE state = 'dropped' "
                           "LIMIT 1 FOR UPDATE SKIP LOCKED",
                           WITH(INTEGER(BATCH_BYTES)));
    if (row) {
        int64_t key = sql_integer(row, 0), left = sql_integer(row, 1);
        sql_run(session, "DELETE FROM chunks WHERE blob = $1 AND start >= $2",
                WITH(INTEGER(key), INTEGER(left)));
        if (left > 0)
            sql_run(session, "UPDATE blobs SET size = $2 WHERE key = $1",
                    WITH(INTEGER(key), INTEGER(left)));
        else
            sql_run(session, "DELETE FROM blobs WHERE key = $1", WITH(INTEGER(key)));
    }
    return sql_end(session) && row;
}

/* ---- Starting ---- */

static void close_shelf(shelf *self)
{
    free(self);
}

shelf *chunk_shelf_open(sql_database *database, int scratch_folder, problem *why)
{
    chunk_shelf *self = malloc(sizeof *self);
    if (!self) {
        fail_without_memory(why);
        return NULL;
    }
    *self =
        (chunk_shelf){{write_draft, adopt, unsettle, settle, open_file, open_bytes, close_shelf},
                      database,
                      scratch_folder};
    return &self->operations;
}
