/* Jobs' rows in the embedded store: a file for each job that has any. It is a draft until the job
 * has succeeded, and again before the job is deleted. */
#include "store/data_dir.h"
#include "store/drafts.h"
#include "store/sqlite_parts.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* A sync cannot be cancelled, so none is left much to do. */
#define MAX_UNSYNCED_BYTES ((size_t)32 << 20)

/* ---- Writing ---- */

typedef struct {
    byte_sink sink;
    int file;
    size_t unsynced;
    byte_producer *produce;
    const void *context;
} file_sink;

static bool append(byte_sink *sink, const void *bytes, size_t size, problem *why)
{
    file_sink *self = (file_sink *)sink;
    for (size_t done = 0; done < size;) {
        ssize_t written = write(self->file, (const char *)bytes + done, size - done);
        if (written < 0)
            return fail_with_errno(why, "write the job's rows");
        done += (size_t)written;
    }
    sync_file_range(self->file, 0, 0, SYNC_FILE_RANGE_WRITE); /* a hint: the disk may begin */
    self->unsynced += size;
    if (self->unsynced < MAX_UNSYNCED_BYTES)
        return true;
    self->unsynced = 0;
    return fdatasync(self->file) == 0 || fail_with_errno(why, "sync the job's rows");
}

static bool fill_file(void *context, int file, problem *why)
{
    file_sink *self = context;
    self->file = file;
    return self->produce(self->context, &self->sink, why);
}

static bool add_rows(store *self, const job_record *job, byte_producer *produce,
                     const void *context, problem *why)
{
    file_sink sink = {.sink.append = append, .produce = produce, .context = context};
    return draft_write(row_folder_of(self), job->id, fill_file, &sink, why);
}

/* ---- Reading ---- */

typedef struct {
    byte_source source;
    int file;
} file_source;

static bool read_file(byte_source *source, uint64_t offset, void *bytes, size_t size, problem *why)
{
    ssize_t got = pread(((file_source *)source)->file, bytes, size, (off_t)offset);
    if (got < 0)
        return fail_with_errno(why, "read the job's rows");
    return (size_t)got == size || fail_damaged_rows(why, "are cut short");
}

static void close_file(byte_source *source)
{
    close(((file_source *)source)->file);
    free(source);
}

static byte_source *open_rows(store *self, const job_record *job, problem *why)
{
    file_source *opened = malloc(sizeof *opened);
    if (!opened) {
        fail_without_memory(why);
        return NULL;
    }
    struct stat about;
    int file = draft_open(row_folder_of(self), job->id);
    if (file >= 0 && fstat(file, &about) == 0) {
        *opened = (file_source){{(uint64_t)about.st_size, read_file, close_file}, file};
        return &opened->source;
    }
    if (errno == ENOENT)
        fail_damaged_rows(why, "are missing");
    else
        fail_with_errno(why, "open the job's rows");
    if (file >= 0)
        close(file);
    free(opened);
    return NULL;
}

/* ---- Starting ---- */

static void recover_file(void *database, int folder, const char *name)
{
    char id[ID_SIZE];
    snprintf(id, sizeof id, "%.*s", ID_SIZE - 1, name);
    problem why = {0};
    sql_session *session = sql_read(database, &why);
    bool known = sql_integer(session, "SELECT 1 FROM jobs WHERE id = ? AND status = 'succeeded'",
                             WITH(TEXT(id)));
    if (sql_end(session))
        draft_recover(folder, ROW_FOLDER, name, known);
}

bool sqlite_rows_start(sqlite_store *self, problem *why)
{
    self->operations.add_rows = add_rows;
    self->operations.open_rows = open_rows;
    return data_dir_visit(self->row_folder, ID_JOB, recover_file, self->database, why);
}
