/* Jobs' rows, on a shelf. They are a draft until their job has succeeded. */
#include "store/file_source.h"
#include "store/tables.h"

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

/* A sync cannot be cancelled, so none is left much to do. */
#define MAX_UNSYNCED_BYTES ((size_t)32 << 20)

typedef struct {
    byte_sink sink;
    int file;
    uint64_t written;
    size_t unsynced;
    const store_limits *limits;
    int64_t used, growth; /* the owner's bytes, and what the job's end would add to them */
    byte_producer *produce;
    const void *context;
} file_sink;

static bool append(byte_sink *sink, const void *bytes, size_t size, problem *why)
{
    file_sink *self = (file_sink *)sink;
    self->growth += (int64_t)size;
    if (!owner_has_room(self->limits, self->used, self->growth, "this job's rows", why) ||
        !file_write_at(self->file, self->written, bytes, size, why))
        return false;
    self->written += size;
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

/* The owner's limit stops the writing early here. It is finish_job that holds it exactly. */
bool store_add_rows(store *self, dia_run *run, job_record *job, byte_producer *produce,
                    const void *context, problem *why)
{
    file_sink sink = {
        .sink.append = append,
        .limits = &self->limits,
        .growth = job->input ? -(int64_t)strlen(job->input) : 0,
        .produce = produce,
        .context = context,
    };
    if (self->limits.max_owner_disk > 0) {
        sql_session *session = sql_read(self->database, why);
        sink.used = owner_bytes(session, job->owner);
        if (!sql_end(session))
            return false;
    }
    return self->rows->write(self->rows, run, (shelf_name){job->id, job->attempt}, fill_file, &sink,
                             &job->row_bytes, why);
}

byte_source *store_open_rows(store *self, const job_record *job, problem *why)
{
    shelf *rows = self->rows;
    byte_source *source = rows->open_bytes(rows, (shelf_name){job->id, job->attempt}, why);
    if (!source)
        fail_damaged_rows(why, "are missing");
    return source;
}
