#include "store/file_source.h"

#include "store/records.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

bool file_read_at(int file, uint64_t offset, void *bytes, size_t size, problem *why)
{
    ssize_t got = pread(file, bytes, size, (off_t)offset);
    if (got < 0)
        return fail_with_errno(why, "read a file in the data directory");
    return (size_t)got == size || fail_damaged_rows(why, "are cut short");
}

bool file_write_at(int file, uint64_t offset, const void *bytes, size_t size, problem *why)
{
    for (size_t done = 0; done < size;) {
        ssize_t put = pwrite(file, (const char *)bytes + done, size - done, (off_t)(offset + done));
        if (put < 0)
            return fail_with_errno(why, "write a file in the data directory");
        done += (size_t)put;
    }
    return true;
}

typedef struct {
    byte_source source;
    int file;
} file_source;

static bool read_bytes(byte_source *source, uint64_t offset, void *bytes, size_t size, problem *why)
{
    return file_read_at(((file_source *)source)->file, offset, bytes, size, why);
}

static void close_source(byte_source *source)
{
    close(((file_source *)source)->file);
    free(source);
}

byte_source *file_source_open(int file, problem *why)
{
    struct stat about;
    file_source *self = fstat(file, &about) == 0 ? malloc(sizeof *self) : NULL;
    if (!self) {
        fail_with_errno(why, "open a file in the data directory");
        close(file);
        return NULL;
    }
    *self = (file_source){{(uint64_t)about.st_size, read_bytes, close_source}, file};
    return &self->source;
}
